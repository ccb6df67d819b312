package org.rbsp.check;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.rbsp.model.Answer;
import org.rbsp.model.Budgeted;
import org.rbsp.model.Instance;
import org.rbsp.model.Intervals;
import org.rbsp.model.Knapsack;
import org.rbsp.model.Problem;
import org.rbsp.model.Scenarios;
import org.rbsp.model.Sense;
import org.rbsp.model.Status;
import org.rbsp.model.Uncorrelated;
import org.rbsp.number.Rational;

/**
 * Validates a witness: the decision is feasible, the scenario is in the uncertainty set, no
 * exchange of items improves the follower's objective, and the value equals the cost of the
 * selected items. Optimality of the scenario and of the decision has no short certificate and is
 * not checked.
 */
public final class Checker {
  private Checker() {}

  /**
   * Throws a {@link WrongAnswerException} for the first condition that {@code answer} violates, if
   * any.
   */
  public static void confirm(Problem problem, Answer answer) {
    WitnessAssertions assertions = new WitnessAssertions(answer.algorithm());
    assertions.require(
        answer.scenario().size() == problem.size(),
        "the scenario must have one cost per item: expected %s, got %s",
        problem.size(),
        answer.scenario().size());
    assertions.require(
        answer.follower().items().length() <= problem.size(),
        "the follower selects an unknown item with index %s",
        answer.follower().items().length() - 1);
    assertions.require(
        containsScenario(problem, answer.scenario()), "the scenario is not in the uncertainty set");
    switch (problem) {
      case Instance instance -> SelectionWitnessChecker.checkWitness(instance, answer, assertions);
      case Knapsack knapsack -> KnapsackWitnessChecker.checkWitness(knapsack, answer, assertions);
    }
    assertions.require(
        answer.tolerance().signum() >= 0, "the tolerance is negative: %s", answer.tolerance());
    assertions.require(
        answer.worstCaseProven() || answer.status() == Status.TIME_LIMIT,
        "the worst case is not proven, but the status is not time-limit");
    Optional<Rational> gap =
        answer
            .bound()
            .map(bound ->
                problem.sense() == Sense.MIN
                    ? answer.value().minus(bound)
                    : bound.minus(answer.value()));
    assertions.require(
        gap.filter(gapValue -> gapValue.signum() < 0).isEmpty(),
        "the bound %s is worse than the value %s",
        answer.bound().orElse(null),
        answer.value());
    assertions.require(
        answer.status() != Status.OPTIMAL
            || gap.filter(gapValue -> gapValue.compareTo(answer.tolerance()) <= 0).isPresent(),
        "the status is optimal, but no bound is within the tolerance %s of the value %s",
        answer.tolerance(),
        answer.value());
  }

  private static boolean containsScenario(Problem problem, List<Rational> d) {
    int[] items =
        problem instanceof Instance instance
            ? instance.followerItems().stream().toArray()
            : IntStream.range(0, problem.size()).toArray();
    Predicate<IntPredicate> holdsForAllItems = test -> Arrays.stream(items).allMatch(test);
    return switch (problem.uncertainty()) {
      case Scenarios set ->
          set.getAll().stream()
              .anyMatch(scenario -> holdsForAllItems.test(e -> scenario.get(e).equals(d.get(e))));
      case Intervals set ->
          holdsForAllItems.test(
              e -> set.low(e).compareTo(d.get(e)) <= 0 && d.get(e).compareTo(set.high(e)) <= 0);
      case Uncorrelated set -> holdsForAllItems.test(e -> set.valuesOf(e).contains(d.get(e)));
      case Budgeted set ->
          holdsForAllItems.test(e -> set.valuesOf(e).contains(d.get(e)))
              && Arrays.stream(items).filter(e -> !set.nominal(e).equals(d.get(e))).count()
                  <= set.budget();
    };
  }
}
