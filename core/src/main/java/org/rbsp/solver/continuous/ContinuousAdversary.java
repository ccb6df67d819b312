package org.rbsp.solver.continuous;

import java.util.Arrays;
import java.util.BitSet;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.rbsp.algorithm.Deadline;
import org.rbsp.math.sort.BitSets;
import org.rbsp.model.Answer;
import org.rbsp.model.Budgeted;
import org.rbsp.model.Instance;
import org.rbsp.model.Intervals;
import org.rbsp.model.Owner;
import org.rbsp.model.Scenarios;
import org.rbsp.model.Shares;
import org.rbsp.model.Status;
import org.rbsp.model.Uncertainty;
import org.rbsp.model.Uncorrelated;
import org.rbsp.number.Rational;
import org.rbsp.number.RationalArray;
import org.rbsp.solver.adversary.FollowerResponse;
import org.rbsp.solver.adversary.IntervalEndpoints;
import org.rbsp.solver.adversary.SweepLineState;
import org.rbsp.solver.continuous.overlap.FractionalOverlapAdversary;
import org.rbsp.solver.standardform.CostSegment;
import org.rbsp.solver.standardform.StandardForm;

/**
 * The adversary for a leader decision that makes the follower select a fraction of an item. It
 * implements the optimised versions of Theorem 27 and of Algorithms 3 and 5, which update E⁻ and E⁰
 * in a {@link SweepLineState}.
 */
public final class ContinuousAdversary {
  private ContinuousAdversary() {}

  /** Returns true if {@code leader} contains a fraction of a shared item. */
  public static boolean hasFractionalSharedItem(Instance instance, Shares leader) {
    return leader.fractions().keySet().stream()
        .anyMatch(item -> instance.owner(item) == Owner.BOTH);
  }

  /**
   * Returns an answer builder for the standard form. {@code algorithm} is called for the cases that
   * the paper covers; this method handles the other cases and the time limit.
   */
  public static Answer.Builder evaluate(
      ContinuousFollower follower,
      Function<ContinuousFollower, Answer.Builder> algorithm,
      Deadline deadline) {
    StandardForm form = follower.getForm();
    Instance instance = form.getInstance();
    try {
      if (instance.uncertainty().kind() == Uncertainty.Kind.DISCRETE) {
        return algorithm.apply(follower);
      }
      if (instance.uncertainty().isCertain()) {
        return follower.createAnswerBuilder(FollowerResponse.getDefaultScenario(instance));
      }
      if (hasFractionalSharedItem(instance, follower.getLeaderShares())) {
        return new FractionalOverlapAdversary(form, form.getExactCosts(), deadline)
            .findWorstOrder(follower.getLeaderShares())
            .toAnswerBuilder()
            .tolerance(Rational.ZERO);
      }
      return algorithm.apply(follower);
    } catch (Deadline.Reached _) {
      return markUnproven(
          follower.createAnswerBuilder(FollowerResponse.getDefaultScenario(instance)));
    }
  }

  private static Answer.Builder markUnproven(Answer.Builder answer) {
    return answer.status(Status.TIME_LIMIT).worstCaseProven(false);
  }

  /**
   * Runs the optimised algorithm for the uncertainty type; suitable as an argument of {@link
   * #evaluate}.
   */
  public static Answer.Builder findWorstCase(ContinuousFollower follower, Deadline deadline) {
    return findWorstCase(
        follower, () -> new IntervalEndpoints(follower.getForm(), deadline), deadline);
  }

  /** Runs the optimised algorithm with {@code endpoints} that the caller may have cached. */
  static Answer.Builder findWorstCase(
      ContinuousFollower follower, Supplier<IntervalEndpoints> endpoints, Deadline deadline) {
    return switch (follower.getForm().getInstance().uncertainty()) {
      case Scenarios scenarios -> findWorstScenario(follower, scenarios, deadline);
      case Intervals _ ->
          follower.createAnswerBuilder(
              findWorstIntervalScenario(follower, endpoints.get(), deadline));
      case Uncorrelated _ ->
          follower.createAnswerBuilder(
              findWorstUncorrelatedScenario(follower, endpoints.get(), deadline));
      case Budgeted _ ->
          throw new IllegalArgumentException("budgeted uncertainty requires binary decisions");
    };
  }

