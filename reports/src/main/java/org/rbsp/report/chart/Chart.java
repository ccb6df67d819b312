package org.rbsp.report.chart;

import com.fasterxml.jackson.annotation.JsonProperty;
import com.google.common.base.CharMatcher;
import com.google.errorprone.annotations.CanIgnoreReturnValue;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Locale;
import java.util.function.BiFunction;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.rbsp.report.chart.Axis.Scale;

/** A renderer-independent chart description. Every string is plain text. */
public record Chart(String title, String note, Axis x, Axis y, List<ChartSeries> series) {
  public static final String ID_PREFIX = "chart-";

  /** Returns the link anchor of the chart with the given {@code title}. */
  public static String toAnchorId(String title) {
    String slug = title.toLowerCase(Locale.ROOT).replaceAll("[^\\p{L}\\p{N}]+", "-");
    return ID_PREFIX + CharMatcher.is('-').trimFrom(slug);
  }

  @JsonProperty
  public String id() {
    return toAnchorId(title);
  }

  public static Builder builder(String title) {
    return new Builder(title);
  }

  /** Collects series, and computes axis ranges that contain them. */
  public static final class Builder {
    private final String title;
    private final List<String> notes = new ArrayList<>();
    private final List<ChartSeries> seriesList = new ArrayList<>();
    private final List<BiFunction<Axis, Axis, ChartSeries>> referenceLines = new ArrayList<>();
    private final DoubleSummaryStatistics xStatistics = new DoubleSummaryStatistics();
    private final DoubleSummaryStatistics yStatistics = new DoubleSummaryStatistics();
    private Supplier<Axis> xAxisFactory = () -> Axis.ofValues("x", Scale.LINEAR, xStatistics);
    private Supplier<Axis> yAxisFactory = () -> Axis.ofValues("y", Scale.LINEAR, yStatistics);

    private Builder(String title) {
      this.title = title;
    }

    /** Sets the x axis, and extends its range to contain {@code values}. */
    @CanIgnoreReturnValue
    public Builder setXAxis(String label, Scale scale, double... values) {
      Arrays.stream(values).forEach(xStatistics);
      xAxisFactory = () -> Axis.ofValues(label, scale, xStatistics);
      return this;
    }

    @CanIgnoreReturnValue
    public Builder setYAxis(String label, Scale scale, double... values) {
      Arrays.stream(values).forEach(yStatistics);
      yAxisFactory = () -> Axis.ofValues(label, scale, yStatistics);
      return this;
    }

    /** Sets a category y axis with row i at y = -i. */
    @CanIgnoreReturnValue
    public Builder setCategoryAxis(String label, List<String> names) {
      yAxisFactory = () -> Axis.ofRows(label, names);
      return this;
    }

    @CanIgnoreReturnValue
    public Builder addNote(String sentence) {
      notes.add(sentence);
      return this;
    }

    @CanIgnoreReturnValue
    public Builder addSeries(
        String name, ChartSeries.Type type, SeriesStyle seriesStyle, List<DataPoint> points) {
      ChartSeries series = new ChartSeries(name, type, seriesStyle, points);
      for (DataPoint point : series.points()) {
        xStatistics.accept(point.x());
        yStatistics.accept(point.y());
        // Long error bars are clipped, because they would compress a logarithmic axis.
        yStatistics.accept(Math.min(point.high(), point.y() + Math.abs(point.y())));
        yStatistics.accept(Math.max(point.low(), point.y() - Math.abs(point.y()) / 2));
      }
      if (!series.points().isEmpty()) {
        seriesList.add(series);
      }
      return this;
    }

    /** Adds a dashed reference line at x = {@code value}. */
    @CanIgnoreReturnValue
    public Builder addVerticalLine(String name, double value) {
      xStatistics.accept(value);
      referenceLines.add((xAxis, yAxis) ->
          createReferenceLine(
              name, new DataPoint(value, yAxis.min()), new DataPoint(value, yAxis.max())));
      return this;
    }

    /** Adds a dashed reference line at y = {@code value}. */
    @CanIgnoreReturnValue
    public Builder addHorizontalLine(String name, double value) {
      yStatistics.accept(value);
      referenceLines.add((xAxis, yAxis) ->
          createReferenceLine(
              name, new DataPoint(xAxis.min(), value), new DataPoint(xAxis.max(), value)));
      return this;
    }

    private static ChartSeries createReferenceLine(String name, DataPoint from, DataPoint to) {
      return new ChartSeries(
          name, ChartSeries.Type.DASHED, SeriesStyle.REFERENCE, List.of(from, to));
    }

    public Chart build() {
      Axis xAxis = xAxisFactory.get();
      Axis yAxis = yAxisFactory.get();
      return new Chart(
          title,
          String.join(" ", notes),
          xAxis,
          yAxis,
          Stream.concat(
                  seriesList.stream(),
                  referenceLines.stream().map(lineFactory -> lineFactory.apply(xAxis, yAxis)))
              .toList());
    }
  }
}
