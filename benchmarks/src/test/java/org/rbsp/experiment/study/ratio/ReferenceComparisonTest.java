package org.rbsp.experiment.study.ratio;

import static org.assertj.core.api.Assertions.assertThat;
import static org.rbsp.result.ratio.RatioColumn.GUARANTEE;
import static org.rbsp.result.ratio.RatioColumn.MESSAGE;
import static org.rbsp.result.ratio.RatioColumn.OPTIMUM;
import static org.rbsp.result.ratio.RatioColumn.OPTIMUM_HIGH;
import static org.rbsp.result.ratio.RatioColumn.OPTIMUM_LOW;
import static org.rbsp.result.ratio.RatioColumn.RATIO;
import static org.rbsp.result.ratio.RatioColumn.RATIO_HIGH;
import static org.rbsp.result.ratio.RatioColumn.RATIO_LOW;
import static org.rbsp.result.ratio.RatioColumn.STATUS;
import static org.rbsp.result.ratio.RatioColumn.VALUE;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.rbsp.algorithm.Claim;
import org.rbsp.algorithm.Guarantee;
import org.rbsp.algorithm.Limits;
import org.rbsp.algorithm.Scope;
import org.rbsp.algorithm.Solver;
import org.rbsp.algorithm.Solvers;
import org.rbsp.experiment.study.SolverInvoker;
import org.rbsp.model.Answer;
import org.rbsp.model.Instance;
import org.rbsp.model.Problem;
import org.rbsp.model.Sense;
import org.rbsp.model.Shares;
import org.rbsp.model.Status;
import org.rbsp.number.Rational;
import org.rbsp.result.CallResult;
import org.rbsp.result.ratio.RatioColumn;

/** In each instance the leader selects one item, so an answer's value is that item's cost. */
class ReferenceComparisonTest {
  private record ScriptedSolver(
      String name, Guarantee guarantee, Function<Problem, Answer> solveFunction) implements Solver {
    @Override
    public String summary() {
      return name;
    }

    @Override
    public List<Claim> claims() {
      return List.of(new Claim(Scope.SELECTION, guarantee, "n", "test"));
    }

    @Override
    public Answer solve(Problem problem, Limits limits) {
      return solveFunction.apply(problem);
    }
  }

  private static Instance createInstance(long... costs) {
    Instance.Builder builder = Instance.builder().capacity(1);
    for (int i = 0; i < costs.length; i++) {
      builder.leaderItem("e" + i, costs[i]);
    }
    return builder.build();
  }

  private static Solver createFixedItemSolver(
      String name, Guarantee guarantee, int item, UnaryOperator<Answer.Builder> answerCustomizer) {
    BitSet selectedItems = new BitSet();
    selectedItems.set(item);
    return new ScriptedSolver(
        name,
        guarantee,
        problem ->
            answerCustomizer
                .apply(
                    Answer.builder(
                            Shares.of(selectedItems),
                            Collections.nCopies(problem.size(), Rational.ZERO),
                            Shares.of(new BitSet()),
                            problem.costs().get(item))
                        .algorithm(name))
                .build());
  }

  private static Solver createHeuristic(int item) {
    return createFixedItemSolver("heuristic", Guarantee.FACTOR_TWO, item, answer -> answer);
  }

  private static Solver createExactSolver(String name, int item, Status status, long bound) {
    return createFixedItemSolver(
        name, Guarantee.EXACT, item, answer -> answer.status(status).bound(Rational.of(bound)));
  }

  private static ComparisonFixture runComparison(Problem problem, Solver reference, Solver solver) {
    return ComparisonFixture.run(problem, reference, List.of(solver), Limits.none());
  }

  private static List<String> getFirstRowCells(
      ComparisonFixture comparison, RatioColumn... columns) {
    return Arrays.stream(columns)
        .map(column -> comparison.rows().getFirst().getOrDefault(column, ""))
        .toList();
  }

  @Test
  void provenOptimumYieldsRatioWithinBounds() {
    ComparisonFixture comparison =
        runComparison(createInstance(3, 4), Solvers.auto(), createHeuristic(1));
    assertThat(getFirstRowCells(comparison, VALUE, OPTIMUM, RATIO, RATIO_LOW, RATIO_HIGH))
        .containsExactly("4", "3", "1.33333333333333", "1.33333333333333", "1.33333333333334");
    assertThat(comparison.failedChecks()).isEmpty();
  }

