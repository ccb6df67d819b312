package org.rbsp.solver.binary.search;

import java.util.BitSet;
import java.util.stream.IntStream;

/**
 * The cost of a choice against one order, updated incrementally so that a flip is evaluated in
 * O(1).
 */
final class IncrementalCost {
  private final FollowerOrder order;
  private final long[] leaderCost;
  private final BitSet choice;

  /** The position of the follower's last item, or −1. */
  private int lastPosition;

  /** The position of the item that the follower would select next, or the order's length. */
  private int nextPosition;

  private long cost;

  /** Tracks {@code choice}, which must be feasible. */
  IncrementalCost(FollowerOrder order, ActiveOrderPool orders, BitSet choice) {
    this.order = order;
    this.choice = choice;
    leaderCost = orders.leaderCosts;
    lastPosition = order.computeLength(choice, orders.getRemainingCapacity(choice)) - 1;
    nextPosition = skipChosenItems(lastPosition, 1);
    IntStream outsideItems =
        choice.stream().filter(leaderIndex -> order.positions[leaderIndex] > lastPosition);
    cost = order.prefixCosts[lastPosition + 1] + outsideItems.mapToLong(orders::getCost).sum();
  }

  long getCost() {
    return cost;
  }

  /**
   * Returns the cost after removing or adding an item, or {@code Long.MAX_VALUE} if that is
   * infeasible. The follower selects a removed item if it precedes the next position, and otherwise
   * the next item. An added item displaces the follower's last item, unless the follower had
   * selected the added item.
   */
  long computeCostAfterFlip(int leaderIndex, boolean isChosen) {
    int position = order.positions[leaderIndex];
    if (isChosen) {
      if (position < nextPosition) {
        return cost;
      }
      return nextPosition == order.getMaxLength()
          ? Long.MAX_VALUE
          : cost - leaderCost[leaderIndex] + order.getCostAt(nextPosition);
    }
    if (position <= lastPosition) {
      return cost;
    }
    return lastPosition < 0
        ? Long.MAX_VALUE
        : cost + leaderCost[leaderIndex] - order.getCostAt(lastPosition);
  }

  /** Updates the state after a feasible flip of {@code leaderIndex} in the choice. */
  void applyFlip(int leaderIndex) {
    boolean wasChosen = !choice.get(leaderIndex);
    int position = order.positions[leaderIndex];
    cost = computeCostAfterFlip(leaderIndex, wasChosen);
    if (wasChosen) {
      lastPosition = position < nextPosition ? Math.max(lastPosition, position) : nextPosition;
    } else if (position >= lastPosition) {
      lastPosition = skipChosenItems(lastPosition, -1);
    }
    nextPosition = skipChosenItems(lastPosition, 1);
  }

  /**
   * Returns the nearest position after ({@code step} 1) or before ({@code step} −1) {@code
   * position} whose item is not in X.
   */
  private int skipChosenItems(int position, int step) {
    do {
      position += step;
    } while (position >= 0
        && position < order.getMaxLength()
        && order.leaderIndices[position] >= 0
        && choice.get(order.leaderIndices[position]));
    return position;
  }
}
