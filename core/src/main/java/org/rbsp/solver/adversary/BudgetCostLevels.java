package org.rbsp.solver.adversary;

import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.Arrays;
import java.util.BitSet;
import java.util.function.IntUnaryOperator;
import org.rbsp.algorithm.Deadline;
import org.rbsp.math.sort.IndexSorter;
import org.rbsp.model.Budgeted;
import org.rbsp.solver.standardform.MultiLimbArray;
import org.rbsp.solver.standardform.StandardForm;

/**
 * The low, nominal and high costs of the follower's items in a budgeted set, sorted by follower
 * preference.
 *
 * <p>A <i>threshold</i> t separates the positions below t from the others, and the follower selects
 * the items whose realised cost is before it. An item with one cost before the threshold can be
 * <i>inserted</i> by lowering its cost. An item with two is selected nominally and can be
 * <i>removed</i> by raising its cost. Items are identified by rank, as in {@link
 * IntervalEndpoints}.
 */
final class BudgetCostLevels {
  static final int LOW = 0;
  static final int NOMINAL = 1;
  static final int HIGH = 2;

  final StandardForm form;
  final int budget;
  final int[] itemOfRank;
  final MultiLimbArray costOfRank;

  /** The sorted costs, each encoded as {@code 3 * rank + level}. */
  final int[] sortedEntries;

  BudgetCostLevels(StandardForm form, Deadline deadline) {
    this.form = form;
    Budgeted budgetedSet = (Budgeted) form.getInstance().uncertainty();
    itemOfRank =
        IntArrays.reverse(
            form.sortByCost(form.getInstance().followerItems(), IndexSorter.RADIX, deadline));
    int n = itemOfRank.length;
    budget = Math.min(budgetedSet.budget(), n);
    costOfRank = form.getCosts().gather(itemOfRank, 1);
    sortedEntries = new int[3 * n];
    Arrays.setAll(sortedEntries, i -> form.isPessimistic() ? i : 3 * (n - 1 - i / 3) + i % 3);
    IndexSorter.RADIX.sort(
        sortedEntries,
        budgetedSet.getValues().gather(3 * n, entry -> 3 * itemOfRank[entry / 3] + entry % 3),
        deadline);
  }

  BitSet toRanks(BitSet items) {
    return IntervalEndpoints.toRanks(items, itemOfRank);
  }

  /**
   * Returns the response at {@code threshold} after inserting the {@code insertCount} most
   * expensive items and removing the {@code removeCount} cheapest.
   */
  FollowerResponse computeResponse(
      int threshold, BitSet leaderSelection, int insertCount, int removeCount) {
    byte[] levelsBelowThreshold = new byte[itemOfRank.length];
    for (int position = 0; position < threshold; position++) {
      levelsBelowThreshold[sortedEntries[position] / 3]++;
    }
    BitSet items = new BitSet();
    BitSet deviatingItems = new BitSet();
    for (int rank = 0; rank < levelsBelowThreshold.length; rank++) {
      boolean isInserted = levelsBelowThreshold[rank] == 1 && insertCount > 0;
      if ((isInserted || levelsBelowThreshold[rank] > 1)
          && !leaderSelection.get(itemOfRank[rank])) {
        items.set(itemOfRank[rank]);
        deviatingItems.set(itemOfRank[rank], isInserted);
        insertCount -= isInserted ? 1 : 0;
      }
    }
    for (int rank = levelsBelowThreshold.length - 1; removeCount > 0; rank--) {
      if (levelsBelowThreshold[rank] == 2 && !leaderSelection.get(itemOfRank[rank])) {
        items.clear(itemOfRank[rank]);
        deviatingItems.set(itemOfRank[rank]);
        removeCount--;
      }
    }
    return new FollowerResponse(
        items, form.getCosts().sum(items), FollowerResponse.EXTREME_SCENARIO, deviatingItems, true);
  }

  /** Returns the follower order for the cost levels given by {@code levelOfItem}. */
  int[] computeOrder(IntUnaryOperator levelOfItem) {
    int[] order = new int[itemOfRank.length];
    int size = 0;
    for (int entry : sortedEntries) {
      if (levelOfItem.applyAsInt(itemOfRank[entry / 3]) == entry % 3) {
        order[size++] = itemOfRank[entry / 3];
      }
    }
    return order;
  }
}
