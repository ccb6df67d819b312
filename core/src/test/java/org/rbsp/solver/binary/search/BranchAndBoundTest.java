package org.rbsp.solver.binary.search;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.BitSet;
import java.util.EnumSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.rbsp.algorithm.Claim;
import org.rbsp.algorithm.Deadline;
import org.rbsp.algorithm.Limits;
import org.rbsp.algorithm.Solver;
import org.rbsp.algorithm.Solvers;
import org.rbsp.check.Checked;
import org.rbsp.contract.TestInstances;
import org.rbsp.model.Answer;
import org.rbsp.model.Instance;
import org.rbsp.model.Owner;
import org.rbsp.model.Scenarios;
import org.rbsp.model.Status;
import org.rbsp.model.Uncertainty;
import org.rbsp.number.Rational;
import org.rbsp.solver.adversary.AdversaryOracle;
import org.rbsp.solver.binary.BinarySolver;
import org.rbsp.solver.binary.GreedyPrefixSolver;
import org.rbsp.solver.binary.LeaderPrefixes;
import org.rbsp.solver.binary.SearchState;
import org.rbsp.solver.binary.search.BranchAndBound.Feature;

/** Tests branch and bound without tabu search, whose incumbents would mask an invalid cut. */
class BranchAndBoundTest {
  private static class PureBranchAndBoundSolver extends BinarySolver {
    private final long workLimit;

    private final Set<Feature> features;
    private final long heapBytes;

    PureBranchAndBoundSolver(long workLimit) {
      this(
          workLimit,
          EnumSet.of(Feature.GROUP_BRANCHING, Feature.EXACT_TIE_RESOLUTION),
          Long.MAX_VALUE);
    }

    PureBranchAndBoundSolver(long workLimit, Set<Feature> features, long heapBytes) {
      this.workLimit = workLimit;
      this.features = features;
      this.heapBytes = heapBytes;
    }

    @Override
    public String name() {
      return "tree";
    }

    @Override
    public String summary() {
      return name();
    }

    @Override
    public List<Claim> claims() {
      return new BranchAndBoundSolver().claims();
    }

    @Override
    protected void runSearch(SearchState search) {
      offerShortestPrefix(search);
      new BranchAndBound(new Incumbent(search, heapBytes), features)
          .runSearch(search.getThreadCount(), Long.MAX_VALUE, workLimit);
    }

    static void offerShortestPrefix(SearchState search) {
      BitSet choice = new LeaderPrefixes(search.getForm(), Deadline.never()).getChoice(0);
      search.offerChoice(
          choice,
          AdversaryOracle.findBeforeDeadline(
              Deadline.never(),
              search.getForm(),
              choice,
              search.getForm().getCapacity() - choice.cardinality()));
    }
  }

  @Property(tries = 1500, seed = "1")
  void matchesEnumeration(
      @ForAll long seed,
      @ForAll Uncertainty.Kind kind,
      @ForAll @IntRange(min = 4, max = 16) int n) {
    Instance instance = TestInstances.generateGreedyHard(seed, n, kind);
    Rational optimum = Solvers.solver("enumeration").solve(instance, Limits.none()).value();
    Answer answer =
        Checked.solve(
                new PureBranchAndBoundSolver(Long.MAX_VALUE),
                instance,
                Limits.none().withThreads(1 + n % 3))
            .answer();
    assertThat(answer.status()).isEqualTo(Status.OPTIMAL);
    assertThat(answer.value()).isEqualTo(optimum);
    new PureBranchAndBoundSolver(200)
        .solve(instance, Limits.none())
        .bound()
        .ifPresent(bound -> assertThat(bound).isLessThanOrEqualTo(optimum));
  }

