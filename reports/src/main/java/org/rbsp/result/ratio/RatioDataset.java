package org.rbsp.result.ratio;

import java.util.List;
import java.util.Optional;
import org.rbsp.result.ResultFiles;
import org.rbsp.result.csv.CsvTable;

/** The rows of {@code ratios.csv}, and the comparisons and summaries derived from them. */
public record RatioDataset(
    Optional<CsvTable> table,
    List<RatioRow> rows,
    List<PairedComparison> pairs,
    List<GroupSummary> summaries) {
  public static RatioDataset of(ResultFiles files) {
    return files.getOrCompute(RatioDataset.class, () -> read(files));
  }

  private static RatioDataset read(ResultFiles files) {
    Optional<CsvTable> table =
        files.readTable(RatioColumn.FILE, RatioColumn.REQUIRED, RatioColumn.NUMERIC);
    List<RatioRow> rows =
        files.runParser(RatioColumn.FILE, () -> table.map(RatioCsv::fromTable).orElse(List.of()));
    return new RatioDataset(table, rows, PairedComparison.of(rows), GroupSummary.of(rows));
  }
}
