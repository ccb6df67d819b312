package org.rbsp.graph;

import static com.google.common.base.Preconditions.checkArgument;

import com.google.common.math.LongMath;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.rbsp.graph.io.PackedGraph;
import org.rbsp.model.Answer;
import org.rbsp.model.InputException;
import org.rbsp.model.Instance;
import org.rbsp.model.Owner;
import org.rbsp.model.SizeLimits;
import org.rbsp.number.Rational;

/**
 * Reduces a graph with n vertices to an instance whose optimum is n plus the size of a minimum
 * vertex cover (Henke, Theorem 15).
 *
 * <p>Both players own the vertices, and the follower also owns h(1), ..., h(n+3). In the scenario
 * of an edge, the follower selects the expensive item h(n+3) unless the leader has selected an
 * endpoint. A last scenario charges the leader for each selected vertex.
 */
public final class VertexCoverReduction {
  private final Graph graph;
  private final Instance instance;

  private VertexCoverReduction(Graph graph, Instance instance) {
    this.graph = graph;
    this.instance = instance;
  }

  /**
   * Reduces {@code graph}. Throws an {@link InputException} first if the result would be too large.
   */
  public static VertexCoverReduction of(Graph graph) {
    int n = graph.vertexCount();
    checkSize(n, graph.edgeCount());
    List<String> vertices =
        graph.names().stream().allMatch(name -> name.matches("\\d{1,18}"))
            ? graph.names().stream().map(name -> "v" + name).toList()
            : graph.names();
    List<String> auxiliaryItems = createAuxiliaryIds(vertices);
    String expensiveItem = auxiliaryItems.get(n + 2);

    Instance.Builder builder = Instance.builder().capacity(n + 1L);
    vertices.forEach(id -> builder.item(id, Owner.BOTH, Rational.ONE, List.of()));
    for (int i = 0; i < n + 3; i++) {
      long cost = i < n ? 0 : i < n + 2 ? 1 : n;
      builder.item(auxiliaryItems.get(i), Owner.FOLLOWER, Rational.of(cost), List.of());
    }
    for (int edge = 0; edge < graph.edgeCount(); edge++) {
      int u = graph.lowerEnd(edge);
      int v = graph.upperEnd(edge);
      // A loop omits only one vertex, so one auxiliary item fewer keeps h(n+3) at position n+1.
      List<String> order = new ArrayList<>(auxiliaryItems.subList(n, u == v ? n + 1 : n + 2));
      IntStream.range(0, n).filter(w -> w != u && w != v).forEach(w -> order.add(vertices.get(w)));
      order.add(expensiveItem);
      builder.order(order);
    }
    builder.order(
        Stream.concat(Stream.of(expensiveItem), auxiliaryItems.stream().limit(n)).toList());
    return new VertexCoverReduction(graph, builder.build());
  }

  static void checkSize(long vertices, long edges) {
    checkSize(vertices, edges, 2 * vertices + 3, edges + 1);
  }

  /** Rejects a graph whose instance, with these item and scenario counts, would be too large. */
  static void checkSize(long vertices, long edges, long items, long scenarios) {
    try {
      SizeLimits.checkSize(items, LongMath.saturatedMultiply(items, scenarios));
    } catch (InputException e) {
      throw e.at(
          "a graph with %s vertices and %s edges is too large to reduce"
              .formatted(vertices, edges));
    }
  }

  /** Returns the ids h1, h2, ..., with a longer prefix if they collide with a vertex name. */
  private static List<String> createAuxiliaryIds(List<String> vertices) {
    Set<String> usedIds = new HashSet<>(vertices);
    for (String prefix = "h"; ; prefix += "_") {
      List<String> ids =
          PackedGraph.createNumberedNames(1, vertices.size() + 3).stream()
              .map(prefix::concat)
              .toList();
      if (ids.stream().noneMatch(usedIds::contains)) {
        return ids;
      }
    }
  }

  public Graph graph() {
    return graph;
  }

  /** Returns the instance. Its first n items are the vertices, in the graph's order. */
  public Instance instance() {
    return instance;
  }

  /**
   * Returns the vertex names of a cover with at most (value − n) vertices, which is minimum if
   * {@code answer} is optimal. It is the leader's selection, plus one endpoint of each uncovered
   * edge.
   */
  public List<String> cover(Answer answer) {
    BitSet cover = answer.leader().wholeItems();
    checkArgument(cover.length() <= graph.vertexCount(), "answer belongs to another instance");
    return completeCover(graph, cover);
  }

  static List<String> completeCover(Graph graph, BitSet cover) {
    for (int edge = 0; edge < graph.edgeCount(); edge++) {
      if (!cover.get(graph.upperEnd(edge))) {
        cover.set(graph.lowerEnd(edge));
      }
    }
    return cover.stream().mapToObj(graph.names()::get).toList();
  }
}
