package org.rbsp.solver;

import com.google.common.collect.Lists;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.rbsp.model.Budgeted;
import org.rbsp.model.Instance;
import org.rbsp.model.Knapsack;
import org.rbsp.model.Owner;
import org.rbsp.model.Problem;
import org.rbsp.model.ProductSet;
import org.rbsp.model.Scenarios;
import org.rbsp.number.Rational;

/** Creates deterministic problems, in which the follower's costs have a single scenario. */
public final class DeterministicProblems {
  private DeterministicProblems() {}

  /**
   * Returns the nominal cost of each item under budgeted uncertainty, and otherwise the mean of its
   * possible costs or interval endpoints.
   */
  public static List<Rational> computeNominalCosts(Problem problem) {
    IntFunction<Rational> nominalCostOfItem =
        switch (problem.uncertainty()) {
          case Scenarios set ->
              item -> computeMean(Lists.transform(set.getAll(), scenario -> scenario.get(item)));
          case ProductSet set -> item -> computeMean(set.valuesOf(item));
          case Budgeted set -> set::nominal;
        };
    return IntStream.range(0, problem.size()).mapToObj(nominalCostOfItem).toList();
  }

  private static Rational computeMean(List<Rational> values) {
    return values.isEmpty()
        ? Rational.ZERO
        : Rational.sum(values).dividedBy(Rational.of(values.size()));
  }

  public static Problem create(Problem problem, List<Rational> followerCosts) {
    return switch (problem) {
      case Instance instance -> create(instance, followerCosts);
      case Knapsack knapsack -> create(knapsack, followerCosts);
    };
  }

  private static Instance create(Instance instance, List<Rational> followerCosts) {
    Instance.Builder builder = Instance.builder().capacity(instance.capacity());
    for (int item = 0; item < instance.size(); item++) {
      Owner owner = instance.owner(item);
      builder.item(
          instance.ids().get(item),
          owner,
          instance.costs().get(item),
          owner.includesFollower() ? List.of(followerCosts.get(item)) : List.of());
    }
    return builder
        .build()
        .withTieBreak(instance.tieBreak())
        .withDecisions(instance.decisions())
        .withSense(instance.sense())
        .withConstraint(instance.constraint());
  }

  private static Knapsack create(Knapsack knapsack, List<Rational> followerCosts) {
    Knapsack.Builder builder =
        Knapsack.builder().capacity(knapsack.minCapacity(), knapsack.maxCapacity());
    for (int item = 0; item < knapsack.size(); item++) {
      builder.item(
          knapsack.ids().get(item),
          knapsack.sizes().get(item),
          knapsack.costs().get(item),
          List.of(followerCosts.get(item)));
    }
    return builder.build().withTieBreak(knapsack.tieBreak());
  }
}
