package org.rbsp.contract;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.util.List;
import java.util.Random;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import org.rbsp.algorithm.Algorithm;
import org.rbsp.algorithm.Guarantee;
import org.rbsp.algorithm.Limits;
import org.rbsp.algorithm.Solver;
import org.rbsp.algorithm.Solvers;
import org.rbsp.check.Checked;
import org.rbsp.model.Answer;
import org.rbsp.model.Instance;
import org.rbsp.model.Problem;
import org.rbsp.model.Status;
import org.rbsp.model.Uncertainty;
import org.rbsp.number.Rational;
import org.rbsp.solver.bruteforce.BruteForce;

/**
 * The properties that every solver must satisfy on binary instances. A module with further solvers
 * extends this class to test them.
 */
public abstract class AlgorithmContract {

  /** Returns the solvers under test, by default all registered ones. */
  protected List<Solver> getSolvers() {
    return Solvers.solvers();
  }

  /** Fails if no algorithm applies, because a loop over the result would then test nothing. */
  static <T extends Algorithm> List<T> filterApplicable(List<T> algorithms, Problem problem) {
    List<T> applicable =
        algorithms.stream().filter(algorithm -> algorithm.claimFor(problem).isPresent()).toList();
    assertThat(applicable).as("algorithms applicable to %s", problem).isNotEmpty();
    return applicable;
  }

  @Provide
  protected Arbitrary<Long> seeds() {
    return Arbitraries.randomValue(Random::nextLong);
  }

  @Property(tries = 1000, seed = "1")
  public void solversSatisfyTheirGuarantees(@ForAll("seeds") long seed) {
    Instance instance = TestInstances.generateSmall(seed);
    BruteForce oracle = new BruteForce(instance);
    for (Solver solver : filterApplicable(getSolvers(), instance)) {
      Answer answer =
          Checked.solve(solver, instance, Limits.none().withThreads(seed % 8 == 0 ? 2 : 1))
              .answer();
      assertValidAnswer(answer, instance, oracle);
      Guarantee guarantee = solver.requireClaim(instance).guarantee();
      assertThat(answer.status()).as(solver.name()).isNotEqualTo(Status.TIME_LIMIT);
      if (answer.tolerance().signum() > 0) {
        assertThat(answer.value().minus(oracle.getOptimum()).abs())
            .isLessThanOrEqualTo(answer.tolerance());
      } else if (guarantee == Guarantee.EXACT) {
        assertThat(answer.status()).as(solver.name()).isEqualTo(Status.OPTIMAL);
      } else if (guarantee.factorOn(instance).isPresent()) {
        assertThat(answer.value().max(oracle.getOptimum()))
            .as(solver.name())
            .isLessThanOrEqualTo(
                answer
                    .value()
                    .min(oracle.getOptimum())
                    .times(guarantee.factorOn(instance).orElseThrow()));
      }
      if (solver.name().startsWith("greedy")) {
        assertValue(answer, oracle.findBestPrefixValue());
      }
    }
  }

  @Property(tries = 300, seed = "2")
  public void solversReturnValidAnswerWithZeroTimeLimit(@ForAll("seeds") long seed) {
    Instance instance = TestInstances.generateSmall(seed);
    BruteForce oracle = new BruteForce(instance);
    for (Solver solver : filterApplicable(getSolvers(), instance)) {
      assertValidAnswer(
          Checked.solve(solver, instance, Limits.of(Duration.ZERO)).answer(), instance, oracle);
    }
  }

  @Property(tries = 100, seed = "4")
  public void solversSatisfyMetamorphicRelations(@ForAll("seeds") long seed) {
    Instance instance = TestInstances.generateSmall(seed);
    for (Solver solver : filterApplicable(getSolvers(), instance)) {
      MetamorphicRelations.assertRelationsHold(solver, instance, seed);
    }
  }

  /** A solver that ignored the interrupt would not terminate on instances of this size. */
  @Example
  public void interruptYieldsValidAnswer() {
    for (Uncertainty.Kind kind : Uncertainty.Kind.values()) {
      Instance instance = TestInstances.generateRandom(4, 3000, kind, false, 20, 1000);
      for (Solver solver : filterApplicable(getSolvers(), instance)) {
        Thread.currentThread().interrupt();
        try {
          assertThat(Checked.solve(solver, instance, Limits.none()).answer().status())
              .as(solver.name())
              .isEqualTo(Status.TIME_LIMIT);
        } finally {
          assertThat(Thread.interrupted()).as("%s leaves the flag set", solver.name()).isTrue();
        }
      }
    }
  }

  @Example
  public void timeLimitYieldsValidAnswer() {
    for (Uncertainty.Kind kind : Uncertainty.Kind.values()) {
      Instance instance = TestInstances.generateRandom(5, 3000, kind, false, 20, 1000);
      for (Solver solver : filterApplicable(getSolvers(), instance)) {
        Answer answer = Checked.solve(solver, instance, Limits.of(Duration.ofMillis(50))).answer();
        Rational worstCaseValue =
            Solvers.adversary().evaluate(instance, answer.decision(), Limits.none()).value();
        // Without a proven worst case, the value belongs to some scenario, and is at most the worst
        // case.
        assertThat(answer.value())
            .as(solver.name())
            .isBetween(answer.worstCaseProven() ? worstCaseValue : Rational.ZERO, worstCaseValue);
        assertThat(answer.bound().orElse(Rational.ZERO))
            .as(solver.name())
            .isLessThanOrEqualTo(Solvers.solver("greedy").solve(instance, Limits.none()).value());
      }
    }
  }

  private static void assertValidAnswer(Answer answer, Instance instance, BruteForce oracle) {
    if (answer.worstCaseProven()) {
      assertValue(answer, oracle.computeWorstCase(answer.leader().items()).orElseThrow());
    }
    if (answer.status() == Status.OPTIMAL) {
      assertValue(answer, oracle.getOptimum());
    }
    answer
        .bound()
        .ifPresent(bound ->
            assertThat(instance.sense().compare(bound, oracle.getOptimum()))
                .as("bound of %s", answer)
                .isNotPositive());
    if (answer.status() == Status.OPTIMAL || !roundsCosts(answer.algorithm())) {
      assertThat(answer.tolerance()).as("tolerance of %s", answer).isEqualTo(Rational.ZERO);
    }
  }

  /** Returns true if {@code algorithm} rounds large costs, which CP-SAT cannot sum exactly. */
  private static boolean roundsCosts(String algorithm) {
    return algorithm.equals("plain-mip");
  }

  static void assertValue(Answer answer, Rational expected) {
    assertThat(answer.value()).as(answer.algorithm()).isEqualTo(expected);
  }
}
