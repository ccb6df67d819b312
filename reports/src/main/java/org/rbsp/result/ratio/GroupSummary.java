package org.rbsp.result.ratio;

import com.google.common.collect.LinkedHashMultimap;
import com.google.common.collect.Maps;
import com.google.common.collect.SetMultimap;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import org.rbsp.result.ParameterCellFormat;
import org.rbsp.result.ResultRows;
import org.rbsp.result.csv.CellFormat;
import org.rbsp.result.csv.CsvTable;
import org.rbsp.result.csv.ReportNumbers;
import org.rbsp.result.csv.TableSchema;

/**
 * A row of {@code summary.csv}: one algorithm on a grid point, or on a class of the library.
 *
 * <p>Counts are of instances, each weighted by the fraction of its repetitions that succeed.
 */
public record GroupSummary(String study, RatioSummary aggregate) {
  public static final String FILE = "summary.csv";

  // The shifts keep the shortest runs, which are mostly noise, from dominating a geometric mean.
  private static final double SHIFT_SECONDS = 1;
  private static final double SHIFT_NODES = 10;
  private static final double SHIFT_BYTES = 1 << 20;

  /** Omits an algorithm from a group if it is applicable to none of the group's instances. */
  public static List<GroupSummary> of(List<RatioRow> rows) {
    List<GroupSummary> summaries = new ArrayList<>();
    ResultRows.groupBy(rows, RatioRow::getStudy)
        .forEach((study, studyRows) ->
            groupByGridPoint(ResultRows.filter(studyRows, RatioRow::isApplicable))
                .forEach((group, groupRows) ->
                    RatioSummary.of(group, groupRows)
                        .forEach(aggregate -> summaries.add(new GroupSummary(study, aggregate)))));
    return summaries;
  }

  /** Groups rows by grid point, labeled with the parameters that vary in the study. */
  private static Map<String, List<RatioRow>> groupByGridPoint(List<RatioRow> studyRows) {
    Map<String, String> labels =
        createLabels(ResultRows.groupBy(studyRows, row -> row.descriptor().parameters()).keySet());
    boolean isSingleFamily = ResultRows.groupBy(studyRows, RatioRow::getGroupKey).size() == 1;
    return ResultRows.groupBy(
        studyRows,
        row -> {
          String label = labels.getOrDefault(row.descriptor().parameters(), "");
          String family = row.getGroupKey().isEmpty() ? "files" : row.getGroupKey();
          return isSingleFamily && !label.isEmpty() ? label : (family + " " + label).strip();
        });
  }

  private static Map<String, String> createLabels(Set<String> parameterCells) {
    SetMultimap<String, String> values = LinkedHashMultimap.create();
    parameterCells.forEach(cell -> ParameterCellFormat.parse(cell).forEach(values::put));
    return Maps.toMap(
        parameterCells,
        cell ->
            ParameterCellFormat.format(
                Maps.filterKeys(
                    ParameterCellFormat.parse(cell), name -> values.get(name).size() > 1)));
  }

  double countBestFound() {
    return countMatchingInstances(run -> aggregate.getBestKnown(run).isFoundBy(run));
  }

  /** Counts the instances solved within the time limit with a verified proof of optimality. */
  double countProven() {
    return countMatchingInstances(run -> run.isSolvedInTime() && !run.isClaimed());
  }

  double countClaimed() {
    return countMatchingInstances(run -> run.isSolvedInTime() && run.isClaimed());
  }

  private double countMatchingInstances(Predicate<RatioRow> condition) {
    return countInstances(aggregate.runs(), condition);
  }

  /** Counts each instance with the fraction of its repetitions that satisfy {@code condition}. */
  static double countInstances(List<RatioRow> runs, Predicate<RatioRow> condition) {
    return ResultRows.groupBy(runs, RatioRow::getInstanceName).values().stream()
        .mapToDouble(repetitions ->
            (double) ResultRows.filter(repetitions, condition).size() / repetitions.size())
        .sum();
  }

