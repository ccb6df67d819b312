package org.rbsp.experiment.study.paper;

import static java.util.Objects.requireNonNull;

import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.rbsp.graph.Graph;
import org.rbsp.graph.VertexCoverReduction;
import org.rbsp.model.Answer;
import org.rbsp.model.Instance;
import org.rbsp.model.Shares;
import org.rbsp.number.Rational;

/** Checks the statements in the proof of Theorem 15 by enumerating all vertex subsets. */
final class Theorem15Reproduction {
  private Theorem15Reproduction() {}

  static List<ReproducedValue> reproduceValues(VertexCoverReduction reduction) {
    Graph graph = reduction.graph();
    Instance instance = reduction.instance();
    int n = graph.vertexCount();
    Map<Boolean, List<BitSet>> subsetsByIsCover =
        LongStream.range(0, 1L << n)
            .mapToObj(bits -> BitSet.valueOf(new long[] {bits}))
            .collect(Collectors.partitioningBy(vertices -> isVertexCover(graph, vertices)));
    List<BitSet> covers = requireNonNull(subsetsByIsCover.get(true));
    List<BitSet> nonCovers = requireNonNull(subsetsByIsCover.get(false));
    int minCoverSize = covers.stream().mapToInt(BitSet::cardinality).min().orElseThrow();
    Answer optimalAnswer = CheckedSolvers.solve("enumeration", instance);
    BitSet selectedVertices = optimalAnswer.leader().items();
    return List.of(
        ReproducedValue.of(
            "optimum: " + n + " vertices plus a minimum cover of " + minCoverSize,
            n + minCoverSize,
            optimalAnswer.value()),
        ReproducedValue.ofClaim(
            "the optimal X is a minimum vertex cover",
            isVertexCover(graph, selectedVertices)
                && selectedVertices.cardinality() == minCoverSize),
        ReproducedValue.ofClaim(
            "each of the " + covers.size() + " covers X costs |X| + n",
            covers.stream().allMatch(x -> hasWorstCaseValue(instance, x, x.cardinality() + n))),
        ReproducedValue.ofClaim(
            "each of the " + nonCovers.size() + " other sets costs 2n",
            nonCovers.stream().allMatch(x -> hasWorstCaseValue(instance, x, 2 * n))));
  }

  private static boolean hasWorstCaseValue(Instance instance, BitSet leader, int expectedValue) {
    return CheckedSolvers.evaluate(instance, Shares.of(leader))
        .value()
        .equals(Rational.of(expectedValue));
  }

  private static boolean isVertexCover(Graph graph, BitSet vertices) {
    return IntStream.range(0, graph.edgeCount())
        .allMatch(edge -> vertices.get(graph.lowerEnd(edge)) || vertices.get(graph.upperEnd(edge)));
  }
}
