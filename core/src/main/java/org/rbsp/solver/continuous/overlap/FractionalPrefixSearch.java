package org.rbsp.solver.continuous.overlap;

import com.google.errorprone.annotations.CanIgnoreReturnValue;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.rbsp.algorithm.Deadline;
import org.rbsp.algorithm.Limits;
import org.rbsp.math.piecewise.EnvelopeType;
import org.rbsp.math.piecewise.Point;
import org.rbsp.math.piecewise.UnitIntervalEnvelope;
import org.rbsp.model.Answer;
import org.rbsp.model.Decisions;
import org.rbsp.model.Instance;
import org.rbsp.model.Shares;
import org.rbsp.model.Status;
import org.rbsp.number.Rational;
import org.rbsp.number.RationalArray;
import org.rbsp.solver.binary.GreedyPrefixSolver;
import org.rbsp.solver.binary.LeaderPrefixes;
import org.rbsp.solver.standardform.CostSegment;
import org.rbsp.solver.standardform.MultiLimbArray;
import org.rbsp.solver.standardform.StandardForm;

/**
 * Finds the best solution that consists of the leader's k cheapest items and a fraction of the next
 * item.
 *
 * <p>For a fixed follower order, the cost is linear between k and k + 1 items, so the worst case on
 * that segment is an upper envelope of lines. Each iteration finds the minimum of the current
 * envelopes and adds the lines of the worst-case order at that point. The search ends when the
 * minimum is not below the incumbent's cost.
 */
public final class FractionalPrefixSearch {
  private final StandardForm form;
  private final Deadline deadline;
  private final List<UnitIntervalEnvelope<CostSegment>> segments = new ArrayList<>();
  private @Nullable WorstOrder incumbent;

  /** The best integral prefix, which is fast to compute and is the fallback at the deadline. */
  private final Answer integralAnswer;

  /**
   * A lower bound, valid because an integral prefix is optimal for any fixed order (Theorem 4,
   * Section 6).
   */
  private @Nullable Rational lowerBound;

  FractionalPrefixSearch(StandardForm form, Deadline deadline) {
    this.form = form;
    this.deadline = deadline;
    integralAnswer =
        new GreedyPrefixSolver()
            .solve(
                form.getInstance().withDecisions(Decisions.BINARY),
                Limits.of(Duration.ofNanos(Math.max(0, deadline.remainingNanos()))));
  }

  public static Answer solve(Instance instance, Limits limits) {
    Deadline deadline = limits.start();
    FractionalPrefixSearch search = new FractionalPrefixSearch(StandardForm.of(instance), deadline);
    try {
      search.run();
      return search.createAnswer(Status.FEASIBLE);
    } catch (Deadline.Reached _) {
      return search.createAnswer(Status.TIME_LIMIT);
    }
  }

  @CanIgnoreReturnValue
  Shares run() {
    LeaderPrefixes prefixes = new LeaderPrefixes(form, deadline);
    FractionalOverlapAdversary adversary =
        new FractionalOverlapAdversary(
            form,
            RationalArray.copyOf(
                IntStream.range(0, form.size()).mapToObj(form.getCosts()::getRational).toList()),
            deadline);
    IntStream.range(1, prefixes.getPrefixCount())
        .forEach(_ -> segments.add(new UnitIntervalEnvelope<>(EnvelopeType.UPPER)));
    addLines(prefixes.evaluateOrder(adversary.getDefaultOrder()));
    incumbent = adversary.findWorstOrder(integralAnswer.leader());
    addLines(prefixes.evaluateOrder(incumbent.order));
    adversary.forEachEnumerableOrder(order -> addLines(prefixes.evaluateOrder(order)));
    for (Point minimum = findEnvelopeMinimum();
        minimum != null && minimum.y().compareTo(incumbent.cost) < 0;
        minimum = findEnvelopeMinimum()) {
      int prefixLength = minimum.x().floor().intValueExact();
      Shares shares = Shares.of(prefixes.getChoice(prefixLength));
      if (!minimum.x().isInteger()) {
        Rational fraction = minimum.x().minus(minimum.x().floor());
        shares = shares.with(Map.of(prefixes.getLastItem(prefixLength + 1), fraction));
      }
      WorstOrder worstOrder = adversary.findWorstOrder(shares);
      incumbent = worstOrder.cost.compareTo(incumbent.cost) < 0 ? worstOrder : incumbent;
      addLines(prefixes.evaluateOrder(worstOrder.order));
    }
    return incumbent.solution.shares;
  }

  private void addLines(MultiLimbArray costs) {
    deadline.spend(costs.size());
    for (int k = 0; k < segments.size(); k++) {
      segments.get(k).add(new CostSegment(costs.get(k), costs.get(k + 1)));
    }
    Rational minCost = costs.findMin().toRational();
    lowerBound = lowerBound == null ? minCost : lowerBound.max(minCost);
  }

  private @Nullable Point findEnvelopeMinimum() {
    return IntStream.range(0, segments.size())
        .mapToObj(k -> segments.get(k).computeEnvelope(k, deadline).findMinimum().orElseThrow())
        .min(Comparator.comparing(Point::y))
        .orElse(null);
  }

  /** Returns the incumbent, with {@code fallbackStatus} unless its value equals the lower bound. */
  Answer createAnswer(Status fallbackStatus) {
    Rational provenBound = lowerBound == null ? null : lowerBound.times(form.getUnit());
    if (incumbent == null) {
      provenBound = provenBound == null ? null : provenBound.min(integralAnswer.value());
      return form.toOriginal(
          integralAnswer.toBuilder().status(fallbackStatus).bound(provenBound).build());
    }
    Status status = incumbent.cost.equals(lowerBound) ? Status.OPTIMAL : fallbackStatus;
    return form.toOriginal(incumbent.toAnswerBuilder().status(status).bound(provenBound).build());
  }
}
