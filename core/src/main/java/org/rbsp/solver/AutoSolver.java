package org.rbsp.solver;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.rbsp.algorithm.Claim;
import org.rbsp.algorithm.Guarantee;
import org.rbsp.algorithm.Limits;
import org.rbsp.algorithm.Solver;
import org.rbsp.algorithm.Solvers;
import org.rbsp.model.Answer;
import org.rbsp.model.Problem;

/** Delegates to the fastest solver that proves optimality for the problem. */
public final class AutoSolver implements Solver {
  /** The solver names in priority order; the first one that is exact for a problem is used. */
  private static final List<String> SOLVER_PRIORITY =
      List.of("greedy", "envelope", "exact", "exact-continuous", "exact-mixed");

  @Override
  public String name() {
    return "auto";
  }

  @Override
  public String summary() {
    return "the fastest method that proves optimality for the instance";
  }

  @Override
  public List<Claim> claims() {
    Map<String, Claim> firstClaimByScope = new LinkedHashMap<>();
    for (Solver solver : getCandidateSolvers()) {
      for (Claim claim : solver.claims()) {
        if (claim.guarantee() == Guarantee.EXACT) {
          firstClaimByScope.putIfAbsent(claim.scope().description(), claim);
        }
      }
    }
    return List.copyOf(firstClaimByScope.values());
  }

  @Override
  public Answer solve(Problem problem, Limits limits) {
    Claim claim = requireClaim(problem);
    return getCandidateSolvers().stream()
        .filter(solver ->
            solver
                .claimFor(problem)
                .filter(candidateClaim -> candidateClaim.guarantee() == claim.guarantee())
                .isPresent())
        .findFirst()
        .orElseThrow()
        .solve(problem, limits);
  }

  private static List<Solver> getCandidateSolvers() {
    return SOLVER_PRIORITY.stream()
        .flatMap(name -> Solvers.solvers().stream().filter(solver -> solver.name().equals(name)))
        .toList();
  }
}
