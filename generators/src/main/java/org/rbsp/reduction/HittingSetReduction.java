package org.rbsp.reduction;

import com.google.common.collect.ImmutableSet;
import com.google.common.collect.ImmutableSortedSet;
import com.google.common.collect.Iterables;
import com.google.common.collect.Lists;
import java.util.BitSet;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.SortedSet;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.rbsp.model.Answer;
import org.rbsp.model.InputException;
import org.rbsp.model.Instance;
import org.rbsp.model.Owner;
import org.rbsp.model.Sense;
import org.rbsp.number.Internal;
import org.rbsp.number.Rational;

/**
 * Reduces a hypergraph of total weight W and minimum hitting set weight τ to a discrete instance.
 * The optimum is W + τ when minimising, and 2W − τ when maximising.
 *
 * <p>The vertices are shared items. In the order of an edge, the follower selects the item g of
 * cost 2W unless the leader selects a vertex of the edge; when maximising, unless the leader
 * selects all of them. A last order, with f of cost W, adds the weight of the leader's choice to
 * the objective.
 */
public final class HittingSetReduction {
  private final Hypergraph hypergraph;
  private final Instance instance;

  private HittingSetReduction(Hypergraph hypergraph, Instance instance) {
    this.hypergraph = hypergraph;
    this.instance = instance;
  }

  public static HittingSetReduction of(Hypergraph hypergraph, Sense sense) {
    if (sense == Sense.MAX && hypergraph.edges().isEmpty()) {
      // The leader would select all vertices, which leaves the follower no capacity for f.
      throw new InputException("sense max requires a hypergraph with at least 1 edge, got 0");
    }
    int n = hypergraph.weights().size();
    Rational totalWeight = StagedIntervalGadget.sum(hypergraph.weights());
    List<String> vertices = IntStream.rangeClosed(1, n).mapToObj(v -> "v" + v).toList();
    List<String> zeroCostItems = IntStream.rangeClosed(1, n).mapToObj(i -> "zero" + i).toList();
    Instance.Builder builder = Instance.builder().capacity(sense == Sense.MIN ? n + 1L : n);
    IntStream.range(0, n)
        .forEach(v ->
            builder.item(
                vertices.get(v), Owner.BOTH, Rational.of(hypergraph.weights().get(v)), List.of()));
    builder
        .item("f", Owner.FOLLOWER, totalWeight, List.of())
        .item("g", Owner.FOLLOWER, totalWeight.plus(totalWeight), List.of());
    zeroCostItems.forEach(id -> builder.item(id, Owner.FOLLOWER, Rational.ZERO, List.of()));
    Consumer<Iterable<String>> addOrder =
        prefix -> {
          List<String> fullOrder =
              ImmutableSet.copyOf(
                      Iterables.concat(prefix, zeroCostItems, vertices, List.of("f", "g")))
                  .asList();
          // A maximising follower selects the highest position first.
          builder.order(sense == Sense.MIN ? fullOrder : Lists.reverse(fullOrder));
        };
    for (Set<Integer> edge : hypergraph.edges()) {
      addOrder.accept(
          Iterables.concat(
              IntStream.range(0, n).filter(v -> !edge.contains(v)).mapToObj(vertices::get).toList(),
              zeroCostItems.subList(0, sense == Sense.MIN ? edge.size() : 0),
              List.of("g")));
    }
    addOrder.accept(List.of("f"));
    return new HittingSetReduction(hypergraph, builder.build().withSense(sense));
  }

  /** Returns the reduction that produces {@code instance}, if there is one. */
  @Internal
  public static Optional<HittingSetReduction> recognize(Instance instance) {
    int sharedCount = instance.leaderItems().cardinality();
    return instance.ids().indexOf("f") == sharedCount
        ? ReductionRecognizer.verifyReconstruction(
            instance,
            () -> reconstructReduction(instance, sharedCount),
            HittingSetReduction::instance)
        : Optional.empty();
  }

  private static HittingSetReduction reconstructReduction(Instance instance, int sharedCount) {
    List<Long> weights =
        instance.costs().subList(0, sharedCount).stream().map(Rational::longValueExact).toList();
    // The vertices of an edge are those after g in its order.
    return of(
        new Hypergraph(
            weights,
            ReductionRecognizer.findItemsAfterMarker(instance, sharedCount + 1, sharedCount)),
        instance.sense());
  }

  public Hypergraph hypergraph() {
    return hypergraph;
  }

  /** Returns the instance, whose first n items are the vertices. */
  public Instance instance() {
    return instance;
  }

  /**
   * Returns a hitting set, of minimum weight if {@code answer} is optimal: the leader's choice, or
   * its complement when maximising, plus one vertex for each uncovered edge.
   */
  public SortedSet<Integer> hittingSet(Answer answer) {
    BitSet choice = answer.leader().wholeItems();
    if (instance.sense() == Sense.MAX) {
      choice.flip(0, hypergraph.weights().size());
    }
    for (Set<Integer> edge : hypergraph.edges()) {
      if (edge.stream().noneMatch(choice::get)) {
        choice.set(Collections.min(edge, Comparator.comparing(hypergraph.weights()::get)));
      }
    }
    return ImmutableSortedSet.copyOf(choice.stream().iterator());
  }
}
