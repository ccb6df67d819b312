package org.rbsp.graph.io;

import it.unimi.dsi.fastutil.longs.LongArrayList;
import it.unimi.dsi.fastutil.longs.LongArrays;
import java.util.List;
import java.util.stream.IntStream;
import org.rbsp.model.InputException;

/**
 * The storage of an undirected graph.
 *
 * @param edges sorted and distinct; each {@code long} holds the lower and the upper endpoint
 */
public record PackedGraph(List<String> names, LongArrayList edges) {
  // A larger graph could be reduced only if it had almost no edges.
  static final int MAX_VERTICES = 200_000;
  private static final int MAX_EDGES = 8_000_000;

  /** Takes ownership of {@code edges}, and sorts and deduplicates them in place. */
  public static PackedGraph of(List<String> names, LongArrayList edges) {
    long[] array = edges.elements();
    LongArrays.radixSort(array, 0, edges.size());
    int distinctCount = 0;
    for (int i = 0; i < edges.size(); i++) {
      if (distinctCount == 0 || array[i] != array[distinctCount - 1]) {
        array[distinctCount++] = array[i];
      }
    }
    return new PackedGraph(names, LongArrayList.wrap(array, distinctCount));
  }

  /** Returns {@code count} consecutive integers from {@code first}, as vertex names. */
  public static List<String> createNumberedNames(int first, int count) {
    return IntStream.range(first, first + count).mapToObj(Integer::toString).toList();
  }

  public static void checkVertexCount(long count) {
    if (count < 0 || count > MAX_VERTICES) {
      throw new InputException(
          "a graph must have 0 to %s vertices, got %s".formatted(MAX_VERTICES, count));
    }
  }

  public static void checkEdgeCount(long count) {
    if (count > MAX_EDGES) {
      throw new InputException("the number of edges exceeds the limit of " + MAX_EDGES);
    }
  }

  public static void addEdge(LongArrayList edges, int u, int v) {
    checkEdgeCount(edges.size() + 1L);
    edges.add(pack(Math.min(u, v), Math.max(u, v)));
  }

  public static long pack(int from, int to) {
    return (long) from << Integer.SIZE | to;
  }

  public static int getSource(long edge) {
    return (int) (edge >> Integer.SIZE);
  }

  public static int getTarget(long edge) {
    return (int) edge;
  }

  public int getEdgeCount() {
    return edges.size();
  }

  public int countLoops() {
    return (int) edges.longStream().filter(edge -> getSource(edge) == getTarget(edge)).count();
  }

  @Override
  public String toString() {
    return "graph with %s vertices and %s edges".formatted(names.size(), getEdgeCount());
  }
}