  @Test
  void unprovenOptimumYieldsOnlyBounds() {
    ComparisonFixture comparison =
        runComparison(
            createInstance(5, 8),
            createExactSolver("slow", 0, Status.TIME_LIMIT, 4),
            createHeuristic(1));
    assertThat(
            getFirstRowCells(
                comparison, OPTIMUM, RATIO, OPTIMUM_LOW, OPTIMUM_HIGH, RATIO_LOW, RATIO_HIGH))
        .containsExactly("", "", "4", "5", "1.6", "2");
  }

  @Test
  void optimumWithToleranceYieldsOnlyBounds() {
    Solver roundingSolver =
        createFixedItemSolver(
            "rounding",
            Guarantee.EXACT,
            1,
            answer -> answer.status(Status.OPTIMAL).bound(Rational.of(9)).tolerance(Rational.ONE));
    ComparisonFixture comparison =
        runComparison(createInstance(9, 10), roundingSolver, createHeuristic(0));
    assertThat(getFirstRowCells(comparison, OPTIMUM, RATIO, OPTIMUM_LOW, OPTIMUM_HIGH))
        .containsExactly("", "", "9", "9");
    assertThat(comparison.failedChecks()).isEmpty();
  }

  @Test
  void ignoresValueWithUnprovenWorstCase() {
    Solver unprovenValueSolver =
        createFixedItemSolver(
            "unproven",
            Guarantee.NONE,
            0,
            answer -> answer.status(Status.TIME_LIMIT).worstCaseProven(false));
    ComparisonFixture comparison =
        runComparison(
            createInstance(1, 5),
            createExactSolver("exact", 1, Status.OPTIMAL, 5),
            unprovenValueSolver);
    assertThat(getFirstRowCells(comparison, STATUS, VALUE, RATIO, OPTIMUM))
        .containsExactly("time-limit", "", "", "5");
    assertThat(comparison.failedChecks()).isEmpty();
  }

  @Test
  void maximizationInvertsRatioAndOmitsGuarantee() {
    Instance instance = createInstance(2, 10).withSense(Sense.MAX);
    ComparisonFixture provenComparison =
        runComparison(instance, Solvers.auto(), createHeuristic(0));
    assertThat(getFirstRowCells(provenComparison, OPTIMUM, RATIO, GUARANTEE))
        .containsExactly("10", "5", "");
    assertThat(provenComparison.failedChecks()).isEmpty();
    assertThat(
            getFirstRowCells(
                runComparison(
                    instance,
                    createExactSolver("slow", 1, Status.TIME_LIMIT, 12),
                    createHeuristic(0)),
                OPTIMUM_LOW,
                OPTIMUM_HIGH,
                RATIO_LOW,
                RATIO_HIGH))
        .containsExactly("10", "12", "5", "6");
    assertThat(
            runComparison(
                    instance, createExactSolver("a", 0, Status.OPTIMAL, 2), createHeuristic(1))
                .failedChecks())
        .contains("heuristic gives 10, which violates the bound 2 reported by a");
  }

  @Test
  void handlesZeroAndNegativeCosts() {
    assertThat(
            getFirstRowCells(
                runComparison(createInstance(0, 1), Solvers.auto(), createHeuristic(0)), RATIO))
        .containsExactly("1");
    assertThat(
            getFirstRowCells(
                runComparison(
                    createInstance(0, 1),
                    Solvers.auto(),
                    createFixedItemSolver("any", Guarantee.NONE, 1, answer -> answer)),
                RATIO,
                MESSAGE))
        .containsExactly("", "the ratio is infinite");
    ComparisonFixture negativeCostComparison =
        runComparison(createInstance(-1, 5), Solvers.auto(), createHeuristic(1));
    assertThat(getFirstRowCells(negativeCostComparison, OPTIMUM, RATIO, RATIO_LOW, RATIO_HIGH))
        .containsExactly("-1", "", "", "");
    assertThat(negativeCostComparison.failedChecks()).isEmpty();
  }

  @Test
  void detectsGuaranteeViolationWithoutOptimum() {
    assertThat(
            runComparison(createInstance(10, 20), Solvers.auto(), createHeuristic(1))
                .failedChecks())
        .isEmpty();
    assertThat(
            runComparison(
                    createInstance(10, 21),
                    createExactSolver("slow", 0, Status.TIME_LIMIT, 0),
                    createHeuristic(1))
                .failedChecks())
        .containsExactly(
            "the guarantee of factor 2 is violated: heuristic gives 21, slow gives 10");
    assertThat(
            runComparison(
                    createInstance(10, 21),
                    Solvers.auto(),
                    createExactSolver("slow", 1, Status.TIME_LIMIT, 0))
                .failedChecks())
        .isEmpty();
  }

