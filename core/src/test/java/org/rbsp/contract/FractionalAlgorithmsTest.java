package org.rbsp.contract;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.rbsp.contract.AlgorithmContract.filterApplicable;

import com.google.common.base.Splitter;
import com.google.common.collect.Iterables;
import com.google.common.collect.Maps;
import com.google.common.io.Resources;
import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.TreeMap;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.constraints.IntRange;
import org.rbsp.algorithm.Adversary;
import org.rbsp.algorithm.Guarantee;
import org.rbsp.algorithm.Limits;
import org.rbsp.algorithm.Solver;
import org.rbsp.algorithm.Solvers;
import org.rbsp.check.Checked;
import org.rbsp.files.InstanceFiles;
import org.rbsp.model.Answer;
import org.rbsp.model.Capacity;
import org.rbsp.model.Constraint;
import org.rbsp.model.Decision;
import org.rbsp.model.Decisions;
import org.rbsp.model.InputException;
import org.rbsp.model.Instance;
import org.rbsp.model.Knapsack;
import org.rbsp.model.Owner;
import org.rbsp.model.Problem;
import org.rbsp.model.Scenarios;
import org.rbsp.model.Sense;
import org.rbsp.model.Shares;
import org.rbsp.model.Status;
import org.rbsp.model.Uncertainty;
import org.rbsp.number.Rational;
import org.rbsp.solver.bruteforce.FractionalBruteForce;

/** Tests the algorithm contract on continuous selection, its mixed variants and the knapsack. */
class FractionalAlgorithmsTest {
  @Provide
  Arbitrary<Long> seeds() {
    return Arbitraries.randomValue(Random::nextLong);
  }

  @Property(tries = 1200, seed = "1")
  void continuousSolversMatchBruteForce(@ForAll("seeds") long seed) {
    Instance instance = TestInstances.generateSmall(seed, true).withDecisions(Decisions.CONTINUOUS);
    assertSolved(instance, new FractionalBruteForce(instance));
  }

  @Property(tries = 600, seed = "2")
  void knapsackSolversMatchBruteForce(@ForAll("seeds") long seed) {
    Knapsack knapsack = TestInstances.generateSmallKnapsack(seed);
    assertSolved(knapsack, new FractionalBruteForce(knapsack));
  }

  @Property(tries = 300, seed = "6")
  void solversSatisfyMetamorphicRelations(@ForAll("seeds") long seed) {
    Instance instance = TestInstances.generateSmall(seed, true).withDecisions(Decisions.CONTINUOUS);
    Knapsack knapsack = TestInstances.generateSmallKnapsack(seed);
    filterApplicable(Solvers.solvers(), instance)
        .forEach(solver -> MetamorphicRelations.assertRelationsHold(solver, instance, seed));
    filterApplicable(Solvers.solvers(), knapsack)
        .forEach(solver -> MetamorphicRelations.assertRelationsHold(solver, knapsack, seed));
  }

  @Property(tries = 4000, seed = "3")
  void adversariesMatchBruteForceOnFractionalShares(@ForAll("seeds") long seed) {
    Random random = new Random(seed);
    Instance instance =
        TestInstances.generateSmall(seed, random.nextBoolean())
            .withDecisions(
                random.nextInt(4) == 0 ? Decisions.CONTINUOUS_LEADER : Decisions.CONTINUOUS);

    Map<Integer, Rational> shares = new TreeMap<>();
    instance.leaderItems().stream().forEach(e -> shares.put(e, Rational.of(random.nextInt(4), 3)));
    assertEvaluated(instance, Shares.of(new BitSet()).with(shares));
  }

  @Property(tries = 1000, seed = "4")
  void adversariesMatchBruteForceOnKnapsacks(
      @ForAll("seeds") long seed, @ForAll @IntRange(max = 6) int sixths) {
    Knapsack knapsack = TestInstances.generateSmallKnapsack(seed);
    Rational range = knapsack.maxCapacity().minus(knapsack.minCapacity());
    assertEvaluated(
        knapsack, new Capacity(knapsack.minCapacity().plus(range.times(Rational.of(sixths, 6)))));
  }

  /**
   * The reference implementations try every share, so they reveal a share that was pruned wrongly.
   */
  @Property(tries = 300, seed = "15")
  void sharePruningPreservesOptimum(
      @ForAll long seed,
      @ForAll Sense sense,
      @ForAll Constraint constraint,
      @ForAll @IntRange(min = 1, max = 20) int bits) {
    Instance instance =
        TestInstances.generateRandom(
                seed,
                10 + 7 * bits,
                Uncertainty.Kind.INTERVAL,
                true,
                2,
                1 << (1 + Math.floorMod(seed, bits)))
            .withSense(sense)
            .withConstraint(constraint);
    assertThat(Solvers.solver("greedy").solve(instance, Limits.none()).value())
        .isEqualTo(Solvers.solver("greedy-paper").solve(instance, Limits.none()).value());
    Instance continuous = instance.withDecisions(Decisions.CONTINUOUS);
    assertThat(Solvers.solver("envelope").solve(continuous, Limits.none()).value())
        .isEqualTo(Solvers.solver("envelope-paper").solve(continuous, Limits.none()).value());
  }

