package org.rbsp.solver.continuous.mixed;

import java.time.Duration;
import java.util.List;
import java.util.Optional;
import org.rbsp.algorithm.Claim;
import org.rbsp.algorithm.Deadline;
import org.rbsp.algorithm.Guarantee;
import org.rbsp.algorithm.Limits;
import org.rbsp.algorithm.Scope;
import org.rbsp.algorithm.Solver;
import org.rbsp.algorithm.Solvers;
import org.rbsp.model.Answer;
import org.rbsp.model.Constraint;
import org.rbsp.model.Decision;
import org.rbsp.model.Decisions;
import org.rbsp.model.Instance;
import org.rbsp.model.Problem;
import org.rbsp.model.Shares;
import org.rbsp.model.Status;
import org.rbsp.number.Rational;
import org.rbsp.solver.binary.LeaderPrefixes;
import org.rbsp.solver.standardform.StandardForm;

/**
 * The exact solver for a continuous leader and a binary follower. It computes the infimum, whether
 * the infimum is attained, and an ε-optimal decision.
 */
public final class MixedDecisionSolver implements Solver {
  private static final Scope MIXED_SCOPE =
      new Scope(
          "continuous-leader, exact capacity",
          problem ->
              problem instanceof Instance instance
                  && instance.decisions() == Decisions.CONTINUOUS_LEADER
                  && instance.constraint() == Constraint.EXACTLY);

  @Override
  public String name() {
    return "exact-mixed";
  }

  @Override
  public String summary() {
    return "the infimum for a fractional leader and a binary follower, by a search over the blocked"
        + " items";
  }

  @Override
  public List<Claim> claims() {
    return List.of(new Claim(MIXED_SCOPE, Guarantee.EXACT, "", "Beyond 10"));
  }

  @Override
  public Answer solve(Problem problem, Limits limits) {
    requireClaim(problem);
    Deadline deadline = limits.start();
    StandardForm form = StandardForm.of((Instance) problem);
    BlockedItemSearch search = new BlockedItemSearch(form, deadline);
    boolean isFinished = search.run();
    Decision decision =
        search
            .getIncumbent()
            .<Decision>map(incumbent -> incumbent.toShares(form, limits.epsilon()))
            .orElseGet(() -> Shares.of(LeaderPrefixes.findFeasibleChoice(form)));
    Answer worstCase =
        Solvers.adversary()
            .evaluate(
                problem,
                decision,
                isFinished
                    ? Limits.none()
                    : Limits.of(Duration.ofNanos(Deadline.createGracePeriod().remainingNanos())));
    Optional<Rational> bound =
        search.getLowerBound().map(form::toOriginal).filter(_ -> worstCase.worstCaseProven());
    boolean isExact = isFinished && worstCase.tolerance().signum() == 0;
    boolean isBoundAttained = bound.equals(Optional.of(worstCase.value()));
    return worstCase.toBuilder()
        .algorithm(name())
        .bound(bound.orElse(null))
        .status(
            !isFinished
                ? Status.TIME_LIMIT
                : isExact && isBoundAttained ? Status.OPTIMAL : Status.FEASIBLE)
        .attained(!isExact || isBoundAttained)
        .build();
  }
}
