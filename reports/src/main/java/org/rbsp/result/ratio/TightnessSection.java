package org.rbsp.result.ratio;

import static java.util.Objects.requireNonNull;

import com.google.common.collect.ImmutableMap;
import com.google.common.collect.LinkedHashMultimap;
import com.google.common.collect.Lists;
import com.google.common.collect.SetMultimap;
import java.util.Collection;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Function;
import org.rbsp.report.chart.Axis.Scale;
import org.rbsp.report.chart.Chart;
import org.rbsp.report.chart.ChartSeries;
import org.rbsp.report.chart.DataPoint;
import org.rbsp.report.chart.SeriesStyle;
import org.rbsp.report.page.ReportFinding;
import org.rbsp.report.page.Section;
import org.rbsp.result.ResultRows;
import org.rbsp.result.csv.ReportNumbers;

/** Charts the ratios on Examples 19 and 20, for which the factor 2 is tight. */
final class TightnessSection {
  private static final ImmutableMap<String, String> EXAMPLES =
      ImmutableMap.of("example-19", "Example 19", "example-20", "Example 20");

  private TightnessSection() {}

  static boolean isTightExample(RatioRow row) {
    return EXAMPLES.containsKey(row.getFamily());
  }

  static Optional<Section> of(List<RatioRow> allRows) {
    List<RatioRow> rows = ResultRows.filter(allRows, TightnessSection::isTightExample);
    List<Chart> charts =
        new TreeMap<>(ResultRows.groupBy(rows, RatioRow::getFamily))
            .entrySet().stream()
                .map(example ->
                    createChart(requireNonNull(EXAMPLES.get(example.getKey())), example.getValue()))
                .filter(chart -> chart.series().size() > 1)
                .toList();
    return charts.isEmpty()
        ? Optional.empty()
        : Optional.of(
            new Section(
                "tightness",
                "Tightness",
                "The paper's Examples 19 and 20 are built so that greedy's ratio tends to 2 as ε"
                    + " tends to 0.",
                createViolationFinding(selectAboveTwo(rows)).stream().toList(),
                charts,
                List.of()));
  }

  private static List<RatioRow> selectAboveTwo(List<RatioRow> rows) {
    return ResultRows.filter(rows, row -> row.ratio() > 2);
  }

  private static Optional<ReportFinding> createViolationFinding(List<RatioRow> violations) {
    return ResultRows.findMax(violations, RatioRow::ratio)
        .map(worstRow ->
            new ReportFinding(
                ReportFinding.Severity.ERROR,
                ReportNumbers.formatRatio(worstRow.ratio()),
                "on a tight example is worse than greedy's factor 2",
                List.of(
                    ReportNumbers.formatLabeledList(
                        "Above 2", Lists.transform(violations, RatioRow::getDisplayName)))));
  }

  private static Chart createChart(String example, List<RatioRow> rows) {
    boolean isSizeVaried =
        ResultRows.groupBy(rows, row -> row.getParameter("epsilon")).size() == 1
            && ResultRows.groupBy(rows, row -> row.getParameter("n")).size() > 1;
    String xParameter = isSizeVaried ? "n" : "epsilon";
    String fixedParameter = isSizeVaried ? "epsilon" : "n";
    Function<RatioRow, DataPoint> toPoint =
        row -> new DataPoint(ReportNumbers.toDouble(row.getParameter(xParameter)), row.ratio());
    // Identical curves would overlap, so they are merged and labeled with all parameter values.
    Map<List<DataPoint>, SetMultimap<String, String>> curves = new LinkedHashMap<>();
    ResultRows.groupBy(rows, row -> List.of(row.algorithm(), row.getParameter(fixedParameter)))
        .forEach((key, runs) -> {
          List<DataPoint> points =
              runs.stream()
                  .map(toPoint)
                  .distinct()
                  .sorted(Comparator.comparingDouble(DataPoint::x))
                  .toList();
          curves
              .computeIfAbsent(points, _ -> LinkedHashMultimap.create())
              .put(key.get(0), key.get(1));
        });
    Chart.Builder chart =
        Chart.builder("Tightness of " + example)
            .setXAxis(isSizeVaried ? "items n" : "ε", Scale.LOG)
            .setYAxis(
                ClaimedOptimumLabels.appendClaimSuffix("ratio to the optimum", rows),
                Scale.LINEAR,
                1)
            .addHorizontalLine(RatioSection.FACTOR_TWO_LABEL, 2);
    int index = 0;
    for (Map.Entry<List<DataPoint>, SetMultimap<String, String>> curve : curves.entrySet()) {
      for (Map.Entry<String, Collection<String>> algorithm : curve.getValue().asMap().entrySet()) {
        chart.addSeries(
            algorithm.getKey()
                + (isSizeVaried ? ", ε = " : ", n = ")
                + String.join(", ", algorithm.getValue()),
            ChartSeries.Type.MARKED_LINE,
            SeriesStyle.fromPalette(index++),
            curve.getKey());
      }
    }
    List<DataPoint> violations =
        selectAboveTwo(rows).stream()
            .map(row -> toPoint.apply(row).withLabel(row.getDisplayName()))
            .toList();
    return chart
        .addSeries("above 2", ChartSeries.Type.HOLLOW_MARKERS, SeriesStyle.ERROR, violations)
        .build();
  }
}