  /** Counts the runs that were terminated, exceeded the time limit or failed. */
  int countUnfinishedRuns() {
    return ResultRows.filter(aggregate.runs(), run -> !run.status().isFinished()).size();
  }

  double computeMeanSeconds() {
    return computeMeanSeconds(aggregate.runs());
  }

  /** Returns the shifted geometric mean time; an unfinished run counts with its time limit. */
  static double computeMeanSeconds(List<RatioRow> runs) {
    return computeShiftedGeometricMean(
        ReportNumbers.extractSortedValues(
            runs, run -> run.status().isFinished() ? run.seconds() : run.timeLimit()),
        SHIFT_SECONDS);
  }

  double computeMeanNodeCount() {
    return computeShiftedGeometricMean(getStatValues("nodes"), SHIFT_NODES);
  }

  double computeMeanPeakBytes() {
    return computeShiftedGeometricMean(getPeakByteValues(), SHIFT_BYTES);
  }

  double[] getPeakByteValues() {
    return ReportNumbers.extractSortedValues(
        aggregate.runs(),
        run -> run.call().peakBytes().stream().asDoubleStream().findAny().orElse(Double.NaN));
  }

  /** Returns the sorted values of the statistic {@code name} in the runs that report it. */
  double[] getStatValues(String name) {
    return ReportNumbers.extractSortedValues(
        aggregate.runs(),
        run -> ReportNumbers.toDouble(Optional.ofNullable(run.call().stats().get(name))));
  }

  private static double computeShiftedGeometricMean(double[] values, double shift) {
    return shift
        * Math.expm1(
            ReportNumbers.computeMean(
                Arrays.stream(values).map(value -> Math.log1p(value / shift)).toArray()));
  }

  static List<String> getStatNames(List<GroupSummary> summaries) {
    return summaries.stream()
        .flatMap(summary -> summary.aggregate.runs().stream())
        .flatMap(run -> run.call().stats().keySet().stream())
        .distinct()
        .toList();
  }

  public static CsvTable toTable(List<GroupSummary> summaries) {
    TableSchema<GroupSummary> schema =
        new TableSchema<GroupSummary>()
            .add("study", GroupSummary::study)
            .add("group", row -> row.aggregate.group())
            .add("algorithm", row -> row.aggregate.algorithm())
            .add("instances", row -> row.aggregate.countInstances())
            .add("best_found", row -> CellFormat.formatNumber(row.countBestFound(), 10))
            .add("proven", row -> CellFormat.formatNumber(row.countProven(), 10))
            .add("claimed", row -> CellFormat.formatNumber(row.countClaimed(), 10))
            .add("runs", row -> row.aggregate.runs().size())
            .add("unfinished", GroupSummary::countUnfinishedRuns)
            .add("without_gap", row -> row.countRunsWithout(row.aggregate.computeExcesses()))
            .add("mean_gap", row -> formatMean(row.aggregate.computeExcesses()))
            .add("sgm_seconds", row -> row.computeMeanSeconds())
            .add("without_nodes", row -> row.countRunsWithout(row.getStatValues("nodes")))
            .add("sgm_nodes", GroupSummary::computeMeanNodeCount)
            .add("without_peak_bytes", row -> row.countRunsWithout(row.getPeakByteValues()))
            .add(
                "sgm_peak_bytes",
                row -> CellFormat.formatNumber(Math.rint(row.computeMeanPeakBytes()), 15));
    for (String name : getStatNames(summaries)) {
      schema.add(
          StatColumns.PREFIX + name,
          row -> CellFormat.formatNumber(ReportNumbers.computeMean(row.getStatValues(name)), 15));
    }
    return schema.toCsvTable(summaries);
  }

  private int countRunsWithout(double[] values) {
    return aggregate.runs().size() - values.length;
  }

  private static String formatMean(double[] values) {
    double mean = ReportNumbers.computeMean(values);
    return Double.isInfinite(mean) ? "Inf" : CellFormat.formatNumber(mean);
  }
}
