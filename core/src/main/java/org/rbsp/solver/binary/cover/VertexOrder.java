package org.rbsp.solver.binary.cover;

import com.google.common.primitives.Ints;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.rbsp.algorithm.Deadline;

/**
 * The variables of a vertex cover instance, numbered as the vertices of a graph. {@link
 * CliqueBound} builds cliques from the first vertices, and leaves the last for branching.
 *
 * @param variables the variable of each vertex
 */
@SuppressWarnings("ArrayRecordComponent") // Orders are never compared.
record VertexOrder(int[] variables, long[][] neighbours) {
  /**
   * Orders by degree, unless ordering by cliques more than halves the gap between the clique bound
   * and the size of the known independent set.
   */
  static VertexOrder of(HittingSetInstance instance, int independentSetSize, Deadline deadline) {
    long[][] adjacency = of(instance, IntStream.range(0, instance.size()).toArray()).neighbours;
    VertexOrder byDegree = of(instance, orderByDegree(adjacency));
    VertexOrder byCliques = of(instance, orderByCliqueSize(adjacency, deadline));
    return 2 * (byCliques.computeUpperBound(independentSetSize, false) - independentSetSize)
            < byDegree.computeUpperBound(independentSetSize, false) - independentSetSize
        ? byCliques
        : byDegree;
  }

  private static VertexOrder of(HittingSetInstance instance, int[] variables) {
    int[] vertexOf = new int[variables.length];
    IntStream.range(0, variables.length).forEach(vertex -> vertexOf[variables[vertex]] = vertex);
    long[][] adjacency = new long[instance.size()][(instance.size() + 63) / 64];
    for (int[] edge : instance.clauses()) {
      LongBitSets.add(adjacency[vertexOf[edge[0]]], vertexOf[edge[1]]);
      LongBitSets.add(adjacency[vertexOf[edge[1]]], vertexOf[edge[0]]);
    }
    return new VertexOrder(variables, adjacency);
  }

  /**
   * Returns an upper bound on the size of an independent set, given one of {@code
   * independentSetSize}.
   */
  int computeUpperBound(int independentSetSize, boolean usesPropagation) {
    CliqueBound cliqueBound = new CliqueBound(neighbours, usesPropagation);
    int[] buffer = new int[variables.length];
    return IntStream.rangeClosed(independentSetSize, variables.length)
        .filter(count ->
            cliqueBound.findBranchingVertices(
                    LongBitSets.createFull(variables.length), count, buffer)
                == 0)
        .findFirst()
        .orElseThrow();
  }

  private static int[] orderByDegree(long[][] adjacency) {
    long[] remainingVertices = LongBitSets.createFull(adjacency.length);
    int[] order = new int[adjacency.length];
    for (int position = order.length - 1; position >= 0; position--) {
      order[position] = findMaxDegreeVertex(remainingVertices, adjacency);
      LongBitSets.remove(remainingVertices, order[position]);
    }
    return order;
  }

  /**
   * Returns the last vertex of maximum degree within {@code vertices}, or −1 if that set is empty.
   */
  private static int findMaxDegreeVertex(long[] vertices, long[][] adjacency) {
    int bestVertex = -1;
    int maxDegree = -1;
    for (int vertex = LongBitSets.nextSetBit(vertices, 0);
        vertex >= 0;
        vertex = LongBitSets.nextSetBit(vertices, vertex + 1)) {
      int degree = LongBitSets.countIntersection(vertices, adjacency[vertex]);
      if (degree >= maxDegree) {
        maxDegree = degree;
        bestVertex = vertex;
      }
    }
    return bestVertex;
  }

  private static int[] orderByCliqueSize(long[][] adjacency, Deadline deadline) {
    long[] remainingVertices = LongBitSets.createFull(adjacency.length);
    // The size of the clique last built from each vertex. The largest is rebuilt, as other cliques
    // may have removed its vertices, and is appended only if its size is unchanged.
    int[] cliqueSizes = new int[adjacency.length];
    Arrays.fill(cliqueSizes, adjacency.length + 1);
    IntArrayList order = new IntArrayList();
    while (order.size() < adjacency.length) {
      deadline.check();
      int seedVertex = Ints.indexOf(cliqueSizes, Ints.max(cliqueSizes));
      IntArrayList clique = new IntArrayList();
      long[] commonNeighbours = remainingVertices.clone();
      for (int vertex = seedVertex;
          vertex >= 0;
          vertex = findMaxDegreeVertex(commonNeighbours, adjacency)) {
        clique.add(vertex);
        for (int word = 0; word < commonNeighbours.length; word++) {
          commonNeighbours[word] &= adjacency[vertex][word];
        }
      }
      if (clique.size() < cliqueSizes[seedVertex]) {
        cliqueSizes[seedVertex] = clique.size();
      } else {
        order.addAll(clique);
        for (int vertex : clique) {
          LongBitSets.remove(remainingVertices, vertex);
          cliqueSizes[vertex] = 0;
        }
      }
    }
    return order.toIntArray();
  }
}
