package org.rbsp.solver;

import java.time.Duration;
import org.rbsp.algorithm.Deadline;
import org.rbsp.algorithm.Limits;
import org.rbsp.algorithm.Scope;
import org.rbsp.algorithm.Solver;
import org.rbsp.algorithm.Solvers;
import org.rbsp.model.Answer;
import org.rbsp.model.Decision;
import org.rbsp.model.Problem;
import org.rbsp.model.Status;

/**
 * A solver that optimises a simplified problem and reports the worst-case value of the resulting
 * decision in the original problem.
 */
abstract class BaselineSolver implements Solver {
  /** The problems that the default adversary can evaluate. */
  static final Scope EVALUABLE =
      new Scope("with an adversary", problem -> Solvers.adversary().claimFor(problem).isPresent());

  abstract Decision computeDecision(Problem problem, Limits limits);

  @Override
  public final Answer solve(Problem problem, Limits limits) {
    requireClaim(problem);
    Deadline deadline = limits.start();
    Decision decision = computeDecision(problem, limits.withProgress((_, _) -> {}));
    boolean isTimedOut = deadline.isReached();
    long evaluationNanos =
        Math.max(deadline.remainingNanos(), Deadline.createGracePeriod().remainingNanos());
    Answer worstCase =
        Solvers.adversary()
            .evaluate(problem, decision, Limits.of(Duration.ofNanos(evaluationNanos)));
    return worstCase.toBuilder()
        .algorithm(name())
        .status(isTimedOut ? Status.TIME_LIMIT : worstCase.status())
        .build();
  }
}
