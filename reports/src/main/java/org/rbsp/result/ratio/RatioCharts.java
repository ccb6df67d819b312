package org.rbsp.result.ratio;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import org.rbsp.report.chart.Axis;
import org.rbsp.report.chart.Chart;
import org.rbsp.report.chart.ChartSeries;
import org.rbsp.report.chart.DataPoint;
import org.rbsp.report.chart.SeriesStyle;
import org.rbsp.result.ResultRows;

/** Charts each algorithm's excess over the best known value, and its rate of finding that value. */
final class RatioCharts {
  /** The factor-2 reference line is drawn if the maximum excess is above this percentage. */
  private static final double REFERENCE_LINE_THRESHOLD_PERCENT = 25;

  private RatioCharts() {}

  static List<Chart> of(List<RatioSummary> summaries) {
    List<RatioSummary> applicableSummaries =
        ResultRows.filter(summaries, summary -> !Double.isNaN(summary.getBestFoundFraction()));
    if (applicableSummaries.isEmpty()) {
      return List.of();
    }
    // ProfileSection charts the exact algorithms.
    List<RatioSummary> inexactSummaries =
        ResultRows.filter(
            applicableSummaries,
            summary ->
                summary.runs().stream()
                    .anyMatch(row -> row.value().isPresent() && row.guarantee() != 1));
    List<RatioSummary> plottedSummaries =
        inexactSummaries.isEmpty() ? applicableSummaries : inexactSummaries;
    Map<String, List<RatioSummary>> byFamily =
        ResultRows.groupBy(plottedSummaries, RatioSummary::group);
    List<String> families = List.copyOf(byFamily.keySet());
    List<String> algorithms =
        plottedSummaries.stream().map(RatioSummary::algorithm).distinct().toList();
    Chart.Builder excessChart =
        Chart.builder("Distribution of the ratio")
            .setXAxis("excess over the best value known (%)", Axis.Scale.LOG)
            .setCategoryAxis("instances of", families)
            .addNote(
                "Only the runs that miss it by a finite ratio. They rise by rank; of many, evenly"
                    + " spaced ranks are drawn, the worst among them.");
    Chart.Builder successRateChart =
        Chart.builder("How often the best value is found")
            .setXAxis("runs that find the best value known (%)", Axis.Scale.LINEAR, 0, 100)
            .setCategoryAxis("instances of", families)
            .addNote(
                "On all instances. The table says on how many that value is a proven optimum.");
    double maxExcess = 0;
    for (String algorithm : algorithms) {
      List<DataPoint> excesses = new ArrayList<>();
      List<DataPoint> successRates = new ArrayList<>();
      for (RatioSummary summary :
          ResultRows.filter(
              plottedSummaries, candidate -> candidate.algorithm().equals(algorithm))) {
        // A family's chart row is divided into one horizontal band per algorithm.
        List<RatioSummary> familySummaries = requireNonNull(byFamily.get(summary.group()));
        double bandHeight = 0.84 / familySummaries.size();
        double bandTop =
            0.42
                - bandHeight * familySummaries.indexOf(summary)
                - families.indexOf(summary.group());
        ToDoubleFunction<RatioRow> excessPercent =
            run -> 100 * summary.getBestKnown(run).computeExcess(run);
        List<RatioRow> suboptimalRuns =
            ResultRows.filter(summary.runs(), run -> excessPercent.applyAsDouble(run) > 0);
        List<DataPoint> points =
            ResultRows.createRankPoints(
                suboptimalRuns,
                excessPercent,
                RatioRow::getInstanceName,
                bandTop - bandHeight,
                bandTop);
        maxExcess = points.stream().mapToDouble(DataPoint::x).reduce(maxExcess, Math::max);
        excesses.addAll(points);
        successRates.add(
            new DataPoint(100 * summary.getBestFoundFraction(), bandTop - bandHeight / 2));
      }
      excessChart.addSeries(
          algorithm,
          ChartSeries.Type.SMALL_MARKERS,
          SeriesStyle.fromPalette(algorithms.indexOf(algorithm)),
          excesses);
      successRateChart.addSeries(
          algorithm,
          ChartSeries.Type.MARKERS,
          SeriesStyle.fromPalette(algorithms.indexOf(algorithm)),
          successRates);
    }
    if (maxExcess > REFERENCE_LINE_THRESHOLD_PERCENT) {
      excessChart.addVerticalLine(RatioSection.FACTOR_TWO_LABEL, 100);
    }
    return maxExcess == 0
        ? List.of(successRateChart.build())
        : List.of(excessChart.build(), successRateChart.build());
  }
}
