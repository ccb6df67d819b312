package org.rbsp.solver.adversary;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.BitSet;
import java.util.List;
import java.util.Random;
import java.util.function.IntFunction;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.rbsp.algorithm.Limits;
import org.rbsp.algorithm.Solvers;
import org.rbsp.check.Checked;
import org.rbsp.contract.TestInstances;
import org.rbsp.model.Answer;
import org.rbsp.model.Budgeted;
import org.rbsp.model.Instance;
import org.rbsp.model.Owner;
import org.rbsp.model.Shares;
import org.rbsp.model.Uncertainty;
import org.rbsp.number.Rational;

class BudgetedUncertaintyTest {
  @Property(tries = 200, seed = "1")
  void optimizedAlgorithmsMatchReferenceImplementations(
      @ForAll long seed,
      @ForAll boolean disjoint,
      @ForAll @IntRange(min = 1, max = 12) int costBits) {
    Instance instance =
        TestInstances.generateRandom(
            seed, 80, Uncertainty.Kind.BUDGETED, disjoint, 3, 1 << costBits);
    Answer greedy = Checked.solve(Solvers.solver("greedy"), instance, Limits.none()).answer();
    assertThat(greedy.value())
        .isEqualTo(Solvers.solver("greedy-blackbox").solve(instance, Limits.none()).value());
    Random random = new Random(seed);
    BitSet leaderSelection = instance.leaderItems();
    instance.leaderItems().stream()
        .filter(_ -> random.nextBoolean())
        .forEach(leaderSelection::clear);
    assertThat(
            Checked.evaluate(
                    Solvers.adversary(), instance, Shares.of(leaderSelection), Limits.none())
                .answer()
                .value())
        .isEqualTo(
            Checked.evaluate(
                    Solvers.adversary("adversary-paper"),
                    instance,
                    Shares.of(leaderSelection),
                    Limits.none())
                .answer()
                .value());
  }

  @Property(tries = 100, seed = "2")
  void extremeBudgetsMatchDeterministicAndIntervalOptima(@ForAll long seed) {
    Instance instance = TestInstances.generateGreedyHard(seed, 24, Uncertainty.Kind.BUDGETED);
    Budgeted budgetedSet = (Budgeted) instance.uncertainty();
    assertThat(computeOptimum(instance.withBudget(0)))
        .isEqualTo(
            computeOptimum(
                toIntervalInstance(instance, item -> List.of(budgetedSet.nominal(item)))));
    assertThat(computeOptimum(instance.withBudget(99)))
        .isEqualTo(
            computeOptimum(
                toIntervalInstance(
                    instance, item -> List.of(budgetedSet.low(item), budgetedSet.high(item)))));
  }

  private static Rational computeOptimum(Instance instance) {
    return Checked.solve(Solvers.auto(), instance, Limits.none()).answer().value();
  }

  private static Instance toIntervalInstance(
      Instance instance, IntFunction<List<Rational>> endpointsOfItem) {
    Instance.Builder builder =
        Instance.builder().uncertainty(Uncertainty.Kind.INTERVAL).capacity(instance.capacity());
    for (int item = 0; item < instance.size(); item++) {
      builder.item(
          "e" + item,
          instance.owner(item),
          instance.costs().get(item),
          instance.owner(item) == Owner.LEADER ? List.of() : endpointsOfItem.apply(item));
    }
    return builder.build().withTieBreak(instance.tieBreak());
  }
}
