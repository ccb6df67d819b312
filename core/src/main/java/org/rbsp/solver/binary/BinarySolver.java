package org.rbsp.solver.binary;

import org.rbsp.algorithm.Deadline;
import org.rbsp.algorithm.Limits;
import org.rbsp.algorithm.Solver;
import org.rbsp.model.Answer;
import org.rbsp.model.Instance;
import org.rbsp.model.Problem;
import org.rbsp.model.Status;
import org.rbsp.solver.standardform.StandardForm;

/**
 * The base class of solvers for a binary leader. It creates the standard form, the deadline and the
 * answer.
 */
public abstract class BinarySolver implements Solver {
  @Override
  public final Answer solve(Problem problem, Limits limits) {
    requireClaim(problem);
    prepare();
    Deadline deadline = limits.start();
    SearchState search = new SearchState(StandardForm.of((Instance) problem), limits, deadline);
    Status fallbackStatus = Status.FEASIBLE;
    try {
      runSearch(search);
    } catch (Deadline.Reached _) {
      fallbackStatus = Status.TIME_LIMIT;
    }
    return addStatistics(search.buildAnswer(name(), fallbackStatus), search);
  }

  /** Returns {@code answer} with this algorithm's statistics added. */
  protected Answer addStatistics(Answer answer, SearchState search) {
    return answer;
  }

  /**
   * Offers choices and bounds to {@code search} until the algorithm terminates or the deadline
   * throws.
   */
  protected abstract void runSearch(SearchState search);
}
