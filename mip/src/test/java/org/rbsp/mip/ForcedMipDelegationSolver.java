package org.rbsp.mip;

import java.util.List;
import org.rbsp.algorithm.Claim;
import org.rbsp.algorithm.Guarantee;
import org.rbsp.algorithm.Scope;
import org.rbsp.solver.binary.BinarySolver;
import org.rbsp.solver.binary.GreedyPrefixSolver;
import org.rbsp.solver.binary.SearchState;
import org.rbsp.solver.binary.search.Incumbent;
import org.rbsp.solver.binary.search.PresolvedProblem;

/** Runs greedy and propagation, and always delegates the remaining subproblem to CP-SAT. */
class ForcedMipDelegationSolver extends BinarySolver {
  @Override
  public String name() {
    return "forced-mip";
  }

  @Override
  public String summary() {
    return name();
  }

  @Override
  public List<Claim> claims() {
    // The backend skips instances with large costs, so only greedy's guarantee holds.
    return List.of(new Claim(Scope.BINARY, Guarantee.FACTOR_TWO, "", "Theorem 16"));
  }

  @Override
  protected void runSearch(SearchState search) {
    new GreedyPrefixSolver().runSearch(search);
    Incumbent incumbent = new Incumbent(search);
    PresolvedProblem.presolve(incumbent)
        .ifPresentOrElse(
            subproblem -> new CpSatBackend().solvePresolved(incumbent, subproblem),
            search::markOptimal);
  }
}
