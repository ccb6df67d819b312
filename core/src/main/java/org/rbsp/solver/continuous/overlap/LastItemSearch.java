package org.rbsp.solver.continuous.overlap;

import static com.google.common.base.Preconditions.checkState;

import com.google.common.collect.Sets;
import com.google.errorprone.annotations.CanIgnoreReturnValue;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.rbsp.algorithm.Deadline;
import org.rbsp.algorithm.Limits;
import org.rbsp.algorithm.TreeStats;
import org.rbsp.math.sort.BitSets;
import org.rbsp.model.Answer;
import org.rbsp.model.Instance;
import org.rbsp.model.Shares;
import org.rbsp.model.Status;
import org.rbsp.number.Rational;
import org.rbsp.solver.continuous.overlap.ExactSimplex.Inequality;
import org.rbsp.solver.continuous.overlap.OrderInequalities.LengthRange;
import org.rbsp.solver.standardform.StandardForm;

/**
 * A branch and bound over the last item that the follower selects in each order. Once all last
 * items are fixed, every cost is linear in the leader's shares, and the subproblem is a linear
 * program.
 *
 * <p>A node restricts each order to a range of last items and is bounded by the {@link
 * OrderInequalities} of these ranges. Branching bisects the range of the worst-case order for the
 * relaxation's solution. Orders are generated lazily by the adversary.
 */
public final class LastItemSearch {
  /** The number of cut generation rounds per node before branching. */
  private static final int CUT_ROUNDS = 4;

  /**
   * A search node with a lower bound on its solutions. An order absent from {@code ranges} is
   * unrestricted.
   */
  private record RangeNode(
      Map<Integer, LengthRange> ranges, ExactSimplex relaxation, Rational bound) {}

  private final StandardForm form;
  private final Limits limits;
  private final Deadline deadline;
  private final int[] leaderItems;
  private final FractionalOverlapAdversary adversary;
  private final List<OrderInequalities> orders = new ArrayList<>();
  private final Map<IntList, Integer> indexOfOrder = new HashMap<>();
  private final Deque<RangeNode> openNodes = new ArrayDeque<>();
  private final TreeStats treeStats = new TreeStats();
  private WorstOrder incumbent;

  private LastItemSearch(
      StandardForm form, Shares initialShares, Limits limits, Deadline deadline) {
    this.form = form;
    this.limits = limits;
    this.deadline = deadline;
    leaderItems = BitSets.toArray(form.getInstance().leaderItems());
    adversary = new FractionalOverlapAdversary(form, form.getExactCosts(), deadline);
    incumbent = adversary.findWorstOrder(initialShares);
    activateOrder(incumbent.order);
  }

  public static Answer solve(Instance instance, Limits limits) {
    Deadline deadline = limits.start();
    StandardForm form = StandardForm.of(instance);
    FractionalPrefixSearch greedy = new FractionalPrefixSearch(form, deadline);
    LastItemSearch search;
    try {
      search = new LastItemSearch(form, greedy.run(), limits, deadline);
    } catch (Deadline.Reached _) {
      return greedy.createAnswer(Status.TIME_LIMIT);
    }
    return search.run(form.toOriginal(greedy.createAnswer(Status.FEASIBLE).bound().orElseThrow()));
  }

  private Answer run(Rational initialBound) {
    openNodes.push(
        new RangeNode(Map.of(), new ExactSimplex(leaderItems.length, initialBound), initialBound));
    try {
      while (!openNodes.isEmpty()) {
        limits
            .progress()
            .improved(form.toOriginal(incumbent.cost), form.toOriginal(getLowerBound()));
        List<RangeNode> children = processNode(openNodes.element());
        treeStats.countNode();
        if (openNodes.pop().ranges.isEmpty() && !children.isEmpty()) {
          treeStats.recordRootBound(form.toOriginal(children.getFirst().bound.min(incumbent.cost)));
        }
        children.forEach(openNodes::push);
      }
    } catch (Deadline.Reached _) {
      // The lower bound is computed from the remaining open nodes.
    }
    return treeStats.addTo(
        form.toOriginal(
            incumbent
                .toAnswerBuilder()
                .tolerance(Rational.ZERO)
                .bound(getLowerBound())
                .status(getLowerBound().equals(incumbent.cost) ? Status.OPTIMAL : Status.TIME_LIMIT)
                .build()));
  }

