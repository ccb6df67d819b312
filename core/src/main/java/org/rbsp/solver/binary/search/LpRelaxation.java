package org.rbsp.solver.binary.search;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.rbsp.algorithm.Deadline;

/**
 * Bounds a node by cutting planes: minimises t over fractional x, where t is at least every cost
 * row. It starts from the parent's binding rows, adds violated ones, and filters with the dual
 * weights.
 */
final class LpRelaxation {
  /** The maximum number of separation rounds per pass. */
  private static final int MAX_SEPARATION_ROUNDS = 6;

  private static final int ROWS_PER_ROUND = 12;

  /** Propagation narrows the lengths, which gives tighter rows and justifies a second pass. */
  private static final int MAX_PASSES = 2;

  /**
   * Nonbinding orders rarely raise the bound, so only the root and nodes at this interval process
   * all orders.
   */
  private static final int FULL_PROPAGATION_INTERVAL = 8;

  private record Violation(LpRow row, double amount) {}

  private final Incumbent incumbent;
  private final Deadline deadline;
  private final ActiveOrderPool orders;
  private final DomainPropagator propagator;
  private final CostCurve curve;
  private final double costUnit;
  private long solvedNodeCount;

  LpRelaxation(Incumbent incumbent, CostCurve curve, Deadline deadline) {
    this.incumbent = incumbent;
    this.deadline = deadline;
    orders = incumbent.orders;
    propagator = new DomainPropagator(incumbent, deadline);
    this.curve = curve;
    costUnit = orders.getCostUnit();
  }

  /**
   * Tightens {@code node} and returns its fractional solution, or null if it has no improving
   * choice.
   */
  double @Nullable [] solveNode(SearchNode node) {
    boolean usesAllOrders =
        solvedNodeCount++ % FULL_PROPAGATION_INTERVAL == 0 || node.bindingRows.isEmpty();
    if (!(usesAllOrders
        ? propagator.propagateAllOrders(node)
        : propagator.propagateBindingOrders(node))) {
      return null;
    }
    DualSimplex simplex = new DualSimplex(node, node.bound - costUnit, costUnit);
    node.bindingRows.stream()
        .filter(row -> row.orderIndex() != LpRow.NO_ORDER)
        .forEach(simplex::addRow);
    node.branchingRows.forEach(simplex::addRow);
    for (int pass = 1; ; pass++) {
      double cutoff = (double) incumbent.getCutoff() + 1e-3 * costUnit;
      simplex.solve(cutoff, deadline);
      BitSet candidateOrders = new BitSet();
      candidateOrders.set(0, node.getOrderCount());
      for (int round = 0;
          round < MAX_SEPARATION_ROUNDS
              && !simplex.isInfeasible()
              && simplex.getObjectiveValue() <= cutoff
              && addViolatedRows(node, simplex, candidateOrders);
          round++) {
        simplex.solve(cutoff, deadline);
        candidateOrders.set(0, usesAllOrders ? node.getOrderCount() : 0);
      }
      double[] x = simplex.getSolution();
      double[] weights = simplex.getDualWeights();
      Arrays.setAll(weights, i -> orders.proofLog.roundWeight(weights[i]));
      int[] bindingRows = IntStream.range(0, weights.length).filter(i -> weights[i] > 0).toArray();
      node.bindingRows = Arrays.stream(bindingRows).mapToObj(simplex::getRow).toList();
      if (!propagator.propagateDualWeights(
          node, Arrays.stream(weights).filter(weight -> weight > 0).toArray())) {
        return null;
      }
      if (pass == MAX_PASSES || !propagator.hasChanged() || simplex.isInfeasible()) {
        return x;
      }
    }
  }

  /**
   * Adds violated rows of {@code candidateOrders}, and removes the orders that are neither violated
   * nor binding from that set.
   */
  private boolean addViolatedRows(SearchNode node, DualSimplex simplex, BitSet candidateOrders) {
    double[] x = simplex.getSolution();
    // Skip a row that cannot close a twentieth of the gap.
    double threshold =
        simplex.getObjectiveValue()
            + Math.max(
                1e-5 * costUnit,
                0.05 * ((double) incumbent.getCutoff() - simplex.getObjectiveValue()));
    curve.setShares(x);
    List<Violation> violations = new ArrayList<>();
    for (int orderIndex = candidateOrders.nextSetBit(0);
        orderIndex >= 0;
        orderIndex = candidateOrders.nextSetBit(orderIndex + 1)) {
      deadline.spend(x.length);
      curve.loadOrder(node, orderIndex);
      if (curve.computeMinLengthViolation() > 1e-4) {
        LpRow row = LpRow.ofMinLength(node.getMinLength(orderIndex), orderIndex, orders);
        violations.add(new Violation(row, curve.computeMinLengthViolation() * costUnit));
      } else if (curve.computeMaxLengthViolation() > 1e-4) {
        LpRow row = LpRow.ofMaxLength(node.getMaxLength(orderIndex), orderIndex, orders);
        violations.add(new Violation(row, curve.computeMaxLengthViolation() * costUnit));
      } else if (curve.computeHullCost(threshold) > threshold) {
        LpRow row = curve.createCostRow(node);
        if (row.evaluateAt(x) > threshold) {
          violations.add(new Violation(row, row.evaluateAt(x) - simplex.getObjectiveValue()));
        }
      }
    }
    candidateOrders.and(node.getBindingOrders());
    violations.forEach(violation -> candidateOrders.set(violation.row().orderIndex()));
    violations.sort((a, b) -> Double.compare(b.amount(), a.amount()));
    violations.stream().limit(ROWS_PER_ROUND).forEach(violation -> simplex.addRow(violation.row()));
    return !violations.isEmpty();
  }
}
