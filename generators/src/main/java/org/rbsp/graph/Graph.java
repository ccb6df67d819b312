package org.rbsp.graph;

import com.google.errorprone.annotations.CanIgnoreReturnValue;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.rbsp.graph.io.PackedGraph;

/**
 * An immutable undirected graph, which may have loops. Vertices are numbered from 0 and have names.
 * Each edge occurs once, and edges are sorted by their endpoints.
 */
public final class Graph {
  private final PackedGraph packedGraph;

  Graph(PackedGraph packedGraph) {
    this.packedGraph = packedGraph;
  }

  /** Returns a builder of a graph whose vertices 0, 1, ... are named 1, 2, ... */
  public static Builder builder(int vertexCount) {
    PackedGraph.checkVertexCount(vertexCount);
    return builder(PackedGraph.createNumberedNames(1, vertexCount));
  }

  static Builder builder(List<String> names) {
    return new Builder(List.copyOf(names));
  }

  public int vertexCount() {
    return packedGraph.names().size();
  }

  public int edgeCount() {
    return packedGraph.getEdgeCount();
  }

  /** Returns the name of each vertex, as written in its file. */
  public List<String> names() {
    return packedGraph.names();
  }

  public int lowerEnd(int edge) {
    return PackedGraph.getSource(packedGraph.edges().getLong(edge));
  }

  public int upperEnd(int edge) {
    return PackedGraph.getTarget(packedGraph.edges().getLong(edge));
  }

  int countLoops() {
    return packedGraph.countLoops();
  }

  /**
   * Returns the graph whose edges are the pairs of distinct vertices that are not adjacent here.
   */
  public Graph complement() {
    int n = vertexCount();
    PackedGraph.checkEdgeCount((long) n * (n - 1) / 2 - (edgeCount() - countLoops()));
    Builder complement = new Builder(names());
    for (int u = 0; u < n; u++) {
      for (int v = u + 1; v < n; v++) {
        if (Arrays.binarySearch(
                packedGraph.edges().elements(), 0, edgeCount(), PackedGraph.pack(u, v))
            < 0) {
          complement.edge(u, v);
        }
      }
    }
    return complement.build();
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Graph graph && packedGraph.equals(graph.packedGraph);
  }

  @Override
  public int hashCode() {
    return packedGraph.hashCode();
  }

  @Override
  public String toString() {
    return packedGraph.toString();
  }

  /** Collects edges in any order and direction. Duplicates count once. */
  public static final class Builder {
    private final List<String> names;
    private LongArrayList edges = new LongArrayList();

    private Builder(List<String> names) {
      this.names = names;
    }

    @CanIgnoreReturnValue
    public Builder edge(int u, int v) {
      PackedGraph.addEdge(
          edges, Objects.checkIndex(u, names.size()), Objects.checkIndex(v, names.size()));
      return this;
    }

    /** Builds the graph, and removes all edges from this builder. */
    public Graph build() {
      Graph graph = new Graph(PackedGraph.of(names, edges));
      edges = new LongArrayList();
      return graph;
    }
  }
}
