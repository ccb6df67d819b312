package org.rbsp.solver.binary.search;

import com.google.errorprone.annotations.CanIgnoreReturnValue;
import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.rbsp.algorithm.Deadline;
import org.rbsp.math.sort.BitSets;

/**
 * Domain propagation: removes lengths and fixes items in a node, without losing a choice that
 * improves on the incumbent. The minimum-cost selection of a given length consists of that prefix,
 * the chosen items, and the lowest-cost free items outside the prefix. If its cost exceeds the
 * cutoff, the length is removed.
 */
final class DomainPropagator {
  private final Incumbent incumbent;
  private final Deadline deadline;
  private final ActiveOrderPool orders;
  private final double[] cost;
  private final double[] zeros;
  private final boolean[] isSelected;
  private final BitSet removedLengths = new BitSet();

  /** The items that the current node has fixed to 1. */
  private int[] chosenItems = {};

  private boolean isChanged;

  DomainPropagator(Incumbent incumbent, Deadline deadline) {
    this.incumbent = incumbent;
    this.deadline = deadline;
    orders = incumbent.orders;
    cost = Arrays.stream(orders.leaderCosts).asDoubleStream().toArray();
    zeros = new double[cost.length];
    isSelected = new boolean[cost.length];
  }

  private double getCutoff() {
    return (double) incumbent.getCutoff();
  }

  /**
   * Propagates each order separately, to a fixed point. Returns false if {@code node} is
   * infeasible.
   */
  boolean propagateAllOrders(SearchNode node) {
    node.addNewOrders(orders);
    BitSet orderIndices = new BitSet();
    orderIndices.set(0, node.getOrderCount());
    return propagateOrders(orderIndices, node);
  }

  /**
   * Like {@link #propagateAllOrders}, for only the binding orders and those that are new to {@code
   * node}.
   */
  boolean propagateBindingOrders(SearchNode node) {
    int previousOrderCount = node.getOrderCount();
    node.addNewOrders(orders);
    BitSet orderIndices = node.getBindingOrders();
    orderIndices.set(previousOrderCount, node.getOrderCount());
    return propagateOrders(orderIndices, node);
  }

  private boolean propagateOrders(BitSet orderIndices, SearchNode node) {
    for (boolean needsAnotherPass = true; needsAnotherPass; ) {
      needsAnotherPass = false;
      int[] freeItems = node.getFreeItems();
      chosenItems = node.getChosenItems();
      for (int orderIndex = orderIndices.nextSetBit(0);
          orderIndex >= 0;
          orderIndex = orderIndices.nextSetBit(orderIndex + 1)) {
        double minCost = filterLengths(node, orderIndex, freeItems, 1, zeros, cost, getCutoff());
        if (node.raiseBound(minCost, orderIndex) || !removedLengths.isEmpty()) {
          orders.proofLog.logSingleOrder(node, orderIndex);
        }
        if (minCost > getCutoff()) {
          return false;
        }
        if (fixByCardinality(node, orderIndex, freeItems)) {
          freeItems = node.getFreeItems();
          chosenItems = node.getChosenItems();
          needsAnotherPass = true;
        }
      }
    }
    return true;
  }

  /**
   * Returns the maximum cost of an order in {@code node}, over all lengths from its minimum to its
   * maximum.
   */
  double computeMaxCost(SearchNode node, int orderIndex) {
    SearchNode copy = new SearchNode(node);
    copy.relaxLengthsToInterval(orderIndex);
    chosenItems = node.getChosenItems();
    double[] negatedCosts = Arrays.stream(cost).map(c -> -c).toArray();
    int[] freeItems = IntArrays.reverse(node.getFreeItems());
    return -filterLengths(
        copy, orderIndex, freeItems, -1, zeros, negatedCosts, Double.POSITIVE_INFINITY);
  }

  /**
   * Fixes items by cardinality, and returns true if it fixed any. If the longest prefix reaches b
   * only with all free items outside it, they must be chosen. If the shortest prefix without its
   * last item has b − 1 items together with the chosen ones, a free item outside it would make the
   * length too short.
   */
  private boolean fixByCardinality(SearchNode node, int orderIndex, int[] freeItems) {
    FollowerOrder order = orders.get(orderIndex);
    int maxLength = node.getMaxLength(orderIndex);
    int minLength = node.getMinLength(orderIndex);
    int maxCountAtMaxLength = maxLength;
    int minCountAtMinLength = minLength;
    for (int leaderIndex : chosenItems) {
      maxCountAtMaxLength += order.getOutsideFlag(leaderIndex, maxLength);
      minCountAtMinLength += order.getOutsideFlag(leaderIndex, minLength - 1);
    }
    for (int leaderIndex : freeItems) {
      maxCountAtMaxLength += order.getOutsideFlag(leaderIndex, maxLength);
    }
    boolean hasFixedItem = false;
    if (maxCountAtMaxLength == orders.getCapacity()
        || minCountAtMinLength == orders.getCapacity()) {
      int fromPosition = maxCountAtMaxLength == orders.getCapacity() ? maxLength : minLength - 1;
      for (int leaderIndex : freeItems) {
        if (order.positions[leaderIndex] >= fromPosition) {
          if (!hasFixedItem) {
            logCountRow(node, orderIndex, maxCountAtMaxLength == orders.getCapacity());
          }
          node.fixedValues[leaderIndex] =
              (byte) (maxCountAtMaxLength == orders.getCapacity() ? 1 : 0);
          hasFixedItem = true;
        }
      }
    }
    return hasFixedItem;
  }

