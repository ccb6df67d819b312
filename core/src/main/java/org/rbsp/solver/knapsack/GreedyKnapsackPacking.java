package org.rbsp.solver.knapsack;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.rbsp.algorithm.Deadline;
import org.rbsp.math.sort.BitSets;
import org.rbsp.math.sort.IndexSorter;
import org.rbsp.math.sort.Quickselect;
import org.rbsp.model.Answer;
import org.rbsp.model.Capacity;
import org.rbsp.model.Knapsack;
import org.rbsp.model.Shares;
import org.rbsp.model.Status;
import org.rbsp.model.TieBreak;
import org.rbsp.model.Uncorrelated;
import org.rbsp.number.Rational;
import org.rbsp.number.RationalArray;

/** Solves the follower's continuous knapsack problem by Dantzig's rule. */
final class GreedyKnapsackPacking {
  private GreedyKnapsackPacking() {}

  /**
   * Finds the critical item by repeated median selection. This takes linear time, which matters
   * because the method runs without a deadline.
   */
  static Answer.Builder createAnswerBuilder(
      Knapsack knapsack, Rational capacity, List<Rational> scenario) {
    RationalArray sizes = RationalArray.copyOf(knapsack.sizes());
    BitSet packedItems = new BitSet();
    IntStream.range(0, knapsack.size())
        .filter(e -> sizes.get(e).signum() == 0)
        .forEach(packedItems::set);
    int[] candidateItems =
        IntStream.range(0, knapsack.size()).filter(e -> !packedItems.get(e)).toArray();
    SortKeys keys = SortKeys.of(knapsack, e -> e, scenario, Deadline.never());
    Rational remainingCapacity = capacity;
    while (candidateItems.length > 1) {
      int half = candidateItems.length / 2;
      Quickselect.moveToFront(candidateItems, candidateItems.length, half, keys::compare);
      BitSet preferredItems = BitSets.of(candidateItems, half, knapsack.size());
      Rational residualCapacity = remainingCapacity.minus(sizes.sum(preferredItems));
      if (residualCapacity.signum() >= 0) {
        packedItems.or(preferredItems);
        remainingCapacity = residualCapacity;
        candidateItems = Arrays.copyOfRange(candidateItems, half, candidateItems.length);
      } else {
        candidateItems = Arrays.copyOf(candidateItems, half);
      }
    }
    Shares packedShares = Shares.of(packedItems);
    if (remainingCapacity.signum() > 0) {
      packedShares =
          packedShares.with(
              Map.of(candidateItems[0], remainingCapacity.dividedBy(sizes.get(candidateItems[0]))));
    }
    return Answer.builder(
        new Capacity(capacity), scenario, packedShares, packedShares.total(knapsack.costs()));
  }

  /**
   * Returns the fallback answer at the deadline: the packing in a scenario that may not be the
   * worst case.
   */
  static Answer.Builder createUnprovenAnswer(Knapsack knapsack, Rational capacity) {
    Uncorrelated uncertainty = knapsack.uncertainty();
    return createAnswerBuilder(
            knapsack,
            capacity,
            RationalArray.copyOf(uncertainty.values())
                .gather(knapsack.size(), uncertainty::getOffset))
        .status(Status.TIME_LIMIT)
        .worstCaseProven(false);
  }

  /**
   * Sorts {@code indices} into {@code d} by descending value per size, then by the tie-breaking
   * rule. The items must have positive sizes.
   */
  static void sortByPreference(
      Knapsack knapsack,
      int[] indices,
      IntUnaryOperator itemOfIndex,
      List<Rational> d,
      Deadline deadline) {
    SortKeys keys = SortKeys.of(knapsack, itemOfIndex, d, deadline);
    IndexSorter.RADIX.sort(indices, keys.tieBreakRatios(), deadline);
    IndexSorter.RADIX.sort(indices, keys.valueRatios(), deadline);
  }

  /** The sort keys of the follower's preference order. Ties in both keys are broken by index. */
  private record SortKeys(RationalArray valueRatios, RationalArray tieBreakRatios) {
    static SortKeys of(
        Knapsack knapsack, IntUnaryOperator itemOfIndex, List<Rational> d, Deadline deadline) {
      RationalArray.Builder valueRatios = new RationalArray.Builder();
      RationalArray.Builder tieBreakRatios = new RationalArray.Builder();
      for (int index = 0; index < d.size(); index++) {
        deadline.spend(8);
        int item = itemOfIndex.applyAsInt(index);
        Rational size = knapsack.sizes().get(item);
        Rational factor = size.signum() == 0 ? Rational.ZERO : Rational.ONE.dividedBy(size);
        Rational leaderRatio = knapsack.costs().get(item).times(factor);
        valueRatios.add(d.get(index).times(factor).negate());
        tieBreakRatios.add(
            knapsack.tieBreak() == TieBreak.PESSIMISTIC ? leaderRatio : leaderRatio.negate());
      }
      return new SortKeys(valueRatios.build(), tieBreakRatios.build());
    }

    int compare(int first, int second) {
      int comparison = valueRatios.compare(first, second);
      comparison = comparison != 0 ? comparison : tieBreakRatios.compare(first, second);
      return comparison != 0 ? comparison : Integer.compare(first, second);
    }
  }
}
