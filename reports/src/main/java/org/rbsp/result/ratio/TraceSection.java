package org.rbsp.result.ratio;

import com.google.common.collect.Streams;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.rbsp.report.chart.Axis;
import org.rbsp.report.chart.Chart;
import org.rbsp.report.chart.ChartSeries;
import org.rbsp.report.chart.DataPoint;
import org.rbsp.report.chart.SeriesStyle;
import org.rbsp.report.page.Section;
import org.rbsp.result.ResultRows;
import org.rbsp.result.csv.ReportNumbers;

/** Charts solution quality over time, for studies with an improvement after the start-up phase. */
final class TraceSection {
  /** Earlier times are dominated by start-up. */
  private static final double MIN_PLOTTED_SECONDS = 0.01;

  private static final double MIN_IMPROVEMENT_SECONDS = 0.05;
  private static final int SAMPLE_COUNT = 60;

  /** The relative excess of value and bound over the best value; the bound's is ≤ 0, or NaN. */
  private record TraceStep(double seconds, double valueExcess, double boundExcess) {}

  private TraceSection() {}

  static Optional<Section> of(List<RatioRow> allRuns, List<TraceRow> improvements) {
    Map<List<String>, List<TraceRow>> traces =
        ResultRows.groupBy(improvements, TraceRow::getCallKey);
    List<Chart> charts = new ArrayList<>();
    for (List<RatioRow> study : groupByLibraryClass(allRuns)) {
      CommonInstances commonInstances = CommonInstances.of(study, RatioRow::hasRatioToBest);
      Map<String, List<List<TraceStep>>> calls = new LinkedHashMap<>();
      commonInstances
          .runs()
          .forEach((name, runs) ->
              calls.put(name, runs.stream().map(run -> computeSteps(run, traces)).toList()));
      calls.values().removeIf(runs -> runs.stream().anyMatch(List::isEmpty));
      if (calls.values().stream()
          .flatMap(List::stream)
          .anyMatch(TraceSection::hasLateImprovement)) {
        charts.add(
            createChart(
                (study.getFirst().getStudy() + " " + study.getFirst().context().libraryClass())
                    .strip(),
                calls,
                commonInstances.instanceCount()));
      }
    }
    return Section.createIfNonempty(
        "traces",
        "Quality over time",
        "Above 0, the best checked answer so far; dashed below 0, the best bound. A curve starts"
            + " once all its runs have one.",
        charts,
        List.of());
  }

  /** Separates library classes, because an algorithm may be applicable to only some of them. */
  private static Collection<List<RatioRow>> groupByLibraryClass(List<RatioRow> allRuns) {
    return ResultRows.groupBy(allRuns, row -> List.of(row.getStudy(), row.context().libraryClass()))
        .values();
  }

  private static boolean hasLateImprovement(List<TraceStep> steps) {
    return steps.size() > 1 && steps.getLast().seconds() > MIN_IMPROVEMENT_SECONDS;
  }

  private static List<TraceStep> computeSteps(
      RatioRow run, Map<List<String>, List<TraceRow>> traces) {
    double finalValue = ReportNumbers.toDouble(run.getReachedValue());
    double bestValue =
        run.isMaximization() ? finalValue * run.ratioToBest() : finalValue / run.ratioToBest();
    return traces.getOrDefault(run.getCallKey(), List.of()).stream()
        .map(TraceRow::improvement)
        .map(step ->
            new TraceStep(
                step.seconds(),
                computeExcess(run, step.value().doubleValue(), bestValue),
                computeExcess(run, ReportNumbers.toDouble(step.bound()), bestValue)))
        .filter(step -> Double.isFinite(step.seconds() + step.valueExcess()))
        .sorted(Comparator.comparingDouble(TraceStep::seconds))
        .toList();
  }

  private static double computeExcess(RatioRow run, double value, double bestValue) {
    return value == bestValue
        ? 0
        : (run.isMaximization() ? bestValue / value : value / bestValue) - 1;
  }

  private static Chart createChart(
      String study, Map<String, List<List<TraceStep>>> calls, int instanceCount) {
    double endSeconds =
        1.2
            * calls.values().stream()
                .flatMap(List::stream)
                .flatMap(List::stream)
                .mapToDouble(TraceStep::seconds)
                .max()
                .orElseThrow();
    Chart.Builder chart =
        Chart.builder(study + ": quality over time")
            .setXAxis("seconds", Axis.Scale.LOG)
            .setYAxis("mean distance from the best (%)", Axis.Scale.LINEAR, 0)
            .addNote("Instances: " + ReportNumbers.formatCount(instanceCount) + ".")
            .addNote("A program's clock includes its start-up, and its bounds are unchecked.");
    List<String> algorithms = List.copyOf(calls.keySet());
    calls.forEach((algorithm, runs) -> {
      SeriesStyle seriesStyle = SeriesStyle.fromPalette(algorithms.indexOf(algorithm));
      chart.addSeries(
          algorithm,
          ChartSeries.Type.STEP_LINE,
          seriesStyle,
          computeMeanCurve(runs, TraceStep::valueExcess, endSeconds));
      List<DataPoint> bounds = computeMeanCurve(runs, TraceStep::boundExcess, endSeconds);
      if (!bounds.isEmpty()) {
        chart.addSeries(algorithm + ", bound", ChartSeries.Type.DASHED, seriesStyle, bounds);
      }
    });
    return chart.build();
  }

  /** Returns the mean of {@code metric} in percent, from the first time that all runs have it. */
  private static List<DataPoint> computeMeanCurve(
      List<List<TraceStep>> allRuns, ToDoubleFunction<TraceStep> metric, double endSeconds) {
    List<List<TraceStep>> runs =
        allRuns.stream()
            .map(steps ->
                ResultRows.filter(steps, step -> Double.isFinite(metric.applyAsDouble(step))))
            .toList();
    if (runs.stream().anyMatch(List::isEmpty)) {
      return List.of();
    }
    double startSeconds =
        runs.stream()
            .mapToDouble(steps -> steps.getFirst().seconds())
            .reduce(MIN_PLOTTED_SECONDS, Math::max);
    return IntStream.rangeClosed(0, SAMPLE_COUNT)
        .mapToDouble(i ->
            startSeconds
                * Math.pow(Math.max(1, endSeconds / startSeconds), (double) i / SAMPLE_COUNT))
        .mapToObj(time -> new DataPoint(time, 100 * computeMeanAt(runs, metric, time)))
        .toList();
  }

  private static double computeMeanAt(
      List<List<TraceStep>> runs, ToDoubleFunction<TraceStep> metric, double time) {
    return runs.stream()
        .map(steps -> Streams.findLast(steps.stream().filter(step -> step.seconds() <= time)))
        .mapToDouble(step -> metric.applyAsDouble(step.orElseThrow()))
        .average()
        .orElseThrow();
  }
}
