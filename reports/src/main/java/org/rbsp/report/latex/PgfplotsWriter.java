package org.rbsp.report.latex;

import static java.util.stream.Collectors.joining;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.rbsp.report.chart.Axis;
import org.rbsp.report.chart.Chart;
import org.rbsp.report.chart.ChartSeries;
import org.rbsp.report.chart.DataPoint;
import org.rbsp.result.csv.CellFormat;

/** Formats a chart as a {@code tikzpicture} with inline data. */
final class PgfplotsWriter {
  private PgfplotsWriter() {}

  static String formatChart(Chart chart) {
    StringBuilder out = new StringBuilder("\\begin{tikzpicture}\n");
    chart.series().stream()
        .map(trace -> trace.seriesStyle().colour())
        .distinct()
        .forEach(colour -> out.append("\\definecolor{rbsp" + colour + "}{HTML}{" + colour + "}\n"));
    AxisTransform x = new AxisTransform(chart.x());
    AxisTransform y = new AxisTransform(chart.y());
    boolean hasRowAxis = chart.y().scale() == Axis.Scale.ROWS;
    out.append(
            "\\begin{axis}[\n  scale only axis, width="
                + (hasRowAxis ? "0.6" : "0.75")
                + "\\linewidth, height=")
        .append(
            hasRowAxis
                ? Math.min(170, 10 + 8 * chart.y().ticks().size()) + "mm"
                : "0.45\\linewidth")
        .append(",\n" + formatAxis("x", x) + formatAxis("y", y))
        .append(
            "  "
                + (hasRowAxis ? "xmajorgrids" : "grid=major")
                + ", grid style={black!10}, tick label style={font=\\small},\n")
        .append("  legend columns=2, legend cell align=left,\n")
        .append(
            "  legend style={at={(0.5,1.02)}, anchor=south, draw=none, font=\\small, column"
                + " sep=1ex}]\n");
    Set<List<Object>> legendEntries = new HashSet<>();
    for (ChartSeries trace : chart.series()) {
      boolean inLegend =
          !trace.name().isEmpty() && legendEntries.add(List.of(trace.name(), trace.seriesStyle()));
      out.append("\\addplot[rbsp" + trace.seriesStyle().colour() + ", " + formatStyle(trace))
          .append(inLegend ? "" : ", forget plot")
          .append(
              trace.points().stream().anyMatch(DataPoint::hasErrorBar)
                  ? ", error bars/.cd, y dir=both, y explicit"
                  : "")
          .append("] coordinates {\n");
      trace.points().forEach(point -> out.append("  " + formatCoordinate(point, x, y) + "\n"));
      out.append("};\n")
          .append(
              inLegend ? "\\addlegendentry{" + TexEscaper.escapeLabel(trace.name()) + "}\n" : "");
    }
    return out.append("\\end{axis}\n\\end{tikzpicture}\n").toString();
  }

  private static String formatAxis(String name, AxisTransform transform) {
    Axis axis = transform.axis();
    String comment =
        transform.isRescaled()
            ? "  % The "
                + name
                + " axis is too narrow for TeX, so its coordinates run from 0 to 1.\n"
            : "";
    return Stream.of(
            "mode=" + (transform.isLog() ? "log" : "normal"),
            "min=" + formatNumber(transform.toCoordinate(axis.min())),
            "max=" + formatNumber(transform.toCoordinate(axis.max())),
            "label={" + TexEscaper.escapeLabel(axis.label()) + "}",
            "tick={"
                + axis.ticks().stream()
                    .map(tick -> formatNumber(transform.toCoordinate(tick.value())))
                    .collect(joining(","))
                + "}",
            "ticklabels={"
                + axis.ticks().stream()
                    .map(tick -> "{" + TexEscaper.escapeLabel(tick.label()) + "}")
                    .collect(joining(","))
                + "}")
        .map(option -> name + option)
        .collect(joining(", ", comment + "  ", ", scaled " + name + " ticks=false,\n"));
  }

  private static String formatStyle(ChartSeries trace) {
    String mark =
        "mark repeat="
            + trace.getMarkerInterval()
            + ", mark="
            + switch (trace.seriesStyle().marker()) {
              case CIRCLE -> "*";
              case SQUARE -> "square*";
              case TRIANGLE -> "triangle*";
              case DIAMOND -> "diamond*";
            };
    return switch (trace.type()) {
      case MARKERS -> "only marks, mark size=2.5pt, " + mark;
      case HOLLOW_MARKERS -> "only marks, mark=o, mark size=3.5pt";
      case SMALL_MARKERS -> "only marks, mark size=1pt, " + mark;
      case MARKED_LINE -> "thick, mark size=1.7pt, " + mark;
      case STEP_LINE -> "thick, const plot, mark size=1.5pt, " + mark;
      case LINE -> "thick";
      case DASHED -> "semithick, dashed";
      case THICK -> "line width=2.4pt, opacity=0.75";
      case THICK_DASHED -> "line width=2.4pt, opacity=0.75, dashed";
      case BARS -> "xbar, bar width=4mm, fill";
    };
  }

  private static String formatCoordinate(DataPoint point, AxisTransform x, AxisTransform y) {
    double height = y.toCoordinate(point.y());
    String position =
        "(" + formatNumber(x.toCoordinate(point.x())) + "," + formatNumber(height) + ")";
    return !point.hasErrorBar()
        ? position
        : position
            + " += (0,"
            + formatNumber(y.toCoordinate(Math.min(point.high(), y.axis().max())) - height)
            + ") -= (0,"
            + formatNumber(height - y.toCoordinate(Math.max(point.low(), y.axis().min())))
            + ")";
  }

  private static String formatNumber(double value) {
    return CellFormat.formatNumber(value, 10);
  }
}
