package org.rbsp.solver.binary.search;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.rbsp.algorithm.Claim;
import org.rbsp.algorithm.Limits;
import org.rbsp.check.Checked;
import org.rbsp.mip.CpSatBackend;
import org.rbsp.model.Answer;
import org.rbsp.model.Instance;
import org.rbsp.model.Owner;
import org.rbsp.model.Status;
import org.rbsp.number.Rational;
import org.rbsp.solver.binary.BinarySolver;
import org.rbsp.solver.binary.SearchState;

/**
 * Tests that CP-SAT alone solves the relaxation of a weighted hitting set instance. Sets are bit
 * masks.
 */
class CpSatHittingSetTest {
  private static final int N = 12;

  private static final class HittingSet {
    private final int[] weights;
    private final int[] clauses;

    HittingSet(long seed) {
      Random random = new Random(seed * 0x9E3779B97F4A7C15L);
      weights = random.ints(N, 1, 20).toArray();
      clauses =
          IntStream.generate(() ->
                  random.ints(0, N).distinct().limit(random.nextInt(2, 5)).map(v -> 1 << v).sum())
              .limit(25)
              .toArray();
    }

    Rational computeWeight(int mask) {
      return Rational.of(toBitSet(mask).stream().map(v -> weights[v]).sum());
    }

    int findMinWeightCover() {
      return IntStream.range(0, 1 << N)
          .filter(mask -> IntStream.of(clauses).allMatch(clause -> (clause & mask) != 0))
          .boxed()
          .min(Comparator.comparing(this::computeWeight))
          .orElseThrow();
    }

    /**
     * Returns the reduced instance. In the first order, the cost is that of the leader's items. A
     * clause's order adds the bonus, and ends with the penalty unless the leader chooses an item of
     * the clause.
     */
    Instance toInstance() {
      Instance.Builder builder = Instance.builder().capacity(N + 1);
      IntStream.range(0, N)
          .forEach(v -> builder.item("v" + v, Owner.BOTH, Rational.of(weights[v]), List.of()));
      List<String> fillers = IntStream.rangeClosed(0, N).mapToObj(i -> "f" + i).toList();
      fillers.forEach(id -> builder.item(id, Owner.FOLLOWER, Rational.ZERO, List.of()));
      builder.item("bonus", Owner.FOLLOWER, Rational.of(-1000), List.of());
      builder.item("penalty", Owner.FOLLOWER, Rational.of(5000), List.of());
      builder.order(fillers);
      for (int clause : clauses) {
        List<String> order = new ArrayList<>(List.of("bonus"));
        toBitSet((1 << N) - 1 - clause).stream().forEach(v -> order.add("v" + v));
        order.addAll(fillers.subList(0, Integer.bitCount(clause) - 1));
        order.add("penalty");
        builder.order(order);
      }
      return builder.build();
    }
  }

  @Property(tries = 30, seed = "1")
  void findsAndProvesMinWeightCover(
      @ForAll long seed, @ForAll @IntRange(min = 1, max = 2) int threadCount) {
    HittingSet problem = new HittingSet(seed);
    Answer answer = solveWithCpSat(problem, (1 << N) - 1, threadCount, Double.POSITIVE_INFINITY);
    assertThat(answer.value()).isEqualTo(problem.computeWeight(problem.findMinWeightCover()));
    assertThat(answer.status()).isEqualTo(Status.OPTIMAL);
  }

  @Property(tries = 15, seed = "2")
  void provesOptimalityOfOptimalInitialCover(@ForAll long seed) {
    HittingSet problem = new HittingSet(seed);
    Answer answer =
        solveWithCpSat(problem, problem.findMinWeightCover(), 1, Double.POSITIVE_INFINITY);
    assertThat(answer.status()).isEqualTo(Status.OPTIMAL);
  }

  @Property(tries = 15, seed = "3")
  void reportsValidBoundAtWorkLimit(@ForAll long seed) {
    HittingSet problem = new HittingSet(seed);
    Answer answer = solveWithCpSat(problem, (1 << N) - 1, 1, 1e-9);
    assertThat(answer.status()).isEqualTo(Status.FEASIBLE);
    assertThat(answer.bound().orElseThrow())
        .isLessThanOrEqualTo(problem.computeWeight(problem.findMinWeightCover()));
  }

  private static BitSet toBitSet(int mask) {
    return BitSet.valueOf(new long[] {mask});
  }

  private static Answer solveWithCpSat(
      HittingSet problem, int initialCover, int threadCount, double workLimit) {
    BinarySolver solver =
        new BinarySolver() {
          @Override
          public String name() {
            return "cover";
          }

          @Override
          public String summary() {
            return name();
          }

          @Override
          public List<Claim> claims() {
            return new LocalSearchSolver().claims();
          }

          @Override
          protected void runSearch(SearchState search) {
            search.offerChoice(toBitSet(initialCover), problem.computeWeight(initialCover));
            Incumbent incumbent = new Incumbent(search);
            SearchNode root = new SearchNode(incumbent.orders);
            assertThat(
                    new DomainPropagator(incumbent, search.getDeadline()).propagateAllOrders(root))
                .isTrue();
            new CpSatBackend()
                .solveHittingSet(incumbent, new HittingSetRelaxation(incumbent, root), workLimit);
          }
        };
    return Checked.solve(solver, problem.toInstance(), Limits.none().withThreads(threadCount))
        .answer();
  }
}
