package org.rbsp.experiment.study.theorems;

import static com.google.common.base.Preconditions.checkState;

import com.google.common.collect.Lists;
import com.google.common.collect.Maps;
import java.util.BitSet;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.rbsp.algorithm.Adversary;
import org.rbsp.algorithm.Algorithm;
import org.rbsp.algorithm.Limits;
import org.rbsp.algorithm.Solver;
import org.rbsp.algorithm.Solvers;
import org.rbsp.check.Checked;
import org.rbsp.graph.Graph;
import org.rbsp.graph.VertexCoverReduction;
import org.rbsp.model.Answer;
import org.rbsp.model.Capacity;
import org.rbsp.model.Decision;
import org.rbsp.model.Decisions;
import org.rbsp.model.Instance;
import org.rbsp.model.Knapsack;
import org.rbsp.model.Owner;
import org.rbsp.model.Problem;
import org.rbsp.model.ProductSet;
import org.rbsp.model.Sense;
import org.rbsp.model.Shares;
import org.rbsp.model.Uncertainty;
import org.rbsp.number.Rational;
import org.rbsp.solver.bruteforce.BruteForce;
import org.rbsp.solver.bruteforce.FractionalBruteForce;
import org.rbsp.solver.bruteforce.MixedBruteForce;

/** An algorithm's value on a small problem, and the expected value from brute force. */
record TheoremAssertion(Rational actual, Rational expected) {
  private static final Rational GRID_STEP = Rational.of(1, 3);

  /** Checks a solver's value, or an adversary's on all binary or a grid of fractional decisions. */
  static List<TheoremAssertion> of(Algorithm algorithm, Problem problem) {
    if (algorithm instanceof Solver solver
        && problem instanceof Instance instance
        && instance.decisions() == Decisions.CONTINUOUS_LEADER) {
      Answer answer = Checked.solve(solver, instance, Limits.none()).answer();
      MixedBruteForce oracle = MixedBruteForce.of(instance);
      checkState(
          answer.attained() == oracle.isAttained(),
          "attained is %s, expected %s",
          answer.attained(),
          oracle.isAttained());
      return List.of(new TheoremAssertion(answer.bound().orElseThrow(), oracle.infimum()));
    }
    Optional<BruteForce> binaryOracle =
        problem instanceof Instance instance && instance.decisions() == Decisions.BINARY
            ? Optional.of(new BruteForce(instance))
            : Optional.empty();
    if (algorithm instanceof Solver solver
        && problem instanceof Instance instance
        && binaryOracle.isEmpty()
        && !instance.isDisjoint()) {
      return List.of(ofSharedFractionalItems(solver, instance));
    }
    if (algorithm instanceof Solver solver
        && problem.sense() == Sense.MAX
        && binaryOracle.isPresent()) {
      // The larger value comes first, so that a ratio is at least 1.
      return List.of(
          new TheoremAssertion(
              binaryOracle.get().getOptimum(),
              Checked.solve(solver, problem, Limits.none()).answer().value()));
    }
    if (algorithm instanceof Solver solver) {
      return List.of(
          new TheoremAssertion(
              Checked.solve(solver, problem, Limits.none()).answer().value(),
              binaryOracle
                  .map(BruteForce::getOptimum)
                  .orElseGet(() -> new FractionalBruteForce(problem).computeOptimum())));
    }
    Function<Decision, Rational> worstCaseValue =
        decision ->
            Checked.evaluate((Adversary) algorithm, problem, decision, Limits.none())
                .answer()
                .value();
    if (binaryOracle.isPresent()) {
      return binaryOracle.get().getFeasibleSelections().stream()
          .map(x ->
              new TheoremAssertion(
                  worstCaseValue.apply(Shares.of(x)),
                  binaryOracle.get().computeWorstCase(x).orElseThrow()))
          .toList();
    }
    FractionalBruteForce fractionalOracle = new FractionalBruteForce(problem);
    Stream<Decision> decisions =
        switch (problem) {
          case Instance instance -> enumerateGridDecisions(instance);
          case Knapsack knapsack -> enumerateGridDecisions(knapsack);
        };
    return decisions
        .flatMap(x ->
            fractionalOracle
                .computeWorstCase(x)
                .map(expectedValue -> new TheoremAssertion(worstCaseValue.apply(x), expectedValue))
                .stream())
        .toList();
  }

