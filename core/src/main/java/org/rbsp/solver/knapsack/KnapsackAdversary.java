package org.rbsp.solver.knapsack;

import java.util.BitSet;
import java.util.List;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.rbsp.algorithm.Deadline;
import org.rbsp.model.Answer;
import org.rbsp.model.InputException;
import org.rbsp.model.Knapsack;
import org.rbsp.number.Rational;
import org.rbsp.number.RationalArray;

/**
 * Algorithm 7 with {@link IncrementalDpTables}. It finds the worst case of a capacity by
 * enumerating every pair (e*, δ*) and every size b* of fully packed items such that e* fills the
 * remaining capacity.
 */
public final class KnapsackAdversary {
  private final CriticalItemPairs pairs;
  private final Deadline deadline;

  /** The capacity in size units. */
  private final Rational capacity;

  private @Nullable Rational worstValue;
  private int worstPair;
  private int worstOptionalSize;

  private KnapsackAdversary(CriticalItemPairs pairs, Rational capacity, Deadline deadline) {
    this.pairs = pairs;
    this.capacity = capacity;
    this.deadline = deadline;
  }

  /**
   * Evaluates {@code capacity}. {@code algorithm} returns the worst-case scenario for a capacity in
   * size units.
   */
  public static Answer.Builder evaluate(
      Knapsack knapsack,
      Rational capacity,
      BiFunction<CriticalItemPairs, Rational, List<Rational>> algorithm,
      Deadline deadline) {
    if (capacity.compareTo(knapsack.minCapacity()) < 0
        || capacity.compareTo(knapsack.maxCapacity()) > 0) {
      throw new InputException(
          "capacity must be in [%s, %s], got %s"
              .formatted(knapsack.minCapacity(), knapsack.maxCapacity(), capacity));
    }
    try {
      CriticalItemPairs pairs = new CriticalItemPairs(knapsack, deadline);
      Rational scaledCapacity = capacity.dividedBy(pairs.sizeUnit);
      int floor = scaledCapacity.floor().intValueExact();
      DpTableSizeLimit.checkMemory(pairs, floor, floor);
      return createAnswerBuilder(pairs, capacity, algorithm.apply(pairs, scaledCapacity));
    } catch (Deadline.Reached _) {
      return GreedyKnapsackPacking.createUnprovenAnswer(knapsack, capacity);
    }
  }

  static Answer.Builder createAnswerBuilder(
      CriticalItemPairs pairs, Rational capacity, List<Rational> scenario) {
    return GreedyKnapsackPacking.createAnswerBuilder(pairs.knapsack, capacity, scenario)
        .tolerance(pairs.scaledValues.getTolerance(pairs.knapsack.size()));
  }

  /** Finds the worst-case scenario; suitable as an argument of {@link #evaluate}. */
  public static List<Rational> findWorstScenario(
      CriticalItemPairs pairs, Rational capacity, Deadline deadline) {
    KnapsackAdversary adversary = new KnapsackAdversary(pairs, capacity, deadline);
    int floor = capacity.floor().intValueExact();
    int ceiling = capacity.ceiling().intValueExact();
    IncrementalDpTables.forEachPair(
        pairs,
        ceiling,
        floor,
        deadline,
        (table, pair) -> adversary.evaluatePair(table, pair, floor, ceiling));
    return adversary.reconstructScenario();
  }

  private void evaluatePair(KnapsackDpTable table, int pair, int floor, int ceiling) {
    int item = pairs.itemOfPair[pair];
    int forcedSize = pairs.forcedSize[pair];
    int bestOptionalSize = -1;
    for (int optionalSize = Math.max(0, ceiling - pairs.sizes[item] - forcedSize);
        optionalSize <= Math.min(table.getMaxSize(), floor - forcedSize);
        optionalSize++) {
      if (table.isReachable(optionalSize)
          && (bestOptionalSize < 0 || table.isLineBelow(optionalSize, bestOptionalSize, item))) {
        bestOptionalSize = optionalSize;
      }
    }
    if (bestOptionalSize >= 0) {
      Rational fractionalValue =
          capacity
              .minus(Rational.of((long) forcedSize + bestOptionalSize))
              .times(pairs.getSlope(pair));
      Rational totalValue =
          pairs
              .forcedValue
              .get(pair)
              .add(table.getMinValues(), bestOptionalSize)
              .toRational()
              .plus(fractionalValue);
      if (worstValue == null || totalValue.compareTo(worstValue) < 0) {
        worstValue = totalValue;
        worstPair = pair;
        worstOptionalSize = bestOptionalSize;
      }
    }
  }

  /**
   * Returns the scenario with the maximum value for the packed optional items, δ* for e*, and the
   * minimum value for all other items.
   */
  private RationalArray reconstructScenario() {
    if (worstValue == null) {
      return pairs.createScenario(new BitSet());
    }
    int[] optionalItems =
        IntStream.range(0, pairs.sizes.length)
            .filter(e -> pairs.isOptional(e, worstPair))
            .toArray();
    return pairs
        .createScenario(
            KnapsackDpTable.findMinValueSubset(pairs, optionalItems, worstOptionalSize, deadline))
        .withEntry(pairs.itemOfPair[worstPair], pairs.getFollowerValue(worstPair));
  }
}
