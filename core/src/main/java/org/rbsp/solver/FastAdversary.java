package org.rbsp.solver;

import java.util.BitSet;
import java.util.List;
import org.rbsp.algorithm.Claim;
import org.rbsp.algorithm.Deadline;
import org.rbsp.algorithm.Evaluator;
import org.rbsp.algorithm.Guarantee;
import org.rbsp.algorithm.Limits;
import org.rbsp.algorithm.Scope;
import org.rbsp.model.Answer;
import org.rbsp.model.Instance;
import org.rbsp.model.Problem;
import org.rbsp.model.Shares;
import org.rbsp.number.Rational;
import org.rbsp.solver.adversary.AdversaryOracle;
import org.rbsp.solver.continuous.ContinuousAdversary;
import org.rbsp.solver.continuous.ContinuousFollower;
import org.rbsp.solver.knapsack.CriticalItemPairs;
import org.rbsp.solver.knapsack.KnapsackAdversary;
import org.rbsp.solver.standardform.FeasibilityChecker;
import org.rbsp.solver.standardform.StandardForm;

/** The adversary that uses the optimised implementation for each problem type. */
public final class FastAdversary extends DispatchingAdversary {
  @Override
  public String name() {
    return "adversary";
  }

  @Override
  public String summary() {
    return "the worst case of a given decision, in its fastest form";
  }

  @Override
  public List<Claim> claims() {
    return List.of(
        BINARY_DISCRETE_CLAIM,
        new Claim(
            BINARY_FOLLOWER_SCOPE.and(Scope.INTERVAL_OR_UNCORRELATED),
            Guarantee.EXACT,
            "n*log(n)",
            "Algorithm 2 as a sweep"),
        new Claim(
            BINARY_FOLLOWER_SCOPE.and(Scope.BUDGETED), Guarantee.EXACT, "n*log(n)", "Beyond 7"),
        DETERMINISTIC_BUDGETED_CLAIM,
        OVERLAPPING_INTERVAL_CLAIM,
        OVERLAPPING_UNCORRELATED_CLAIM,
        CONTINUOUS_DISCRETE_CLAIM,
        new Claim(
            Scope.CONTINUOUS.and(Scope.INTERVAL),
            Guarantee.EXACT,
            "n*log(n)",
            "Algorithm 3 as a sweep"),
        new Claim(
            Scope.CONTINUOUS.and(Scope.UNCORRELATED),
            Guarantee.EXACT,
            "u*log(u)",
            "Algorithm 5 as a sweep"),
        new Claim(Scope.KNAPSACK, Guarantee.EXACT, "u*log(u)*A", "Algorithm 7 with shared tables"));
  }

  @Override
  public Evaluator evaluator(Problem problem) {
    Evaluator defaultEvaluator = super.evaluator(problem);
    if (!(problem instanceof Instance instance)) {
      return defaultEvaluator;
    }
    StandardForm form = StandardForm.of(instance);
    AdversaryOracle oracle = AdversaryOracle.createReusable(form);
    return decision -> {
      if (!(decision instanceof Shares leader)) {
        return defaultEvaluator.value(decision);
      }
      Rational followerAmount = FeasibilityChecker.computeFollowerAmount(form, leader);
      if (isFollowerFractional(form, leader, followerAmount)) {
        return form.toOriginal(
            evaluateSelection(form, leader, Limits.none(), Deadline.never()).build().value());
      }
      BitSet response =
          oracle
              .findWorstResponse(leader.items(), followerAmount.intValueExact(), Deadline.never())
              .items();
      return form.toOriginal(
          leader.total(form.getExactCosts()).plus(form.getExactCosts().sum(response)));
    };
  }

  @Override
  protected AdversaryOracle createBinaryOracle(
      StandardForm form, Limits limits, Deadline deadline) {
    return AdversaryOracle.create(form, deadline);
  }

  @Override
  protected Answer.Builder evaluateContinuous(
      ContinuousFollower follower, Limits limits, Deadline deadline) {
    return ContinuousAdversary.findWorstCase(follower, deadline);
  }

  @Override
  protected List<Rational> findWorstKnapsackScenario(
      CriticalItemPairs pairs, Rational capacity, Limits limits, Deadline deadline) {
    return KnapsackAdversary.findWorstScenario(pairs, capacity, deadline);
  }
}
