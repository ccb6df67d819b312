package org.rbsp.solver.bruteforce;

import com.google.common.collect.Lists;
import java.util.BitSet;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.rbsp.model.Budgeted;
import org.rbsp.model.Instance;
import org.rbsp.model.Intervals;
import org.rbsp.model.Problem;
import org.rbsp.model.Scenarios;
import org.rbsp.model.TieBreak;
import org.rbsp.model.Uncorrelated;
import org.rbsp.number.Rational;

/**
 * Solves binary selection by enumerating all X, all scenarios and all Y. It shares no logic with
 * the solvers.
 */
public final class BruteForce {
  private final Instance instance;
  private final int leaderMask;
  private final int followerMask;
  private final Rational[] leaderCost;
  private final List<Rational[]> followerCosts;
  private final Map<Integer, Rational> worstCaseByMask = new TreeMap<>();

  public BruteForce(Instance instance) {
    this.instance = instance;
    leaderMask = toBitMask(instance.leaderItems());
    followerMask = toBitMask(instance.followerItems());
    leaderCost = computeSubsetSums(instance.costs());
    followerCosts =
        enumerateScenarios(instance).stream().map(BruteForce::computeSubsetSums).toList();
    for (int x = 0; x < leaderCost.length; x++) {
      if ((x & ~leaderMask) == 0 && !enumerateResponses(x).isEmpty()) {
        worstCaseByMask.put(x, computeWorstCase(x));
      }
    }
  }

  /**
   * Returns all scenarios. Intervals are discretised in steps of 1/2, so their endpoints must be
   * multiples of 1/2.
   */
  public static List<List<Rational>> enumerateScenarios(Problem problem) {
    return switch (problem.uncertainty()) {
      case Scenarios set -> List.copyOf(set.getAll());
      case Intervals set ->
          computeCartesianProduct(problem, e -> discretizeInterval(set.valuesOf(e)));
      case Uncorrelated set -> computeCartesianProduct(problem, set::valuesOf);
      case Budgeted set ->
          computeCartesianProduct(problem, e -> set.valuesOf(e).stream().distinct().toList())
              .stream()
              .filter(d -> countDeviations(set, d) <= set.budget())
              .toList();
    };
  }

  private static List<Rational> discretizeInterval(List<Rational> endpoints) {
    if (endpoints.isEmpty()) {
      return endpoints;
    }
    Rational high = endpoints.getLast();
    return Stream.iterate(
            endpoints.getFirst(), d -> d.compareTo(high) <= 0, d -> d.plus(Rational.of(1, 2)))
        .toList();
  }

  private static long countDeviations(Budgeted set, List<Rational> d) {
    return IntStream.range(0, d.size()).filter(e -> !d.get(e).equals(set.nominal(e))).count();
  }

  private static List<List<Rational>> computeCartesianProduct(
      Problem problem, IntFunction<List<Rational>> costs) {
    return Lists.cartesianProduct(
        IntStream.range(0, problem.size())
            .mapToObj(costs)
            .map(values -> values.isEmpty() ? List.of(Rational.ZERO) : values)
            .toList());
  }

  public Rational getOptimum() {
    return Collections.min(worstCaseByMask.values(), instance.sense()::compare);
  }

  public List<BitSet> getFeasibleSelections() {
    return worstCaseByMask.keySet().stream().map(x -> BitSet.valueOf(new long[] {x})).toList();
  }

  public Optional<Rational> computeWorstCase(BitSet leaderSelection) {
    return Optional.ofNullable(worstCaseByMask.get(toBitMask(leaderSelection)));
  }

  private Rational computeWorstCase(int x) {
    Comparator<Rational> objectiveOrder = instance.sense()::compare;
    Comparator<Integer> leaderPreference = Comparator.comparing(y -> leaderCost[y], objectiveOrder);
    Comparator<Integer> tieBreakOrder =
        instance.tieBreak() == TieBreak.OPTIMISTIC ? leaderPreference : leaderPreference.reversed();
    List<Integer> feasibleResponses = enumerateResponses(x);
    return followerCosts.stream()
        .map(d ->
            Collections.min(
                feasibleResponses,
                Comparator.<Integer, Rational>comparing(y -> d[y], objectiveOrder)
                    .thenComparing(tieBreakOrder)))
        .map(y -> leaderCost[x | y])
        .max(objectiveOrder)
        .orElseThrow();
  }

  /**
   * Returns the best worst-case value over the feasible prefixes of the leader's items in cost
   * order.
   */
  public Rational findBestPrefixValue() {
    List<Integer> sortedLeaderItems =
        instance.leaderItems().stream()
            .boxed()
            .sorted(Comparator.comparing(instance.costs()::get, instance.sense()::compare))
            .toList();
    return IntStream.rangeClosed(0, sortedLeaderItems.size())
        .mapToObj(k -> sortedLeaderItems.stream().limit(k).mapToInt(item -> 1 << item).sum())
        .filter(worstCaseByMask::containsKey)
        .map(worstCaseByMask::get)
        .min(instance.sense()::compare)
        .orElseThrow();
  }

  private List<Integer> enumerateResponses(int x) {
    return IntStream.range(0, leaderCost.length)
        .filter(y -> (y & ~followerMask) == 0 && (y & x) == 0)
        .filter(y ->
            switch (instance.constraint()) {
              case EXACTLY -> Integer.bitCount(x | y) == instance.capacity();
              case AT_MOST -> Integer.bitCount(x | y) <= instance.capacity();
              case AT_LEAST -> Integer.bitCount(x | y) >= instance.capacity();
            })
        .boxed()
        .toList();
  }

  private static Rational[] computeSubsetSums(List<Rational> weights) {
    Rational[] sums = new Rational[1 << weights.size()];
    sums[0] = Rational.ZERO;
    for (int subsetMask = 1; subsetMask < sums.length; subsetMask++) {
      sums[subsetMask] =
          sums[subsetMask & (subsetMask - 1)].plus(
              weights.get(Integer.numberOfTrailingZeros(subsetMask)));
    }
    return sums;
  }

  private static int toBitMask(BitSet items) {
    return items.stream().map(item -> 1 << item).sum();
  }
}
