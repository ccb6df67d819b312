package org.rbsp.solver.continuous.mixed;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.rbsp.algorithm.Limits;
import org.rbsp.check.Checked;
import org.rbsp.contract.TestInstances;
import org.rbsp.model.Answer;
import org.rbsp.model.Constraint;
import org.rbsp.model.Decisions;
import org.rbsp.model.Instance;
import org.rbsp.model.Status;
import org.rbsp.model.Uncertainty;
import org.rbsp.number.Rational;
import org.rbsp.solver.bruteforce.FractionalBruteForce;
import org.rbsp.solver.bruteforce.MixedBruteForce;

class MixedDecisionSolverTest {
  private static final Rational EPSILON = Rational.of(1, 700);

  private static Instance toMixedInstance(Instance instance) {
    return instance.withDecisions(Decisions.CONTINUOUS_LEADER).withConstraint(Constraint.EXACTLY);
  }

  private static Answer solve(Instance instance, Limits limits) {
    return Checked.solve(new MixedDecisionSolver(), instance, limits.withEpsilon(EPSILON)).answer();
  }

  @Test
  void matchesBruteForce() {
    int unattainedCount = 0;
    for (long seed = 0; seed < 450; seed++) {
      Instance instance =
          toMixedInstance(
              seed % 3 == 0
                  ? TestInstances.generateGreedyHard(seed, 9, Uncertainty.Kind.DISCRETE)
                  : TestInstances.generateSmall(seed * 7919));
      MixedBruteForce oracle = MixedBruteForce.of(instance);
      Answer answer = solve(instance, Limits.none());
      assertThat(answer.bound()).as("seed %s", seed).contains(oracle.infimum());
      assertThat(answer.attained()).as("seed %s", seed).isEqualTo(oracle.isAttained());
      assertThat(answer.status()).isEqualTo(oracle.isAttained() ? Status.OPTIMAL : Status.FEASIBLE);
      assertThat(answer.value().minus(oracle.infimum()).abs()).isLessThanOrEqualTo(EPSILON);
      assertThat(new FractionalBruteForce(instance).computeWorstCase(answer.decision()))
          .contains(answer.value());
      unattainedCount += oracle.isAttained() ? 0 : 1;
    }
    assertThat(unattainedCount).isGreaterThan(25);
  }

  /** Enumerating the subsets of 300 shared items would not terminate in practice. */
  @Test
  void solvesDeterministicCostsWithoutBranching() {
    assertThat(
            solve(
                    toMixedInstance(
                        TestInstances.generateRandom(
                            1, 600, Uncertainty.Kind.DISCRETE, false, 1, 1000)),
                    Limits.none())
                .attained())
        .isFalse();
  }

  @Test
  void boundAndValueBracketInfimumOnTimeout() {
    for (long seed = 0; seed < 60; seed++) {
      Instance instance =
          toMixedInstance(
              TestInstances.generateGreedyHard(
                  seed, 30, List.of(Uncertainty.Kind.values()).get((int) (seed % 4))));
      Rational infimum = solve(instance, Limits.none()).bound().orElseThrow();
      Answer timedOutAnswer = solve(instance, Limits.of(Duration.ofNanos(seed * seed * 500)));
      assertThat(infimum).isBetween(timedOutAnswer.bound().orElse(infimum), timedOutAnswer.value());
    }
  }
}
