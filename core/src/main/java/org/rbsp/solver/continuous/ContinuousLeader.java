package org.rbsp.solver.continuous;

import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.rbsp.algorithm.Deadline;
import org.rbsp.algorithm.Limits;
import org.rbsp.math.piecewise.EnvelopeType;
import org.rbsp.math.piecewise.Point;
import org.rbsp.math.piecewise.UnitIntervalEnvelope;
import org.rbsp.math.sort.BitSets;
import org.rbsp.math.sort.IndexSorter;
import org.rbsp.model.Answer;
import org.rbsp.model.Instance;
import org.rbsp.model.Shares;
import org.rbsp.model.Status;
import org.rbsp.number.Rational;
import org.rbsp.solver.adversary.AdversaryOracle;
import org.rbsp.solver.adversary.IntervalEndpoints;
import org.rbsp.solver.standardform.CostSegment;
import org.rbsp.solver.standardform.MultiLimbArray;
import org.rbsp.solver.standardform.MultiLimbSum;
import org.rbsp.solver.standardform.StandardForm;

/** Computes the leader's optimal share of the capacity, with a witness, for disjoint item sets. */
public final class ContinuousLeader {
  /**
   * The leader's optimal solution and its scaled cost. The cost is empty if only one share is
   * feasible.
   */
  public record Optimum(Shares solution, Optional<Rational> cost) {}

  private final StandardForm form;
  private final Deadline deadline;
  private final int threadCount;
  private final LeaderCostFunction leaderCostFunction;

  /** The best share found so far by the optimised algorithm (x) and its scaled cost (y). */
  private @Nullable Point incumbent;

  private @Nullable IntervalEndpoints endpoints;

  private ContinuousLeader(Instance instance, Limits limits, IndexSorter sorting) {
    deadline = limits.start();
    threadCount = limits.threads();
    form = StandardForm.of(instance);
    leaderCostFunction = new LeaderCostFunction(form, sorting);
  }

  /** Solves {@code instance} with {@code algorithm}, one of the paper's algorithms. */
  public static Answer solve(
      Instance instance,
      Limits limits,
      BiFunction<LeaderCostFunction, Deadline, Optimum> algorithm) {
    ContinuousLeader leader = new ContinuousLeader(instance, limits, IndexSorter.COMPARISON);
    return leader.runSearch(() -> algorithm.apply(leader.leaderCostFunction, leader.deadline));
  }

  /**
   * Solves {@code instance} with the optimised version of Theorem 28 and Algorithms 4 and 6. It
   * finds the best integral share, and then constructs only the segments of the objective that can
   * improve on that share.
   */
  public static Answer solveBySegments(Instance instance, Limits limits) {
    ContinuousLeader leader = new ContinuousLeader(instance, limits, IndexSorter.RADIX);
    return leader.runSearch(() -> {
      leader.minimizeBySegments();
      return leader.getIncumbent();
    });
  }

