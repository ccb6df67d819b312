package org.rbsp.result.ratio;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import org.rbsp.report.chart.Axis;
import org.rbsp.report.chart.Chart;
import org.rbsp.report.chart.ChartSeries;
import org.rbsp.report.chart.DataPoint;
import org.rbsp.report.chart.SeriesStyle;
import org.rbsp.report.page.ReportTable;
import org.rbsp.report.page.Section;
import org.rbsp.result.DerivedColumns;
import org.rbsp.result.ResultRows;
import org.rbsp.result.csv.ReportNumbers;

/** Reports each algorithm's ratios by the value of each parameter that varies in a study. */
final class ParameterSection {
  private final List<Chart> charts = new ArrayList<>();
  private final List<ReportTable> tables = new ArrayList<>();

  private ParameterSection() {}

  static Optional<Section> of(List<RatioRow> allRows) {
    ParameterSection section = new ParameterSection();
    Map<String, Function<RatioRow, String>> parameters =
        DerivedColumns.createParameterExtractors(allRows, row -> row.descriptor().parameters());
    ResultRows.groupBy(allRows, RatioRow::getStudy)
        .forEach((study, rows) -> section.addStudy(study, rows, parameters));
    return Section.createIfNonempty(
        "parameters",
        "By parameter",
        "The ratio to the best known value, which is the optimum where that is proven. It is"
            + " averaged over all other parameters. A curve has no point where a run has no value.",
        section.charts,
        section.tables);
  }

  private void addStudy(
      String study, List<RatioRow> rows, Map<String, Function<RatioRow, String>> parameters) {

    // TightnessSection charts the tight examples.
    if (rows.stream().allMatch(row -> row.value().isEmpty())
        || rows.stream().allMatch(TightnessSection::isTightExample)) {
      return;
    }
    Collection<List<RatioRow>> families = ResultRows.groupBy(rows, RatioRow::getFamily).values();
    List<List<String>> tableRows = new ArrayList<>();
    parameters.forEach((parameter, valueExtractor) -> {
      // A default that differs only between families does not count as a varied parameter.
      if (families.stream()
          .anyMatch(family -> family.stream().map(valueExtractor).distinct().count() > 1)) {
        addParameter(study, parameter.replace('_', '-'), valueExtractor, rows, tableRows);
      }
    });
    if (!tableRows.isEmpty()) {
      tables.add(
          ReportTable.ofSummary(
              study + " by parameter",
              List.of(
                  "parameter",
                  "value",
                  "algorithm",
                  "instances",
                  "proven",
                  "best found",
                  "mean ratio",
                  "worst"),
              tableRows));
    }
  }

  private void addParameter(
      String study,
      String parameter,
      Function<RatioRow, String> valueExtractor,
      List<RatioRow> rows,
      List<List<String>> tableRows) {
    Map<String, List<DataPoint>> curves = new LinkedHashMap<>();
    for (Map.Entry<String, List<RatioRow>> level :
        ResultRows.groupBy(rows, valueExtractor).entrySet()) {
      for (RatioSummary summary : RatioSummary.of(level.getKey(), level.getValue())) {
        tableRows.add(
            List.of(
                parameter,
                level.getKey(),
                summary.algorithm(),
                Integer.toString(summary.countInstances()),
                summary.formatProvenCount(),
                ReportNumbers.formatPercent(summary.getBestFoundFraction()),
                summary.formatStatistic(
                    ReportNumbers::computeMean, ReportNumbers::formatPreciseRatio),
                summary.formatStatistic(
                    ReportNumbers::computeMax, ReportNumbers::formatPreciseRatio)));
        double excess = ReportNumbers.computeMean(summary.computeExcesses());
        if (Double.isFinite(excess)
            && summary.runs().stream().allMatch(run -> run.value().isPresent())) {
          curves
              .computeIfAbsent(summary.algorithm(), _ -> new ArrayList<>())
              .add(new DataPoint(ReportNumbers.toDouble(level.getKey()), 100 * excess));
        }
      }
    }
    if (curves.values().stream()
        .flatMap(List::stream)
        .anyMatch(point -> Double.isFinite(point.x()) && point.y() > 0)) {
      Chart.Builder chart =
          Chart.builder(study + ": quality against " + parameter)
              .setXAxis(parameter, Axis.Scale.LINEAR)
              .setYAxis("mean excess over the best (%)", Axis.Scale.LINEAR, 0);
      List<String> algorithms = List.copyOf(curves.keySet());
      curves.forEach((algorithm, points) ->
          chart.addSeries(
              algorithm,
              ChartSeries.Type.MARKED_LINE,
              SeriesStyle.fromPalette(algorithms.indexOf(algorithm)),
              points.stream().sorted(Comparator.comparingDouble(DataPoint::x)).toList()));
      charts.add(chart.build());
    }
  }
}
