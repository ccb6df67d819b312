package org.rbsp.solver;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.rbsp.algorithm.Evaluator;
import org.rbsp.algorithm.Limits;
import org.rbsp.algorithm.Solvers;
import org.rbsp.check.Checked;
import org.rbsp.contract.TestInstances;
import org.rbsp.files.InstanceFiles;
import org.rbsp.model.Answer;
import org.rbsp.model.Capacity;
import org.rbsp.model.Constraint;
import org.rbsp.model.Decisions;
import org.rbsp.model.FollowerCost;
import org.rbsp.model.Instance;
import org.rbsp.model.Knapsack;
import org.rbsp.model.Problem;
import org.rbsp.model.Sense;
import org.rbsp.model.Shares;
import org.rbsp.number.Rational;
import org.rbsp.solver.bruteforce.BruteForce;
import org.rbsp.solver.bruteforce.FractionalBruteForce;

class BaselineSolverTest {
  /**
   * At the mean costs the follower selects "good", so the nominal solution is empty. In the worst
   * case the follower selects "bad", which costs more than the leader item "own".
   */
  private static final Instance NOMINAL_SUBOPTIMAL_INSTANCE =
      Instance.builder()
          .capacity(1)
          .leaderItem("own", 4)
          .followerItem("good", 1, FollowerCost.interval(0, 4))
          .followerItem("bad", 9, FollowerCost.interval(3, 5))
          .build();

  private static Answer solve(String solverName, Problem problem) {
    return Checked.solve(Solvers.solver(solverName), problem, Limits.none()).answer();
  }

  @Test
  void reportsWorstCaseValueOfDecision() {
    assertThat(
            Stream.of("nominal", "single-level", "auto")
                .map(solverName ->
                    solve(solverName, NOMINAL_SUBOPTIMAL_INSTANCE).value().intValueExact()))
        .containsExactly(9, 9, 4);
  }

  @Test
  void nominalSolverIsOptimalForMeanCosts() {
    assertThat(DeterministicProblems.computeNominalCosts(NOMINAL_SUBOPTIMAL_INSTANCE))
        .containsExactly(Rational.ZERO, Rational.of(2), Rational.of(4));
    for (long seed = 0; seed < 300; seed++) {
      Instance instance = TestInstances.generateSmall(seed * 7919);
      BruteForce deterministicOracle =
          new BruteForce(
              (Instance)
                  DeterministicProblems.create(
                      instance, DeterministicProblems.computeNominalCosts(instance)));
      assertThat(deterministicOracle.computeWorstCase(solve("nominal", instance).leader().items()))
          .contains(deterministicOracle.getOptimum());
    }
  }

  @ParameterizedTest
  @CsvSource({
    "EXACTLY, MIN, a",
    "AT_MOST, MIN, ''",
    "AT_LEAST, MIN, a",
    "EXACTLY, MAX, b",
    "AT_LEAST, MAX, a b"
  })
  void singleLevelSolverReturnsLeaderItemsOfOptimalSelection(
      Constraint constraint, Sense sense, String expectedIds) {
    Instance instance =
        ((Instance) InstanceFiles.read(Path.of("../examples/small.json")))
            .withConstraint(constraint)
            .withSense(sense);
    assertThat(String.join(" ", solve("single-level", instance).leader().byId(instance).keySet()))
        .isEqualTo(expectedIds);
  }

  @Test
  void evaluatorMatchesBruteForceOnFractionalSharesAndCapacities() {
    for (long seed = 0; seed < 200; seed++) {
      Knapsack knapsack = TestInstances.generateSmallKnapsack(seed);
      Capacity capacity = new Capacity(knapsack.maxCapacity());
      assertThat(new FractionalBruteForce(knapsack).computeWorstCase(capacity))
          .contains(Evaluator.of(knapsack).value(capacity));

      Instance instance =
          TestInstances.generateRandom(
                  seed,
                  4,
                  TestInstances.PAPER_UNCERTAINTY_KINDS.get((int) (seed % 3)),
                  seed % 2 == 0,
                  2,
                  3)
              .withDecisions(seed % 5 == 0 ? Decisions.CONTINUOUS_LEADER : Decisions.CONTINUOUS)
              .withSense(seed % 4 < 2 ? Sense.MIN : Sense.MAX);
      Shares shares = Shares.of(instance, Map.of("e1", Rational.of(1, 3), "e3", Rational.of(2, 3)));
      assertThat(new FractionalBruteForce(instance).computeWorstCase(shares))
          .contains(Evaluator.of(instance).value(shares));
    }
  }
}
