package org.rbsp.solver.bruteforce;

import com.google.common.collect.Lists;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.rbsp.model.Capacity;
import org.rbsp.model.Constraint;
import org.rbsp.model.Decision;
import org.rbsp.model.Instance;
import org.rbsp.model.Knapsack;
import org.rbsp.model.Problem;
import org.rbsp.model.Shares;
import org.rbsp.model.TieBreak;
import org.rbsp.number.Rational;

/**
 * Solves continuous selection and knapsack problems by enumeration: the follower's linear program
 * is solved in every scenario, and every intersection of two scenarios' cost functions is
 * evaluated.
 */
public final class FractionalBruteForce {
  private final Problem problem;
  private final List<List<Rational>> scenarios;

  public FractionalBruteForce(Problem problem) {
    this.problem = problem;
    scenarios = BruteForce.enumerateScenarios(problem);
  }

  /**
   * Returns the worst-case value of {@code decision}, or empty if {@code decision} is infeasible.
   */
  public Optional<Rational> computeWorstCase(Decision decision) {
    return scenarios.stream()
        .flatMap(d -> evaluateInScenario(decision, d).stream())
        .max(problem.sense()::compare);
  }

  /**
   * Returns the optimal value. Requires a selection instance with disjoint items, or a knapsack
   * whose sizes are multiples of 1/2 with a sum of at most 30.
   */
  public Rational computeOptimum() {
    List<Rational> grid = computeGrid();
    List<Rational> values = new ArrayList<>();
    grid.forEach(x -> values.add(computeWorstCase(createDecision(x)).orElseThrow()));
    for (int i = 1; i < grid.size(); i++) {
      Decision left = createDecision(grid.get(i - 1));
      Decision right = createDecision(grid.get(i));
      List<List<Rational>> lines =
          scenarios.stream()
              .map(d ->
                  List.of(
                      evaluateInScenario(left, d).orElseThrow(),
                      evaluateInScenario(right, d).orElseThrow()))
              .distinct()
              .toList();
      for (List<List<Rational>> pair : Lists.cartesianProduct(lines, lines)) {
        Rational leftDifference = pair.get(0).get(0).minus(pair.get(1).get(0));
        Rational rightDifference = pair.get(0).get(1).minus(pair.get(1).get(1));
        if (leftDifference.signum() > 0 && rightDifference.signum() < 0) {
          Rational t = leftDifference.dividedBy(leftDifference.minus(rightDifference));
          values.add(
              lines.stream()
                  .map(line -> line.get(0).plus(t.times(line.get(1).minus(line.get(0)))))
                  .max(problem.sense()::compare)
                  .orElseThrow());
        }
      }
    }
    return Collections.min(values, problem.sense()::compare);
  }

  /**
   * Returns feasible leader amounts such that each scenario's cost is linear between consecutive
   * ones.
   */
  private List<Rational> computeGrid() {
    Stream<Rational> halfIntegers = IntStream.rangeClosed(0, 60).mapToObj(i -> Rational.of(i, 2));
    return switch (problem) {
      case Instance instance ->
          IntStream.rangeClosed(0, instance.leaderItems().cardinality())
              .mapToObj(Rational::of)
              .filter(x -> computeWorstCase(createDecision(x)).isPresent())
              .toList();
      case Knapsack knapsack ->
          halfIntegers
              .map(x -> x.max(knapsack.minCapacity()).min(knapsack.maxCapacity()))
              .distinct()
              .toList();
    };
  }

  private Decision createDecision(Rational amount) {
    if (problem instanceof Instance instance) {
      BitSet cheapestItems = new BitSet();
      instance.leaderItems().stream()
          .boxed()
          .sorted(Comparator.comparing(instance.costs()::get, instance.sense()::compare))
          .limit(amount.intValueExact())
          .forEach(cheapestItems::set);
      return Shares.of(cheapestItems);
    }
    return new Capacity(amount);
  }

  private Optional<Rational> evaluateInScenario(Decision decision, List<Rational> d) {
    return switch (problem) {
      case Instance instance -> computeSelectedCost(instance, (Shares) decision, d);
      case Knapsack knapsack ->
          Optional.of(computePackedValue(knapsack, ((Capacity) decision).value(), d));
    };
  }

  private Comparator<Integer> createPreferenceOrder(
      IntFunction<Rational> followerCost, IntFunction<Rational> leaderCost) {
    Comparator<Rational> objectiveOrder = problem.sense()::compare;
    return Comparator.<Integer, Rational>comparing(followerCost::apply, objectiveOrder)
        .thenComparing(
            leaderCost::apply,
            problem.tieBreak() == TieBreak.OPTIMISTIC ? objectiveOrder : objectiveOrder.reversed());
  }

  private Rational computePackedValue(
      Knapsack knapsack, Rational remainingCapacity, List<Rational> d) {
    List<Rational> a = knapsack.sizes();
    List<Rational> c = knapsack.costs();
    Rational value =
        Rational.sum(
            IntStream.range(0, a.size())
                .filter(e -> a.get(e).signum() == 0)
                .mapToObj(c::get)
                .toList());
    for (int e :
        IntStream.range(0, a.size())
            .filter(e -> a.get(e).signum() > 0)
            .boxed()
            .sorted(
                createPreferenceOrder(
                    e -> d.get(e).dividedBy(a.get(e)), e -> c.get(e).dividedBy(a.get(e))))
            .toList()) {
      Rational packedSize = remainingCapacity.min(a.get(e));
      value = value.plus(c.get(e).times(packedSize).dividedBy(a.get(e)));
      remainingCapacity = remainingCapacity.minus(packedSize);
    }
    return value;
  }

  private Optional<Rational> computeSelectedCost(Instance instance, Shares x, List<Rational> d) {
    List<Rational> c = instance.costs();
    Constraint constraint = instance.constraint();
    boolean isFollowerContinuous = instance.decisions().followerMaySplit();
    Comparator<Integer> order =
        createPreferenceOrder(
            e -> e < 0 ? Rational.ZERO : d.get(e), e -> e < 0 ? Rational.ZERO : c.get(e));
    Rational remainingCapacity = Rational.of(instance.capacity()).minus(x.total());
    Rational cost = x.total(c);
    for (int e : instance.followerItems().stream().boxed().sorted(order).toList()) {
      boolean isProfitable = order.compare(e, -1) < 0;
      Rational availableShare = Rational.ONE.minus(x.share(e));
      Rational maxShare = remainingCapacity.max(Rational.ZERO);
      if (!isFollowerContinuous) {
        availableShare = availableShare.floor();
        maxShare = constraint == Constraint.AT_LEAST ? maxShare.ceiling() : maxShare.floor();
      }
      Rational selectedShare =
          constraint == Constraint.AT_LEAST && isProfitable
              ? availableShare
              : constraint == Constraint.AT_MOST && !isProfitable
                  ? Rational.ZERO
                  : availableShare.min(maxShare);
      cost = cost.plus(selectedShare.times(c.get(e)));
      remainingCapacity = remainingCapacity.minus(selectedShare);
    }
    boolean isFeasible =
        remainingCapacity.signum() == 0
            || constraint
                == (remainingCapacity.signum() > 0 ? Constraint.AT_MOST : Constraint.AT_LEAST);
    return isFeasible ? Optional.of(cost) : Optional.empty();
  }
}
