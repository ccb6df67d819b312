package org.rbsp.result.gap;

import java.util.List;
import org.rbsp.result.CallStatus;
import org.rbsp.result.DerivedColumns;
import org.rbsp.result.InstanceDescriptor;
import org.rbsp.result.csv.CsvRow;
import org.rbsp.result.csv.CsvTable;
import org.rbsp.result.csv.TableSchema;

/** Maps {@link GapRow}s to the cells of {@code gaps.csv} and back. */
public final class GapCsv {
  private GapCsv() {}

  public static CsvTable toTable(List<GapRow> rows) {
    return TableSchema.of(GapColumn.class, GapCsv::getCell).toCsvTable(rows);
  }

  /** Returns the content of {@code gaps.csv}, with decimal and parameter columns. */
  static CsvTable toPublishedTable(List<GapRow> rows) {
    TableSchema<GapRow> schema = TableSchema.of(GapColumn.class, GapCsv::getCell);
    for (GapColumn column :
        List.of(GapColumn.BINARY, GapColumn.CONTINUOUS, GapColumn.GAP, GapColumn.LEADER_SHARE)) {
      DerivedColumns.addDecimalColumn(schema, column, row -> getCell(row, column));
    }
    DerivedColumns.addParameterColumns(schema, rows, row -> row.descriptor().parameters());
    return schema.toCsvTable(rows);
  }

  private static Object getCell(GapRow row, GapColumn column) {
    return switch (column) {
      case STUDY -> row.getStudy();
      case INSTANCE -> row.getInstanceName();
      case STATUS -> row.status();
      case BINARY -> row.binary();
      case CONTINUOUS -> row.continuous();
      case GAP -> row.gap();
      case RELATIVE_GAP -> row.relativeGap();
      case LEADER_SHARE -> row.leaderShare();
      case FAMILY -> row.getFamily();
      case PARAMETERS -> row.descriptor().parameters();
      case SEED -> row.descriptor().seed();
      case N -> row.descriptor().formatSize(column);
      case SENSE -> row.descriptor().formatSense();
      case TIME_LIMIT -> row.timeLimitSeconds();
      case MESSAGE -> row.message();
      case REPLAY -> row.replayCommand();
    };
  }

  static List<GapRow> fromTable(CsvTable table) {
    return table.rows().stream().map(GapCsv::parseRow).toList();
  }

  private static GapRow parseRow(CsvRow row) {
    return new GapRow(
        InstanceDescriptor.parse(row),
        CallStatus.parse(row.getText(GapColumn.STATUS)),
        row.getRational(GapColumn.BINARY),
        row.getRational(GapColumn.CONTINUOUS),
        row.getRational(GapColumn.GAP),
        row.getDecimal(GapColumn.RELATIVE_GAP),
        row.getRational(GapColumn.LEADER_SHARE),
        row.getDecimal(GapColumn.TIME_LIMIT),
        row.getText(GapColumn.MESSAGE),
        row.getText(GapColumn.REPLAY));
  }
}
