package org.rbsp.result.ratio;

import java.util.ArrayList;
import java.util.List;
import org.rbsp.result.ImprovementTrace.Improvement;
import org.rbsp.result.ResultFiles;
import org.rbsp.result.csv.CellFormat;
import org.rbsp.result.csv.CsvColumn;
import org.rbsp.result.csv.CsvRow;
import org.rbsp.result.csv.CsvTable;
import org.rbsp.result.csv.TableSchema;

/** A row of {@code traces.csv}: one improvement of one call. */
public record TraceRow(
    String study, String instance, String algorithm, long repetition, Improvement improvement) {
  public static final String FILE = "traces.csv";

  private enum Column implements CsvColumn {
    STUDY,
    INSTANCE,
    ALGORITHM,
    REPETITION,
    SECONDS,
    VALUE,
    VALUE_DECIMAL,
    BOUND,
    BOUND_DECIMAL
  }

  List<String> getCallKey() {
    return RatioRow.createCallKey(study, algorithm, instance, repetition);
  }

  static CsvTable toTable(List<RatioRow> calls) {
    List<TraceRow> rows = new ArrayList<>();
    for (RatioRow row : calls) {
      for (Improvement improvement : row.call().trace().improvements()) {
        rows.add(
            new TraceRow(
                row.getStudy(),
                row.getInstanceName(),
                row.algorithm(),
                row.call().seed(),
                improvement));
      }
    }
    return TableSchema.of(Column.class, TraceRow::getCell).toCsvTable(rows);
  }

  private Object getCell(Column column) {
    return switch (column) {
      case STUDY -> study;
      case INSTANCE -> instance;
      case ALGORITHM -> algorithm;
      case REPETITION -> repetition;
      case SECONDS -> improvement.seconds();
      case VALUE -> improvement.value();
      case VALUE_DECIMAL -> CellFormat.toDecimal(improvement.value());
      case BOUND -> improvement.bound();
      case BOUND_DECIMAL -> improvement.bound().map(CellFormat::toDecimal);
    };
  }

  /** Skips rows without a value. */
  static List<TraceRow> read(ResultFiles files) {
    List<CsvColumn> required =
        List.of(Column.STUDY, Column.INSTANCE, Column.ALGORITHM, Column.SECONDS, Column.VALUE);
    return files
        .readRows(FILE, required, List.of(Column.SECONDS, Column.VALUE, Column.BOUND))
        .stream()
        .filter(row -> !row.getText(Column.VALUE).isEmpty())
        .map(TraceRow::parseRow)
        .toList();
  }

  private static TraceRow parseRow(CsvRow row) {
    return new TraceRow(
        row.getText(Column.STUDY),
        row.getText(Column.INSTANCE),
        row.getText(Column.ALGORITHM),
        row.getLong(Column.REPETITION).orElse(1),
        new Improvement(
            row.getDouble(Column.SECONDS).orElse(Double.NaN),
            row.getRational(Column.VALUE).orElseThrow(),
            row.getRational(Column.BOUND)));
  }
}
