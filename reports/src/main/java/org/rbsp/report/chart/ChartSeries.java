package org.rbsp.report.chart;

import com.fasterxml.jackson.annotation.JsonProperty;
import java.util.List;

/** A chart's data series. Series with equal style and nonempty name share a legend entry. */
public record ChartSeries(String name, Type type, SeriesStyle seriesStyle, List<DataPoint> points) {
  private static final int SPARSE_MARKER_COUNT = 12;
  private static final int MAX_FULLY_MARKED_POINTS = 60;

  /** The combination of lines and markers that renders the points. */
  public enum Type {
    MARKERS,
    HOLLOW_MARKERS,
    SMALL_MARKERS,
    MARKED_LINE,
    /** A line with markers that keeps each y value until the next point. */
    STEP_LINE,
    LINE,
    DASHED,
    THICK,
    THICK_DASHED,
    /** A horizontal bar from 0 to each point. */
    BARS
  }

  public ChartSeries {
    points =
        points.stream()
            .filter(point -> Double.isFinite(point.x()) && Double.isFinite(point.y()))
            .toList();
  }

  /** Returns the number of points per marker; dense markers would obscure a long line. */
  @JsonProperty
  public int getMarkerInterval() {
    boolean isMarkedLine = type == Type.MARKED_LINE || type == Type.STEP_LINE;
    return isMarkedLine && points.size() > MAX_FULLY_MARKED_POINTS
        ? points.size() / SPARSE_MARKER_COUNT
        : 1;
  }
}
