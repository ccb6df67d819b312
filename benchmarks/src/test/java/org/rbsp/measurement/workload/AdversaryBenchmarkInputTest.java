package org.rbsp.measurement.workload;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;

import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.rbsp.algorithm.Limits;
import org.rbsp.algorithm.Solvers;
import org.rbsp.check.Checked;
import org.rbsp.family.Families;
import org.rbsp.model.Capacity;
import org.rbsp.model.Decisions;
import org.rbsp.model.Instance;
import org.rbsp.model.Knapsack;
import org.rbsp.model.Problem;
import org.rbsp.model.Shares;
import org.rbsp.number.Rational;

class AdversaryBenchmarkInputTest {
  @Test
  void isFeasibleForEveryOverlapAndCapacity() {
    for (String shared : List.of("0", "0.4", "1")) {
      for (int capacity = 0; capacity <= 10; capacity++) {
        Problem problem =
            Families.named("uniform")
                .generate(Map.of("n", "10", "shared", shared, "capacity", "" + capacity), 1);
        assertThatCode(() ->
                Checked.evaluate(
                    Solvers.adversary(),
                    problem,
                    AdversaryBenchmarkInput.of(problem),
                    Limits.none()))
            .doesNotThrowAnyException();
      }
    }
  }

  @Test
  void makesFollowerSelectHalfOfItems() {
    Instance instance = (Instance) Families.named("worst-case").generate(Map.of("n", "40"), 1);
    assertThat(((Shares) AdversaryBenchmarkInput.of(instance)).total()).isEqualTo(Rational.of(10));
    assertThat(
            ((Shares) AdversaryBenchmarkInput.of(instance.withDecisions(Decisions.CONTINUOUS)))
                .total())
        .isEqualTo(Rational.of(19, 2));
  }

  @Test
  void clampsHalfTotalSizeToCapacityRange() {
    Knapsack knapsack =
        Knapsack.builder().item("a", Rational.of(7), Rational.ONE, List.of(Rational.ONE)).build();
    assertThat(AdversaryBenchmarkInput.of(knapsack)).isEqualTo(new Capacity(Rational.of(7, 2)));
    assertThat(AdversaryBenchmarkInput.of(knapsack.withCapacity(Rational.of(5), Rational.of(6))))
        .isEqualTo(new Capacity(Rational.of(5)));
  }
}
