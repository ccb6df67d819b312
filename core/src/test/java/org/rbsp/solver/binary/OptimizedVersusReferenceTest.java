package org.rbsp.solver.binary;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.BitSet;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.rbsp.algorithm.Limits;
import org.rbsp.algorithm.Solvers;
import org.rbsp.check.Checked;
import org.rbsp.contract.TestInstances;
import org.rbsp.model.Instance;
import org.rbsp.model.Shares;
import org.rbsp.model.Uncertainty;
import org.rbsp.number.Rational;

/**
 * Compares the optimised algorithms with the paper's, at sizes that use radix sort and deep bit
 * trees.
 */
class OptimizedVersusReferenceTest {
  @Property(tries = 120, seed = "1")
  void greedyMatchesReferenceImplementations(
      @ForAll long seed,
      @ForAll Uncertainty.Kind kind,
      @ForAll boolean isDisjoint,
      @ForAll @IntRange(min = 10, max = 700) int n,
      @ForAll @IntRange(min = 1, max = 30) int costBits) {
    Instance instance =
        TestInstances.generateRandom(seed, n, kind, isDisjoint, 3, 1 << costBits)
            .withCapacity(new Random(seed).nextInt(n));
    boolean hasPaperAlgorithm = TestInstances.PAPER_UNCERTAINTY_KINDS.contains(kind);
    Rational expected =
        computeValue(n < 120 || !hasPaperAlgorithm ? "greedy-blackbox" : "greedy-paper", instance);
    assertThat(computeValue("greedy", instance)).isEqualTo(expected);
    if (hasPaperAlgorithm) {
      assertThat(computeValue("greedy-paper", instance)).isEqualTo(expected);
    }
  }

  @Property(tries = 12, seed = "2")
  void intervalAdversaryMatchesReferenceImplementation(
      @ForAll long seed, @ForAll @IntRange(min = 2, max = 20) int costBits) {
    Instance instance =
        TestInstances.generateRandom(
            seed, 5000, Uncertainty.Kind.INTERVAL, false, 1, 1 << costBits);
    Random random = new Random(seed);
    BitSet choice = new BitSet();
    instance.leaderItems().stream().filter(item -> random.nextInt(3) == 0).forEach(choice::set);
    assertThat(
            Checked.evaluate(Solvers.adversary(), instance, Shares.of(choice), Limits.none())
                .answer()
                .value())
        .isEqualTo(
            Solvers.adversary("adversary-paper")
                .evaluate(instance, Shares.of(choice), Limits.none())
                .value());
  }

  private static Rational computeValue(String algorithm, Instance instance) {
    return Checked.solve(Solvers.solver(algorithm), instance, Limits.none().withThreads(2))
        .answer()
        .value();
  }
}
