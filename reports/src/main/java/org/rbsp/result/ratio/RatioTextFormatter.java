package org.rbsp.result.ratio;

import static java.util.stream.Collectors.joining;

import java.util.List;
import java.util.TreeMap;
import org.rbsp.report.page.TextTable;
import org.rbsp.result.ResultRows;
import org.rbsp.result.csv.CellFormat;
import org.rbsp.result.csv.ReportNumbers;
import org.rbsp.result.csv.TableSchema;

/** Formats the results of ratio studies for the terminal. */
final class RatioTextFormatter {
  private static final int RATIO_DECIMALS = 6;

  private RatioTextFormatter() {}

  static String formatTable(List<RatioRow> rows) {
    TableSchema<RatioSummary> schema =
        new TableSchema<RatioSummary>()
            .add("instances of", RatioSummary::group)
            .add("algorithm", RatioSummary::algorithm)
            .add("instances", summary -> summary.countInstances())
            .add("optimum known", RatioSummary::formatProvenCount)
            .add(
                "best found",
                summary -> ReportNumbers.formatPercent(summary.getBestFoundFraction()))
            .add(
                "worst",
                summary ->
                    summary.formatStatistic(
                        ReportNumbers::computeMax, RatioTextFormatter::formatRatio))
            .add(
                "mean",
                summary ->
                    summary.formatStatistic(
                        ReportNumbers::computeMean, RatioTextFormatter::formatRatio))
            .add(
                "mean s",
                summary ->
                    CellFormat.formatNumber(
                        GroupSummary.computeMeanSeconds(
                            ResultRows.filter(summary.runs(), RatioRow::isApplicable)),
                        2))
            .add("runs", summary -> formatStatusCounts(summary.runs()));
    List<RatioSummary> summaries =
        ResultRows.filter(
            RatioSummary.of(rows), summary -> !Double.isNaN(summary.getBestFoundFraction()));
    return "Ratios to the best value known for each instance; where that is proven, it is the"
        + " optimum\n"
        + TextTable.of(schema, summaries)
        + (ClaimedOptimumLabels.getNote(rows).isEmpty()
            ? ""
            : ClaimedOptimumLabels.EXPLANATION + "\n");
  }

  /** Formats the first row message, such as a discarded answer, which the table does not show. */
  static String formatFirstMessage(List<RatioRow> rows) {
    List<RatioRow> rowsWithMessage =
        ResultRows.filter(
            rows,
            row ->
                row.isApplicable()
                    && !row.formatMessage().isEmpty()
                    && (row.value().isPresent() || !row.isTimedOut()));
    return rowsWithMessage.isEmpty()
        ? ""
        : ReportNumbers.formatCountOfTotal(rowsWithMessage.size(), rows.size())
            + " runs have a message; the first, "
            + rowsWithMessage.getFirst().getDisplayName()
            + ": "
            + rowsWithMessage.getFirst().formatMessage()
            + "\n";
  }

  private static String formatRatio(double ratio) {
    return CellFormat.formatNumber(CellFormat.roundRatio(ratio, RATIO_DECIMALS));
  }

  private static String formatStatusCounts(List<RatioRow> runs) {
    return new TreeMap<>(ResultRows.groupBy(runs, RatioTextFormatter::describeStatus))
        .entrySet().stream()
            .map(statusGroup -> statusGroup.getValue().size() + " " + statusGroup.getKey())
            .collect(joining(", "));
  }

  private static String describeStatus(RatioRow run) {
    if (!run.isTimedOut() && run.call().provesOptimality()) {
      return run.isClaimed() ? "claimed optimal" : "with own proof";
    }
    return run.status().isFinished() ? "without proof" : run.status().toString();
  }
}
