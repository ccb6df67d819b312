package org.rbsp.result.ratio;

import java.util.List;
import java.util.Optional;
import org.rbsp.report.page.ReportFinding;
import org.rbsp.report.page.ReportTable;
import org.rbsp.report.page.Section;
import org.rbsp.result.ResultRows;
import org.rbsp.result.csv.CellFormat;
import org.rbsp.result.csv.ReportNumbers;
import org.rbsp.result.csv.TableSchema;

/** Reports a summary table for each study, and new best values on library instances. */
final class SummarySection {
  /** Limited by the page width; {@code summary.csv} contains all statistics. */
  private static final int MAX_STAT_COLUMNS = 4;

  private static final String COLUMN_DEFINITIONS =
      "Solved: the algorithm called its answer optimal in time, and a bound of rbsp's confirms"
          + " that. Best: it reached the best value known. Gap: the mean difference from that"
          + " value, over the smaller of the two. Seconds, nodes and memory are geometric means,"
          + " shifted by 1 s, 10 and 1 MB; other statistics are plain means. A run that was stopped"
          + " or failed counts with its time limit, and with its last answer if it has one.";

  private SummarySection() {}

  static Optional<Section> of(List<RatioRow> rows, List<GroupSummary> summaries) {
    List<String> newBestValues = NewBestValues.of(rows);
    return summaries.isEmpty()
        ? Optional.empty()
        : Optional.of(
            new Section(
                "summary",
                "Summary",
                "A row for each algorithm on each grid point or class, as in "
                    + GroupSummary.FILE
                    + ".",
                newBestValues.isEmpty()
                    ? List.of()
                    : List.of(
                        new ReportFinding(
                            ReportFinding.Severity.INFO,
                            ReportNumbers.formatCount(newBestValues.size()),
                            "record(s) on the library",
                            newBestValues)),
                List.of(),
                ResultRows.groupBy(summaries, GroupSummary::study).values().stream()
                    .map(SummarySection::createTable)
                    .toList()));
  }

  private static ReportTable createTable(List<GroupSummary> studySummaries) {
    TableSchema<GroupSummary> schema = new TableSchema<>();
    schema.add("group", row -> row.aggregate().group());
    schema.add("algorithm", row -> row.aggregate().algorithm());
    schema.add("instances", row -> Integer.toString(row.aggregate().countInstances()));
    schema.add("solved", SummarySection::formatSolvedCount);
    if (studySummaries.stream()
        .flatMap(row -> row.aggregate().runs().stream())
        .anyMatch(RatioRow::isTimedOut)) {
      schema.add(
          "runs stopped",
          row -> ResultRows.formatCount(row.aggregate().runs(), RatioRow::isTimedOut));
    }
    schema.add("best", row -> CellFormat.formatNumber(row.countBestFound(), 6));
    schema.add("gap (%)", SummarySection::formatGap);
    schema.add("seconds", row -> CellFormat.formatNumber(row.computeMeanSeconds(), 3));
    schema.add(
        "nodes",
        row ->
            appendRunCount(
                CellFormat.formatNumber(row.computeMeanNodeCount(), 3),
                row.getStatValues("nodes").length,
                row));
    schema.add(
        "memory (MB)",
        row ->
            appendRunCount(
                CellFormat.formatNumber(row.computeMeanPeakBytes() / (1 << 20), 3),
                row.getPeakByteValues().length,
                row));
    GroupSummary.getStatNames(studySummaries).stream()
        .filter(name -> !name.equals("nodes"))
        .limit(MAX_STAT_COLUMNS)
        .forEach(name ->
            schema.add(
                "mean " + name,
                row ->
                    appendRunCount(
                        CellFormat.formatNumber(ReportNumbers.computeMean(row.getStatValues(name))),
                        row.getStatValues(name).length,
                        row)));
    schema.removeEmptyColumns(studySummaries);
    List<RatioRow> runs =
        studySummaries.stream().flatMap(row -> row.aggregate().runs().stream()).toList();
    return ReportTable.ofSummary(
            "Summary of " + studySummaries.getFirst().study(), schema, studySummaries)
        .withNote(COLUMN_DEFINITIONS + describeConditions(runs));
  }

  private static String formatSolvedCount(GroupSummary row) {
    return CellFormat.formatNumber(row.countProven(), 6)
        + (row.countClaimed() == 0
            ? ""
            : " (+" + CellFormat.formatNumber(row.countClaimed(), 6) + " claimed)");
  }

  private static String formatGap(GroupSummary row) {
    double[] gaps = row.aggregate().computeExcesses();
    double mean = 100 * ReportNumbers.computeMean(gaps);
    return appendRunCount(
        Double.isInfinite(mean) ? "infinite" : CellFormat.formatNumber(mean, 3), gaps.length, row);
  }

  /** Appends the run count to {@code mean} if missing values may bias it. */
  private static String appendRunCount(String mean, int valueCount, GroupSummary row) {
    int runCount = row.aggregate().runs().size();
    return valueCount == 0 || valueCount == runCount
        ? mean
        : mean + " (" + ReportNumbers.formatCountOfTotal(valueCount, runCount) + " runs)";
  }

  private static String describeConditions(List<RatioRow> runs) {
    double timeLimit =
        ReportNumbers.computeMax(ReportNumbers.extractSortedValues(runs, RatioRow::timeLimit));
    return (Double.isNaN(timeLimit)
            ? ""
            : " The time limit is " + CellFormat.formatNumber(timeLimit) + " s.")
        + (runs.stream().allMatch(row -> row.context().isExclusive())
            ? ""
            : " Runs may have shared the machine.")
        + (ResultRows.groupBy(runs, row -> row.call().seed()).size() > 1
            ? " Counts are means over the repetitions."
            : "")
        + (runs.stream().anyMatch(RatioRow::isClaimed)
            ? " " + ClaimedOptimumLabels.EXPLANATION
            : "");
  }
}
