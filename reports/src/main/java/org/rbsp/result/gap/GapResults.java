package org.rbsp.result.gap;

import static org.rbsp.result.gap.GapColumn.BINARY;
import static org.rbsp.result.gap.GapColumn.CONTINUOUS;
import static org.rbsp.result.gap.GapColumn.GAP;
import static org.rbsp.result.gap.GapColumn.RELATIVE_GAP;
import static org.rbsp.result.gap.GapColumn.STATUS;
import static org.rbsp.result.gap.GapColumn.STUDY;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.rbsp.report.page.Section;
import org.rbsp.report.page.TextTable;
import org.rbsp.result.ResultFiles;
import org.rbsp.result.ResultKind;
import org.rbsp.result.ResultRows;
import org.rbsp.result.RowDiffBuilder;
import org.rbsp.result.RowKey;
import org.rbsp.result.RunDiffBuilder;
import org.rbsp.result.csv.CellFormat;
import org.rbsp.result.csv.CsvTable;
import org.rbsp.result.csv.ReportNumbers;

/** The result kind for {@code gaps.csv}. */
public final class GapResults implements ResultKind {
  private static Optional<CsvTable> readTable(ResultFiles files) {
    return files.readTable(
        GapColumn.FILE,
        List.of(STUDY, GapColumn.INSTANCE, STATUS, GAP, RELATIVE_GAP),
        List.of(GAP, RELATIVE_GAP));
  }

  @Override
  public List<String> getFileNames() {
    return List.of(GapColumn.FILE);
  }

  @Override
  public List<Section> createSections(ResultFiles files) {
    return readTable(files)
        .map(table -> files.runParser(GapColumn.FILE, () -> GapSection.of(table)))
        .stream()
        .toList();
  }

  @Override
  public List<String> formatSummaryTables(ResultFiles files) {
    return readTable(files).map(GapResults::formatGapTable).stream().toList();
  }

  private static String formatGapTable(CsvTable csvTable) {
    TextTable table = new TextTable();
    table.addRow("study", "gaps", "above 0", "largest", "mean");
    ResultRows.groupBy(GapCsv.fromTable(csvTable), GapRow::getStudy)
        .forEach((study, rows) -> {
          List<GapRow> solvedRows = ResultRows.filter(rows, GapRow::hasBothOptima);
          double[] gapValues =
              solvedRows.stream().mapToDouble(row -> ReportNumbers.toDouble(row.gap())).toArray();
          table.addRow(
              study,
              solvedRows.size() + "/" + rows.size(),
              ResultRows.formatCount(rows, GapRow::hasPositiveGap),
              solvedRows.isEmpty()
                  ? "-"
                  : CellFormat.formatNumber(ReportNumbers.computeMax(gapValues)),
              solvedRows.isEmpty()
                  ? "-"
                  : CellFormat.formatNumber(ReportNumbers.computeMean(gapValues)));
        });
    return "Gap between the binary and the continuous optimum\n" + table;
  }

  @Override
  public void compareRuns(RunDiffBuilder diff) {
    for (RowDiffBuilder row :
        diff.matchCsvRows(
            GapColumn.FILE,
            List.of(STUDY, GapColumn.INSTANCE),
            List.of(STATUS, BINARY, CONTINUOUS))) {
      row.compareColumn(STATUS, row::classifyStatusChange);
      row.compareProvenValues(BINARY);
      row.compareProvenValues(CONTINUOUS);
    }
  }

  @Override
  public void addDerivedData(Map<String, CsvTable> tables) {
    tables.computeIfPresent(
        GapColumn.FILE, (_, table) -> GapCsv.toPublishedTable(GapCsv.fromTable(table)));
  }

  @Override
  public List<RowKey> getRowKeys() {
    return List.of(
        RowKey.createUnique(
            GapColumn.FILE,
            List.of(STUDY, GapColumn.INSTANCE),
            List.of(BINARY, CONTINUOUS, GapColumn.TIME_LIMIT)));
  }
}
