package org.rbsp.solver.paper;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntFunction;
import org.rbsp.algorithm.Deadline;
import org.rbsp.math.sort.BitSets;
import org.rbsp.math.sort.IndexSorter;
import org.rbsp.solver.adversary.FollowerResponse;
import org.rbsp.solver.adversary.ScenarioOrders;
import org.rbsp.solver.binary.SearchState;
import org.rbsp.solver.paper.Algorithm1.Candidate;
import org.rbsp.solver.paper.notation.AlgorithmTracer;
import org.rbsp.solver.standardform.StandardForm;

/**
 * Corollary 13: the leader against a discrete set, in O(|U| n log n). It runs the loop of Algorithm
 * 1 on the follower's order in each scenario, and keeps the worst cost of each b_l. With shared
 * items this is the 2-approximation of Corollary 17, if c ≥ 0.
 *
 * <p>The paper's outer loop is over b_l. Here it is over the orders, so only one is in memory.
 */
final class Corollary13 {
  private final SearchState search;
  private final AlgorithmTracer tracer;
  private final int[] pl;

  /**
   * For each feasible b_l, the worst cost so far; {@code worstOrderIndices} has the attaining
   * order.
   */
  private final List<Candidate> worstCandidates = new ArrayList<>();

  private final int[] worstOrderIndices;

  Corollary13(SearchState search, AlgorithmTracer tracer) {
    this.search = search;
    this.tracer = tracer;
    pl = Algorithm1.sortLeaderItems(search.getForm(), search.getDeadline());
    worstOrderIndices = new int[pl.length + 1];
    tracer.traceOrder("p_l", pl);
  }

  static void solve(SearchState search, AlgorithmTracer tracer) {
    ScenarioOrders scenarios =
        new ScenarioOrders(search.getForm(), IndexSorter.COMPARISON, search.getDeadline());
    String resultName =
        search.getForm().getInstance().isDisjoint() ? "Corollary 13" : "Corollary 17";
    tracer.traceHeader(
        resultName + ": Algorithm 1 for each scenario", "b", search.getForm().getCapacity());
    new Corollary13(search, tracer)
        .solveForOrders(
            scenarios.size(), scenario -> scenarios.getOrder(scenario, search.getDeadline()));
  }

  /** Submits the best X against an adversary that chooses among {@code orderCount} orders p_f. */
  void solveForOrders(int orderCount, IntFunction<int[]> orders) {
    StandardForm form = search.getForm();
    try {
      for (int orderIndex = 0; orderIndex < orderCount; orderIndex++) {
        int[] pf = orders.apply(orderIndex);
        tracer.traceOrder(orderIndex, pf);
        updateWorstCosts(orderIndex, Algorithm1.computeCandidates(form, pl, pf, tracer));
      }
      worstCandidates.forEach(candidate ->
          tracer.traceWorstOrder(
              candidate.bl(), worstOrderIndices[candidate.bl()], candidate.cost()));
      Candidate best = findMinCostCandidate(worstCandidates);
      tracer.traceBestCandidate(best.bl(), best.cost());
      BitSet x = BitSets.of(pl, best.bl(), form.size());
      int orderIndex = worstOrderIndices[best.bl()];
      search.offerChoice(
          x,
          FollowerResponse.fromOrder(
              form, orders.apply(orderIndex), x, form.getCapacity() - best.bl(), orderIndex));
    } catch (Deadline.Reached timeout) {
      // Not in the paper: at the deadline, submit the best b_l for the orders evaluated so far.
      if (!worstCandidates.isEmpty()) {
        search.offerChoiceAtTimeLimit(
            BitSets.of(pl, findMinCostCandidate(worstCandidates).bl(), form.size()));
      }
      throw timeout;
    }
  }

  private void updateWorstCosts(int orderIndex, List<Candidate> candidates) {
    if (worstCandidates.isEmpty()) {
      worstCandidates.addAll(candidates);
    }
    for (int i = 0; i < worstCandidates.size(); i++) {
      Candidate candidate = candidates.get(i);
      if (candidate.cost().compareTo(worstCandidates.get(i).cost()) > 0) {
        worstCandidates.set(i, candidate);
        worstOrderIndices[candidate.bl()] = orderIndex;
      }
    }
    // The optimum for a single order (Theorem 4) is a lower bound on the robust optimum.
    search.raiseBound(findMinCostCandidate(candidates).cost());
  }

  private static Candidate findMinCostCandidate(List<Candidate> candidates) {
    return Collections.min(candidates, Comparator.comparing(Candidate::cost));
  }
}
