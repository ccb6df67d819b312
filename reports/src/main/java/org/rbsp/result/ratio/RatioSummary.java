package org.rbsp.result.ratio;

import static java.util.Objects.requireNonNull;

import com.google.common.collect.ImmutableMap;
import com.google.common.collect.Maps;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleFunction;
import java.util.function.ToDoubleFunction;
import org.rbsp.result.ResultRows;
import org.rbsp.result.csv.ReportNumbers;

/**
 * One algorithm's runs on a group of instances, compared with the best known values. Every run is
 * included, regardless of the other algorithms' results.
 *
 * @param group a family, or a value of a parameter
 * @param bestByInstance the best known value by instance name
 */
record RatioSummary(
    String group,
    String algorithm,
    List<RatioRow> runs,
    Map<String, BestKnownValue> bestByInstance) {
  /** Returns a summary for each algorithm and family. */
  static List<RatioSummary> of(List<RatioRow> allRows) {
    return ResultRows.groupByFamily(allRows).entrySet().stream()
        .flatMap(family -> of(family.getKey(), family.getValue()).stream())
        .toList();
  }

  /** Returns a summary for each algorithm in {@code rows}, which must belong to one study. */
  static List<RatioSummary> of(String group, List<RatioRow> rows) {
    Map<String, BestKnownValue> bestByInstance =
        ImmutableMap.copyOf(
            Maps.transformValues(
                ResultRows.groupBy(rows, RatioRow::getInstanceName), BestKnownValue::of));
    return ResultRows.groupBy(rows, RatioRow::algorithm).entrySet().stream()
        .map(runs -> new RatioSummary(group, runs.getKey(), runs.getValue(), bestByInstance))
        .toList();
  }

  BestKnownValue getBestKnown(RatioRow run) {
    return requireNonNull(bestByInstance.get(run.getInstanceName()));
  }

  int countInstances() {
    return ResultRows.groupBy(runs, RatioRow::getInstanceName).size();
  }

  /** Formats the counts of instances whose best value is proven or claimed to be optimal. */
  String formatProvenCount() {
    int claimedCount = countInstances(BestKnownValue.ProofStatus.CLAIMED);
    return countInstances(BestKnownValue.ProofStatus.PROVEN)
        + (claimedCount == 0 ? "" : " (+" + claimedCount + " claimed)");
  }

  private int countInstances(BestKnownValue.ProofStatus proof) {
    return ResultRows.groupBy(
            ResultRows.filter(runs, run -> getBestKnown(run).proof() == proof),
            RatioRow::getInstanceName)
        .size();
  }

  /** Returns the fraction of runs that find the best value, or NaN if no run is applicable. */
  double getBestFoundFraction() {
    return runs.stream().anyMatch(RatioRow::isApplicable)
        ? (double) ResultRows.filter(runs, run -> getBestKnown(run).isFoundBy(run)).size()
            / runs.size()
        : Double.NaN;
  }

  /** Returns each defined ratio minus 1, in ascending order; elements may be infinite. */
  double[] computeExcesses() {
    return runs.stream()
        .mapToDouble(run -> getBestKnown(run).computeExcess(run))
        .filter(excess -> !Double.isNaN(excess))
        .sorted()
        .toArray();
  }

  /** Returns the ratios, rounded so that only the best value has the ratio 1. */
  double[] computeRatios() {
    return Arrays.stream(computeExcesses())
        .map(excess -> excess == 0 ? 1 : Math.max(1 + excess, 1 + 1e-14))
        .toArray();
  }

  /** Formats {@code statistic} of the ratios, with the run count if missing ratios may bias it. */
  String formatStatistic(ToDoubleFunction<double[]> statistic, DoubleFunction<String> formatter) {
    double[] ratios = computeRatios();
    if (ratios.length == 0) {
      return "-";
    }
    double value = statistic.applyAsDouble(ratios);
    return (Double.isFinite(value) ? formatter.apply(value) : "infinite")
        + (ratios.length < runs.size()
            ? " (" + ReportNumbers.formatCountOfTotal(ratios.length, runs.size()) + " runs)"
            : "");
  }
}
