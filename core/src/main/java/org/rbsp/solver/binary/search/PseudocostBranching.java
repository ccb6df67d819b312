package org.rbsp.solver.binary.search;

import com.google.common.collect.Lists;
import it.unimi.dsi.fastutil.ints.Int2DoubleOpenHashMap;
import it.unimi.dsi.fastutil.ints.Int2IntOpenHashMap;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;

/**
 * The branching rule. It prefers the lengths of an order whose cost the relaxation underestimates,
 * and weights that error by pseudocosts: the fraction of the gap that earlier splits of the order
 * closed. If no error is large enough, it branches on items.
 */
final class PseudocostBranching {
  /** The maximum number of branching rows per node. At this limit, single items are fixed. */
  private static final int MAX_BRANCHING_ROWS = 40;

  /** An order is split only if its error exceeds this fraction of the node's gap. */
  private static final double MIN_RELATIVE_ERROR = 0.1;

  /** The pseudocost of a split without recorded gains. */
  private static final double INITIAL_PSEUDOCOST = 0.3;

  private final ActiveOrderPool orders;
  private final CostCurve curve;
  private final boolean usesGroups;

  // The sum and the count of the recorded gains, keyed by a node's pseudocostKey.
  private final Int2DoubleOpenHashMap gainSums = new Int2DoubleOpenHashMap();
  private final Int2IntOpenHashMap gainCounts = new Int2IntOpenHashMap();

  PseudocostBranching(ActiveOrderPool orders, CostCurve curve, boolean usesGroups) {
    this.orders = orders;
    this.curve = curve;
    this.usesGroups = usesGroups;
  }

  /**
   * Records {@code gain}, the fraction of the parent's gap that the bound of {@code node} closed.
   */
  void recordGain(SearchNode node, double gain) {
    gainSums.addTo(node.pseudocostKey, gain);
    gainCounts.addTo(node.pseudocostKey, 1);
  }

  private double getPseudocost(int pseudocostKey) {
    return (gainSums.get(pseudocostKey) + INITIAL_PSEUDOCOST) / (gainCounts.get(pseudocostKey) + 1);
  }

  /** Returns the two children, the preferred one first; empty if all items are fixed. */
  List<SearchNode> splitNode(SearchNode node, double[] x, double cutoff) {
    int item = findMostFractionalItem(node, x);
    if (item < 0) {
      orders.proofLog.logLeaf(node, node.roundedChoice);
      return List.of();
    }
    curve.setShares(x);
    int bestOrderIndex = -1;
    int bestLength = 0;
    double bestScore = 0;
    for (int orderIndex = 0; orderIndex < node.getOrderCount(); orderIndex++) {
      if (node.getMinLength(orderIndex) < node.getMaxLength(orderIndex)) {
        curve.loadOrder(node, orderIndex);
        int crossing = curve.findCrossingLength();
        double cost =
            node.isLengthAllowed(orderIndex, crossing)
                ? curve.computeTrueCost()
                : Math.max(curve.computeTrueCost(), cutoff + 1);
        // The error is the cost minus the relaxation's estimate, the hull. As cost rows may lie
        // below the hull, at least half of cost − bound counts as error.
        double error =
            cost
                - Math.max(
                    node.bound,
                    Math.min(curve.computeHullCost(node.bound), (cost + node.bound) / 2));
        double score =
            Math.sqrt(error) * getPseudocost(2 * orderIndex) * getPseudocost(2 * orderIndex + 1);
        if (error > MIN_RELATIVE_ERROR * (cutoff - node.bound) && score > bestScore) {
          bestScore = score;
          bestOrderIndex = orderIndex;
          bestLength = Math.max(node.getMinLength(orderIndex) + 1, crossing);
        }
      }
    }
    return bestOrderIndex >= 0
        ? node.splitLengths(bestOrderIndex, bestLength)
        : splitGroup(node, item, x);
  }

  /**
   * Branches on the group of {@code item}. Items on the same side of every binding order's prefix
   * are interchangeable, so fixing one barely raises the bound. If their shares sum to a fraction,
   * such as 2.4, the children have at most 2 and at least 3 of them. Otherwise the single item is
   * fixed.
   */
  private List<SearchNode> splitGroup(SearchNode node, int item, double[] x) {
    BitSet group = new BitSet();
    Arrays.stream(node.getFreeItems()).forEach(group::set);
    for (LpRow row : node.bindingRows) {
      if (row.orderIndex() != LpRow.NO_ORDER) {
        curve.loadOrder(node, row.orderIndex());
        int length = curve.findCrossingLength();
        int[] positions = orders.get(row.orderIndex()).positions;
        for (int otherItem = group.nextSetBit(0);
            otherItem >= 0;
            otherItem = group.nextSetBit(otherItem + 1)) {
          group.set(otherItem, (positions[otherItem] < length) == (positions[item] < length));
        }
      }
    }
    double shareSum = group.stream().mapToDouble(otherItem -> x[otherItem]).sum();
    int floorCount = (int) Math.floor(shareSum);
    if (!usesGroups
        || group.cardinality() == 1
        || Math.abs(shareSum - Math.rint(shareSum)) < 0.01
        || node.branchingRows.size() >= MAX_BRANCHING_ROWS) {
      return node.splitItem(item, x[item] > 0.5);
    }
    List<SearchNode> children = node.splitCount(group, floorCount);
    return shareSum - floorCount < 0.5 ? children : Lists.reverse(children);
  }

  private static int findMostFractionalItem(SearchNode node, double[] x) {
    int bestItem = -1;
    for (int leaderIndex = 0; leaderIndex < x.length; leaderIndex++) {
      if (node.isFree(leaderIndex)
          && (bestItem < 0 || Math.abs(x[leaderIndex] - 0.5) < Math.abs(x[bestItem] - 0.5))) {
        bestItem = leaderIndex;
      }
    }
    return bestItem;
  }
}
