package org.rbsp.family.builtin;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.rbsp.algorithm.Limits;
import org.rbsp.algorithm.Solvers;
import org.rbsp.check.Checked;
import org.rbsp.family.FamilyFixtures;
import org.rbsp.family.Parameters;
import org.rbsp.model.Answer;
import org.rbsp.model.Constraint;
import org.rbsp.model.Decisions;
import org.rbsp.model.InputException;
import org.rbsp.model.Instance;
import org.rbsp.model.Knapsack;
import org.rbsp.model.Problem;
import org.rbsp.model.Sense;
import org.rbsp.number.Rational;

class FractionalFamiliesTest {
  private static Answer solveChecked(Problem problem) {
    return Checked.solve(Solvers.auto(), problem, Limits.none()).answer();
  }

  private static Knapsack generateKnapsack(String specification, long seed) {
    return (Knapsack)
        FamilyFixtures.parseFamily(specification)
            .generate(FamilyFixtures.parseValues(specification), seed);
  }

  @ParameterizedTest
  @ValueSource(strings = {"discrete", "interval", "uncorrelated"})
  void fractionalFamilyHasHalfIntegralOptimum(String kind) {
    for (int n = 6; n < 40; n++) {
      String tieBreak = n % 2 == 0 ? "optimistic" : "pessimistic";
      Instance instance =
          FamilyFixtures.generateInstance(
              "fractional shift=7 n=" + n + " uncertainty=" + kind + " tie-break=" + tieBreak, n);
      int blockCount = n / 6;
      Rational totalShift = Rational.of(7L * 3 * blockCount);
      Answer answer = solveChecked(instance);
      assertThat(instance.size()).isEqualTo(n);
      assertThat(answer.value()).isEqualTo(totalShift.minus(Rational.of(blockCount, 2)));
      assertThat(answer.leader().fractions().values()).containsExactly(Rational.of(1, 2));
      assertThat(solveChecked(instance.withDecisions(Decisions.BINARY)).value())
          .isEqualTo(totalShift);
    }
  }

  @Test
  void fractionalKnapsackHasZeroValueAtIntegerCapacities() {
    for (int n = 3; n < 14; n++) {
      Knapsack knapsack = generateKnapsack("knapsack-fractional n=" + n, n);
      assertThat(knapsack.totalSize()).isEqualTo(Rational.of(n));
      assertThat(solveChecked(knapsack).value()).isEqualTo(Rational.of(n / 3, 2));
      for (int b = 0; b <= n; b++) {
        assertThat(solveChecked(knapsack.withCapacity(Rational.of(b), Rational.of(b))).value())
            .isEqualTo(Rational.ZERO);
      }
    }
  }

  @Test
  void capacityOnlyOptimumEqualsMinimumOverCapacities() {
    for (long seed = 0; seed < 20; seed++) {
      Instance followerOnlyInstance =
          FamilyFixtures.generateInstance("uniform n=9 shared=0 leader-only=0 c=-50..50", seed);
      Rational expected =
          IntStream.rangeClosed(2, 7)
              .mapToObj(b -> solveChecked(followerOnlyInstance.withCapacity(b)).value())
              .reduce(Rational::min)
              .orElseThrow();
      Answer answer =
          solveChecked(FamilyFixtures.generateInstance("capacity-only n=9 capacities=2..7", seed));
      assertThat(answer.value()).isEqualTo(expected);
      assertThat(answer.follower().items().cardinality()).isBetween(2, 7);
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"uniform", "noisy", "correlated", "opposed", "ties"})
  void shiftsOptimumByCapacityTimesCostOffset(String family) {
    for (String kind : List.of("discrete", "interval", "uncorrelated")) {
      String specification = family + " n=10 capacity=4 uncertainty=" + kind;
      assertThat(
              solveChecked(
                      FamilyFixtures.generateInstance(specification + " c=-49..50 d=-900..100"))
                  .value())
          .isEqualTo(
              solveChecked(FamilyFixtures.generateInstance(specification + " c=1..100 d=0..1000"))
                  .value()
                  .minus(Rational.of(4 * 50)));
    }
  }

  @Test
  void appliesSenseAndConstraint() {
    Instance instance = FamilyFixtures.generateInstance("uniform sense=max constraint=at-most");
    assertThat(instance.sense()).isEqualTo(Sense.MAX);
    assertThat(instance.constraint()).isEqualTo(Constraint.AT_MOST);
  }

  @Test
  void knapsackRespectsParameterRanges() {
    Knapsack knapsack =
        generateKnapsack("knapsack n=60 size=0..2 unit=1/3 c=-1..0 d=5..6 low=1/4 high=1/2", 1);
    assertThat(Set.copyOf(knapsack.sizes()))
        .containsExactlyInAnyOrder(Rational.ZERO, Rational.of(1, 3), Rational.of(2, 3));
    assertThat(Set.copyOf(knapsack.costs()))
        .containsExactlyInAnyOrder(Rational.of(-1), Rational.ZERO);
    assertThat(Set.copyOf(knapsack.uncertainty().values()))
        .containsExactlyInAnyOrder(Rational.of(5), Rational.of(6));
    assertThat(knapsack.minCapacity().times(Rational.of(4))).isEqualTo(knapsack.totalSize());
    assertThat(knapsack.maxCapacity().times(Rational.of(2))).isEqualTo(knapsack.totalSize());
  }

  @ParameterizedTest
  @CsvSource({"2, 1, 2", "2, 4, 100", "30, 2, 30", "30, 7, 1000"})
  void worstCaseKnapsackHasRequestedDimensions(int n, int valueCount, int totalSize) {
    Knapsack knapsack =
        generateKnapsack(
            "knapsack-worst-case n=" + n + " values=" + valueCount + " total-size=" + totalSize, 3);
    assertThat(knapsack.sizes())
        .hasSize(n)
        .contains(Rational.ONE)
        .allMatch(size -> size.signum() > 0);
    assertThat(knapsack.totalSize()).isEqualTo(Rational.of(totalSize));
    assertThat(
            IntStream.range(0, n)
                .boxed()
                .flatMap(e ->
                    knapsack.uncertainty().valuesOf(e).stream()
                        .map(d -> d.dividedBy(knapsack.sizes().get(e)))))
        .hasSize(n * valueCount)
        .doesNotHaveDuplicates();
  }

  @ParameterizedTest
  @CsvSource({
    "capacity-only n=5 capacities=2..6, within 0..n",
    "capacity-only capacities=-1..2, within 0..n",
    "knapsack size=-1..3, negative",
    "knapsack unit=0, positive",
    "knapsack d=0..5, positive",
    "knapsack low=0.6 high=0.5, exceeds high",
    "knapsack-worst-case n=9 total-size=8, less than",
  })
  void rejectsInvalidParameters(String specification, String expectedMessage) {
    assertThatThrownBy(() ->
            Parameters.of(
                FamilyFixtures.parseFamily(specification),
                FamilyFixtures.parseValues(specification)))
        .isInstanceOf(InputException.class)
        .hasMessageContaining(expectedMessage);
  }
}
