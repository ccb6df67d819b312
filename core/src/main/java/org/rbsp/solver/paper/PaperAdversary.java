package org.rbsp.solver.paper;

import java.util.List;
import org.rbsp.algorithm.Claim;
import org.rbsp.algorithm.Deadline;
import org.rbsp.algorithm.Guarantee;
import org.rbsp.algorithm.Limits;
import org.rbsp.algorithm.Scope;
import org.rbsp.model.Answer;
import org.rbsp.model.Budgeted;
import org.rbsp.model.Intervals;
import org.rbsp.model.ProductSet;
import org.rbsp.model.Scenarios;
import org.rbsp.model.Uncorrelated;
import org.rbsp.number.Rational;
import org.rbsp.solver.DispatchingAdversary;
import org.rbsp.solver.adversary.AdversaryOracle;
import org.rbsp.solver.adversary.ThresholdEnumeration;
import org.rbsp.solver.continuous.ContinuousFollower;
import org.rbsp.solver.knapsack.CriticalItemPairs;
import org.rbsp.solver.paper.notation.AlgorithmTracer;
import org.rbsp.solver.paper.notation.FollowerCosts;
import org.rbsp.solver.paper.notation.KnapsackItems;
import org.rbsp.solver.standardform.StandardForm;

/**
 * The {@code adversary-paper} algorithm, which dispatches to the paper's adversary for the problem
 * type.
 */
public final class PaperAdversary extends DispatchingAdversary {
  @Override
  public String name() {
    return "adversary-paper";
  }

  @Override
  public String summary() {
    return "the worst case of a given decision, as the paper computes it";
  }

  @Override
  public List<Claim> claims() {
    return List.of(
        BINARY_DISCRETE_CLAIM,
        new Claim(
            BINARY_FOLLOWER_SCOPE.and(Scope.INTERVAL_OR_UNCORRELATED),
            Guarantee.EXACT,
            "n^2",
            "Algorithm 2, Theorems 8, 9"),
        new Claim(BINARY_FOLLOWER_SCOPE.and(Scope.BUDGETED), Guarantee.EXACT, "n^2", "Beyond 7"),
        DETERMINISTIC_BUDGETED_CLAIM,
        OVERLAPPING_INTERVAL_CLAIM,
        OVERLAPPING_UNCORRELATED_CLAIM,
        CONTINUOUS_DISCRETE_CLAIM,
        new Claim(
            Scope.CONTINUOUS.and(Scope.INTERVAL),
            Guarantee.EXACT,
            "n^2",
            "Algorithm 3, Theorem 29"),
        new Claim(
            Scope.CONTINUOUS.and(Scope.UNCORRELATED),
            Guarantee.EXACT,
            "n*u",
            "Algorithm 5, Theorem 31"),
        new Claim(Scope.KNAPSACK, Guarantee.EXACT, "n*u*A", "Algorithm 7, Theorem 35"));
  }

  @Override
  protected AdversaryOracle createBinaryOracle(
      StandardForm form, Limits limits, Deadline deadline) {
    return createOracle(form, AlgorithmTracer.of(limits, form), deadline);
  }

  /** Creates an oracle without step output, for a leader algorithm that calls it repeatedly. */
  static AdversaryOracle createWithoutTracing(StandardForm form, Deadline deadline) {
    return createOracle(form, AlgorithmTracer.of(Limits.none(), form), deadline);
  }

  private static AdversaryOracle createOracle(
      StandardForm form, AlgorithmTracer tracer, Deadline deadline) {
    return switch (form.getInstance().uncertainty()) {
      case Scenarios scenarios ->
          (x, bf, queryDeadline) ->
              Theorem6.findWorstResponse(form, scenarios, x, bf, tracer, queryDeadline);
      case ProductSet _ -> {
        FollowerCosts d = new FollowerCosts(form, deadline);
        yield (x, bf, queryDeadline) ->
            Algorithm2.findWorstResponse(d, x, bf, tracer, queryDeadline);
      }
      // The paper does not cover budgeted uncertainty, so the reference implementation is used.
      case Budgeted _ -> new ThresholdEnumeration(form, deadline);
    };
  }

  @Override
  protected Answer.Builder evaluateContinuous(
      ContinuousFollower follower, Limits limits, Deadline deadline) {
    StandardForm form = follower.getForm();
    AlgorithmTracer tracer = AlgorithmTracer.of(limits, form);
    return follower.createAnswerBuilder(
        switch (form.getInstance().uncertainty()) {
          case Scenarios scenarios ->
              Theorem27.findWorstScenario(scenarios, follower, tracer, deadline);
          case Intervals _ ->
              Algorithm3.findWorstScenario(
                  new FollowerCosts(form, deadline), follower, tracer, deadline);
          case Uncorrelated _ ->
              Algorithm5.findWorstScenario(
                  new FollowerCosts(form, deadline), follower, tracer, deadline);
          case Budgeted _ ->
              throw new IllegalArgumentException("budgeted uncertainty requires binary decisions");
        });
  }

  @Override
  protected List<Rational> findWorstKnapsackScenario(
      CriticalItemPairs pairs, Rational capacity, Limits limits, Deadline deadline) {
    KnapsackItems items = new KnapsackItems(pairs, capacity, deadline);
    return Algorithm7.findWorstScenario(
        items, capacity, AlgorithmTracer.of(limits, pairs), deadline);
  }
}