  /**
   * Compares the solver's value with the minimum over all shares in steps of 1/4 and the decisions
   * of {@code solver} and the exact solver, because no finite enumeration finds this optimum.
   */
  private static TheoremAssertion ofSharedFractionalItems(Solver solver, Instance instance) {
    Answer answer = Checked.solve(solver, instance, Limits.none()).answer();
    List<Integer> items = instance.leaderItems().stream().boxed().toList();
    Stream<Decision> grid =
        Lists.cartesianProduct(Collections.nCopies(items.size(), List.of(0, 1, 2, 3, 4))).stream()
            .map(quarters ->
                Shares.of(new BitSet())
                    .with(
                        Maps.toMap(
                            items, item -> Rational.of(quarters.get(items.indexOf(item)), 4))));
    FractionalBruteForce fractionalOracle = new FractionalBruteForce(instance);
    return new TheoremAssertion(
        answer.value(),
        Stream.concat(
                grid,
                Stream.of(
                    answer.decision(), Solvers.auto().solve(instance, Limits.none()).decision()))
            .flatMap(x -> fractionalOracle.computeWorstCase(x).stream())
            .min(Comparator.naturalOrder())
            .orElseThrow());
  }

  private static Stream<Decision> enumerateGridDecisions(Knapsack knapsack) {
    return Stream.iterate(
            knapsack.minCapacity(),
            b -> b.compareTo(knapsack.maxCapacity()) <= 0,
            b -> b.plus(GRID_STEP))
        .map(Capacity::new);
  }

  private static Stream<Decision> enumerateGridDecisions(Instance instance) {
    List<Decision> decisions = Lists.newArrayList(Shares.of(new BitSet()));
    Shares shares = Shares.of(new BitSet());
    for (int item : instance.leaderItems().stream().toArray()) {
      for (int thirds = 1; thirds <= 3; thirds++) {
        shares = shares.with(Map.of(item, Rational.of(thirds, 3)));
        decisions.add(shares);
      }
    }
    return decisions.stream();
  }

  /** Checks Theorem 9: replacing the sets by their convex hulls preserves each worst case. */
  static List<TheoremAssertion> ofConvexHull(Instance instance) {
    ProductSet costSets = (ProductSet) instance.uncertainty();
    Instance.Builder hull =
        Instance.builder().uncertainty(Uncertainty.Kind.INTERVAL).capacity(instance.capacity());
    for (int e = 0; e < instance.size(); e++) {
      hull.item(
          instance.ids().get(e),
          instance.owner(e),
          instance.costs().get(e),
          instance.owner(e) == Owner.LEADER
              ? List.of()
              : List.of(costSets.low(e), costSets.high(e)));
    }
    BruteForce originalOracle = new BruteForce(instance);
    BruteForce hullOracle = new BruteForce(hull.build().withTieBreak(instance.tieBreak()));
    return originalOracle.getFeasibleSelections().stream()
        .map(x ->
            new TheoremAssertion(
                hullOracle.computeWorstCase(x).orElseThrow(),
                originalOracle.computeWorstCase(x).orElseThrow()))
        .toList();
  }

  /** Checks Theorem 15: the optimum is the vertex count plus the minimum vertex cover size. */
  static TheoremAssertion ofVertexCover(Solver solver, VertexCoverReduction reduction) {
    Graph graph = reduction.graph();
    int minCoverSize = computeMinCoverSize(graph);
    return new TheoremAssertion(
        Checked.solve(solver, reduction.instance(), Limits.none()).answer().value(),
        Rational.of(graph.vertexCount() + (long) minCoverSize));
  }

  static int computeMinCoverSize(Graph graph) {
    return IntStream.range(0, 1 << graph.vertexCount())
        .filter(vertexMask ->
            IntStream.range(0, graph.edgeCount())
                .allMatch(
                    e -> (vertexMask & (1 << graph.lowerEnd(e) | 1 << graph.upperEnd(e))) != 0))
        .map(Integer::bitCount)
        .min()
        .orElseThrow();
  }

  boolean isWithinFactor(int factor) {
    return actual.compareTo(expected) >= 0
        && actual.compareTo(expected.times(Rational.of(factor))) <= 0;
  }

  double computeRatio() {
    return actual.equals(expected) ? 1 : actual.doubleValue() / expected.doubleValue();
  }
}