  /**
   * Returns the global lower bound. In a depth-first search, the oldest open node has the minimum
   * bound.
   */
  private Rational getLowerBound() {
    return openNodes.isEmpty() ? incumbent.cost : openNodes.getLast().bound.min(incumbent.cost);
  }

  @CanIgnoreReturnValue
  private int activateOrder(int[] order) {
    return indexOfOrder.computeIfAbsent(
        IntList.of(order),
        _ -> {
          orders.add(new OrderInequalities(order, leaderItems, form));
          return orders.size() - 1;
        });
  }

  private LengthRange getRange(RangeNode node, int orderIndex) {
    return node.ranges.getOrDefault(
        orderIndex,
        new LengthRange(0, Math.min(form.getCapacity(), orders.get(orderIndex).order.length)));
  }

  /** Returns the node's children, the more promising one last, or none if it is pruned. */
  private List<RangeNode> processNode(RangeNode node) {
    ExactSimplex relaxation = new ExactSimplex(node.relaxation);
    for (int round = 0; relaxation.solve(incumbent.cost, deadline); ) {
      List<Rational> x = relaxation.getSolution();
      if (addCardinalityRows(node, relaxation, x)) {
        continue;
      }
      Map<Integer, Rational> shares = new TreeMap<>();
      IntStream.range(0, x.size())
          .forEach(leaderIndex -> shares.put(leaderItems[leaderIndex], x.get(leaderIndex)));
      WorstOrder worstOrder = adversary.findWorstOrder(Shares.of(new BitSet()).with(shares));
      incumbent = worstOrder.cost.compareTo(incumbent.cost) < 0 ? worstOrder : incumbent;
      if (incumbent.cost.compareTo(relaxation.getObjectiveValue()) <= 0) {
        break;
      }
      int orderIndex = activateOrder(worstOrder.order);
      LengthRange range = getRange(node, orderIndex);
      boolean canBranch = range.maxLength() - range.minLength() > 1;
      if ((round++ >= CUT_ROUNDS && canBranch)
          || !addCostRows(node, relaxation, x, worstOrder.solution)) {
        checkState(canBranch, "the cost row must be exact for a fixed last item, range %s", range);
        int middle = (range.minLength() + range.maxLength()) / 2;
        List<RangeNode> children = new ArrayList<>();
        for (LengthRange subrange :
            List.of(
                new LengthRange(range.minLength(), middle),
                new LengthRange(middle, range.maxLength()))) {
          Map<Integer, LengthRange> ranges = new LinkedHashMap<>(node.ranges);
          ranges.put(orderIndex, subrange);
          children.add(new RangeNode(ranges, relaxation, relaxation.getObjectiveValue()));
        }
        return worstOrder.solution.evaluateOrder(worstOrder.order).length() > middle
            ? children
            : children.reversed();
      }
    }
    return List.of();
  }

  /**
   * Adds the cardinality rows that {@code x} violates. Order 0 is always included to enforce
   * feasibility.
   */
  private boolean addCardinalityRows(RangeNode node, ExactSimplex relaxation, List<Rational> x) {
    List<Inequality> violatedRows =
        Sets.union(Set.of(0), node.ranges.keySet()).stream()
            .flatMap(orderIndex ->
                orders.get(orderIndex).createCardinalityRows(getRange(node, orderIndex)).stream())
            .filter(row -> row.evaluateAt(x).signum() > 0)
            .toList();
    violatedRows.forEach(relaxation::addRow);
    return !violatedRows.isEmpty();
  }

  /** Adds the cost rows that {@code x} violates, and returns true if any row was added. */
  private boolean addCostRows(
      RangeNode node, ExactSimplex relaxation, List<Rational> x, LeaderSolution solution) {
    boolean isAnyAdded = false;
    for (int orderIndex = 0; orderIndex < orders.size(); orderIndex++) {
      deadline.check();
      LeaderSolution.OrderResponse response = solution.evaluateOrder(orders.get(orderIndex).order);
      if (response.cost().compareTo(relaxation.getObjectiveValue()) > 0) {
        Inequality row =
            orders
                .get(orderIndex)
                .findBestCostRow(getRange(node, orderIndex), x, response.length());
        if (row.evaluateAt(x).compareTo(relaxation.getObjectiveValue()) > 0) {
          relaxation.addRow(row);
          isAnyAdded = true;
        }
      }
    }
    return isAnyAdded;
  }
}