  @Property(tries = 3, seed = "2")
  void preservesOptimumWithLazyOrderActivation(@ForAll long seed) {
    // The duplicate scenarios make the set too large for all orders to be activated initially.
    Instance original = TestInstances.generateGreedyHard(seed, 40, Uncertainty.Kind.DISCRETE);
    Scenarios scenarios = (Scenarios) original.uncertainty();
    Instance.Builder duplicated = Instance.builder().capacity(original.capacity());
    for (int item = 0; item < original.size(); item++) {
      int e = item;
      duplicated.item(
          original.ids().get(e),
          original.owner(e),
          original.costs().get(e),
          original.owner(e) == Owner.LEADER
              ? List.of()
              : IntStream.range(0, 51_000)
                  .mapToObj(s -> scenarios.scenario(s % scenarios.count()).get(e))
                  .toList());
    }
    assertThat(
            new PureBranchAndBoundSolver(Long.MAX_VALUE)
                .solve(duplicated.build().withTieBreak(original.tieBreak()), Limits.none())
                .value())
        .isEqualTo(new BranchAndBoundSolver().solve(original, Limits.none()).value());
  }

  @Property(tries = 1200, seed = "3")
  void matchesEnumerationOnExtremeCosts(
      @ForAll long seed,
      @ForAll Uncertainty.Kind kind,
      @ForAll @IntRange(min = 4, max = 14) int n) {
    Supplier<Rational> extremeCosts =
        TestInstances.createExtremeCostSupplier(new Random(seed * 0x9E3779B97F4A7C15L + n));
    Instance instance =
        TestInstances.generateGreedyHard(
            seed, n, kind, cost -> n % 2 == 0 ? extremeCosts.get() : cost.plus(extremeCosts.get()));
    Rational optimum = Solvers.solver("enumeration").solve(instance, Limits.none()).value();
    for (Solver solver :
        List.of(
            new PureBranchAndBoundSolver(Long.MAX_VALUE),
            new PureBranchAndBoundSolver(
                Long.MAX_VALUE, Set.of(Feature.GROUP_BRANCHING), Long.MAX_VALUE),
            new BranchAndBoundSolver())) {
      Answer answer = Checked.solve(solver, instance, Limits.none()).answer();
      assertThat(answer.status()).isEqualTo(Status.OPTIMAL);
      assertThat(answer.value()).isEqualTo(optimum);
    }
    assertThat(
            new PureBranchAndBoundSolver(200).solve(instance, Limits.none()).bound().orElseThrow())
        .isLessThanOrEqualTo(optimum);
  }

  @Property(tries = 300, seed = "8")
  void matchesEnumerationOnExtremeCostsInParallel(
      @ForAll long seed,
      @ForAll Uncertainty.Kind kind,
      @ForAll @IntRange(min = 10, max = 17) int n,
      @ForAll @IntRange(min = 2, max = 4) int threadCount) {
    Random random = new Random(seed * 0x9E3779B97F4A7C15L + n);
    Supplier<Rational> extremeCosts =
        n % 2 == 0
            ? TestInstances.createExtremeCostSupplier(random)
            : createNearTieSupplier(random);
    Instance instance = TestInstances.generateGreedyHard(seed, n, kind, _ -> extremeCosts.get());
    Rational optimum = Solvers.solver("enumeration").solve(instance, Limits.none()).value();
    Limits limits = Limits.none().withThreads(threadCount);
    for (Solver solver :
        List.of(new PureBranchAndBoundSolver(Long.MAX_VALUE), new BranchAndBoundSolver())) {
      Answer answer = Checked.solve(solver, instance, limits).answer();
      assertThat(answer.status()).isEqualTo(Status.OPTIMAL);
      assertThat(answer.value()).isEqualTo(optimum);
      assertThat(answer.tolerance()).isEqualTo(Rational.ZERO);
    }
    assertThat(new PureBranchAndBoundSolver(200).solve(instance, limits).bound().orElseThrow())
        .isLessThanOrEqualTo(optimum);
  }