  /** Implements Theorem 27. At the deadline, returns the worst scenario evaluated so far. */
  private static Answer.Builder findWorstScenario(
      ContinuousFollower follower, Scenarios scenarios, Deadline deadline) {
    int worstIndex = 0;
    Shares worstResponse = follower.getResponse(RationalArray.copyOf(scenarios.scenario(0)));
    int scenario = 1;
    for (; scenario < scenarios.count() && !deadline.isReached(); scenario++) {
      Shares response = follower.getResponse(RationalArray.copyOf(scenarios.scenario(scenario)));
      if (follower.computeCost(response).compareTo(follower.computeCost(worstResponse)) > 0) {
        worstIndex = scenario;
        worstResponse = response;
      }
    }
    Answer.Builder answer =
        follower
            .getForm()
            .createAnswerBuilder(
                follower.getLeaderShares(), scenarios.scenario(worstIndex), worstResponse);
    return scenario == scenarios.count() ? answer : markUnproven(answer);
  }

  /** Implements Algorithm 3 in O(n log n). */
  private static RationalArray findWorstIntervalScenario(
      ContinuousFollower follower, IntervalEndpoints endpoints, Deadline deadline) {
    BitSet leaderSelection = follower.getLeaderItems();
    SweepLineState sweepState = new SweepLineState(endpoints, endpoints.toRanks(leaderSelection));
    int[] headCuts = endpoints.getHeadCuts();
    int integralCount = follower.getIntegralPart();
    IntFunction<@Nullable CostSegment> lineOf =
        head -> {
          sweepState.advanceTo(headCuts[head]);
          return sweepState.computeSegment(integralCount);
        };
    int worstIndex =
        findMaxLineIndex(headCuts.length, lineOf, follower.getFractionalPart(), deadline);
    int[] order =
        Arrays.stream(endpoints.computeWorstOrder(headCuts[worstIndex]))
            .filter(e -> !leaderSelection.get(e))
            .toArray();
    return follower.createSplitScenario(
        BitSets.of(order, integralCount, follower.getForm().size()), order[integralCount]);
  }

  /** Implements Algorithm 5 in O(u log u). */
  private static RationalArray findWorstUncorrelatedScenario(
      ContinuousFollower follower, IntervalEndpoints endpoints, Deadline deadline) {
    BitSet leaderSelection = follower.getLeaderItems();
    SweepLineState sweepState = new SweepLineState(endpoints, endpoints.toRanks(leaderSelection));
    SplitItemPairs pairs = new SplitItemPairs(endpoints, deadline);
    int integralCount = follower.getIntegralPart();
    IntFunction<@Nullable CostSegment> lineOf =
        pair -> {
          sweepState.advanceTo(pairs.getCut(pair));
          return leaderSelection.get(pairs.getItem(pair))
              ? null
              : pairs.computeSegment(pair, sweepState, integralCount);
        };
    int worstIndex =
        findMaxLineIndex(pairs.getPairCount(), lineOf, follower.getFractionalPart(), deadline);
    int splitItem = pairs.getItem(worstIndex);
    int[] order =
        Arrays.stream(endpoints.computeWorstOrder(pairs.getCut(worstIndex)))
            .filter(e -> e != splitItem && !leaderSelection.get(e))
            .toArray();
    return follower.createSplitScenario(
        BitSets.of(order, integralCount, follower.getForm().size()),
        splitItem,
        pairs.getFollowerCost(worstIndex));
  }

  /**
   * Returns the first index whose line is maximal at {@code fraction}. Calls {@code lineOf} with
   * ascending indices.
   */
  private static int findMaxLineIndex(
      int lineCount,
      IntFunction<@Nullable CostSegment> lineOf,
      Rational fraction,
      Deadline deadline) {
    int worstIndex = 0;
    CostSegment maxLine = null;
    for (int i = 0; i < lineCount; i++) {
      deadline.spend(1);
      CostSegment line = lineOf.apply(i);
      if (line != null && (maxLine == null || line.exceeds(maxLine, fraction))) {
        worstIndex = i;
        maxLine = line;
      }
    }
    return worstIndex;
  }
}
