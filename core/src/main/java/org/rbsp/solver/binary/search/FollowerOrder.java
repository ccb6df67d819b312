package org.rbsp.solver.binary.search;

import java.util.Arrays;
import java.util.BitSet;

/**
 * One greedy order of the follower. Against it, the selection is X together with a prefix of the
 * order, and the <i>length</i> of X is that of the shortest such prefix. For b = 3 and the order
 * (p, q, r, s), X = {s} has length 2, and X = {q, s} has length 1.
 */
public final class FollowerOrder {
  /** The position of a leader's item that is not among the first b of the order. */
  public static final int NO_POSITION = Integer.MAX_VALUE - 2;

  /** The label of this order in {@code FollowerOrders}. */
  final int label;

  final int[] leaderIndices;
  final int[] positions;
  final long[] prefixCosts;

  /** The items in order, for exact evaluation. Empty unless the costs are rounded. */
  final int[] items;

  /** Stores only the first {@code capacity} items, since the follower selects no later item. */
  FollowerOrder(
      int label,
      int[] items,
      int[] leaderIndexByItem,
      int leaderCount,
      int capacity,
      RescaledCosts rescaledCosts) {
    this.label = label;
    int maxLength = Math.min(items.length, capacity);
    this.items = Arrays.copyOf(items, rescaledCosts.isExact ? 0 : maxLength);
    leaderIndices =
        Arrays.stream(items, 0, maxLength).map(item -> leaderIndexByItem[item]).toArray();
    prefixCosts = new long[maxLength + 1];
    positions = new int[leaderCount];
    Arrays.fill(positions, NO_POSITION);
    for (int position = 0; position < maxLength; position++) {
      prefixCosts[position + 1] = prefixCosts[position] + rescaledCosts.costs[items[position]];
      if (leaderIndices[position] >= 0) {
        positions[leaderIndices[position]] = position;
      }
    }
  }

  public int getMaxLength() {
    return leaderIndices.length;
  }

  /** Returns the leader index of the item at {@code position}, or −1 for a follower-only item. */
  public int getLeaderIndexAt(int position) {
    return leaderIndices[position];
  }

  /** Returns the position of a leader item, or {@link #NO_POSITION}. */
  public int getPosition(int leaderIndex) {
    return positions[leaderIndex];
  }

  /** Returns 1 if a leader item is outside the prefix of {@code length}, else 0. Branch-free. */
  int getOutsideFlag(int leaderIndex, int length) {
    return (length - 1 - positions[leaderIndex]) >>> 31;
  }

  public long getPrefixCost(int length) {
    return prefixCosts[length];
  }

  public long getCostAt(int position) {
    return prefixCosts[position + 1] - prefixCosts[position];
  }

  /**
   * Returns the length of a {@code choice} of b − {@code remainingCapacity} items, or −1 if it is
   * infeasible.
   */
  int computeLength(BitSet choice, int remainingCapacity) {
    int length = 0;
    for (; remainingCapacity > 0 && length < getMaxLength(); length++) {
      remainingCapacity -= leaderIndices[length] >= 0 && choice.get(leaderIndices[length]) ? 0 : 1;
    }
    return remainingCapacity == 0 ? length : -1;
  }

  /**
   * Returns the cost of the follower's response to {@code choice}, or {@code Long.MAX_VALUE} if it
   * is infeasible.
   */
  long computeResponseCost(BitSet choice, int remainingCapacity) {
    long cost = 0;
    for (int position = 0; remainingCapacity > 0 && position < getMaxLength(); position++) {
      if (leaderIndices[position] < 0 || !choice.get(leaderIndices[position])) {
        cost += getCostAt(position);
        remainingCapacity--;
      }
    }
    return remainingCapacity == 0 ? cost : Long.MAX_VALUE;
  }

  /** Returns true if every choice has the same cost against this order and {@code other}. */
  boolean isEquivalentTo(FollowerOrder other) {
    return Arrays.equals(leaderIndices, other.leaderIndices)
        && Arrays.equals(prefixCosts, other.prefixCosts)
        && Arrays.equals(items, other.items);
  }
}
