package org.rbsp.result.scaling;

import static java.util.stream.Collectors.joining;

import com.google.common.collect.ImmutableMap;
import com.google.common.collect.Multimaps;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.function.DoubleUnaryOperator;
import org.hipparchus.stat.regression.SimpleRegression;
import org.rbsp.model.InputException;
import org.rbsp.report.chart.Axis.Scale;
import org.rbsp.report.chart.Chart;
import org.rbsp.report.chart.ChartSeries;
import org.rbsp.report.chart.DataPoint;
import org.rbsp.report.chart.SeriesStyle;
import org.rbsp.result.CallStatus;
import org.rbsp.result.ParameterCellFormat;
import org.rbsp.result.csv.ReportNumbers;
import org.rbsp.statistics.ComplexityExpression;
import org.rbsp.statistics.MeasureKind;

/** Creates a time chart and a step chart for each group of series with the same instances. */
public final class ScalingCharts {
  private static final ImmutableMap<String, String> AXIS_LABELS =
      ImmutableMap.of(
          "n", "items n",
          "nl", "leader's items nl",
          "b", "capacity b",
          "U", "scenarios U",
          "u", "possible values u",
          "A", "total size A");

  private ScalingCharts() {}

  static List<Chart> createCharts(List<ScalingSeriesFit> allSeries) {
    List<Chart> charts = new ArrayList<>();
    Collection<Collection<ScalingSeriesFit>> groups =
        Multimaps.index(
                allSeries,
                series ->
                    List.of(
                        series.study(),
                        formatConfiguration(series),
                        series.variedParameter(),
                        series.sizeVariable()))
            .asMap()
            .values();
    for (Collection<ScalingSeriesFit> group : groups) {
      List<ScalingSeriesFit> series = List.copyOf(group);
      String title = formatTitle(series.getFirst(), allSeries);
      for (MeasureKind kind : List.of(MeasureKind.TIME, MeasureKind.STEPS)) {
        Chart chart = createChart(title, series, kind);
        if (!chart.series().isEmpty()) {
          charts.add(chart);
        }
      }
    }
    return charts;
  }

  private static String formatTitle(ScalingSeriesFit series, List<ScalingSeriesFit> allSeries) {
    boolean hasSingleConfiguration =
        allSeries.stream()
            .filter(other -> other.study().equals(series.study()))
            .allMatch(other -> formatConfiguration(other).equals(formatConfiguration(series)));
    return hasSingleConfiguration
        ? series.study()
        : series.study() + " (" + formatConfiguration(series) + ")";
  }

  /**
   * Returns the IDs of the time chart and the step chart of {@code series}, which may be absent.
   */
  public static List<String> getChartIds(
      ScalingSeriesFit series, List<ScalingSeriesFit> allSeries) {
    return List.of(
        Chart.toAnchorId(formatTitle(series, allSeries) + ": time"),
        Chart.toAnchorId(formatTitle(series, allSeries) + ": steps"));
  }

  static String getAxisLabel(String size) {
    return AXIS_LABELS.getOrDefault(size, size);
  }

  private static String formatConfiguration(ScalingSeriesFit series) {
    return formatConfiguration(series.rows().getFirst());
  }

  static String formatConfiguration(ScalingRow row) {
    int threads = row.workload().threads();
    return (row.workload().family()
                + " "
                + ParameterCellFormat.format(ScalingSeriesFit.getFixedParameters(row)))
            .strip()
        + (threads == 1 ? "" : ", " + threads + " threads");
  }

