package org.rbsp.result.ratio;

import static java.util.Objects.requireNonNull;

import com.google.common.collect.Lists;
import com.google.common.collect.Maps;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import org.rbsp.report.chart.Axis.Scale;
import org.rbsp.report.chart.Chart;
import org.rbsp.report.chart.ChartSeries;
import org.rbsp.report.chart.DataPoint;
import org.rbsp.report.chart.SeriesStyle;
import org.rbsp.report.page.ReportTable;
import org.rbsp.report.page.Section;
import org.rbsp.result.ResultRows;
import org.rbsp.result.csv.CellFormat;
import org.rbsp.result.csv.ReportNumbers;

/** Compares exact solvers. Percentages are of all instances of a study, including unsolved ones. */
final class PerformanceProfileSection {

  private static final int MAX_POINT_COUNT = 400;

  private final List<Chart> charts = new ArrayList<>();
  private final List<List<String>> tableRows = new ArrayList<>();

  private PerformanceProfileSection() {}

  static Optional<Section> of(List<RatioRow> allRows) {
    PerformanceProfileSection section = new PerformanceProfileSection();
    ResultRows.groupBy(allRows, RatioRow::getStudy).forEach(section::addStudy);
    return Section.createIfNonempty(
        "solvers",
        "Exact solvers",
        """
        An instance is solved once optimality is proven. Time-outs and failures stay in the \
        count, so a curve may end below 100%. Times are of single calls, warm-up included, so \
        all below 1 s count as equal; in an exclusive study, below 0.1 s. An answer after the \
        time limit is a time-out.\
        """,
        section.charts,
        List.of(
            ReportTable.ofSummary(
                    "Exact solvers",
                    List.of(
                        "study",
                        "algorithm",
                        "instances",
                        "solved",
                        "time-outs",
                        "other",
                        "fastest or tied",
                        "median seconds if solved"),
                    section.tableRows)
                .withNote(
                    "An instance counts with the fraction of its repetitions."
                        + ClaimedOptimumLabels.getNote(allRows))));
  }

  /**
   * Returns true if the algorithm guarantees or proves optimality in some run, never has a weaker
   * guarantee, and never finishes without a proof or a guarantee.
   */
  private static boolean isExact(List<RatioRow> runs) {
    Predicate<RatioRow> isOptimal = run -> run.guarantee() == 1 || run.call().provesOptimality();
    return runs.stream().anyMatch(isOptimal)
        && runs.stream()
            .noneMatch(
                run -> run.guarantee() > 1 || (run.status().isFinished() && !isOptimal.test(run)));
  }

  /** Returns the key of one repetition on one instance. */
  private static String getTaskKey(RatioRow run) {
    return run.getInstanceName() + " " + run.call().seed();
  }

