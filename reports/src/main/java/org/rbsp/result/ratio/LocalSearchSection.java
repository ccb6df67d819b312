package org.rbsp.result.ratio;

import com.google.common.collect.Lists;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import org.rbsp.number.Rational;
import org.rbsp.report.chart.Axis;
import org.rbsp.report.chart.Chart;
import org.rbsp.report.chart.ChartSeries;
import org.rbsp.report.chart.DataPoint;
import org.rbsp.report.chart.SeriesStyle;
import org.rbsp.report.page.ReportFinding;
import org.rbsp.report.page.ReportTable;
import org.rbsp.report.page.Section;
import org.rbsp.result.ResultRows;
import org.rbsp.result.csv.ReportNumbers;

/** Reports the fraction of greedy's optimality gap that local search closes. */
final class LocalSearchSection {
  private LocalSearchSection() {}

  /** The result on one instance; {@code closedFraction} is NaN if greedy is optimal. */
  private record ClosedGap(String family, double closedFraction) {}

  static Optional<Section> of(List<RatioRow> allRows) {
    List<ClosedGap> gaps = new ArrayList<>();
    ResultRows.groupByFamily(allRows)
        .forEach((family, rows) -> {
          String name = ClaimedOptimumLabels.appendClaimSuffix(family, rows);
          ResultRows.groupBy(rows, RatioRow::getInstanceName)
              .values()
              .forEach(runs -> computeClosedGap(name, runs).ifPresent(gaps::add));
        });

    List<List<String>> tableRows = new ArrayList<>();
    List<String> families = new ArrayList<>();
    List<DataPoint> bars = new ArrayList<>();
    ResultRows.groupBy(gaps, ClosedGap::family)
        .forEach((family, familyGaps) -> {
          double[] closedFractions = getClosedFractions(familyGaps);
          tableRows.add(
              List.of(
                  family,
                  Integer.toString(familyGaps.size()),
                  Integer.toString(closedFractions.length),
                  Long.toString(countFullyClosed(closedFractions)),
                  ReportNumbers.formatPercent(ReportNumbers.computeMean(closedFractions))));
          if (closedFractions.length > 0) {
            bars.add(
                new DataPoint(100 * ReportNumbers.computeMean(closedFractions), -families.size()));
            families.add(family + " (" + closedFractions.length + ")");
          }
        });
    double[] closedFractions = getClosedFractions(gaps);
    List<ReportTable> tables =
        List.of(
            ReportTable.ofSummary(
                "Local search against greedy",
                List.of(
                    "family",
                    "instances",
                    "greedy not optimal",
                    "of these, solved",
                    "mean gap closed"),
                tableRows));
    String introduction =
        "On instances with a proven optimum where both ran, the closed part of the gap is (greedy −"
            + " local search) / (greedy − optimum). A search that ends without a value closes"
            + " nothing.";
    if (closedFractions.length == 0) {
      return Section.createIfNonempty("search", "Local search", introduction, List.of(), tables);
    }
    return Optional.of(
        new Section(
            "search",
            "Local search",
            introduction,
            List.of(
                new ReportFinding(
                    ReportFinding.Severity.INFO,
                    ReportNumbers.formatPercent(ReportNumbers.computeMean(closedFractions)),
                    ClaimedOptimumLabels.appendClaimSuffix(
                        "of greedy's gap closed by local search",
                        ResultRows.filter(allRows, LocalSearchSection::isLocalSearch)),
                    List.of(
                        "The mean over the "
                            + ReportNumbers.formatCountOfTotal(closedFractions.length, gaps.size())
                            + " instances on which greedy is not optimal. Local search finds the"
                            + " optimum of "
                            + ReportNumbers.formatCount(countFullyClosed(closedFractions))
                            + " of them."))),
            List.of(
                Chart.builder("Part of greedy's gap that local search closes")
                    .setXAxis("mean gap closed (%)", Axis.Scale.LINEAR, 0, 100)
                    .setCategoryAxis("family", families)
                    .addSeries("", ChartSeries.Type.BARS, SeriesStyle.fromPalette(0), bars)
                    .addNote("In brackets: the number of instances on which greedy is not optimal.")
                    .build()),
            tables));
  }

  private static Optional<ClosedGap> computeClosedGap(String family, List<RatioRow> runs) {
    List<RatioRow> greedyRuns = ResultRows.filter(runs, row -> row.algorithm().equals("greedy"));
    List<RatioRow> localSearchRuns = ResultRows.filter(runs, LocalSearchSection::isLocalSearch);
    if (greedyRuns.isEmpty() || localSearchRuns.isEmpty()) {
      return Optional.empty();
    }
    Optional<Rational> greedyValue = greedyRuns.getFirst().value();
    Optional<Rational> optimum = greedyRuns.getFirst().optimum();
    if (greedyValue.isEmpty() || optimum.isEmpty()) {
      return Optional.empty();
    }
    Rational valueSum =
        Rational.sum(
            Lists.transform(localSearchRuns, run -> run.value().orElse(greedyValue.get())));
    Rational meanImprovement =
        greedyValue.get().minus(valueSum.dividedBy(Rational.of(localSearchRuns.size())));
    return Optional.of(
        new ClosedGap(
            family,
            greedyValue.equals(optimum)
                ? Double.NaN
                : meanImprovement.dividedBy(greedyValue.get().minus(optimum.get())).doubleValue()));
  }

  private static boolean isLocalSearch(RatioRow row) {
    return row.algorithm().equals("local-search");
  }

  private static double[] getClosedFractions(Collection<ClosedGap> gaps) {
    return gaps.stream().mapToDouble(ClosedGap::closedFraction).filter(Double::isFinite).toArray();
  }

  private static long countFullyClosed(double[] closedFractions) {
    return Arrays.stream(closedFractions).filter(fraction -> fraction == 1).count();
  }
}
