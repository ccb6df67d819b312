package org.rbsp.solver.paper;

import java.util.List;
import org.rbsp.algorithm.Claim;
import org.rbsp.algorithm.Deadline;
import org.rbsp.algorithm.Guarantee;
import org.rbsp.algorithm.Limits;
import org.rbsp.algorithm.Scope;
import org.rbsp.algorithm.Solver;
import org.rbsp.model.Answer;
import org.rbsp.model.Instance;
import org.rbsp.model.Knapsack;
import org.rbsp.model.Problem;
import org.rbsp.solver.continuous.ContinuousLeader;
import org.rbsp.solver.continuous.LeaderCostFunction;
import org.rbsp.solver.knapsack.KnapsackLeader;
import org.rbsp.solver.paper.notation.AlgorithmTracer;
import org.rbsp.solver.paper.notation.KnapsackItems;

/**
 * The {@code envelope-paper} solver, which dispatches to the paper's continuous or knapsack
 * algorithm.
 */
public final class PaperEnvelopeSolver implements Solver {
  @Override
  public String name() {
    return "envelope-paper";
  }

  @Override
  public String summary() {
    return "builds the leader's whole piecewise linear objective, as the paper does";
  }

  @Override
  public List<Claim> claims() {
    Scope selectionScope = Scope.CONTINUOUS.and(Scope.DISJOINT);
    return List.of(
        new Claim(
            selectionScope.and(Scope.DISCRETE), Guarantee.EXACT, "U*n*log(U*n)", "Theorem 28"),
        new Claim(
            selectionScope.and(Scope.INTERVAL),
            Guarantee.EXACT,
            "n^2*log(n)",
            "Algorithm 4, Theorem 30"),
        new Claim(
            selectionScope.and(Scope.UNCORRELATED),
            Guarantee.EXACT,
            "n*u*log(n*u)",
            "Algorithm 6, Theorem 32"),
        new Claim(Scope.KNAPSACK, Guarantee.EXACT, "u*A*(n+log(u*A))", "Algorithm 8, Theorem 36"));
  }

  @Override
  public Answer solve(Problem problem, Limits limits) {
    requireClaim(problem);
    Answer answer =
        switch (problem) {
          case Instance instance -> solveSelection(instance, limits);
          case Knapsack knapsack -> solveKnapsack(knapsack, limits);
        };
    return answer.toBuilder().algorithm(name()).build();
  }

  private static Answer solveSelection(Instance instance, Limits limits) {
    return ContinuousLeader.solve(
        instance,
        limits,
        (leader, deadline) -> computeObjective(leader, limits, deadline).optimum());
  }

  private static Answer solveKnapsack(Knapsack knapsack, Limits limits) {
    return KnapsackLeader.solve(
        knapsack,
        limits,
        (pairs, bMin, bMax, deadline) -> {
          KnapsackItems items = new KnapsackItems(pairs, bMax, deadline);
          return Algorithm8.findBestCapacity(
              items, bMin, bMax, AlgorithmTracer.of(limits, pairs), deadline);
        });
  }

  static LeaderObjective computeObjective(
      LeaderCostFunction leader, Limits limits, Deadline deadline) {
    AlgorithmTracer tracer = AlgorithmTracer.of(limits, leader.getForm());
    return switch (leader.getForm().getInstance().uncertainty().kind()) {
      case DISCRETE -> Theorem28.solve(leader, tracer, deadline);
      case INTERVAL -> Algorithm4.solve(leader, tracer, deadline);
      case UNCORRELATED -> Algorithm6.solve(leader, tracer, deadline);
      case BUDGETED ->
          throw new IllegalArgumentException("budgeted uncertainty requires binary decisions");
    };
  }
}
