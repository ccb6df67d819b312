package org.rbsp.result.ratio;

import com.google.common.collect.ImmutableMap;
import com.google.common.collect.Maps;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import org.rbsp.model.OptionNames;
import org.rbsp.number.Rational;
import org.rbsp.result.ResultRows;
import org.rbsp.result.csv.CsvTable;
import org.rbsp.result.csv.TableSchema;
import org.rbsp.statistics.IntervalEstimate;
import org.rbsp.statistics.PairedTests;

/**
 * A row of {@code pairs.csv}: two algorithms of a study on the instances that both ran.
 *
 * <p>The advantage of {@code first} on an instance is the difference of the two values divided by
 * their mean magnitude, or infinite if only one has a value. Instances that share a seed are not
 * independent, so each such cluster is one observation for the test and for the effect.
 *
 * @param clusters the advantages, grouped by {@link RatioRow#getClusterKey}
 * @param duplicateCount the number of instances that duplicate a counted instance
 * @param holmPValue the p-value, Holm-adjusted for all pairs of the study
 */
public record PairedComparison(
    String study,
    String first,
    String second,
    List<List<Double>> clusters,
    int duplicateCount,
    PairedTests.SignedRankResult testResult,
    double holmPValue) {
  public static final String FILE = "pairs.csv";

  /** Above this algorithm count, only pairs that include the first algorithm are compared. */
  static final int MAX_ALGORITHMS_FOR_ALL_PAIRS = 40;

  private static final double SIGNIFICANCE_LEVEL = 0.05;

  /** The algorithm that is significantly better, if any. */
  enum Conclusion {
    FIRST,
    SECOND,
    /** The algorithms tie on every instance. */
    EQUAL,
    UNDECIDED
  }

  static List<PairedComparison> of(List<RatioRow> rows) {
    return ResultRows.groupBy(rows, RatioRow::getStudy).values().stream()
        .flatMap(study -> compareStudyPairs(study).stream())
        .toList();
  }

  private static List<PairedComparison> compareStudyPairs(List<RatioRow> rows) {
    // In merged directories, only some rows of an instance may have its hash.
    Map<String, RatioRow> hashedRows = new HashMap<>();
    ResultRows.filter(rows, row -> !row.descriptor().sha256().isEmpty())
        .forEach(row -> hashedRows.put(row.getInstanceName(), row));
    Collection<List<RatioRow>> instances =
        ResultRows.groupBy(
                rows, row -> hashedRows.getOrDefault(row.getInstanceName(), row).getContentKey())
            .values();
    List<InstanceLosses> losses = instances.stream().map(InstanceLosses::of).toList();
    List<String> algorithms =
        rows.stream().filter(RatioRow::isApplicable).map(RatioRow::algorithm).distinct().toList();
    List<PairedComparison> pairs = new ArrayList<>();
    for (int i = 0;
        i < (algorithms.size() > MAX_ALGORITHMS_FOR_ALL_PAIRS ? 1 : algorithms.size());
        i++) {
      for (String second : algorithms.subList(i + 1, algorithms.size())) {
        comparePair(rows.getFirst().getStudy(), algorithms.get(i), second, losses)
            .ifPresent(pairs::add);
      }
    }
    double[] holmPValues =
        PairedTests.adjustByHolm(
            pairs.stream().mapToDouble(pair -> pair.testResult.pValue()).toArray());
    return IntStream.range(0, pairs.size())
        .mapToObj(i -> pairs.get(i).withHolmPValue(holmPValues[i]))
        .toList();
  }

  /** The mean loss of each applicable algorithm on one instance and its identical copies. */
  private record InstanceLosses(
      String clusterKey, int duplicateCount, Map<String, Optional<Rational>> byAlgorithm) {
    static InstanceLosses of(List<RatioRow> runs) {
      Map<String, List<RatioRow>> byAlgorithm =
          ResultRows.groupBy(ResultRows.filter(runs, RatioRow::isApplicable), RatioRow::algorithm);
      return new InstanceLosses(
          runs.getFirst().getClusterKey(),
          ResultRows.groupBy(runs, RatioRow::getInstanceName).size() - 1,
          ImmutableMap.copyOf(
              Maps.transformValues(byAlgorithm, PairedComparison::computeMeanLoss)));
    }
  }

  /** Compares on the instances where both algorithms ran and at least one has a value. */
  private static Optional<PairedComparison> comparePair(
      String study, String first, String second, List<InstanceLosses> instances) {
    Map<String, List<Double>> clusters = new LinkedHashMap<>();
    int duplicateCount = 0;
    for (InstanceLosses instance : instances) {
      Optional<Rational> firstLoss = instance.byAlgorithm.getOrDefault(first, Optional.empty());
      Optional<Rational> secondLoss = instance.byAlgorithm.getOrDefault(second, Optional.empty());
      if (instance.byAlgorithm.keySet().containsAll(List.of(first, second))
          && (firstLoss.isPresent() || secondLoss.isPresent())) {
        clusters
            .computeIfAbsent(instance.clusterKey, _ -> new ArrayList<>())
            .add(computeAdvantage(firstLoss, secondLoss));
        duplicateCount += instance.duplicateCount;
      }
    }
    double[] observations =
        clusters.values().stream().mapToDouble(PairedComparison::toObservation).toArray();
    return clusters.isEmpty()
        ? Optional.empty()
        : Optional.of(
            new PairedComparison(
                study,
                first,
                second,
                List.copyOf(clusters.values()),
                duplicateCount,
                PairedTests.testSignedRanks(observations),
                1));
  }

  /** Returns ±infinity if one algorithm has fewer missing values, otherwise the mean advantage. */
  private static double toObservation(List<Double> cluster) {
    double missingValueBalance =
        cluster.stream().filter(value -> value.isInfinite()).mapToDouble(Math::signum).sum();
    return missingValueBalance != 0
        ? missingValueBalance * Double.POSITIVE_INFINITY
        : computeFiniteMean(cluster).orElse(0);
  }

  private static OptionalDouble computeFiniteMean(List<Double> cluster) {
    return cluster.stream().mapToDouble(Double::doubleValue).filter(Double::isFinite).average();
  }

  private PairedComparison withHolmPValue(double adjustedPValue) {
    return new PairedComparison(
        study, first, second, clusters, duplicateCount, testResult, adjustedPValue);
  }

  /** Averages the value, negated for maximization, over dependent repetitions and duplicates. */
  private static Optional<Rational> computeMeanLoss(List<RatioRow> repetitions) {
    List<Rational> values =
        repetitions.stream().flatMap(row -> row.getReachedValue().stream()).toList();
    int sign = repetitions.getFirst().isMaximization() ? -1 : 1;
    return values.size() < repetitions.size()
        ? Optional.empty()
        : Optional.of(Rational.sum(values).dividedBy(Rational.of(sign * (long) values.size())));
  }

  private static double computeAdvantage(Optional<Rational> first, Optional<Rational> second) {
    if (first.isEmpty() || second.isEmpty()) {
      return first.isEmpty() ? Double.NEGATIVE_INFINITY : Double.POSITIVE_INFINITY;
    }
    Rational magnitudeSum = first.get().abs().plus(second.get().abs());
    return first.equals(second)
        ? 0
        : 2 * second.get().minus(first.get()).dividedBy(magnitudeSum).doubleValue();
  }

  long countInstances() {
    return clusters.stream().mapToLong(List::size).sum();
  }

  /** Counts the instances on which the advantage of {@code first} has the given {@code sign}. */
  long countBySign(int sign) {
    return clusters.stream()
        .flatMap(List::stream)
        .filter(advantage -> Math.signum(advantage) == sign)
        .count();
  }

  /** Uses the test, because the effect's interval is unadjusted and assumes normal differences. */
  Conclusion getConclusion() {
    if (holmPValue >= SIGNIFICANCE_LEVEL) {
      return countBySign(0) == countInstances() ? Conclusion.EQUAL : Conclusion.UNDECIDED;
    }
    return testResult.direction() > 0 ? Conclusion.FIRST : Conclusion.SECOND;
  }

  boolean isWonBy(String algorithm) {
    return (algorithm.equals(first) && getConclusion() == Conclusion.FIRST)
        || (algorithm.equals(second) && getConclusion() == Conclusion.SECOND);
  }

  long countMissingValues() {
    return clusters.stream()
        .flatMap(List::stream)
        .filter(advantage -> advantage.isInfinite())
        .count();
  }

  /** Returns the mean over the clusters of the mean advantage where both have a value. */
  IntervalEstimate estimateEffect() {
    return PairedTests.estimateMean(
        clusters.stream()
            .flatMapToDouble(cluster -> computeFiniteMean(cluster).stream())
            .toArray());
  }

  public static CsvTable toTable(List<PairedComparison> pairs) {
    return new TableSchema<PairedComparison>()
        .add("study", PairedComparison::study)
        .add("first", PairedComparison::first)
        .add("second", PairedComparison::second)
        .add("wins", pair -> pair.countBySign(1))
        .add("ties", pair -> pair.countBySign(0))
        .add("losses", pair -> pair.countBySign(-1))
        .add("p_value", pair -> formatPValue(pair.testResult.pValue()))
        .add("p_holm", pair -> formatPValue(pair.holmPValue))
        .add("instances", PairedComparison::countInstances)
        .add("unanswered", PairedComparison::countMissingValues)
        .add("effect", pair -> pair.estimateEffect().value())
        .add("effect_low", pair -> pair.estimateEffect().low())
        .add("effect_high", pair -> pair.estimateEffect().high())
        .add("copies", PairedComparison::duplicateCount)
        .add("conclusion", pair -> OptionNames.formatEnum(pair.getConclusion()))
        .add("observations", pair -> pair.clusters.size())
        .toCsvTable(pairs);
  }

  /** Uses an exponent for a tiny {@code p}, because pandas parses only 17 digits of a cell. */
  private static String formatPValue(double p) {
    return new BigDecimal(Math.max(p, Double.MIN_NORMAL), new MathContext(6))
        .stripTrailingZeros()
        .toString();
  }
}
