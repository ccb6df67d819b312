package org.rbsp.solver.binary.search;

import com.google.common.base.Suppliers;
import java.util.List;
import java.util.ServiceLoader;
import org.rbsp.algorithm.Claim;
import org.rbsp.algorithm.Guarantee;
import org.rbsp.algorithm.Scope;
import org.rbsp.model.Answer;
import org.rbsp.solver.binary.BinarySolver;
import org.rbsp.solver.binary.SearchState;

/** The optimised exact solver for overlapping items: greedy, tabu search, then branch and bound. */
public final class BranchAndBoundSolver extends BinarySolver {
  static final int INITIAL_UNIMPROVED_MOVE_LIMIT = 30;

  /** Takes about as long as loading a native solver, so that easy instances never load one. */
  static final long INITIAL_WORK_LIMIT = 40_000_000;

  @Override
  public String name() {
    return "exact";
  }

  @Override
  public String summary() {
    return "branch and bound on the lengths of the follower's prefixes";
  }

  @Override
  public List<Claim> claims() {
    return List.of(new Claim(Scope.BINARY, Guarantee.EXACT, "", "NP-hard by Theorem 15"));
  }

  @Override
  protected void runSearch(SearchState search) {
    Incumbent.improveGreedy(search, BranchAndBoundSolver::improveAndProve);
  }

  @Override
  protected Answer addStatistics(Answer answer, SearchState search) {
    return search.getTreeStatistics().addTo(answer);
  }

  private static MipBackend loadBackend() {
    return ServiceLoader.load(MipBackend.class, BranchAndBoundSolver.class.getClassLoader())
        .findFirst()
        .orElse(new MipBackend() {});
  }

  private static void improveAndProve(Incumbent incumbent) {
    int threadCount = incumbent.search.getThreadCount();
    BranchAndBound treeSearch = new BranchAndBound(incumbent);
    // The hitting set phase needs nearly all orders. If they are not active yet, skip this initial
    // search, which would have to activate them one by one.
    if (incumbent.orders.isComplete() || !HittingSetPhase.isApplicable(incumbent)) {
      new TabuSearch(incumbent)
          .runSearch(
              INITIAL_UNIMPROVED_MOVE_LIMIT, TabuSearch.DEFAULT_MOVE_LIMIT, INITIAL_WORK_LIMIT / 8);
      treeSearch.runSearch(threadCount, Long.MAX_VALUE, INITIAL_WORK_LIMIT / 4);
    }
    if (!incumbent.isSolved() && HittingSetPhase.isApplicable(incumbent)) {
      incumbent.recordRootBound((double) incumbent.getBound());
      incumbent.search.getTreeStatistics().invalidateNodeCount();
      HittingSetPhase.runPhase(incumbent, Suppliers.memoize(BranchAndBoundSolver::loadBackend));
    }
    treeSearch.runSearch(threadCount, Long.MAX_VALUE, Long.MAX_VALUE);
  }
}
