package org.rbsp.solver.binary.search;

import com.google.errorprone.annotations.CanIgnoreReturnValue;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The cost of a fractional choice x against one order, as a curve over the lengths.
 *
 * <p>At length p, the selection is the first p items and x's shares of the others. That gives a
 * point (amount[p], cost[p]), and x's true cost is where the curve through these points reaches the
 * amount b. The curve need not be convex, so the relaxation uses the lower convex hull of the
 * allowed points instead. The slope μ of the hull at b gives a {@linkplain #createCostRow cost
 * row}.
 */
final class CostCurve {
  private static final int MAX_CHORD_ITERATIONS = 20;

  private final ActiveOrderPool orders;
  private final double[] amount;
  private final double[] cost;

  /** The allowed lengths, except those with the same point as the previous length. */
  private final int[] points;

  private int pointCount;
  private final double[] slack;

  /** The shares x, preceded by a 0 that follower-only items read without a branch. */
  private final double[] paddedShares;

  /**
   * For each order, the amount and cost of x outside one prefix. Few shares change between two
   * calls, so these sums are updated and not recomputed.
   */
  private final List<OutsideSums> outsideSums = new ArrayList<>();

  private static final class OutsideSums {
    int length;
    double amount;
    double cost;
  }

  private FollowerOrder order;
  private int orderIndex;
  private int minLength;
  private int maxLength;

  // The lengths at the ends of the hull's edge that spans the amount b.
  private int leftLength;
  private int rightLength;

  CostCurve(ActiveOrderPool orders) {
    this.orders = orders;
    order = orders.get(0);
    amount = new double[order.getMaxLength() + 1];
    cost = new double[amount.length];
    points = new int[amount.length];
    slack = new double[amount.length];
    paddedShares = new double[orders.getLeaderItemCount() + 1];
  }

  /** Sets x, which the other methods use, to {@code shares}. */
  void setShares(double[] shares) {
    for (int leaderIndex = 0; leaderIndex < orders.getLeaderItemCount(); leaderIndex++) {
      double change = shares[leaderIndex] - getShare(leaderIndex);
      paddedShares[leaderIndex + 1] = shares[leaderIndex];
      for (int i = 0; change != 0 && i < outsideSums.size(); i++) {
        OutsideSums outside = outsideSums.get(i);
        addShare(
            outside,
            leaderIndex,
            change * orders.get(i).getOutsideFlag(leaderIndex, outside.length));
      }
    }
  }

  private void addShare(OutsideSums outside, int leaderIndex, double share) {
    outside.amount += share;
    outside.cost += share * (double) orders.leaderCosts[leaderIndex];
  }

  private OutsideSums updateOutsideSums() {
    while (outsideSums.size() <= orderIndex) {
      OutsideSums initialSums = new OutsideSums();
      IntStream.range(0, orders.getLeaderItemCount())
          .forEach(leaderIndex -> addShare(initialSums, leaderIndex, getShare(leaderIndex)));
      outsideSums.add(initialSums);
    }
    OutsideSums outside = outsideSums.get(orderIndex);
    int end = Math.max(outside.length, minLength);
    for (int position = Math.min(outside.length, minLength); position < end; position++) {
      if (order.leaderIndices[position] >= 0) {
        addShare(
            outside,
            order.leaderIndices[position],
            position < minLength ? -getShareAt(position) : getShareAt(position));
      }
    }
    outside.length = minLength;
    return outside;
  }

  /** Computes the curve for one order, over the lengths that the node allows. */
  void loadOrder(SearchNode node, int newOrderIndex) {
    orderIndex = newOrderIndex;
    order = orders.get(orderIndex);
    minLength = node.getMinLength(orderIndex);
    maxLength = node.getMaxLength(orderIndex);
    OutsideSums outside = updateOutsideSums();
    double totalAmount = minLength + outside.amount;
    double totalCost = (double) order.prefixCosts[minLength] + outside.cost;
    BitSet allowedLengths = node.getAllowedLengths(orderIndex);
    double previousAmount = Double.NEGATIVE_INFINITY;
    int count = 0;
    for (int length = minLength; ; length++) {
      amount[length] = totalAmount;
      cost[length] = totalCost;
      if (allowedLengths.get(length)) {
        points[count] = length;
        count += totalAmount > previousAmount + 1e-6 ? 1 : 0;
        previousAmount = totalAmount;
      }
      if (length == maxLength) {
        break;
      }
      double addedAmount = 1 - getShareAt(length);
      totalAmount += addedAmount;
      totalCost += addedAmount * (double) order.getCostAt(length);
    }
    pointCount = count;
  }

