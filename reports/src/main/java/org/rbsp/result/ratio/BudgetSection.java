package org.rbsp.result.ratio;

import static java.util.Objects.requireNonNull;

import com.google.common.collect.Maps;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.rbsp.report.chart.Axis;
import org.rbsp.report.chart.Chart;
import org.rbsp.report.chart.ChartSeries;
import org.rbsp.report.chart.DataPoint;
import org.rbsp.report.chart.SeriesStyle;
import org.rbsp.report.page.ReportTable;
import org.rbsp.report.page.Section;
import org.rbsp.result.ParameterCellFormat;
import org.rbsp.result.ResultRows;
import org.rbsp.result.csv.CellFormat;
import org.rbsp.result.csv.ReportNumbers;
import org.rbsp.statistics.IntervalEstimate;
import org.rbsp.statistics.PairedTests;

/** Charts the price of robustness: an instance's optimum as a function of its budget. */
final class BudgetSection {
  private BudgetSection() {}

  static Optional<Section> of(List<RatioRow> allRows) {
    Chart.Builder chart =
        Chart.builder("The price of robustness")
            .setXAxis("budget", Axis.Scale.INTEGER)
            .setYAxis("mean worsening of the optimum (%)", Axis.Scale.LINEAR, 0);
    List<List<String>> tableRows = new ArrayList<>();
    int seriesCount = 0;
    List<RatioRow> budgetedRows =
        ResultRows.filter(
            allRows,
            row -> row.descriptor().kind().contains("budgeted") && Double.isFinite(getBudget(row)));
    for (Map.Entry<String, List<RatioRow>> family :
        ResultRows.groupByFamily(budgetedRows).entrySet()) {
      String name = ClaimedOptimumLabels.appendClaimSuffix(family.getKey(), family.getValue());
      List<Double> budgets =
          family.getValue().stream().map(BudgetSection::getBudget).distinct().sorted().toList();
      Set<Set<String>> seenContentKeys = new HashSet<>();
      // For each instance, the degradation of the optimum by budget, grouped by seed.
      Map<String, List<SortedMap<Double, Double>>> clusters = new LinkedHashMap<>();
      for (List<RatioRow> rows :
          ResultRows.groupBy(family.getValue(), BudgetSection::getKeyWithoutBudget).values()) {
        SortedMap<Double, Double> curve = computeDegradation(rows);
        // Identical instances would narrow the confidence interval.
        if (seenContentKeys.add(
                rows.stream().map(RatioRow::getContentKey).collect(Collectors.toSet()))
            && curve.size() == budgets.size()
            && curve.values().stream().allMatch(Double::isFinite)) {
          clusters
              .computeIfAbsent(rows.getFirst().getClusterKey(), _ -> new ArrayList<>())
              .add(curve);
        }
      }
      int instanceCount = clusters.values().stream().mapToInt(List::size).sum();
      if (budgets.size() < 2 || clusters.isEmpty()) {
        continue;
      }
      List<DataPoint> points = new ArrayList<>();
      for (double budget : budgets) {
        IntervalEstimate meanDegradation =
            PairedTests.estimateMean(
                clusters.values().stream()
                    .mapToDouble(curves ->
                        ReportNumbers.computeMean(
                            ReportNumbers.extractSortedValues(
                                curves, curve -> requireNonNull(curve.get(budget)))))
                    .toArray());
        boolean hasInterval = clusters.size() > 1;
        points.add(
            hasInterval
                ? new DataPoint(
                    budget, meanDegradation.value(), meanDegradation.low(), meanDegradation.high())
                : new DataPoint(budget, meanDegradation.value()));
        String text =
            hasInterval
                ? meanDegradation.toString()
                : CellFormat.formatNumber(meanDegradation.value(), 3);
        tableRows.add(
            List.of(
                name, CellFormat.formatNumber(budget, 10), Integer.toString(instanceCount), text));
      }
      chart.addSeries(
          name, ChartSeries.Type.MARKED_LINE, SeriesStyle.fromPalette(seriesCount++), points);
    }
    return Section.createIfNonempty(
        "budget",
        "Price of robustness",
        "Each instance against itself at the least budget, where all its optima are proven."
            + " The budget 0 is the certain problem, and n the interval problem.",
        seriesCount == 0 ? List.of() : List.of(chart.build()),
        List.of(
            ReportTable.ofSummary(
                "The price of robustness",
                List.of("instances of", "budget", "instances", "worsening in % (95% interval)"),
                tableRows)));
  }

  private static List<Object> getKeyWithoutBudget(RatioRow row) {
    return List.of(
        row.descriptor().seed(),
        Maps.filterKeys(
            ParameterCellFormat.parse(row.descriptor().parameters()),
            name -> !name.equals("budget")));
  }

  private static double getBudget(RatioRow row) {
    return ReportNumbers.toDouble(row.getParameter("budget"));
  }

  private static SortedMap<Double, Double> computeDegradation(List<RatioRow> rows) {
    SortedMap<Double, Double> optima = new TreeMap<>();
    rows.forEach(row -> optima.put(getBudget(row), ReportNumbers.toDouble(row.optimum())));
    double baselineOptimum = requireNonNull(optima.get(optima.firstKey()));
    optima.replaceAll(
        (_, optimum) -> 100 * Math.abs((optimum - baselineOptimum) / baselineOptimum));
    return optima;
  }
}
