package org.rbsp.solver;

import java.util.List;
import org.rbsp.algorithm.Claim;
import org.rbsp.algorithm.Guarantee;
import org.rbsp.algorithm.Limits;
import org.rbsp.algorithm.Scope;
import org.rbsp.algorithm.Solver;
import org.rbsp.model.Answer;
import org.rbsp.model.Instance;
import org.rbsp.model.Knapsack;
import org.rbsp.model.Problem;
import org.rbsp.solver.continuous.ContinuousLeader;
import org.rbsp.solver.knapsack.KnapsackLeader;

/** The optimised envelope algorithms for continuous selection and for the knapsack problem. */
public final class EnvelopeSolver implements Solver {
  private static final Scope CONTINUOUS_DISJOINT_SCOPE = Scope.CONTINUOUS.and(Scope.DISJOINT);

  @Override
  public String name() {
    return "envelope";
  }

  @Override
  public String summary() {
    return "the optimum of the leader's piecewise linear objective, in its fastest form";
  }

  @Override
  public List<Claim> claims() {
    return List.of(
        new Claim(
            CONTINUOUS_DISJOINT_SCOPE.and(Scope.DISCRETE),
            Guarantee.EXACT,
            "U*n*log(U*n)",
            "Theorem 28"),
        new Claim(
            CONTINUOUS_DISJOINT_SCOPE.and(Scope.INTERVAL),
            Guarantee.EXACT,
            "n*log(n)^2",
            "Algorithm 4, monotone heads"),
        new Claim(
            CONTINUOUS_DISJOINT_SCOPE.and(Scope.UNCORRELATED),
            Guarantee.EXACT,
            "n*u*log(n*u)",
            "Algorithm 6 on the sections that matter"),
        new Claim(Scope.KNAPSACK, Guarantee.EXACT, "u*log(u)*A", "Algorithm 8 with shared tables"));
  }

  @Override
  public Answer solve(Problem problem, Limits limits) {
    requireClaim(problem);
    Answer answer =
        switch (problem) {
          case Instance instance -> ContinuousLeader.solveBySegments(instance, limits);
          case Knapsack knapsack -> KnapsackLeader.solveBySegments(knapsack, limits);
        };
    return answer.toBuilder().algorithm(name()).build();
  }
}
