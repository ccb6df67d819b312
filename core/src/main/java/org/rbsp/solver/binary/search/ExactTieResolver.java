package org.rbsp.solver.binary.search;

import com.google.common.collect.Lists;
import com.google.common.primitives.Ints;
import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.rbsp.algorithm.Deadline;
import org.rbsp.solver.standardform.MultiLimbArray;
import org.rbsp.solver.standardform.MultiLimbSum;

/**
 * Prunes and splits nodes in exact arithmetic when the costs are rounded.
 *
 * <p>If a few very large costs dominate the value, the relaxation cannot distinguish the remaining
 * choices, and all of them would be enumerated. So once a node's bound is near the incumbent's
 * value, each order is evaluated exactly, and branching fixes the largest costs first.
 */
final class ExactTieResolver {
  /** The accuracy of the relaxation, relative to {@link ActiveOrderPool#getCostUnit}. */
  private static final double RELATIVE_TOLERANCE = 1e-3;

  /** A prefix of an order, and the leader's items outside it. */
  private record Selection(int length, BitSet outsideItems, MultiLimbSum cost) {}

  private final Incumbent incumbent;
  private final ActiveOrderPool orders;
  private final MultiLimbArray costs;
  private final Deadline deadline;

  ExactTieResolver(Incumbent incumbent, Deadline deadline) {
    this.incumbent = incumbent;
    this.deadline = deadline;
    orders = incumbent.orders;
    costs = incumbent.search.getForm().getCosts();
  }

  boolean isApplicable(SearchNode node) {
    double minTiedCost = (double) (incumbent.getValue() - orders.getCapacity());
    return !incumbent.isExact()
        && node.bound >= minTiedCost - RELATIVE_TOLERANCE * orders.getCostUnit();
  }

  /**
   * Returns the children; empty if {@code node} is pruned, or null to delegate to {@link
   * PseudocostBranching}.
   */
  @Nullable List<SearchNode> splitNode(SearchNode node) {
    node.addNewOrders(orders);
    List<Selection> minSelections = new ArrayList<>();
    for (int orderIndex = 0; orderIndex < node.getOrderCount(); orderIndex++) {
      Selection selection = filterLengths(node, orderIndex);
      if (selection == null) {
        return List.of();
      }
      minSelections.add(selection);
    }
    if (!orders.isFeasible(node.roundedChoice)) {
      return null;
    }
    int worstOrderIndex = 0;
    MultiLimbSum maxCost = costs.createNegativeInfinity();
    for (int orderIndex = 0; orderIndex < node.getOrderCount(); orderIndex++) {
      if (maxCost.updateMax(costs.sum(orders.computeSelection(orderIndex, node.roundedChoice)))) {
        worstOrderIndex = orderIndex;
      }
    }
    return splitAtLargestCost(node, worstOrderIndex, minSelections.get(worstOrderIndex));
  }

  /**
   * Branches on the item with the maximum |c| among those in which the relaxation's choice differs
   * from {@code minSelection}, which costs less in this order.
   */
  private @Nullable List<SearchNode> splitAtLargestCost(
      SearchNode node, int orderIndex, Selection minSelection) {
    FollowerOrder order = orders.get(orderIndex);
    BitSet selected = orders.toItems(minSelection.outsideItems());
    Arrays.stream(order.items, 0, minSelection.length()).forEach(selected::set);
    BitSet differingItems = orders.computeSelection(orderIndex, node.roundedChoice);
    differingItems.xor(selected);
    int[] items = differingItems.stream().toArray();
    IntArrays.mergeSort(
        items, (e, f) -> costs.getRational(f).abs().compareTo(costs.getRational(e).abs()));
    for (int item : items) {
      int position = Ints.indexOf(order.items, item);
      if (node.getMinLength(orderIndex) <= position && position < node.getMaxLength(orderIndex)) {
        List<SearchNode> children = node.splitLengths(orderIndex, position + 1);
        return position < minSelection.length() ? children : Lists.reverse(children);
      }
      int leaderIndex = orders.getLeaderIndex(item);
      if (leaderIndex >= 0 && node.isFree(leaderIndex)) {
        return node.splitItem(leaderIndex, selected.get(item));
      }
    }
    return null;
  }

  /**
   * Removes each length of an order at which no selection improves on the incumbent. Returns the
   * minimum-cost selection over the remaining lengths, or null.
   */
  private @Nullable Selection filterLengths(SearchNode node, int orderIndex) {
    deadline.spend(orders.getLeaderItemCount() + orders.getCapacity());
    FollowerOrder order = orders.get(orderIndex);
    int maxLength = node.getMaxLength(orderIndex);
    MultiLimbSum cost = costs.createZero();
    Arrays.stream(order.items, 0, maxLength).forEach(item -> cost.add(costs, item));
    BitSet outsideItems = new BitSet();
    BitSet availableItems = new BitSet();
    for (int leaderIndex = 0; leaderIndex < orders.getLeaderItemCount(); leaderIndex++) {
      if (order.positions[leaderIndex] >= maxLength) {
        outsideItems.set(leaderIndex, node.isChosen(leaderIndex));
        availableItems.set(leaderIndex, node.isFree(leaderIndex));
      }
    }
    outsideItems.stream().forEach(leaderIndex -> cost.add(costs, orders.getItem(leaderIndex)));

    // Each shorter prefix moves one item outside, and requires one more item from outside.
    Selection minSelection = null;
    BitSet removedLengths = new BitSet();
    for (int length = maxLength; length >= node.getMinLength(orderIndex); length--) {
      int requiredCount = orders.getCapacity() - length - outsideItems.cardinality();
      for (; requiredCount > 0 && !availableItems.isEmpty(); requiredCount--) {
        int leaderIndex = availableItems.nextSetBit(0);
        availableItems.clear(leaderIndex);
        outsideItems.set(leaderIndex);
        cost.add(costs, orders.getItem(leaderIndex));
      }
      if (node.isLengthAllowed(orderIndex, length)) {
        if (requiredCount != 0 || !incumbent.search.isImprovedBy(cost)) {
          removedLengths.set(length);
        } else if (minSelection == null || cost.compareTo(minSelection.cost()) < 0) {
          minSelection = new Selection(length, (BitSet) outsideItems.clone(), cost.copy());
        }
      }
      if (length > 0) {
        int lastLeaderIndex = order.leaderIndices[length - 1];
        if (lastLeaderIndex >= 0 && node.isChosen(lastLeaderIndex)) {
          outsideItems.set(lastLeaderIndex);
        } else {
          cost.subtract(costs, order.items[length - 1]);
          if (lastLeaderIndex >= 0 && node.isFree(lastLeaderIndex)) {
            availableItems.set(lastLeaderIndex);
          }
        }
      }
    }
    if (!removedLengths.isEmpty()) {
      orders.proofLog.logSingleOrder(node, orderIndex);
      node.removeLengths(orderIndex, removedLengths);
    }
    return minSelection;
  }
}