  private static Chart createChart(String title, List<ScalingSeriesFit> group, MeasureKind kind) {
    boolean isTime = kind == MeasureKind.TIME;
    Chart.Builder chart =
        Chart.builder(title + (isTime ? ": time" : ": steps"))
            .setYAxis(isTime ? "seconds per call" : "steps per call", Scale.LOG);
    boolean hasExponentialBound = false;
    List<String> unmeasuredLabels = new ArrayList<>();
    List<String> unsettledLabels = new ArrayList<>();
    List<String> disturbedLabels = new ArrayList<>();
    for (int i = 0; i < group.size(); i++) {
      ScalingSeriesFit series = group.get(i);
      List<Measurement> measurements = new ArrayList<>();
      List<DataPoint> points = new ArrayList<>();
      for (ScalingRow row : series.rows()) {
        DataPoint point = createDataPoint(series, row.measurement(), kind);
        if (point.x() > 0 && point.y() > 0) {
          measurements.add(row.measurement());
          points.add(
              point.withLabel(
                  row.workload().family()
                      + " "
                      + ParameterCellFormat.format(row.workload().parameters())));
          if (isTime && row.measurement().times().hasDrift()) {
            unsettledLabels.add(row.formatLabel());
          }
          if (isTime && row.measurement().times().hasDisturbance()) {
            disturbedLabels.add(row.formatLabel());
          }
        } else {
          CallStatus status = row.measurement().outcome();
          unmeasuredLabels.add(
              row.formatLabel() + (status == CallStatus.OK ? "" : " (" + status + ")"));
        }
      }
      measurements.sort(
          Comparator.comparingDouble(
              measurement -> createDataPoint(series, measurement, kind).x()));
      List<DataPoint> boundPoints = computeBoundPoints(series, measurements, kind);
      hasExponentialBound |= isExponential(boundPoints);
      points.sort(Comparator.comparingDouble(DataPoint::x));
      chart.addSeries(
          series.algorithm(), ChartSeries.Type.MARKED_LINE, SeriesStyle.fromPalette(i), points);
      chart.addSeries(
          formatBound(series.bound()),
          ChartSeries.Type.DASHED,
          SeriesStyle.fromPalette(i),
          boundPoints);
    }
    String size = group.getFirst().sizeVariable();
    return chart
        .addNote(
            group.stream()
                .map(series ->
                    series.algorithm()
                        + (series.bound().isEmpty()
                            ? ""
                            : ", against " + formatBound(series.bound()))
                        + ": time "
                        + ScalingTextRenderer.formatVerdictAndGrowth(series.timeFit())
                        + series.formatTimeQualifiers(", ")
                        + "; steps "
                        + ScalingTextRenderer.formatVerdictAndGrowth(series.stepFit())
                        + ".")
                .collect(joining(" ")))
        .setXAxis(getAxisLabel(size), hasExponentialBound ? Scale.INTEGER : Scale.LOG)
        .addNote(
            "Family "
                + formatConfiguration(group.getFirst())
                + "."
                + (isTime ? " Bars: 95% intervals over the forks, cut off at the axis." : "")
                + (hasExponentialBound
                    ? " The size axis is linear, so exponential growth is a straight line."
                    : ""))
        .addNote(ReportNumbers.formatLabeledList("Not measured", unmeasuredLabels))
        .addNote(ReportNumbers.formatLabeledList("Not settled", unsettledLabels))
        .addNote(ReportNumbers.formatLabeledList("Disturbed", disturbedLabels))
        .build();
  }

  private static String formatBound(String bound) {
    return "O("
        + bound
            .replaceAll("\\^2(?![\\d.^])", "²")
            .replaceAll("\\^3(?![\\d.^])", "³")
            .replace('*', '·')
        + ")";
  }

  private static DataPoint createDataPoint(
      ScalingSeriesFit series, Measurement measurement, MeasureKind kind) {
    double size = measurement.sizes().getOrDefault(series.sizeVariable(), Double.NaN);
    return kind == MeasureKind.TIME
        ? measurement
            .times()
            .computeInterval()
            .map(time -> new DataPoint(size, time.value(), time.low(), time.high()))
            .orElse(new DataPoint(size, measurement.computeMeanSeconds().orElse(Double.NaN)))
        : new DataPoint(size, Objects.requireNonNullElse(measurement.steps(), 0L).doubleValue());
  }

  /** Scales the bound to the measurement at the minimum fitted size, so that excess is visible. */
  private static List<DataPoint> computeBoundPoints(
      ScalingSeriesFit series, List<Measurement> measurements, MeasureKind kind) {
    List<Measurement> boundedMeasurements =
        measurements.stream()
            .filter(measurement -> measurement.bound().equals(series.bound()))
            .toList();
    if (boundedMeasurements.size() < 2 || series.bound().isEmpty()) {
      return List.of();
    }
    try {
      ComplexityExpression expression = ComplexityExpression.parse(series.bound());
      double minFittedSize =
          (kind == MeasureKind.TIME ? series.timeFit() : series.stepFit())
              .sizes().stream().findFirst().orElse(0.0);
      Measurement anchor =
          boundedMeasurements.stream()
              .filter(
                  measurement -> createDataPoint(series, measurement, kind).x() >= minFittedSize)
              .findFirst()
              .orElse(boundedMeasurements.getFirst());
      double logConstant =
          Math.log(createDataPoint(series, anchor, kind).y())
              - expression.evaluateLog(anchor.sizes());
      return boundedMeasurements.stream()
          .map(measurement ->
              new DataPoint(
                  createDataPoint(series, measurement, kind).x(),
                  Math.exp(logConstant + expression.evaluateLog(measurement.sizes()))))
          .filter(point -> point.y() > 0)
          .toList();
    } catch (InputException _) {
      // The fit's reason already reports the invalid bound expression.
      return List.of();
    }
  }

  /** Returns true if {@code bound} is superquadratic and closer to linear in semi-log axes. */
  private static boolean isExponential(List<DataPoint> bound) {
    return bound.size() > 2
        && bound.getLast().y() / bound.getFirst().y()
            > Math.pow(bound.getLast().x() / bound.getFirst().x(), 2)
        && computeSquaredResiduals(bound, size -> size) < computeSquaredResiduals(bound, Math::log);
  }

  private static double computeSquaredResiduals(List<DataPoint> points, DoubleUnaryOperator scale) {
    SimpleRegression regression = new SimpleRegression();
    points.forEach(
        point -> regression.addData(scale.applyAsDouble(point.x()), Math.log(point.y())));
    return regression.getSumSquaredErrors();
  }
}
