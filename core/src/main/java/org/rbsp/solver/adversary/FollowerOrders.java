package org.rbsp.solver.adversary;

import java.util.BitSet;
import org.rbsp.algorithm.Deadline;
import org.rbsp.math.sort.IndexSorter;
import org.rbsp.solver.standardform.StandardForm;

/**
 * An uncertainty set represented as greedy orders of the follower. The worst-case response to any
 * leader selection is a prefix of one order without the leader's items. Each order is identified by
 * a <i>label</i>: its scenario index or its cut.
 */
public interface FollowerOrders {
  /** Returns the labels of all orders. */
  int[] getLabels();

  /**
   * Returns false if there are too many orders to enumerate; use {@link #findWorstLabel} in that
   * case.
   */
  default boolean isEnumerable() {
    return true;
  }

  default long getOrderCount() {
    return getLabels().length;
  }

  default int getFirstLabel() {
    return getLabels()[0];
  }

  int[] getOrder(int label, Deadline deadline);

  /** Returns the scenario index of order {@code label} in a discrete set, and 0 for other sets. */
  default int getScenarioIndex(int label) {
    return 0;
  }

  /**
   * Returns the items with their low cost in order {@code label}; empty unless the set is budgeted.
   */
  default BitSet getLowCostItems(int label) {
    return new BitSet();
  }

  /**
   * Returns the items with their high cost in order {@code label}; empty unless the set is
   * budgeted.
   */
  default BitSet getHighCostItems(int label) {
    return new BitSet();
  }

  /**
   * Returns the first {@code followerCount} items of order {@code label} that are not in {@code
   * leaderSelection}.
   */
  FollowerResponse computeResponse(int label, BitSet leaderSelection, int followerCount);

  /** Returns the label of the order whose {@link #computeResponse} has the highest leader cost. */
  int findWorstLabel(BitSet leaderSelection, int followerCount, Deadline deadline);

  static FollowerOrders create(StandardForm form, Deadline deadline) {
    return switch (form.getInstance().uncertainty().kind()) {
      case DISCRETE -> new ScenarioOrders(form, IndexSorter.RADIX, deadline);
      case INTERVAL, UNCORRELATED -> new HeadOrders(new IntervalEndpoints(form, deadline));
      case BUDGETED -> new BudgetOrders(new BudgetCostLevels(form, deadline));
    };
  }
}