  @Property(tries = 60, seed = "5")
  void optimizedMatchesReferenceOnLargeInstances(
      @ForAll long seed,
      @ForAll @IntRange(max = 2) int kind,
      @ForAll @IntRange(min = 1, max = 20) int bits) {
    Random random = new Random(seed);
    Instance instance =
        TestInstances.generateRandom(
                seed,
                20 + random.nextInt(480),
                TestInstances.PAPER_UNCERTAINTY_KINDS.get(kind),
                true,
                3,
                1 << bits)
            .withDecisions(Decisions.CONTINUOUS);
    for (Problem problem :
        List.of(
            instance,
            TestInstances.generateKnapsack(
                random, 25, 24, 1 << bits, () -> Rational.of(random.nextInt(41) - 20)))) {
      Answer optimizedAnswer =
          Checked.solve(Solvers.solver("envelope"), problem, Limits.none()).answer();
      assertThat(
              Checked.solve(Solvers.solver("envelope-paper"), problem, Limits.none())
                  .answer()
                  .value())
          .isEqualTo(optimizedAnswer.value());
      assertThat(
              Solvers.adversary("adversary-paper")
                  .evaluate(problem, optimizedAnswer.decision(), Limits.none())
                  .value())
          .isEqualTo(optimizedAnswer.value());
    }
  }

  @Example
  void returnsValidAnswerWithZeroTimeLimit() {
    Random random = new Random(6);
    List<Problem> problems =
        new ArrayList<>(
            List.of(
                TestInstances.generateKnapsack(
                    random, 300, 50, 1000, () -> Rational.of(random.nextInt(9) - 4))));
    for (Uncertainty.Kind kind : TestInstances.PAPER_UNCERTAINTY_KINDS) {
      problems.add(
          TestInstances.generateRandom(6, 2000, kind, true, 3, 1000)
              .withDecisions(Decisions.CONTINUOUS));
    }
    for (Problem problem : problems) {
      for (String name : List.of("envelope", "envelope-paper")) {
        assertThat(
                Checked.solve(Solvers.solver(name), problem, Limits.of(Duration.ZERO))
                    .answer()
                    .status())
            .isEqualTo(Status.TIME_LIMIT);
      }
    }
  }

  @Example
  void rejectsUnsupportedVariantsWithReason() {
    Map.of(
            TestInstances.generateRandom(7, 6, Uncertainty.Kind.INTERVAL, false, 1, 100)
                .withDecisions(Decisions.CONTINUOUS_LEADER)
                .withConstraint(Constraint.AT_MOST),
            "require constraint exactly",
            TestInstances.generateRandom(7, 6, Uncertainty.Kind.BUDGETED, true, 1, 100)
                .withBudget(1)
                .withDecisions(Decisions.CONTINUOUS),
            "budgeted uncertainty requires binary decisions",
            TestInstances.generateRandom(7, 40, Uncertainty.Kind.UNCORRELATED, false, 2, 100)
                .withDecisions(Decisions.CONTINUOUS),
            "at most 16 shared")
        .forEach((instance, reason) ->
            assertThatThrownBy(() -> Solvers.auto().solve(instance, Limits.none()))
                .hasMessageContaining(reason));
  }

  @Property(tries = 500, seed = "7")
  void sharedItemOptimumDominatesGridSamples(@ForAll("seeds") long seed) {
    Instance instance =
        TestInstances.generateSmall(seed, false).withDecisions(Decisions.CONTINUOUS);
    FractionalBruteForce oracle = new FractionalBruteForce(instance);
    Answer exact =
        Checked.solve(Solvers.solver("exact-continuous"), instance, Limits.none()).answer();
    assertThat(exact.status()).isEqualTo(Status.OPTIMAL);
    assertThat(exact.tolerance()).isEqualTo(Rational.ZERO);
    assertThat(oracle.computeWorstCase(exact.decision())).contains(exact.value());
    Answer greedy = Checked.solve(Solvers.solver("greedy"), instance, Limits.none()).answer();
    AlgorithmContract.assertValue(greedy, oracle.computeWorstCase(greedy.decision()).orElseThrow());
    Solvers.solver("greedy")
        .requireClaim(instance)
        .guarantee()
        .factorOn(instance)
        .ifPresent(factor ->
            assertThat(greedy.value().max(exact.value()))
                .isLessThanOrEqualTo(
                    greedy.value().min(exact.value()).plus(greedy.tolerance()).times(factor)));
    List<Integer> items = instance.leaderItems().stream().boxed().toList();
    Random random = new Random(seed);
    for (int i = 0; i < 20; i++) {
      // Sample near the optimum, where a better choice is most likely.
      Shares sampledDecision =
          exact
              .leader()
              .with(
                  Maps.toMap(
                      items,
                      item ->
                          random.nextBoolean()
                              ? exact.leader().share(item)
                              : Rational.of(random.nextInt(7), 6)));
      oracle
          .computeWorstCase(sampledDecision)
          .ifPresent(
              value -> assertThat(instance.sense().compare(value, exact.value())).isNotNegative());
    }
    Answer timedOutAnswer =
        Checked.solve(Solvers.solver("exact-continuous"), instance, Limits.of(Duration.ZERO))
            .answer();
    timedOutAnswer
        .bound()
        .ifPresent(
            bound -> assertThat(instance.sense().compare(bound, exact.value())).isNotPositive());
  }

