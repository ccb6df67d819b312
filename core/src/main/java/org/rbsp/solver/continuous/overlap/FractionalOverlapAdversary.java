package org.rbsp.solver.continuous.overlap;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.IntFunction;
import java.util.stream.Stream;
import org.rbsp.algorithm.Deadline;
import org.rbsp.math.sort.BitSets;
import org.rbsp.math.sort.IndexSorter;
import org.rbsp.model.Budgeted;
import org.rbsp.model.Intervals;
import org.rbsp.model.ProductSet;
import org.rbsp.model.Scenarios;
import org.rbsp.model.Shares;
import org.rbsp.model.Uncertainty;
import org.rbsp.model.Uncorrelated;
import org.rbsp.number.Rational;
import org.rbsp.number.RationalArray;
import org.rbsp.solver.adversary.FollowerOrders;
import org.rbsp.solver.adversary.FollowerResponse;
import org.rbsp.solver.standardform.StandardForm;

/**
 * Finds the worst-case order for fractional shares by enumerating the scenarios of a discrete set,
 * or the heads of Algorithm 2 for intervals. The items whose intervals contain a head's cost can
 * occur in any order, and descending leader cost is the worst case regardless of their sizes.
 */
public final class FractionalOverlapAdversary {
  /** The maximum total number of entries in the cached orders. */
  private static final long MAX_CACHED_ENTRIES = 4_000_000;

  private final StandardForm form;
  private final List<Rational> costs;
  private final Deadline deadline;
  private final FollowerOrders orders;
  private final Map<Integer, int[]> orderCache = new HashMap<>();

  /** Creates the adversary for the leader costs {@code costs}, which may be exact or scaled. */
  public FractionalOverlapAdversary(StandardForm form, List<Rational> costs, Deadline deadline) {
    this.form = form;
    this.costs = costs;
    this.deadline = deadline;
    orders = FollowerOrders.create(form, deadline);
  }

  public WorstOrder findWorstOrder(Shares shares) {
    LeaderSolution solution = new LeaderSolution(form, costs, shares);
    return switch (form.getInstance().uncertainty()) {
      case Scenarios scenarios -> findWorstByEnumeration(solution, scenarios.getAll()::get);
      case Intervals intervals ->
          findWorstByEnumeration(
              solution,
              label ->
                  createScenario(solution, intervals, orders.getOrder(label, Deadline.never())));
      case Uncorrelated uncorrelated ->
          new SubsetAdversary(solution, uncorrelated, deadline).findWorstOrder();
      case Budgeted _ ->
          throw new IllegalArgumentException("budgeted uncertainty requires binary decisions");
    };
  }

  /** Returns the follower order of an arbitrary scenario. */
  int[] getDefaultOrder() {
    if (form.getInstance().uncertainty().kind() == Uncertainty.Kind.DISCRETE) {
      return getOrder(0);
    }
    int[] order = form.computeTieBreakOrder(IndexSorter.RADIX, deadline);
    IndexSorter.RADIX.sort(
        order, FollowerResponse.createExtremeScenario(form.getInstance(), new BitSet()), deadline);
    return order;
  }

  /** Passes each order that does not depend on the leader's solution to {@code action}. */
  void forEachEnumerableOrder(Consumer<int[]> action) {
    if (form.getInstance().uncertainty().kind() != Uncertainty.Kind.UNCORRELATED) {
      Arrays.stream(orders.getLabels()).mapToObj(this::getOrder).forEach(action);
    }
  }

  private int[] getOrder(int label) {
    deadline.spend(form.size());
    return (long) orderCache.size() * form.size() < MAX_CACHED_ENTRIES
            || orderCache.containsKey(label)
        ? orderCache.computeIfAbsent(label, _ -> orders.getOrder(label, deadline))
        : orders.getOrder(label, deadline);
  }

  private WorstOrder findWorstByEnumeration(
      LeaderSolution solution, IntFunction<RationalArray> scenario) {
    return Arrays.stream(orders.getLabels())
        .mapToObj(label -> new WorstOrder(solution, getOrder(label), () -> scenario.apply(label)))
        .max(Comparator.comparing(candidate -> candidate.cost))
        .orElseThrow();
  }

  /**
   * Returns a scenario with the same leader cost as {@code fullOrder}. Items before the follower's
   * last item have their minimum cost, and later items their maximum. The last item has the
   * midpoint of its admissible range or, if tie-breaking then changes the response, an endpoint of
   * its interval.
   */
  private RationalArray createScenario(
      LeaderSolution solution, ProductSet productSet, int[] fullOrder) {
    int[] order =
        Arrays.stream(fullOrder).filter(item -> solution.getSize(item).signum() > 0).toArray();
    LeaderSolution.OrderResponse response = solution.evaluateOrder(order);
    int lastPosition = response.length() - 1;
    RationalArray extremeScenario =
        FollowerResponse.createExtremeScenario(
            form.getInstance(), BitSets.of(order, Math.max(0, lastPosition), form.size()));
    if (lastPosition < 0) {
      return extremeScenario;
    }
    Rational low =
        Arrays.stream(order, 0, lastPosition + 1)
            .mapToObj(productSet::low)
            .reduce(Rational::max)
            .orElseThrow();
    Rational high =
        Arrays.stream(order, lastPosition, order.length)
            .mapToObj(productSet::high)
            .reduce(Rational::min)
            .orElseThrow();
    return Stream.of(
            low.plus(high).dividedBy(Rational.of(2)),
            productSet.low(order[lastPosition]),
            productSet.high(order[lastPosition]))
        .map(delta -> extremeScenario.withEntry(order[lastPosition], delta))
        .filter(scenario ->
            solution.evaluateOrder(solution.computeOrder(scenario)).cost().equals(response.cost()))
        .findFirst()
        .orElseThrow();
  }
}