  /**
   * Finds the hull edge that spans the amount b, and returns its cost at b. A chord from a point
   * before b to one after b lies above that edge, and moving its endpoints to the points farthest
   * below the chord lowers it. So the search may stop early, at a chord whose cost is at most
   * {@code cutoff}.
   */
  @CanIgnoreReturnValue
  double computeHullCost(double cutoff) {
    int firstRight = Math.min(1, pointCount - 1);
    while (firstRight < pointCount - 1 && amount[points[firstRight]] < orders.getCapacity()) {
      firstRight++;
    }
    leftLength = points[Math.max(0, firstRight - 1)];
    rightLength = points[firstRight];
    // Rounding errors could make the endpoints cycle, so the iterations are limited.
    for (int iteration = 0; ; iteration++) {
      double mu = computeSlope(leftLength, rightLength);
      double chord = cost[leftLength] + mu * (orders.getCapacity() - amount[leftLength]);
      if (chord <= cutoff || iteration == MAX_CHORD_ITERATIONS) {
        return chord;
      }
      int newLeftLength = findFarthestPointBelow(leftLength, mu, 0, firstRight);
      int newRightLength = findFarthestPointBelow(rightLength, mu, firstRight, pointCount);
      if (newLeftLength == leftLength && newRightLength == rightLength) {
        return chord;
      }
      leftLength = newLeftLength;
      rightLength = newRightLength;
    }
  }

  /**
   * Returns the point in {@code points[from, to)} farthest below the line of slope μ through {@code
   * endpoint}, or {@code endpoint} if none is below.
   */
  private int findFarthestPointBelow(int endpoint, double mu, int from, int to) {
    int farthest = endpoint;
    double minHeight = cost[endpoint] - mu * amount[endpoint] - 1e-6;
    for (int i = from; i < to; i++) {
      double height = cost[points[i]] - mu * amount[points[i]];
      if (height < minHeight) {
        minHeight = height;
        farthest = points[i];
      }
    }
    return farthest;
  }

  private double getShareAt(int position) {
    return getShare(order.leaderIndices[position]);
  }

  private double getShare(int leaderIndex) {
    return paddedShares[leaderIndex + 1];
  }

  private double computeSlope(int from, int to) {
    return from == to ? 0 : (cost[to] - cost[from]) / (amount[to] - amount[from]);
  }

  /** Returns the violation by x of {@link LpRow#ofMinLength} for the minimum allowed length. */
  double computeMinLengthViolation() {
    return amount[minLength]
        + (minLength == 0 ? 0 : getShareAt(minLength - 1))
        - orders.getCapacity();
  }

  /** Returns the violation by x of {@link LpRow#ofMaxLength} for the maximum allowed length. */
  double computeMaxLengthViolation() {
    return orders.getCapacity() - amount[maxLength];
  }

  /** Returns the first length at which the amount reaches b. */
  int findCrossingLength() {
    int length = minLength;
    while (length < maxLength && amount[length] < orders.getCapacity() - 1e-6) {
      length++;
    }
    return length;
  }

  /** Returns the cost at the crossing, with a fraction of the last item. */
  double computeTrueCost() {
    int length = findCrossingLength();
    double lastCost = length == 0 ? 0 : (double) order.getCostAt(length - 1);
    return cost[length] - (amount[length] - orders.getCapacity()) * lastCost;
  }