  /**
   * Logs the count row of the maximum or minimum length, which fixes the same items in a
   * certificate.
   */
  private void logCountRow(SearchNode node, int orderIndex, boolean usesMaxLength) {
    if (!orders.proofLog.equals(ProofLog.NONE)) {
      LpRow row =
          usesMaxLength
              ? LpRow.ofMaxLength(node.getMaxLength(orderIndex), orderIndex, orders)
              : LpRow.ofMinLength(node.getMinLength(orderIndex), orderIndex, orders);
      orders.proofLog.logRowSum(node, List.of(row), new double[] {1});
    }
  }

  /**
   * Propagates the {@link AggregatedRow} of the node's binding rows under their dual {@code
   * weights}. An item is fixed if its other value would raise that bound above the cutoff
   * (reduced-cost fixing). Then the rows of each order are replaced by its true cost, and its
   * lengths are filtered with the other rows as a Lagrangian penalty. Returns false if {@code node}
   * is infeasible.
   */
  boolean propagateDualWeights(SearchNode node, double[] weights) {
    List<LpRow> rows = node.bindingRows;
    isChanged = false;
    orders.proofLog.logRowSum(node, rows, weights);
    AggregatedRow aggregate = new AggregatedRow(cost.length);
    for (int i = 0; i < rows.size(); i++) {
      aggregate.addRow(rows.get(i), weights[i]);
    }
    int maxWeightOrder =
        IntStream.range(0, rows.size())
            .filter(i -> rows.get(i).isCost())
            .boxed()
            .max(Comparator.comparingDouble(i -> weights[i]))
            .map(i -> rows.get(i).orderIndex())
            .orElse(node.tightestOrder);
    int n = incumbent.search.getForm().size();
    double threshold = aggregate.costWeight * getCutoff() + aggregate.computeErrorBound(n);
    double minCost = aggregate.computeMinimum(node);
    if (minCost > threshold) {
      return false;
    }
    raiseBound(
        node, minCost - aggregate.computeErrorBound(n), aggregate.costWeight, maxWeightOrder);
    for (int leaderIndex = 0; leaderIndex < cost.length; leaderIndex++) {
      if (node.isFree(leaderIndex)
          && minCost + Math.abs(aggregate.coefficients[leaderIndex]) > threshold) {
        node.fixedValues[leaderIndex] = (byte) (aggregate.coefficients[leaderIndex] < 0 ? 1 : 0);
        isChanged = true;
      }
    }
    int[] freeItems = node.getFreeItems();
    chosenItems = node.getChosenItems();
    for (int orderIndex : BitSets.toArray(node.getBindingOrders())) {
      if (node.getMinLength(orderIndex) == node.getMaxLength(orderIndex)) {
        continue;
      }
      AggregatedRow otherRows = new AggregatedRow(aggregate);
      for (int i = 0; i < rows.size(); i++) {
        if (rows.get(i).orderIndex() == orderIndex) {
          otherRows.addRow(rows.get(i), -weights[i]);
        }
      }
      double weight = aggregate.costWeight - otherRows.costWeight;
      double[] penalisedCost = otherRows.coefficients.clone();
      for (int leaderIndex : freeItems) {
        penalisedCost[leaderIndex] += weight * cost[leaderIndex];
      }
      double fixedPart = computeFixedPart(otherRows, n);
      double limit = aggregate.costWeight * getCutoff() - fixedPart;
      double minPenalisedCost =
          filterLengths(
              node,
              orderIndex,
              sortByKey(freeItems, penalisedCost),
              weight,
              otherRows.coefficients,
              penalisedCost,
              limit);
      if (raiseBound(node, fixedPart + minPenalisedCost, aggregate.costWeight, maxWeightOrder)
          || !removedLengths.isEmpty()) {
        orders.proofLog.logLengthFilter(orderIndex);
      }
      if (minPenalisedCost > limit) {
        return false;
      }
    }
    return true;
  }

