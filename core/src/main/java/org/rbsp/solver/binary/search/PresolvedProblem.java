package org.rbsp.solver.binary.search;

import java.util.BitSet;
import java.util.Optional;

/**
 * The root node after propagation, as input for another solver. It contains every choice that
 * improves on the incumbent.
 *
 * @param costRelevantOrders the orders that can cost more than the lower bound; the others need no
 *     cost row, and only restrict the choice by their range of lengths
 */
public record PresolvedProblem(SearchNode node, BitSet costRelevantOrders) {
  /** Returns the problem without propagation, with all choices and all orders. */
  public static PresolvedProblem ofAllOrders(ActiveOrderPool orders) {
    BitSet allOrders = new BitSet();
    allOrders.set(0, orders.getActiveCount());
    return new PresolvedProblem(new SearchNode(orders), allOrders);
  }

  /** Propagates the root node; empty if no improving choice exists. */
  public static Optional<PresolvedProblem> presolve(Incumbent incumbent) {
    ActiveOrderPool orders = incumbent.orders;
    DomainPropagator propagator = new DomainPropagator(incumbent, incumbent.search.getDeadline());
    SearchNode node = new SearchNode(orders);
    if (incumbent.isSolved() || !propagator.propagateAllOrders(node)) {
      return Optional.empty();
    }
    BitSet costRelevantOrders = new BitSet();
    for (int orderIndex = 0; orderIndex < orders.getActiveCount(); orderIndex++) {
      costRelevantOrders.set(
          orderIndex, propagator.computeMaxCost(node, orderIndex) > (double) incumbent.getBound());
    }
    return Optional.of(new PresolvedProblem(node, costRelevantOrders));
  }
}
