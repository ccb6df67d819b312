package org.rbsp.graph;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.rbsp.family.SeededRandom;
import org.rbsp.model.Answer;
import org.rbsp.model.InputException;
import org.rbsp.model.Instance;
import org.rbsp.model.Scenarios;
import org.rbsp.model.Shares;
import org.rbsp.number.Rational;

class VertexCoverReductionTest {
  /** Computes the minimum cover size by branching on the endpoints of an uncovered edge. */
  static int computeMinimumCover(Graph graph) {
    return computeMinimumCover(graph, 0, 0, graph.vertexCount());
  }

  private static int computeMinimumCover(Graph graph, int from, long coverMask, int best) {
    if (Long.bitCount(coverMask) >= best) {
      return best;
    }
    for (int edge = from; edge < graph.edgeCount(); edge++) {
      long u = 1L << graph.lowerEnd(edge);
      long v = 1L << graph.upperEnd(edge);
      if ((coverMask & (u | v)) == 0) {
        return computeMinimumCover(
            graph, edge, coverMask | v, computeMinimumCover(graph, edge, coverMask | u, best));
      }
    }
    return Long.bitCount(coverMask);
  }

  /**
   * Computes the worst case by definition: in each scenario the follower adds the cheapest items.
   */
  private static Answer computeWorstCase(Instance instance, BitSet leader) {
    Scenarios scenarios = (Scenarios) instance.uncertainty();
    return IntStream.range(0, scenarios.count())
        .mapToObj(scenarios::scenario)
        .map(costs -> {
          BitSet follower = new BitSet();
          instance.followerItems().stream()
              .filter(item -> !leader.get(item))
              .boxed()
              .sorted(Comparator.comparing(costs::get))
              .limit(instance.capacity() - leader.cardinality())
              .forEach(follower::set);
          Rational value =
              IntStream.concat(leader.stream(), follower.stream())
                  .mapToObj(instance.costs()::get)
                  .reduce(Rational.ZERO, Rational::plus);
          return Answer.builder(Shares.of(leader), costs, Shares.of(follower), value).build();
        })
        .max(Comparator.comparing(Answer::value))
        .orElseThrow();
  }

  private static void assertTheorem15(Graph graph) {
    int n = graph.vertexCount();
    VertexCoverReduction reduction = VertexCoverReduction.of(graph);
    int optimum = Integer.MAX_VALUE;
    for (long leaderMask = 0; leaderMask < 1L << n; leaderMask++) {
      Answer answer =
          computeWorstCase(reduction.instance(), BitSet.valueOf(new long[] {leaderMask}));
      optimum = Math.min(optimum, answer.value().intValueExact());
      List<String> cover = reduction.cover(answer);
      assertThat(cover.size()).isLessThanOrEqualTo(answer.value().intValueExact() - n);
      assertThat(IntStream.range(0, graph.edgeCount()))
          .allMatch(edge ->
              cover.contains(graph.names().get(graph.lowerEnd(edge)))
                  || cover.contains(graph.names().get(graph.upperEnd(edge))));
    }
    assertThat(optimum).isEqualTo(n + computeMinimumCover(graph));
  }

  @Test
  void satisfiesTheoremOnAllGraphsUpToFourVertices() {
    for (int n = 0; n <= 4; n++) {
      for (int edgeMask = 0; edgeMask < 1 << (n * (n + 1) / 2); edgeMask++) {
        Graph.Builder graph = Graph.builder(n);
        int pair = 0;
        for (int u = 0; u < n; u++) {
          for (int v = u; v < n; v++) {
            if ((edgeMask >> pair++ & 1) == 1) {
              graph.edge(u, v);
            }
          }
        }
        assertTheorem15(graph.build());
      }
    }
  }

  @Test
  void satisfiesTheoremOnRandomAndPetersenGraphs() {
    for (int seed = 0; seed < 20; seed++) {
      assertTheorem15(
          GraphGenerators.createRandom(5 + seed % 3, seed / 19.0, new SeededRandom(seed)));
    }
    assertTheorem15(GraphGenerators.createPetersen());
  }

  @Test
  void avoidsIdCollisionsWithVertexNames() {
    Graph graph = GraphFiles.parse("h1 h2\nh2 h_1\n");
    assertThat(VertexCoverReduction.of(graph).instance().ids())
        .startsWith("h1", "h2", "h_1", "h__1");
    assertTheorem15(graph);
  }

  @Test
  void rejectsOversizedReductionBeforeBuilding() {
    Graph.Builder star = Graph.builder(20_000);
    IntStream.range(1, 20_000).forEach(leaf -> star.edge(0, leaf));
    assertThatThrownBy(() -> VertexCoverReduction.of(star.build()))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("20000 vertices and 19999 edges is too large to reduce");
  }
}
