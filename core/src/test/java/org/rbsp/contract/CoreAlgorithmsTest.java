package org.rbsp.contract;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.BitSet;
import java.util.List;
import java.util.function.Supplier;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.rbsp.algorithm.Adversary;
import org.rbsp.algorithm.Evaluator;
import org.rbsp.algorithm.Limits;
import org.rbsp.algorithm.NotApplicableException;
import org.rbsp.algorithm.Solver;
import org.rbsp.algorithm.Solvers;
import org.rbsp.check.Checked;
import org.rbsp.model.Answer;
import org.rbsp.model.InputException;
import org.rbsp.model.Instance;
import org.rbsp.model.Owner;
import org.rbsp.model.Shares;
import org.rbsp.model.Uncertainty;
import org.rbsp.number.Rational;
import org.rbsp.solver.bruteforce.BruteForce;

class CoreAlgorithmsTest extends AlgorithmContract {
  @Example
  void inapplicableAlgorithmSuggestsAlternative() {
    Instance instance = TestInstances.generateRandom(1, 6, Uncertainty.Kind.INTERVAL, false, 1, 10);
    assertThatThrownBy(() -> Solvers.solver("prefixes").solve(instance, Limits.none()))
        .isInstanceOf(NotApplicableException.class)
        .hasMessageContainingAll("interval", "discrete", "enumeration");
  }

  @Example
  void distinguishesFollowerCostsInTwentiethDigit() {
    for (Uncertainty.Kind kind : Uncertainty.Kind.values()) {
      Instance instance =
          (kind == Uncertainty.Kind.BUDGETED ? Instance.builder().budget(1) : Instance.builder())
              .uncertainty(kind)
              .capacity(1)
              .item(
                  "dear",
                  Owner.FOLLOWER,
                  Rational.of(9),
                  List.of(Rational.parse("1.0000000000000000002")))
              .item(
                  "cheap",
                  Owner.FOLLOWER,
                  Rational.of(1),
                  List.of(Rational.parse("1.0000000000000000001")))
              .build();
      for (Solver solver : filterApplicable(Solvers.solvers(), instance)) {
        assertThat(solver.solve(instance, Limits.none()).value())
            .as(solver.name())
            .isEqualTo(Rational.ONE);
      }
    }
  }

  @Property(tries = 500, seed = "3")
  void adversariesMatchBruteForce(@ForAll("seeds") long seed) {
    Instance instance = TestInstances.generateSmall(seed);
    BruteForce oracle = new BruteForce(instance);
    for (Adversary adversary : filterApplicable(Solvers.adversaries(), instance)) {
      for (long mask = 0; mask < 1 << instance.size(); mask++) {
        Shares choice = Shares.of(BitSet.valueOf(new long[] {mask}));
        Supplier<Answer> answer =
            () -> Checked.evaluate(adversary, instance, choice, Limits.none()).answer();
        oracle
            .computeWorstCase(choice.items())
            .ifPresentOrElse(
                value -> assertValue(answer.get(), value),
                () -> assertThatThrownBy(answer::get).isInstanceOf(InputException.class));
      }
    }
  }

  @Property(tries = 500, seed = "5")
  void evaluatorsMatchBruteForce(@ForAll("seeds") long seed) {
    Instance instance = TestInstances.generateSmall(seed);
    BruteForce oracle = new BruteForce(instance);
    for (Adversary adversary : filterApplicable(Solvers.adversaries(), instance)) {
      Evaluator evaluator = adversary.evaluator(instance);
      for (long mask = 0; mask < 1 << instance.size(); mask++) {
        Shares choice = Shares.of(BitSet.valueOf(new long[] {mask}));
        oracle
            .computeWorstCase(choice.items())
            .ifPresentOrElse(
                value -> assertThat(evaluator.value(choice)).isEqualTo(value),
                () ->
                    assertThatThrownBy(() -> evaluator.value(choice))
                        .isInstanceOf(InputException.class));
      }
    }
  }
}