  private void minimizeBySegments() {
    int b = form.getCapacity();
    int minFollowerCount = b - leaderCostFunction.getMaxShare();
    int maxFollowerCount = b - leaderCostFunction.getMinShare();
    SegmentCosts segmentCosts =
        switch (form.getInstance().uncertainty().kind()) {
          case DISCRETE ->
              new DiscreteSegmentCosts(
                  form, minFollowerCount, maxFollowerCount, threadCount, deadline);
          case INTERVAL ->
              new IntervalSegmentCosts(
                  leaderCostFunction,
                  getEndpoints(deadline),
                  minFollowerCount,
                  maxFollowerCount,
                  deadline);
          case UNCORRELATED ->
              new UncorrelatedSegmentCosts(
                  leaderCostFunction,
                  getEndpoints(deadline),
                  minFollowerCount,
                  maxFollowerCount,
                  deadline);
          case BUDGETED ->
              throw new IllegalArgumentException("budgeted uncertainty requires binary decisions");
        };
    MultiLimbArray leaderCosts = leaderCostFunction.getCosts();
    MultiLimbArray worstFollowerCosts = segmentCosts.getWorstCosts();
    MultiLimbArray totalCosts =
        leaderCosts.createZeroArray(maxFollowerCount - minFollowerCount + 1);
    MultiLimbSum cost = leaderCosts.createZero();
    for (int share = b - maxFollowerCount; share <= b - minFollowerCount; share++) {
      totalCosts.set(
          share - b + maxFollowerCount,
          cost.set(leaderCosts, share).add(worstFollowerCosts, b - share - minFollowerCount));
    }
    MultiLimbSum incumbentCost = totalCosts.findMin();
    updateIncumbent(
        new Point(
            Rational.of((long) b - maxFollowerCount + totalCosts.findMinIndex()),
            incumbentCost.toRational()));
    if (minFollowerCount == maxFollowerCount) {
      return;
    }
    int[] followerItems = BitSets.toArray(form.getInstance().followerItems());
    MultiLimbSum minItemCost = form.getCosts().gather(followerItems, 1).findMin();
    MultiLimbSum negatedMaxItemCost = form.getCosts().gather(followerItems, -1).findMin();
    for (int segment = minFollowerCount; segment < maxFollowerCount; segment++) {
      int share = b - segment - 1;
      // The adversary can keep the worst-case scenario of either endpoint on the entire segment, so
      // the cost of that scenario at the other endpoint must be below incumbentCost.
      if (cost.set(leaderCosts, share)
                  .add(worstFollowerCosts, segment - minFollowerCount)
                  .add(minItemCost)
                  .compareTo(incumbentCost)
              < 0
          && cost.set(leaderCosts, share + 1)
                  .add(worstFollowerCosts, segment + 1 - minFollowerCount)
                  .add(negatedMaxItemCost)
                  .compareTo(incumbentCost)
              < 0) {
        UnitIntervalEnvelope<CostSegment> lines = new UnitIntervalEnvelope<>(EnvelopeType.UPPER);
        segmentCosts.forEachLine(
            segment,
            line -> {
              line.left().add(leaderCosts, share);
              line.right().add(leaderCosts, share + 1);
              lines.add(line);
            });
        updateIncumbent(lines.computeEnvelope(share, deadline).findMinimum().orElseThrow());
      }
    }
  }

  /** Returns the endpoints, which are sorted once and reused for the witness. */
  private IntervalEndpoints getEndpoints(Deadline activeDeadline) {
    if (endpoints == null) {
      endpoints = new IntervalEndpoints(form, activeDeadline);
    }
    return endpoints;
  }

  private void updateIncumbent(Point point) {
    if (incumbent == null || point.y().compareTo(incumbent.y()) < 0) {
      incumbent = point;
    }
  }

  private Optimum getIncumbent() {
    Optional<Point> point = Optional.ofNullable(incumbent);
    return new Optimum(
        leaderCostFunction.computeSolution(
            point.map(Point::x).orElse(Rational.of(leaderCostFunction.getMinShare()))),
        point.map(Point::y));
  }

  private Answer runSearch(Supplier<Optimum> search) {
    Optimum optimum;
    try {
      optimum = search.get();
    } catch (Deadline.Reached _) {
      return form.toOriginal(
          createWitness(getIncumbent().solution, Deadline.createGracePeriod())
              .status(Status.TIME_LIMIT)
              .build());
    }
    Answer answer = createWitness(optimum.solution, Deadline.never()).build();
    Rational bound =
        optimum.cost.map(form.getUnit()::times).orElse(answer.value().minus(answer.tolerance()));
    return form.toOriginal(answer.toBuilder().status(Status.OPTIMAL).bound(bound).build());
  }

  private Answer.Builder createWitness(Shares solution, Deadline activeDeadline) {
    Rational followerAmount = Rational.of(form.getCapacity()).minus(solution.total());
    if (!followerAmount.isInteger()) {
      return ContinuousAdversary.evaluate(
          new ContinuousFollower(form, solution, followerAmount),
          follower ->
              ContinuousAdversary.findWorstCase(
                  follower, () -> getEndpoints(activeDeadline), activeDeadline),
          activeDeadline);
    }
    return AdversaryOracle.findBeforeDeadline(
            activeDeadline, form, solution.items(), followerAmount.intValueExact())
        .toAnswerBuilder(solution, form);
  }
}