  /**
   * Returns a cost row whose value at x is close to {@link #computeHullCost}, which must have been
   * called for the loaded order and have returned more than its cutoff.
   *
   * <p>A selection has b items, so its cost is μb + Σ (c − μ) over its items, for any μ. Items
   * within the shortest prefix are always selected, and add a constant. Items outside the longest
   * are selected only by the leader, and add (c − μ)·x. An item in between may get any term a·x,
   * since {@link #computeMinResidual} adds a lower bound on the residual to the constant.
   */
  LpRow createCostRow(SearchNode node) {
    double mu = orders.proofLog.roundSlope(computeSlope(leftLength, rightLength));
    double[] coefficients = new double[orders.getLeaderItemCount()];
    for (int leaderIndex = 0; leaderIndex < orders.getLeaderItemCount(); leaderIndex++) {
      coefficients[leaderIndex] =
          order.positions[leaderIndex] >= maxLength
              ? (double) orders.leaderCosts[leaderIndex] - mu
              : 0;
    }
    double interpolationWeight =
        leftLength == rightLength
            ? 0
            : (orders.getCapacity() - amount[leftLength])
                / (amount[rightLength] - amount[leftLength]);
    for (int position = minLength; position < maxLength; position++) {
      int leaderIndex = order.leaderIndices[position];
      if (leaderIndex >= 0 && node.isFree(leaderIndex)) {
        // If netCost > 0, bound [selected] from below by x or by inPrefix; else from above by
        // x + inPrefix or by 1. The item gets a term if the bound with x is tighter at this x.
        double inPrefix =
            position < leftLength ? 1 : position < rightLength ? interpolationWeight : 0;
        double netCost = (double) order.getCostAt(position) - mu;
        boolean hasLinearTerm =
            netCost > 0
                ? getShare(leaderIndex) > inPrefix + 1e-9
                : getShare(leaderIndex) + inPrefix < 1 - 1e-9;
        coefficients[leaderIndex] = hasLinearTerm ? netCost : 0;
      }
    }
    computeMinResidual(node, coefficients, mu);
    strengthenCoefficients(node, coefficients, mu);
    double constant =
        (double) order.prefixCosts[minLength]
            + mu * (orders.getCapacity() - minLength)
            + computeMinResidual(node, coefficients, mu);
    double magnitude =
        4
            * (orders.getAbsoluteCostSum()
                + Math.abs(mu) * (orders.getCapacity() + orders.getLeaderItemCount()));
    return new LpRow(orderIndex, true, coefficients, constant, magnitude, mu, rightLength);
  }

  /**
   * The residual is the sum of (c − μ)·[selected] − a·x over the items between the shortest and the
   * longest prefix. Returns its minimum over all choices and allowed lengths, and sets {@code
   * slack[p]} to the minimum at length p minus the overall minimum.
   */
  private double computeMinResidual(SearchNode node, double[] coefficients, double mu) {
    double outsideResidual = 0;
    slack[minLength] = 0;
    for (int position = minLength; position < maxLength; position++) {
      int leaderIndex = order.leaderIndices[position];
      double netCost = (double) order.getCostAt(position) - mu;
      boolean isFree = leaderIndex >= 0 && node.isFree(leaderIndex);
      double residualIfInside = isFree ? netCost - Math.max(0, coefficients[leaderIndex]) : netCost;
      double residualIfOutside =
          isFree
              ? Math.min(0, netCost - coefficients[leaderIndex])
              : leaderIndex >= 0 && node.isChosen(leaderIndex) ? netCost : 0;
      outsideResidual += residualIfOutside;
      slack[position + 1] = slack[position] + residualIfInside - residualIfOutside;
    }
    double minResidual = Double.POSITIVE_INFINITY;
    for (int length = minLength; length <= maxLength; length++) {
      minResidual =
          node.isLengthAllowed(orderIndex, length)
              ? Math.min(minResidual, slack[length])
              : minResidual;
    }
    for (int length = minLength; length <= maxLength; length++) {
      slack[length] =
          node.isLengthAllowed(orderIndex, length)
              ? slack[length] - minResidual
              : Double.POSITIVE_INFINITY;
    }
    return outsideResidual + minResidual;
  }

  /**
   * Moves coefficients toward the values that are exact at both ends of the hull's edge: c − μ for
   * an item outside both prefixes, and 0 for an item inside both. A move by δ lowers the residual
   * by at most δ, and only at lengths that put the item on the other side. So each move is limited
   * to the remaining slack of those lengths, and the row's constant does not decrease.
   */
  private void strengthenCoefficients(SearchNode node, double[] coefficients, double mu) {
    double maxChange = Double.POSITIVE_INFINITY;
    for (int position = maxLength - 1; position >= rightLength; position--) {
      maxChange = Math.min(maxChange, slack[position + 1]);
      maxChange -=
          adjustCoefficient(
              node, coefficients, position, (double) order.getCostAt(position) - mu, maxChange);
    }
    maxChange = Double.POSITIVE_INFINITY;
    for (int position = minLength; position < leftLength; position++) {
      maxChange = Math.min(maxChange, slack[position]);
      maxChange -= adjustCoefficient(node, coefficients, position, 0, maxChange);
    }
  }

  /**
   * Moves a free item's coefficient toward {@code exactValue} by at most {@code maxChange}, and
   * returns the absolute change.
   */
  private double adjustCoefficient(
      SearchNode node, double[] coefficients, int position, double exactValue, double maxChange) {
    int leaderIndex = order.leaderIndices[position];
    if (leaderIndex < 0 || !node.isFree(leaderIndex)) {
      return 0;
    }
    double change =
        Math.max(-maxChange, Math.min(maxChange, exactValue - coefficients[leaderIndex]));
    coefficients[leaderIndex] += change;
    return Math.abs(change);
  }
}
