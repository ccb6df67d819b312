package org.rbsp.solver;

import java.util.BitSet;
import java.util.List;
import org.rbsp.algorithm.Adversary;
import org.rbsp.algorithm.Claim;
import org.rbsp.algorithm.Deadline;
import org.rbsp.algorithm.Guarantee;
import org.rbsp.algorithm.Limits;
import org.rbsp.algorithm.Scope;
import org.rbsp.model.Answer;
import org.rbsp.model.Capacity;
import org.rbsp.model.Decision;
import org.rbsp.model.Decisions;
import org.rbsp.model.InputException;
import org.rbsp.model.Instance;
import org.rbsp.model.Knapsack;
import org.rbsp.model.Problem;
import org.rbsp.model.Shares;
import org.rbsp.model.Status;
import org.rbsp.number.Rational;
import org.rbsp.solver.adversary.AdversaryOracle;
import org.rbsp.solver.continuous.ContinuousAdversary;
import org.rbsp.solver.continuous.ContinuousFollower;
import org.rbsp.solver.knapsack.CriticalItemPairs;
import org.rbsp.solver.knapsack.KnapsackAdversary;
import org.rbsp.solver.standardform.FeasibilityChecker;
import org.rbsp.solver.standardform.StandardForm;

/** Validates a decision and dispatches it to the adversary algorithm for the problem type. */
public abstract class DispatchingAdversary implements Adversary {
  protected static final Scope BINARY_FOLLOWER_SCOPE =
      new Scope(
          "binary",
          problem ->
              problem instanceof Instance instance && instance.decisions() != Decisions.CONTINUOUS);

  protected static final Claim BINARY_DISCRETE_CLAIM =
      new Claim(BINARY_FOLLOWER_SCOPE.and(Scope.DISCRETE), Guarantee.EXACT, "U*n", "Theorem 6");
  protected static final Claim CONTINUOUS_DISCRETE_CLAIM =
      new Claim(Scope.CONTINUOUS.and(Scope.DISCRETE), Guarantee.EXACT, "U*n", "Theorem 27");

  protected static final Claim DETERMINISTIC_BUDGETED_CLAIM =
      new Claim(
          Scope.CONTINUOUS.and(Scope.BUDGETED).and(Scope.CERTAIN),
          Guarantee.EXACT,
          "",
          "one scenario");
  protected static final Claim OVERLAPPING_INTERVAL_CLAIM =
      new Claim(
          Scope.CONTINUOUS.and(Scope.OVERLAPPING).and(Scope.INTERVAL),
          Guarantee.EXACT,
          "n^2",
          "Beyond 5");
  protected static final Claim OVERLAPPING_UNCORRELATED_CLAIM =
      new Claim(
          Scope.CONTINUOUS.and(Scope.OVERLAPPING).and(Scope.UNCORRELATED),
          Guarantee.EXACT,
          "",
          "exponential in the split items");

  /** Creates the oracle for a follower with binary decisions. */
  protected abstract AdversaryOracle createBinaryOracle(
      StandardForm form, Limits limits, Deadline deadline);

  /** Computes the worst case for a follower with continuous decisions. */
  protected abstract Answer.Builder evaluateContinuous(
      ContinuousFollower follower, Limits limits, Deadline deadline);

  /**
   * Finds the worst-case knapsack scenario for {@code capacity}, given in the size unit of {@code
   * pairs}.
   */
  protected abstract List<Rational> findWorstKnapsackScenario(
      CriticalItemPairs pairs, Rational capacity, Limits limits, Deadline deadline);

  @Override
  public final Answer evaluate(Problem problem, Decision decision, Limits limits) {
    requireClaim(problem);
    Deadline deadline = limits.start();
    if (problem instanceof Knapsack knapsack && decision instanceof Capacity capacity) {
      return KnapsackAdversary.evaluate(
              knapsack,
              capacity.value(),
              (pairs, scaledCapacity) ->
                  findWorstKnapsackScenario(pairs, scaledCapacity, limits, deadline),
              deadline)
          .algorithm(name())
          .build();
    }
    if (problem instanceof Instance instance && decision instanceof Shares leader) {
      StandardForm form = StandardForm.of(instance);
      return form.toOriginal(
          evaluateSelection(form, leader, limits, deadline).algorithm(name()).build());
    }
    throw new InputException(
        "the decision for %s must be %s"
            .formatted(
                problem.describe(),
                problem instanceof Knapsack ? "a capacity" : "a selection of items"));
  }

  /** Returns true if the follower may have to select a fraction of an item. */
  static boolean isFollowerFractional(StandardForm form, Shares leader, Rational followerAmount) {
    return form.getInstance().decisions().followerMaySplit()
        && (!followerAmount.isInteger()
            || ContinuousAdversary.hasFractionalSharedItem(form.getInstance(), leader));
  }

  final Answer.Builder evaluateSelection(
      StandardForm form, Shares leader, Limits limits, Deadline deadline) {
    Rational followerAmount = FeasibilityChecker.computeFollowerAmount(form, leader);
    if (isFollowerFractional(form, leader, followerAmount)) {
      return ContinuousAdversary.evaluate(
          new ContinuousFollower(form, leader, followerAmount),
          follower -> evaluateContinuous(follower, limits, deadline),
          deadline);
    }
    BitSet leaderSelection = leader.items();
    int followerCount = followerAmount.intValueExact();
    try {
      return createBinaryOracle(form, limits, deadline)
          .findWorstResponse(leaderSelection, followerCount, deadline)
          .toAnswerBuilder(leader, form);
    } catch (Deadline.Reached _) {
      return AdversaryOracle.findBeforeDeadline(
              Deadline.createGracePeriod(), form, leaderSelection, followerCount)
          .toAnswerBuilder(leader, form)
          .status(Status.TIME_LIMIT);
    }
  }
}