  /** Rounded bounds cannot distinguish most choices here, and there are too many to enumerate. */
  @Property(tries = 200, seed = "9")
  void solvesWideCostRangesWithinWorkLimit(@ForAll long seed, @ForAll Uncertainty.Kind kind) {
    Random random = new Random(seed * 0x9E3779B97F4A7C15L);
    UnaryOperator<Rational> costMapper =
        _ -> Rational.parse((1 + random.nextInt(999)) + "e" + (random.nextInt(25) - 12));
    Instance smallInstance = TestInstances.generateGreedyHard(seed, 14, kind, costMapper);
    assertThat(
            new PureBranchAndBoundSolver(Long.MAX_VALUE)
                .solve(smallInstance, Limits.none())
                .value())
        .isEqualTo(Solvers.solver("enumeration").solve(smallInstance, Limits.none()).value());
    assertThat(
            new PureBranchAndBoundSolver(10_000_000)
                .solve(TestInstances.generateGreedyHard(seed, 60, kind, costMapper), Limits.none())
                .status())
        .isEqualTo(Status.OPTIMAL);
  }

  /**
   * Returns a supplier of fractions that must be rounded, and often differ by less than the
   * rounding error.
   */
  private static Supplier<Rational> createNearTieSupplier(Random random) {
    List<Rational> baseValues =
        random.longs(4, 1, 1L << 62).mapToObj(numerator -> Rational.of(numerator, 7)).toList();
    return () ->
        TestInstances.pickRandom(random, baseValues)
            .plus(Rational.parse(random.nextInt(10) + "e-30"));
  }

  @Property(tries = 150, seed = "4")
  void groupBranchingPreservesOptimum(
      @ForAll long seed, @ForAll @IntRange(min = 30, max = 90) int n) {
    Instance instance = TestInstances.generateGreedyHard(seed, n, Uncertainty.Kind.DISCRETE);
    assertThat(new PureBranchAndBoundSolver(Long.MAX_VALUE).solve(instance, Limits.none()).value())
        .isEqualTo(
            new PureBranchAndBoundSolver(Long.MAX_VALUE, Set.of(), Long.MAX_VALUE)
                .solve(instance, Limits.none())
                .value());
  }

  @Property(tries = 20, seed = "5")
  void isDeterministicOnOneThread(@ForAll long seed) {
    Instance instance = TestInstances.generateGreedyHard(seed, 120, Uncertainty.Kind.DISCRETE);
    assertThat(new BranchAndBoundSolver().solve(instance, Limits.none()).decision())
        .isEqualTo(new BranchAndBoundSolver().solve(instance, Limits.none()).decision());
  }

  /**
   * The relaxation is valid for any instance, even where it is not tight, and branch and bound must
   * close the remaining gap.
   */
  @Property(tries = 1500, seed = "6")
  void hittingSetPhasePreservesOptimum(
      @ForAll long seed,
      @ForAll Uncertainty.Kind kind,
      @ForAll @IntRange(min = 4, max = 14) int n) {
    Instance instance =
        n % 2 == 0
            ? TestInstances.generateGreedyHard(seed, n, kind)
            : TestInstances.generateSmall(seed);
    Solver solver =
        new PureBranchAndBoundSolver(Long.MAX_VALUE) {
          @Override
          protected void runSearch(SearchState search) {
            new GreedyPrefixSolver().runSearch(search);
            Incumbent incumbent = new Incumbent(search);
            if (!incumbent.isSolved() && incumbent.isExact() && incumbent.orders.canActivateAll()) {
              HittingSetPhase.runPhase(incumbent, () -> new MipBackend() {});
            }
            super.runSearch(search);
          }
        };
    assertThat(solver.solve(instance, Limits.none()).value())
        .isEqualTo(Solvers.solver("enumeration").solve(instance, Limits.none()).value());
  }

  @Property(tries = 400, seed = "7")
  void preservesOptimumWithMinimalHeap(
      @ForAll long seed,
      @ForAll Uncertainty.Kind kind,
      @ForAll @IntRange(min = 4, max = 12) int n) {
    Instance instance = TestInstances.generateGreedyHard(seed, n, kind);
    Answer answer =
        new PureBranchAndBoundSolver(Long.MAX_VALUE, Set.of(Feature.GROUP_BRANCHING), n % 2 * 2000L)
            .solve(instance, Limits.none());
    assertThat(answer.status()).isEqualTo(Status.OPTIMAL);
    assertThat(answer.value())
        .isEqualTo(Solvers.solver("enumeration").solve(instance, Limits.none()).value());
  }

