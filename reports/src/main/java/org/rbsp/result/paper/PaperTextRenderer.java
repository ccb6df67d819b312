package org.rbsp.result.paper;

import static java.util.stream.Collectors.joining;

import java.util.List;
import org.rbsp.report.page.TextTable;
import org.rbsp.result.ResultRows;

/** Formats {@code paper.csv} for the terminal. */
public final class PaperTextRenderer {
  private PaperTextRenderer() {}

  /** Formats the counts for each item, and each known erratum with its explanation. */
  public static String formatDetails(List<PaperRow> rows) {
    TextTable table = new TextTable();
    table.addRow("item", "agree", "known slips", "other differences");
    countStatusesByItem(rows).forEach(cells -> table.addRow(cells.toArray(String[]::new)));
    return table
        + "\n"
        + rows.stream()
            .filter(PaperRow::isKnownErratum)
            .map(row -> row.formatComparison() + "\n  " + row.explanation() + "\n")
            .collect(joining());
  }

  /** Returns a row per item: its name and its counts of matches, known errata and mismatches. */
  static List<List<String>> countStatusesByItem(List<PaperRow> allRows) {
    return ResultRows.groupBy(allRows, PaperRow::item).values().stream()
        .map(rows ->
            List.of(
                rows.getFirst().item(),
                ResultRows.formatCount(rows, PaperRow::isMatch),
                ResultRows.formatCount(rows, PaperRow::isKnownErratum),
                ResultRows.formatCount(rows, PaperRow::isMismatch)))
        .toList();
  }

  public static String formatTotals(List<PaperRow> rows) {
    return "The paper: %s of %s values agree; known slips: %s; other differences: %s"
        .formatted(
            ResultRows.formatCount(rows, PaperRow::isMatch),
            rows.size(),
            ResultRows.formatCount(rows, PaperRow::isKnownErratum),
            ResultRows.formatCount(rows, PaperRow::isMismatch));
  }
}