  /**
   * Returns the constant of {@code aggregate} plus the terms of the chosen items, minus the
   * rounding error.
   */
  private double computeFixedPart(AggregatedRow aggregate, int n) {
    double fixedPart = aggregate.constant - aggregate.computeErrorBound(n);
    for (int leaderIndex : chosenItems) {
      fixedPart += aggregate.coefficients[leaderIndex];
    }
    return fixedPart;
  }

  /** Returns true if the last call of {@link #propagateDualWeights} reduced a domain. */
  boolean hasChanged() {
    return isChanged;
  }

  /**
   * Raises the bound of {@code node} to {@code weightedBound / costWeight}. The total weight of the
   * cost rows is normally 1. If it is small, the bound is unreliable and ignored.
   */
  @CanIgnoreReturnValue
  private static boolean raiseBound(
      SearchNode node, double weightedBound, double costWeight, int orderIndex) {
    return costWeight > 0.5 && node.raiseBound(weightedBound / costWeight, orderIndex);
  }

  private static int[] sortByKey(int[] items, double[] key) {
    int[] sorted = items.clone();
    IntArrays.quickSort(sorted, (a, b) -> Double.compare(key[a], key[b]));
    return sorted;
  }

  /**
   * Removes the lengths at which {@code weight × cost + penalty·x} must exceed {@code limit}, and
   * returns its minimum over the other lengths. The penalty applies only to free items. Each length
   * selects the free items outside its prefix with the minimum penalised cost. A longer prefix
   * never needs an additional item, so one pass handles all lengths.
   *
   * @param penalisedCost {@code penalty + weight × cost} for each item; the sort key of {@code
   *     freeItems}
   */
  private double filterLengths(
      SearchNode node,
      int orderIndex,
      int[] freeItems,
      double weight,
      double[] penalty,
      double[] penalisedCost,
      double limit) {
    FollowerOrder order = orders.get(orderIndex);
    deadline.spend(cost.length + order.getMaxLength());
    int minLength = node.getMinLength(orderIndex);
    int maxLength = node.getMaxLength(orderIndex);
    int requiredCount = orders.getCapacity() - minLength;
    long chosenCost = 0;
    for (int leaderIndex : chosenItems) {
      int outsideFlag = order.getOutsideFlag(leaderIndex, minLength);
      requiredCount -= outsideFlag;
      chosenCost += outsideFlag * orders.leaderCosts[leaderIndex];
    }
    double sum = weight * (double) chosenCost;
    int selectedCount = 0;
    for (int leaderIndex : freeItems) {
      int outsideFlag = order.getOutsideFlag(leaderIndex, minLength);
      int selectedFlag = outsideFlag & ((selectedCount - requiredCount) >>> 31);
      isSelected[leaderIndex] = selectedFlag == 1;
      selectedCount += selectedFlag;
      sum +=
          selectedFlag * penalisedCost[leaderIndex]
              + (1 - outsideFlag) * Math.min(0, penalty[leaderIndex]);
    }
    removedLengths.clear();
    BitSet allowedLengths = node.getAllowedLengths(orderIndex);
    double minCost = Double.POSITIVE_INFINITY;
    for (int length = minLength, end = freeItems.length; ; length++) {
      if (allowedLengths.get(length)) {
        double total = sum + weight * (double) order.prefixCosts[length];
        // A prefix that ends in a chosen item is not the shortest one for its selection.
        boolean endsInChosenItem =
            length > 0
                && order.leaderIndices[length - 1] >= 0
                && node.isChosen(order.leaderIndices[length - 1]);
        if (selectedCount != requiredCount || total > limit || endsInChosenItem) {
          removedLengths.set(length);
        } else {
          minCost = Math.min(minCost, total);
        }
      }
      if (length == maxLength) {
        break;
      }
      int leaderIndex = order.leaderIndices[length];
      if (leaderIndex >= 0 && node.isChosen(leaderIndex)) {
        sum -= weight * cost[leaderIndex];
        continue;
      }
      requiredCount--;
      if (leaderIndex >= 0 && node.isFree(leaderIndex)) {
        sum +=
            Math.min(0, penalty[leaderIndex])
                - (isSelected[leaderIndex] ? penalisedCost[leaderIndex] : 0);
        selectedCount -= isSelected[leaderIndex] ? 1 : 0;
        isSelected[leaderIndex] = false;
      }
      while (selectedCount > Math.max(0, requiredCount)) {
        if (isSelected[freeItems[--end]]) {
          isSelected[freeItems[end]] = false;
          selectedCount--;
          sum -= penalisedCost[freeItems[end]];
        }
      }
    }
    if (!removedLengths.isEmpty()) {
      node.removeLengths(orderIndex, removedLengths);
      isChanged = true;
    }
    return minCost;
  }
}