  private void addStudy(String study, List<RatioRow> rows) {
    Map<String, List<RatioRow>> solvers =
        new LinkedHashMap<>(
            Maps.filterValues(
                ResultRows.groupBy(rows, RatioRow::algorithm), PerformanceProfileSection::isExact));
    double minSeconds = CallTimeResolution.getMinSeconds(rows);
    // After a merge or a row deletion, the solvers may have run different instances.
    Set<String> commonTaskKeys =
        new HashSet<>(Lists.transform(rows, PerformanceProfileSection::getTaskKey));
    solvers
        .values()
        .forEach(runs ->
            commonTaskKeys.retainAll(
                new HashSet<>(Lists.transform(runs, PerformanceProfileSection::getTaskKey))));
    solvers.replaceAll((_, runs) ->
        runs.stream().filter(run -> commonTaskKeys.contains(getTaskKey(run))).toList());
    // A duplicated row counts twice, so that no percentage exceeds 100.
    int runCount =
        solvers.values().stream().mapToInt(List::size).reduce(commonTaskKeys.size(), Math::max);
    int instanceCount =
        ResultRows.groupBy(
                ResultRows.filter(rows, run -> commonTaskKeys.contains(getTaskKey(run))),
                RatioRow::getInstanceName)
            .size();
    Map<String, Double> minSecondsByTask = new HashMap<>();
    Map<String, double[]> secondsBySolver = new LinkedHashMap<>();
    Map<String, double[]> slowdownsBySolver = new LinkedHashMap<>();
    solvers.values().stream()
        .flatMap(List::stream)
        .filter(RatioRow::isSolvedInTime)
        .forEach(run ->
            minSecondsByTask.merge(
                getTaskKey(run), Math.max(minSeconds, run.seconds()), Math::min));
    solvers.forEach((solver, runs) -> {
      List<RatioRow> solvedRuns = ResultRows.filter(runs, RatioRow::isSolvedInTime);
      double[] sortedSeconds = ReportNumbers.extractSortedValues(solvedRuns, RatioRow::seconds);
      ToDoubleFunction<RatioRow> slowdown =
          run ->
              Math.max(minSeconds, run.seconds())
                  / requireNonNull(minSecondsByTask.get(getTaskKey(run)));
      Function<Predicate<RatioRow>, String> formatCount =
          condition -> CellFormat.formatNumber(GroupSummary.countInstances(runs, condition));
      Predicate<RatioRow> isClaimed = run -> run.isSolvedInTime() && run.isClaimed();
      boolean hasClaims = runs.stream().anyMatch(isClaimed);
      String seriesName = hasClaims ? solver + " (claimed)" : solver;
      secondsBySolver.put(
          seriesName,
          Arrays.stream(sortedSeconds).map(seconds -> Math.max(minSeconds, seconds)).toArray());
      slowdownsBySolver.put(seriesName, ReportNumbers.extractSortedValues(solvedRuns, slowdown));
      tableRows.add(
          List.of(
              study,
              solver,
              Integer.toString(instanceCount),
              formatCount.apply(RatioRow::isSolvedInTime)
                  + (hasClaims ? " (" + formatCount.apply(isClaimed) + " claimed)" : ""),
              formatCount.apply(RatioRow::isTimedOut),
              formatCount.apply(run -> !run.isSolvedInTime() && !run.isTimedOut()),
              formatCount.apply(run -> run.isSolvedInTime() && slowdown.applyAsDouble(run) == 1),
              CallTimeResolution.formatSeconds(
                  ReportNumbers.computeMedian(sortedSeconds), minSeconds)));
    });
    if (secondsBySolver.values().stream()
        .allMatch(sortedSeconds ->
            sortedSeconds.length == runCount
                && !(ReportNumbers.computeMax(sortedSeconds) > minSeconds))) {
      return;
    }
    String sizeNote = "Instances: " + ReportNumbers.formatCount(instanceCount) + ".";
    if (solvers.size() > 1) {
      Chart.Builder profileChart =
          Chart.builder(study + ": performance profile")
              .setXAxis("factor τ over the fastest solver's time", Scale.LOG)
              .setYAxis("instances solved within τ (%)", Scale.LINEAR, 0, 100)
              .addNote(
                  "After Dolan and Moré. Times below "
                      + CellFormat.formatNumber(minSeconds)
                      + " s count as that.")
              .addNote(sizeNote);
      charts.add(
          buildCumulativeChart(
              profileChart,
              slowdownsBySolver,
              runCount,
              1,
              Math.max(2, 1.2 * summarizeValues(slowdownsBySolver).getMax())));
    }
    Chart.Builder solvedOverTimeChart =
        Chart.builder(study + ": solved over time")
            .setXAxis("seconds", Scale.LOG)
            .setYAxis("instances solved (%)", Scale.LINEAR, 0, 100)
            .addNote(sizeNote);
    double timeLimit =
        ReportNumbers.computeMax(ReportNumbers.extractSortedValues(rows, RatioRow::timeLimit));
    double maxSeconds = Math.max(minSeconds, 1.2 * summarizeValues(secondsBySolver).getMax());
    if (timeLimit > 0
        && secondsBySolver.values().stream()
            .anyMatch(sortedSeconds -> sortedSeconds.length < runCount)) {
      solvedOverTimeChart.addVerticalLine("time limit", timeLimit);
      maxSeconds = Math.max(timeLimit, summarizeValues(secondsBySolver).getMax());
    }
    charts.add(
        buildCumulativeChart(
            solvedOverTimeChart,
            secondsBySolver,
            runCount,
            minSeconds / 1.2,
            Math.max(maxSeconds, 2 * minSeconds)));
  }

  private static DoubleSummaryStatistics summarizeValues(Map<String, double[]> values) {
    return values.values().stream().flatMapToDouble(Arrays::stream).summaryStatistics();
  }

  /** Plots, for each solver, the percentage of the runs whose value is at most x. */
  private static Chart buildCumulativeChart(
      Chart.Builder chart, Map<String, double[]> solvers, int runCount, double minX, double maxX) {
    int index = 0;
    for (Map.Entry<String, double[]> solver : solvers.entrySet()) {
      double[] sortedValues = solver.getValue();
      Map<Double, Integer> cumulativeCounts =
          new TreeMap<>(Map.of(minX, 0, maxX, sortedValues.length));
      for (int i = 0; i < sortedValues.length; i++) {
        cumulativeCounts.put(sortedValues[i], i + 1);
      }
      List<DataPoint> points =
          cumulativeCounts.entrySet().stream()
              .map(entry -> new DataPoint(entry.getKey(), 100.0 * entry.getValue() / runCount))
              .toList();
      chart.addSeries(
          solver.getKey(),
          ChartSeries.Type.STEP_LINE,
          SeriesStyle.fromPalette(index++),
          DataPoint.downsample(points, MAX_POINT_COUNT));
    }
    return chart.build();
  }
}