  @Example
  void keepsGreedyAnswerAndBoundOnOutOfMemory() {
    Solver failingSolver =
        new PureBranchAndBoundSolver(0) {
          @Override
          protected void runSearch(SearchState search) {
            Incumbent.improveGreedy(
                search,
                _ -> {
                  throw new OutOfMemoryError();
                });
          }
        };
    Instance instance = TestInstances.generateGreedyHard(1, 60, Uncertainty.Kind.DISCRETE);
    Answer answer = Checked.solve(failingSolver, instance, Limits.none()).answer();
    Answer greedy = new GreedyPrefixSolver().solve(instance, Limits.none());
    assertThat(answer.status()).isEqualTo(Status.FEASIBLE);
    assertThat(answer.value()).isEqualTo(greedy.value());
    assertThat(answer.bound()).isPresent().isEqualTo(greedy.bound());
    assertThat(answer.ranOutOfMemory()).isTrue();
  }

  @Example
  void rescalingRemovesLargePenaltyCosts() {
    for (long penalty : new long[] {1_000_000_000, 100_000_000_000_000L}) {
      // All items share the penalty, and one has it twice.
      AtomicInteger itemCounter = new AtomicInteger();
      Instance instance =
          TestInstances.generateGreedyHard(
              1,
              60,
              Uncertainty.Kind.DISCRETE,
              _ ->
                  Rational.of(
                      itemCounter.incrementAndGet() == 1
                          ? 2 * penalty
                          : penalty + itemCounter.get()));
      withIncumbent(
          instance, incumbent -> assertThat(incumbent.orders.getAbsoluteCostSum()).isLessThan(1e6));
    }
  }

  /** Each improving choice satisfies every clause, and costs at least the bound from its cover. */
  @Example
  void hittingSetRelaxationIsValid() {
    AtomicInteger satisfiedClauseCount = new AtomicInteger();
    for (int seed = 0; seed < 600; seed++) {
      withIncumbent(
          TestInstances.generateGreedyHard(seed, 6 + seed % 6, Uncertainty.Kind.DISCRETE),
          incumbent -> {
            SearchNode node = new SearchNode(incumbent.orders);
            if (!new DomainPropagator(incumbent, Deadline.never()).propagateAllOrders(node)) {
              return;
            }
            HittingSetRelaxation relaxation = new HittingSetRelaxation(incumbent, node);
            long optimum = incumbent.getValue();
            long minWeight = Long.MAX_VALUE;
            for (long bits = 0; bits < 1L << incumbent.orders.getLeaderItemCount(); bits++) {
              BitSet choice = BitSet.valueOf(new long[] {bits});
              long cost =
                  choice.cardinality() > incumbent.orders.getCapacity()
                      ? Long.MAX_VALUE
                      : incumbent.orders.computeWorstCost(choice, Long.MAX_VALUE);
              if (cost <= incumbent.getCutoff()) {
                BitSet cover = relaxation.toCover(choice);
                assertThat(relaxation.getInstance().clauses())
                    .allMatch(clause -> IntStream.of(clause).anyMatch(cover::get));
                satisfiedClauseCount.addAndGet(relaxation.getInstance().clauses().size());
                optimum = Math.min(optimum, cost);
                minWeight = Math.min(minWeight, relaxation.getInstance().computeWeight(cover));
              }
            }
            if (optimum < incumbent.getValue()) {
              assertThat(minWeight).isLessThanOrEqualTo(relaxation.getMaxCoverWeight());
              relaxation.raiseBound(minWeight);
              assertThat(incumbent.getBound()).isLessThanOrEqualTo(optimum);
            }
          });
    }
    assertThat(satisfiedClauseCount).hasValueGreaterThan(100);
  }

  private static void withIncumbent(Instance instance, Consumer<Incumbent> assertion) {
    Answer _ =
        new PureBranchAndBoundSolver(0) {
          @Override
          protected void runSearch(SearchState search) {
            offerShortestPrefix(search);
            assertion.accept(new Incumbent(search));
          }
        }.solve(instance, Limits.none());
  }
}
