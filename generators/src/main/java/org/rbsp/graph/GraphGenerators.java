package org.rbsp.graph;

import java.util.stream.IntStream;
import org.rbsp.family.SeededRandom;

/** Generates named and random graphs. The same arguments give the same graph on every platform. */
final class GraphGenerators {
  /** An adjacency predicate for two vertices u &lt; v. */
  private interface Adjacency {
    boolean isAdjacent(int u, int v);
  }

  private GraphGenerators() {}

  private static Graph of(int vertexCount, Adjacency adjacency) {
    Graph.Builder graph = Graph.builder(vertexCount);
    for (int u = 0; u < vertexCount; u++) {
      for (int v = u + 1; v < vertexCount; v++) {
        if (adjacency.isAdjacent(u, v)) {
          graph.edge(u, v);
        }
      }
    }
    return graph.build();
  }

  static Graph createCycle(int vertexCount) {
    return of(vertexCount, (u, v) -> v == u + 1 || v - u == vertexCount - 1);
  }

  /** Returns the Petersen graph: a pentagon, a pentagram, and five spokes between them. */
  static Graph createPetersen() {
    Graph.Builder graph = Graph.builder(10);
    for (int i = 0; i < 5; i++) {
      graph.edge(i, (i + 1) % 5).edge(5 + i, 5 + (i + 2) % 5).edge(i, 5 + i);
    }
    return graph.build();
  }

  /**
   * Returns the Mycielski graph with the DIMACS {@code index}: 1 is an edge, 2 the pentagon, 3 has
   * 11 vertices.
   */
  static Graph createMycielski(int index) {
    if (index == 1) {
      return Graph.builder(2).edge(0, 1).build();
    }
    Graph smaller = createMycielski(index - 1);
    int n = smaller.vertexCount();
    Graph.Builder graph = Graph.builder(2 * n + 1);
    for (int edge = 0; edge < smaller.edgeCount(); edge++) {
      int u = smaller.lowerEnd(edge);
      int v = smaller.upperEnd(edge);
      graph.edge(u, v).edge(u, n + v).edge(v, n + u);
    }
    IntStream.range(n, 2 * n).forEach(copy -> graph.edge(copy, 2 * n));
    return graph.build();
  }

  /** Returns the squares of a board, adjacent if queens on them attack each other. */
  static Graph createQueen(int side) {
    return of(
        side * side,
        (u, v) -> {
          int rowDistance = v / side - u / side;
          int columnDistance = Math.abs(v % side - u % side);
          return rowDistance == 0 || columnDistance == 0 || rowDistance == columnDistance;
        });
  }

  /**
   * Returns the binary words, adjacent if they differ in at least {@code distance} positions, as in
   * DIMACS.
   */
  static Graph createHamming(int bits, int distance) {
    return of(1 << bits, (u, v) -> Integer.bitCount(u ^ v) >= distance);
  }

  /** Returns a graph in which each pair is an edge with probability {@code density}. */
  static Graph createRandom(int vertexCount, double density, SeededRandom random) {
    return of(vertexCount, (u, v) -> random.nextDouble() < density);
  }

  /**
   * Returns a graph whose minimum cover has exactly {@code cover} vertices. The other vertices are
   * independent, which gives the upper bound. Each of them lies in a different clique, and these
   * cliques partition the vertices; a cover omits at most one vertex per clique, which gives the
   * lower bound.
   */
  static Graph createPlanted(int vertexCount, int cover, double density, SeededRandom random) {
    int[] rank = random.permutation(vertexCount);
    int cliqueCount = vertexCount - cover;
    return of(
        vertexCount,
        (u, v) ->
            rank[u] % cliqueCount == rank[v] % cliqueCount
                || (Math.max(rank[u], rank[v]) >= cliqueCount && random.nextDouble() < density));
  }
}
