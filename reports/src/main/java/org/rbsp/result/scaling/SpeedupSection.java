package org.rbsp.result.scaling;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.rbsp.report.chart.Axis.Scale;
import org.rbsp.report.chart.Chart;
import org.rbsp.report.chart.ChartSeries;
import org.rbsp.report.chart.DataPoint;
import org.rbsp.report.chart.SeriesStyle;
import org.rbsp.report.page.ReportTable;
import org.rbsp.report.page.Section;
import org.rbsp.result.ResultRows;
import org.rbsp.result.csv.ReportNumbers;

/** The report section with the pairwise speedups of algorithms by instance size. */
final class SpeedupSection {
  private SpeedupSection() {}

  static Optional<Section> of(List<Speedup> speedups) {
    Map<List<String>, List<Speedup>> groups =
        ResultRows.groupBy(
            speedups,
            speedup ->
                List.of(
                    speedup.first().study(), ScalingCharts.formatConfiguration(speedup.first())));
    List<Chart> charts = new ArrayList<>();
    groups.forEach((key, group) -> {
      boolean hasSingleConfiguration =
          groups.keySet().stream().filter(other -> other.get(0).equals(key.get(0))).count() == 1;
      charts.add(
          createChart(
              hasSingleConfiguration ? key.get(0) : key.get(0) + " (" + key.get(1) + ")", group));
    });
    return Section.createIfNonempty(
        "speedups",
        "Speed-ups",
        "A speed-up is the first algorithm's time over the second's, on the same instance. The"
            + " ratio of their steps is the part of it that comes from doing less.",
        charts,
        List.of(
            ReportTable.ofSummary(
                "Speed-ups", ScalingTextRenderer.createSpeedupSchema(), speedups)));
  }

  private static Chart createChart(String title, List<Speedup> group) {
    ScalingRow firstRow = group.getFirst().first();
    String sizeVariable =
        ScalingSeriesFit.selectSizeVariable(
            group.stream().map(speedup -> speedup.first().measurement()).toList());
    Chart.Builder chart =
        Chart.builder(title + ": speed-up")
            .setXAxis(ScalingCharts.getAxisLabel(sizeVariable), Scale.LOG)
            .setYAxis("times faster", Scale.LOG)
            .addHorizontalLine("equally fast", 1)
            .addNote(
                "Family "
                    + ScalingCharts.formatConfiguration(firstRow)
                    + ". Bars: 95% intervals over the forks.")
            .addNote(
                ReportNumbers.formatLabeledList(
                    "Less reliable",
                    group.stream()
                        .filter(speedup -> !speedup.formatQualifiers().isEmpty())
                        .map(speedup -> speedup.formatParameters() + speedup.formatQualifiers())
                        .distinct()
                        .toList()));
    int index = 0;
    for (Map.Entry<String, List<Speedup>> pair :
        ResultRows.groupBy(group, SpeedupSection::formatLabel).entrySet()) {
      chart.addSeries(
          pair.getKey(),
          ChartSeries.Type.MARKED_LINE,
          SeriesStyle.fromPalette(index++),
          pair.getValue().stream()
              .map(speedup -> createDataPoint(speedup, sizeVariable))
              .filter(point -> point.x() > 0)
              .sorted(Comparator.comparingDouble(DataPoint::x))
              .toList());
    }
    return chart.build();
  }

  private static String formatLabel(Speedup speedup) {
    return speedup.second().workload().algorithm()
        + " against "
        + speedup.first().workload().algorithm();
  }

  private static DataPoint createDataPoint(Speedup speedup, String sizeVariable) {
    double x = speedup.first().measurement().sizes().getOrDefault(sizeVariable, Double.NaN);
    return speedup
        .computeInterval()
        .map(interval -> new DataPoint(x, interval.value(), interval.low(), interval.high()))
        .orElse(new DataPoint(x, speedup.computeFactor()));
  }
}
