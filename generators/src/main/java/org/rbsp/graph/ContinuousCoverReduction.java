package org.rbsp.graph;

import com.google.common.collect.ImmutableMap;
import com.google.common.collect.ImmutableSet;
import com.google.common.collect.Iterables;
import com.google.common.collect.Lists;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.rbsp.model.Answer;
import org.rbsp.model.Decisions;
import org.rbsp.model.InputException;
import org.rbsp.model.Instance;
import org.rbsp.model.Owner;
import org.rbsp.number.Internal;
import org.rbsp.number.Rational;
import org.rbsp.reduction.ReductionRecognizer;

/**
 * Reduces a graph whose minimum vertex cover has τ vertices to a continuous instance with an
 * optimum in [τ − 1/4, τ].
 *
 * <p>Each vertex has two shared items v and w. Each order starts with the shared items that it does
 * not test, so that the follower's stopping position depends only on the leader's shares of the
 * tested items. The order of a vertex is expensive unless the leader's shares of its v and w are
 * both near 0 or both near 1. The order of an edge is expensive unless the leader's shares of the v
 * items of its endpoints sum to at least 1. The last order counts the v items.
 */
public final class ContinuousCoverReduction {
  private final Graph graph;
  private final Instance instance;

  private ContinuousCoverReduction(Graph graph, Instance instance) {
    this.graph = graph;
    this.instance = instance;
  }

  /**
   * Reduces {@code graph}. Throws an {@link InputException} first if the result would be too large.
   */
  public static ContinuousCoverReduction of(Graph graph) {
    int n = graph.vertexCount();
    checkSize(n, graph.edgeCount());
    List<String> v = Lists.transform(graph.names(), name -> "v" + name);
    List<String> w = Lists.transform(graph.names(), name -> "w" + name);
    List<String> negativeItems = IntStream.rangeClosed(1, n).mapToObj(i -> "less" + i).toList();
    long highCost = 4L * n * n;
    Instance.Builder builder = Instance.builder().capacity(2L * n + 1);
    Iterables.concat(v, w).forEach(id -> builder.item(id, Owner.BOTH, Rational.ZERO, List.of()));
    ImmutableMap.of("zero1", 0L, "zero2", 0L, "up", highCost, "down", -highCost, "all", (long) n)
        .forEach((id, cost) -> builder.item(id, Owner.FOLLOWER, Rational.of(cost), List.of()));
    negativeItems.forEach(id -> builder.item(id, Owner.FOLLOWER, Rational.of(-1), List.of()));
    BiConsumer<Set<String>, List<String>> addOrder =
        (testedItems, suffix) ->
            builder.order(
                Stream.concat(
                        Stream.concat(v.stream(), w.stream())
                            .filter(id -> !testedItems.contains(id)),
                        suffix.stream())
                    .toList());
    IntStream.range(0, n)
        .forEach(i -> addOrder.accept(Set.of(v.get(i), w.get(i)), List.of("zero1", "up", "down")));
    for (int edge = 0; edge < graph.edgeCount(); edge++) {
      Set<String> endpoints =
          ImmutableSet.of(v.get(graph.lowerEnd(edge)), v.get(graph.upperEnd(edge)));
      // A loop tests one item fewer, and so needs one zero-cost item fewer.
      addOrder.accept(
          endpoints,
          endpoints.size() == 2 ? List.of("zero1", "zero2", "up") : List.of("zero1", "up"));
    }
    addOrder.accept(
        Set.copyOf(v), Stream.concat(Stream.of("all"), negativeItems.stream()).toList());
    return new ContinuousCoverReduction(graph, builder.build().withDecisions(Decisions.CONTINUOUS));
  }

  /** Returns the reduction that produced {@code instance}, if there is one. */
  @Internal
  public static Optional<ContinuousCoverReduction> readBack(Instance instance) {
    int sharedCount = instance.leaderItems().cardinality();
    return instance.ids().indexOf("zero1") == sharedCount
        ? ReductionRecognizer.verifyReconstruction(
            instance, () -> reconstruct(instance, sharedCount), ContinuousCoverReduction::instance)
        : Optional.empty();
  }

  private static ContinuousCoverReduction reconstruct(Instance instance, int sharedCount) {
    int n = sharedCount / 2;
    Graph.Builder graph =
        Graph.builder(instance.ids().subList(0, n).stream().map(id -> id.substring(1)).toList());
    // The edge orders follow the n vertex orders. An edge's endpoints come after zero1.
    for (Set<Integer> endpoints :
        Iterables.skip(ReductionRecognizer.findItemsAfterMarker(instance, sharedCount, n), n)) {
      graph.edge(endpoints.stream().reduce(n, Math::min), endpoints.stream().reduce(0, Math::max));
    }
    return of(graph.build());
  }

  static void checkSize(long vertices, long edges) {
    VertexCoverReduction.checkSize(vertices, edges, 3 * vertices + 5, vertices + edges + 1);
  }

  public Graph graph() {
    return graph;
  }

  /** Returns the instance. Its first n items are the v items of the vertices. */
  public Instance instance() {
    return instance;
  }

  /**
   * Returns the vertex names of a cover, which is minimum if {@code answer} is optimal. It contains
   * each vertex whose v item has a leader's share above 1/2, and one endpoint of each remaining
   * edge.
   */
  public List<String> cover(Answer answer) {
    BitSet cover = new BitSet();
    IntStream.range(0, graph.vertexCount())
        .filter(vertex -> answer.leader().share(vertex).compareTo(Rational.of(1, 2)) > 0)
        .forEach(cover::set);
    return VertexCoverReduction.completeCover(graph, cover);
  }
}
