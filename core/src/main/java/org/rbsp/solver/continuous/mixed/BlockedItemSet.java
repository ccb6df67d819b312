package org.rbsp.solver.continuous.mixed;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.rbsp.algorithm.Deadline;
import org.rbsp.math.sort.BitSets;
import org.rbsp.math.sort.IndexSorter;
import org.rbsp.model.Shares;
import org.rbsp.number.Rational;
import org.rbsp.solver.standardform.StandardForm;

/**
 * The leader decisions whose shares sum to {@code k} and that block exactly the shared items {@code
 * blockedItems}.
 *
 * @param infimum the infimum of their values in the standard form
 */
record BlockedItemSet(BitSet blockedItems, int k, Rational infimum) {
  /** Returns the blocked items and the k cheapest usable leader items, by ascending cost. */
  private int[] computeSupport(StandardForm form) {
    BitSet usableItems = form.getInstance().leaderItems();
    usableItems.andNot(form.getInstance().followerItems());
    usableItems.or(blockedItems);
    int[] sortedItems = form.sortByCost(usableItems, IndexSorter.RADIX, Deadline.never());
    return IntStream.range(0, sortedItems.length)
        .filter(position -> position < k || blockedItems.get(sortedItems[position]))
        .map(position -> sortedItems[position])
        .toArray();
  }

  /**
   * Returns the cost increase per unit of share that is transferred from the k-th cheapest item to
   * each later item of {@code support}.
   */
  private Rational computeExcessCost(int[] support, List<Rational> c) {
    return Rational.sum(
        Arrays.stream(support)
            .skip(k)
            .mapToObj(item -> c.get(item).minus(c.get(support[k - 1])))
            .toList());
  }

  /** Returns true if no blocked item costs more than the k-th cheapest item. */
  boolean isAttained(StandardForm form) {
    return computeExcessCost(computeSupport(form), form.getExactCosts()).signum() == 0;
  }

  /**
   * Returns a decision within {@code epsilon} of the infimum: the k cheapest items, with a small
   * share transferred from the k-th to each other blocked item.
   */
  Shares toShares(StandardForm form, Rational epsilon) {
    int[] support = computeSupport(form);
    Shares integralShares = Shares.of(BitSets.of(support, k, form.size()));
    int extraItemCount = support.length - k;
    if (extraItemCount == 0) {
      return integralShares;
    }
    Rational excessCost = computeExcessCost(support, form.getExactCosts());
    // With a power of ten, the shares have short decimal representations.
    Rational share = Rational.of(1, 10);
    while (share.times(excessCost).compareTo(epsilon) > 0
        || share.times(Rational.of(extraItemCount)).compareTo(Rational.ONE) >= 0) {
      share = share.dividedBy(Rational.of(10));
    }
    Map<Integer, Rational> changes = new TreeMap<>();
    for (int position = k; position < support.length; position++) {
      changes.put(support[position], share);
    }
    changes.put(support[k - 1], Rational.ONE.minus(share.times(Rational.of(extraItemCount))));
    return integralShares.with(changes);
  }
}