  @Test
  void omitsOptimumIfExactAlgorithmsDisagree() {
    ComparisonFixture comparison =
        runComparison(
            createInstance(1, 2),
            createExactSolver("a", 1, Status.OPTIMAL, 2),
            createExactSolver("b", 0, Status.OPTIMAL, 1));
    assertThat(comparison.failedChecks())
        .contains("two exact algorithms disagree: a gives 2, b gives 1");
    assertThat(getFirstRowCells(comparison, OPTIMUM, RATIO, OPTIMUM_LOW, OPTIMUM_HIGH))
        .containsOnly("");
  }

  @Test
  void recordsFailuresAndFailsOnlyOnWrongAnswer() {
    Solver crashingSolver =
        new ScriptedSolver(
            "crashing",
            Guarantee.NONE,
            _ -> {
              throw new IllegalStateException("bug");
            });
    Solver outOfMemorySolver =
        new ScriptedSolver(
            "oom",
            Guarantee.NONE,
            _ -> {
              throw new OutOfMemoryError();
            });
    Solver wrongAnswerSolver =
        createFixedItemSolver(
            "incorrect", Guarantee.NONE, 0, answer -> answer.status(Status.OPTIMAL));
    ComparisonFixture comparison =
        ComparisonFixture.run(
            createInstance(1),
            Solvers.auto(),
            List.of(crashingSolver, outOfMemorySolver, wrongAnswerSolver, createHeuristic(0)),
            Limits.none());
    assertThat(comparison.rows())
        .map(row -> row.get(STATUS))
        .containsExactly("error", "out-of-memory", "wrong-answer", "feasible");
    assertThat(comparison.failedChecks()).singleElement().asString().contains("incorrect");
  }

  @Test
  void outOfMemoryResultKeepsValueWithoutViolation() {
    Solver outOfMemorySolver =
        createFixedItemSolver("oom", Guarantee.EXACT, 1, answer -> answer.ranOutOfMemory(true));
    Problem problem = createInstance(4, 6);
    ComparisonFixture comparison = runComparison(problem, Solvers.auto(), outOfMemorySolver);
    assertThat(getFirstRowCells(comparison, STATUS, VALUE, RATIO))
        .containsExactly("out-of-memory", "6", "1.5");
    assertThat(comparison.failedChecks()).isEmpty();
    assertThat(SolverInvoker.run(outOfMemorySolver, "i", problem, Limits.none()).canBeReused())
        .isFalse();
  }

  /** Returns the {@code claimed} and {@code reference_claimed} cells of the program's row. */
  private static List<String> getClaimedFlags(
      Sense sense, long builtInBound, boolean programIsReference) {
    Problem problem = createInstance(5, 5).withSense(sense);
    List<CallResult> calls =
        Stream.of(
                createExactSolver("external", 0, Status.OPTIMAL, 5),
                createExactSolver("built-in", 1, Status.TIME_LIMIT, builtInBound))
            .map(solver -> SolverInvoker.run(solver, "i", problem, Limits.none()))
            .toList();
    ComparisonFixture comparison =
        ComparisonFixture.compare(
            problem, calls.get(programIsReference ? 0 : 1), calls, Set.of("external"));
    assertThat(comparison.rows().get(1)).containsEntry(RatioColumn.CLAIMED, "false");
    return getFirstRowCells(comparison, RatioColumn.CLAIMED, RatioColumn.REFERENCE_CLAIMED);
  }

  @Test
  void marksExternalOptimumAsClaimedWithoutBuiltInBound() {
    assertThat(getClaimedFlags(Sense.MIN, 4, false)).containsExactly("true", "false");
    assertThat(getClaimedFlags(Sense.MAX, 6, false)).containsExactly("true", "false");
    assertThat(getClaimedFlags(Sense.MIN, 4, true)).containsExactly("true", "true");
    assertThat(getClaimedFlags(Sense.MIN, 5, false)).containsExactly("false", "false");
    assertThat(getClaimedFlags(Sense.MAX, 5, true)).containsExactly("false", "false");
  }
}
