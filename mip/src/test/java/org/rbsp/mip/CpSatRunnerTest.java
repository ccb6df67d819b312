package org.rbsp.mip;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.BitSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.rbsp.algorithm.Claim;
import org.rbsp.algorithm.Limits;
import org.rbsp.algorithm.Solver;
import org.rbsp.algorithm.Solvers;
import org.rbsp.check.Checked;
import org.rbsp.contract.TestInstances;
import org.rbsp.model.Answer;
import org.rbsp.model.Instance;
import org.rbsp.model.Owner;
import org.rbsp.model.Status;
import org.rbsp.model.Uncertainty;
import org.rbsp.number.Rational;
import org.rbsp.solver.binary.BinarySolver;
import org.rbsp.solver.binary.SearchState;
import org.rbsp.solver.binary.search.ActiveOrderPool;
import org.rbsp.solver.binary.search.Incumbent;
import org.rbsp.solver.binary.search.PresolvedProblem;
import org.rbsp.solver.bruteforce.BruteForce;

/** Cross-checks branch and bound against CP-SAT, at sizes beyond brute force. */
class CpSatRunnerTest {

  @Property(tries = 40, seed = "1")
  void baselineExactAndDelegationAgreeOnOptimum(
      @ForAll long seed, @ForAll @IntRange(max = 2) int kind) {
    Instance instance =
        TestInstances.generateGreedyHard(seed, 36, TestInstances.PAPER_UNCERTAINTY_KINDS.get(kind));
    Rational expected = solveToOptimality(new MipBaselineSolver(), instance);
    assertThat(solveToOptimality(Solvers.solver("exact"), instance)).isEqualTo(expected);
    Answer delegatedAnswer =
        Checked.solve(new ForcedMipDelegationSolver(), instance, Limits.none()).answer();
    if (instance.costs().stream().allMatch(cost -> cost.abs().compareTo(Rational.of(1000)) < 0)) {
      assertThat(delegatedAnswer.status()).isEqualTo(Status.OPTIMAL);
    }
    if (delegatedAnswer.status() == Status.OPTIMAL) {
      assertThat(delegatedAnswer.value()).isEqualTo(expected);
    }
  }

  /**
   * Tabu search can reach the branch-and-bound lower bound just before the delegation to CP-SAT.
   */
  @Property(tries = 40, seed = "2")
  void skipsDelegationIfAlreadySolved(@ForAll long seed) {
    Instance instance = TestInstances.generateGreedyHard(seed, 14, Uncertainty.Kind.DISCRETE);
    Answer optimalAnswer = Solvers.solver("enumeration").solve(instance, Limits.none());
    Solver presolvedSolver =
        new ForcedMipDelegationSolver() {
          @Override
          protected void runSearch(SearchState search) {
            search.offerChoice(optimalAnswer.leader().items(), optimalAnswer.value());
            search.markOptimal();
            super.runSearch(search);
          }
        };
    assertThat(solveToOptimality(presolvedSolver, instance)).isEqualTo(optimalAnswer.value());
  }

  @Example
  void throwsOnInvalidModel() {
    Instance instance = TestInstances.generateGreedyHard(1, 6, Uncertainty.Kind.DISCRETE);
    BinarySolver invalidModelSolver =
        new BinarySolver() {
          @Override
          public String name() {
            return "broken";
          }

          @Override
          public String summary() {
            return "gives CP-SAT a variable with an empty range";
          }

          @Override
          public List<Claim> claims() {
            return new MipBaselineSolver().claims();
          }

          @Override
          protected void runSearch(SearchState search) {
            assertThat(NativeLibraryLoader.getLoadError()).isEmpty();
            Incumbent incumbent = new Incumbent(search);
            ActiveOrderPool orders = incumbent.orders;
            CpSatRunner.solvePrefixModel(
                incumbent,
                new PrefixModel(
                    orders, PresolvedProblem.ofAllOrders(orders), 1, 0, search.getDeadline()),
                /* usePresolve= */ true);
          }
        };
    assertThatThrownBy(() -> invalidModelSolver.solve(instance, Limits.none()))
        .hasMessageContaining("CP-SAT failed");
  }

  /** No selection costs -1, so this model is infeasible, as after an unsound presolve. */
  @Test
  void rejectsInfeasibleStatusAfterPresolve() {
    Instance instance =
        Instance.builder().capacity(1).leaderItem("a", 5).leaderItem("b", 3).build();
    Solver solver =
        new ForcedMipDelegationSolver() {
          @Override
          protected void runSearch(SearchState search) {
            assertThat(NativeLibraryLoader.getLoadError()).isEmpty();
            search.offerChoice(BitSet.valueOf(new long[] {1}), Rational.of(5));
            Incumbent incumbent = new Incumbent(search);
            PrefixModel model =
                new PrefixModel(
                    incumbent.orders,
                    PresolvedProblem.ofAllOrders(incumbent.orders),
                    -1,
                    -1,
                    search.getDeadline());
            CpSatRunner.solvePrefixModel(incumbent, model, /* usePresolve= */ true);
          }
        };
    assertThatThrownBy(() -> solver.solve(instance, Limits.none()))
        .hasMessageEndingWith("INFEASIBLE");
  }

  @Test
  void parametersAvoidKnownWrongResults() {
    assertThat(
            CpSatRunner.createParameters(64, /* usePresolve= */ true)
                .getPresolveInclusionWorkLimit())
        .isZero();
    assertThat(CpSatRunner.createParameters(64, /* usePresolve= */ true).getNumWorkers())
        .isEqualTo(64);
    assertThat(CpSatRunner.createParameters(64, /* usePresolve= */ false).getNumWorkers())
        .isLessThan(10);
  }

  private static Rational solveToOptimality(Solver solver, Instance instance) {
    Answer answer = Checked.solve(solver, instance, Limits.none()).answer();
    assertThat(answer.status()).isEqualTo(Status.OPTIMAL);
    return answer.value();
  }

  /**
   * With few distinct costs there are many optima, and the search path determines which is found.
   */
  @Test
  void seedDeterminesReturnedOptimum() {
    Random random = new Random(1);
    Instance.Builder builder = Instance.builder().capacity(22);
    for (int item = 0; item < 45; item++) {
      builder.item(
          "e" + item,
          item % 3 == 0 ? Owner.FOLLOWER : Owner.BOTH,
          Rational.of((item % 3 == 0 ? 0 : 4) + random.nextInt(9)),
          random.ints(8, 0, 1000).mapToObj(Rational::of).toList());
    }
    Instance instance = builder.build();
    List<Long> seeds = List.of(1L, 2L, 3L, 4L, -1L, Long.MIN_VALUE, Long.MAX_VALUE);
    List<BitSet> choices = solveWithSeeds(instance, seeds);
    assertThat(Set.copyOf(choices)).hasSizeGreaterThan(1);
    assertThat(solveWithSeeds(instance, seeds)).isEqualTo(choices);
  }

  private static List<BitSet> solveWithSeeds(Instance instance, List<Long> seeds) {
    return seeds.stream()
        .map(seed ->
            new MipBaselineSolver().solve(instance, Limits.none().withSeed(seed)).leader().items())
        .toList();
  }

  @Test
  void acceptsThreadCountAboveWorkerLimit() {
    Instance instance = TestInstances.generateGreedyHard(1, 4, Uncertainty.Kind.DISCRETE);
    assertThat(new MipBaselineSolver().solve(instance, Limits.none().withThreads(20_000)).value())
        .isEqualTo(new BruteForce(instance).getOptimum());
  }
}