  /** A binary instance with N copies of each item has the continuous choices in steps of 1/N. */
  @Property(tries = 60, seed = "8")
  void continuousOptimumDominatesDiscretizedInstance(@ForAll("seeds") long seed) {
    Instance instance =
        TestInstances.generateGreedyHard(seed, 9, Uncertainty.Kind.DISCRETE)
            .withDecisions(Decisions.CONTINUOUS);
    Answer exact =
        Checked.solve(Solvers.solver("exact-continuous"), instance, Limits.none()).answer();
    Scenarios set = (Scenarios) instance.uncertainty();
    Instance.Builder copies = Instance.builder().capacity(6L * instance.capacity());
    for (int copy = 0; copy < 6 * instance.size(); copy++) {
      int item = copy / 6;
      copies.item(
          "c" + copy,
          instance.owner(item),
          instance.costs().get(item),
          instance.owner(item) == Owner.LEADER
              ? List.of()
              : IntStream.range(0, set.count()).mapToObj(s -> set.scenario(s).get(item)).toList());
    }
    Rational discretizedValue =
        Solvers.solver("local-search")
            .solve(copies.build().withTieBreak(instance.tieBreak()), Limits.none())
            .value()
            .dividedBy(Rational.of(6));
    assertThat(exact.value()).isLessThanOrEqualTo(discretizedValue);
  }

  @Example
  void rejectsOversizedKnapsackTable() {
    for (String size : List.of("1e-30", "1e-8")) {
      Knapsack knapsack =
          Knapsack.builder()
              .item("a", Rational.of(9), Rational.ONE, List.of(Rational.ONE))
              .item("b", Rational.parse(size), Rational.ONE, List.of(Rational.ONE))
              .build();
      assertThatThrownBy(() -> Solvers.auto().solve(knapsack, Limits.none()))
          .isInstanceOf(InputException.class)
          .hasMessageContainingAll("table is too large", " MB");
    }
  }

  private static void assertSolved(Problem problem, FractionalBruteForce oracle) {
    Rational optimum = oracle.computeOptimum();
    for (Solver solver : filterApplicable(Solvers.solvers(), problem)) {
      Answer answer = Checked.solve(solver, problem, Limits.none()).answer();
      AlgorithmContract.assertValue(
          answer, oracle.computeWorstCase(answer.decision()).orElseThrow());
      // Baselines guarantee only a correctly evaluated decision.
      if (solver.requireClaim(problem).guarantee() != Guarantee.NONE) {
        assertThat(answer.status()).isEqualTo(Status.OPTIMAL);
        AlgorithmContract.assertValue(answer, optimum);
        assertThat(problem.sense().compare(answer.bound().orElseThrow(), optimum)).isNotPositive();
      }
    }
  }

  private static void assertEvaluated(Problem problem, Decision decision) {
    Optional<Rational> expected = new FractionalBruteForce(problem).computeWorstCase(decision);
    for (Adversary adversary : Solvers.adversaries()) {
      Supplier<Answer> answer =
          () -> Checked.evaluate(adversary, problem, decision, Limits.none()).answer();
      expected.ifPresentOrElse(
          value -> AlgorithmContract.assertValue(answer.get(), value),
          () -> assertThatThrownBy(answer::get).isInstanceOf(InputException.class));
    }
  }

  @Example
  void matchesIndependentOptimaWithSharedItems() throws IOException {
    List<String> lines =
        Resources.readLines(Resources.getResource(getClass(), "shared-fractions.txt"), UTF_8);
    assertThat(lines).hasSizeGreaterThan(20);
    for (String line : Iterables.skip(lines, 1)) {
      List<String> fields = Splitter.on(' ').limit(3).splitToList(line);
      Problem problem = InstanceFiles.parse(fields.get(2));
      assertThat(
              Stream.of("exact-continuous", "greedy")
                  .map(name -> Solvers.solver(name).solve(problem, Limits.none()).value()))
          .containsExactly(Rational.parse(fields.get(0)), Rational.parse(fields.get(1)));
    }
  }
}
