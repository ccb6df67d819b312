package org.rbsp.contract;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.common.collect.Lists;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.rbsp.algorithm.Guarantee;
import org.rbsp.algorithm.Limits;
import org.rbsp.algorithm.Solver;
import org.rbsp.check.Checked;
import org.rbsp.model.Answer;
import org.rbsp.model.Budgeted;
import org.rbsp.model.Constraint;
import org.rbsp.model.Instance;
import org.rbsp.model.Knapsack;
import org.rbsp.model.Owner;
import org.rbsp.model.Problem;
import org.rbsp.model.ProductSet;
import org.rbsp.model.Scenarios;
import org.rbsp.model.Sense;
import org.rbsp.number.Rational;

/**
 * Asserts the effect of instance transformations on the optimum, as it follows from the definition.
 */
final class MetamorphicRelations {
  private static final Rational SHIFT = Rational.of(-7, 2);
  private static final Rational SCALE_FACTOR = Rational.parse("1e-20");

  private MetamorphicRelations() {}

  /**
   * Checks negation, permutation, scaling and shifting. A heuristic's value may depend on item
   * order and signs.
   */
  static void assertRelationsHold(Solver solver, Instance instance, long seed) {
    List<Integer> order = IntStream.range(0, instance.size()).boxed().toList();
    Answer answer = solve(solver, instance);
    Instance negated =
        transformInstance(instance, order, Rational::negate, Rational::negate)
            .withSense(instance.sense() == Sense.MIN ? Sense.MAX : Sense.MIN);
    assertValue(solver, negated, answer, answer.value().negate());

    boolean isExact = solver.requireClaim(instance).guarantee() == Guarantee.EXACT;
    if (isExact) {
      Instance reordered =
          transformInstance(instance, shuffleIndices(instance, seed), c -> c, d -> d);
      assertValue(solver, reordered, answer, answer.value());
    }
    if (instance.constraint() == Constraint.EXACTLY) {
      // The follower's costs now differ only in the 20th digit, but keep their order.
      Instance rescaled =
          transformInstance(instance, order, c -> c, d -> d.times(SCALE_FACTOR).plus(Rational.ONE));
      assertValue(solver, rescaled, answer, answer.value());
      if (isExact || (solver.name().startsWith("greedy") && answer.tolerance().signum() == 0)) {
        Rational shifted = answer.value().plus(SHIFT.times(Rational.of(instance.capacity())));
        assertValue(
            solver, transformInstance(instance, order, SHIFT::plus, d -> d), answer, shifted);
      }
    }
  }

  /** Checks a knapsack. At a fixed capacity b, adding t × size to each item's value adds t·b. */
  static void assertRelationsHold(Solver solver, Knapsack original, long seed) {
    Rational capacity = original.maxCapacity();
    Knapsack.Builder reordered = Knapsack.builder().capacity(original.minCapacity(), capacity);
    Knapsack.Builder shifted = Knapsack.builder().capacity(capacity, capacity);
    for (int item : shuffleIndices(original, seed)) {
      String id = original.ids().get(item);
      Rational size = original.sizes().get(item);
      Rational value = original.costs().get(item);
      List<Rational> d = original.uncertainty().valuesOf(item);
      // The follower's value per size then equals 1 up to the 20th digit, and keeps its order.
      reordered.item(id, size, value, Lists.transform(d, v -> v.times(SCALE_FACTOR).plus(size)));
      shifted.item(id, size, value.plus(SHIFT.times(size)), d);
    }
    Answer rangeAnswer = solve(solver, original);
    assertValue(
        solver,
        reordered.build().withTieBreak(original.tieBreak()),
        rangeAnswer,
        rangeAnswer.value());
    Answer fixedCapacityAnswer = solve(solver, original.withCapacity(capacity, capacity));
    assertValue(
        solver,
        shifted.build().withTieBreak(original.tieBreak()),
        fixedCapacityAnswer,
        fixedCapacityAnswer.value().plus(SHIFT.times(capacity)));
  }

  private static List<Integer> shuffleIndices(Problem problem, long seed) {
    List<Integer> order = new ArrayList<>(IntStream.range(0, problem.size()).boxed().toList());
    Collections.shuffle(order, new Random(seed));
    return order;
  }

  private static Instance transformInstance(
      Instance instance,
      List<Integer> order,
      UnaryOperator<Rational> leaderCostTransform,
      UnaryOperator<Rational> followerCostTransform) {
    Instance.Builder builder =
        Instance.builder().capacity(instance.capacity()).uncertainty(instance.uncertainty().kind());
    if (instance.uncertainty() instanceof Budgeted set) {
      builder.budget(set.budget());
    }
    for (int item : order) {
      Owner owner = instance.owner(item);
      Stream<Rational> d =
          instance.uncertainty() instanceof Scenarios set
              ? IntStream.range(0, set.count())
                  .mapToObj(s -> followerCostTransform.apply(set.scenario(s).get(item)))
              : (instance.uncertainty() instanceof Budgeted set
                      ? set.valuesOf(item)
                      : ((ProductSet) instance.uncertainty()).valuesOf(item))
                  .stream().map(followerCostTransform).sorted();
      builder.item(
          instance.ids().get(item),
          owner,
          leaderCostTransform.apply(instance.costs().get(item)),
          owner == Owner.LEADER ? List.of() : d.toList());
    }
    return builder
        .build()
        .withTieBreak(instance.tieBreak())
        .withDecisions(instance.decisions())
        .withSense(instance.sense())
        .withConstraint(instance.constraint());
  }

  private static Answer solve(Solver solver, Problem problem) {
    return Checked.solve(solver, problem, Limits.none()).answer();
  }

  private static void assertValue(
      Solver solver, Problem transformed, Answer originalAnswer, Rational expected) {
    Answer transformedAnswer = solve(solver, transformed);
    assertThat(transformedAnswer.value().minus(expected).abs())
        .as("%s on %s", solver.name(), transformed)
        .isLessThanOrEqualTo(originalAnswer.tolerance().plus(transformedAnswer.tolerance()));
  }
}
