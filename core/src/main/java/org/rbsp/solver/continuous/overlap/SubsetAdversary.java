package org.rbsp.solver.continuous.overlap;

import static java.util.Objects.requireNonNull;

import com.google.common.collect.Iterables;
import com.google.common.collect.Lists;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.rbsp.algorithm.Deadline;
import org.rbsp.math.sort.IndexSorter;
import org.rbsp.model.InputException;
import org.rbsp.model.ProductSet;
import org.rbsp.number.Rational;
import org.rbsp.number.RationalArray;
import org.rbsp.solver.adversary.FollowerResponse;
import org.rbsp.solver.standardform.StandardForm;

/**
 * Finds the worst-case order for an uncorrelated set. Like Algorithm 5, it enumerates each last
 * item e* with each possible cost δ*, and selects the optional items that precede e*. Among items
 * of size 1, the most expensive are the worst case. Items with a fractional leader share differ in
 * size, which yields a knapsack problem, so their subsets are enumerated.
 */
public final class SubsetAdversary {
  /**
   * The maximum number of shared items with a fractional share; the running time is exponential in
   * it.
   */
  public static final int MAX_FRACTIONAL_ITEMS = 16;

  private final LeaderSolution solution;
  private final StandardForm form;
  private final ProductSet productSet;
  private final Deadline deadline;
  private final int[] itemsByDescendingCost;
  private @Nullable Rational worstCost;
  private Supplier<RationalArray> worstScenario;

  SubsetAdversary(LeaderSolution solution, ProductSet productSet, Deadline deadline) {
    this.solution = solution;
    this.productSet = productSet;
    this.deadline = deadline;
    form = solution.form;
    itemsByDescendingCost =
        IntArrays.reverse(
            form.sortByCost(form.getInstance().followerItems(), IndexSorter.RADIX, deadline));
    worstScenario = () -> FollowerResponse.createExtremeScenario(form.getInstance(), new BitSet());
    long fractionalCount =
        Arrays.stream(itemsByDescendingCost)
            .filter(item -> !solution.getSize(item).isInteger())
            .count();
    if (fractionalCount > MAX_FRACTIONAL_ITEMS) {
      throw new InputException(
          "the leader selects fractions of %s shared items, but the limit is %s: the worst case under uncorrelated uncertainty is NP-hard"
              .formatted(fractionalCount, MAX_FRACTIONAL_ITEMS));
    }
  }

  WorstOrder findWorstOrder() {
    for (int lastItem : itemsByDescendingCost) {
      if (solution.getSize(lastItem).signum() > 0) {
        productSet
            .valuesOf(lastItem)
            .forEach(delta -> new CriticalItemCase(lastItem, delta).search());
      }
    }
    RationalArray scenario = worstScenario.get();
    return new WorstOrder(solution, solution.computeOrder(scenario), () -> scenario);
  }

  /** The responses whose last item is {@code lastItem}, with the follower cost {@code delta}. */
  private final class CriticalItemCase {
    private final int lastItem;
    private final Rational delta;
    private final IntArrayList fractionalItems = new IntArrayList();
    private final IntArrayList unitItems = new IntArrayList();
    private final List<Rational> unitPrefixCosts = Lists.newArrayList(Rational.ZERO);
    private final BitSet selectedItems = new BitSet();

    CriticalItemCase(int lastItem, Rational delta) {
      this.lastItem = lastItem;
      this.delta = delta;
    }

    private boolean precedesLastItem(int item, Rational cost) {
      int comparison = cost.compareTo(delta);
      return comparison != 0
          ? comparison < 0
          : form.isPessimistic() == (form.compareCosts(item, lastItem) > 0);
    }

    void search() {
      deadline.spend(itemsByDescendingCost.length);
      Rational remainingAmount = solution.followerAmount;
      Rational cost = Rational.ZERO;
      for (int item : itemsByDescendingCost) {
        if (item == lastItem
            || solution.getSize(item).signum() == 0
            || !precedesLastItem(item, productSet.low(item))) {
          continue;
        }
        if (precedesLastItem(item, productSet.high(item))) {
          remainingAmount = remainingAmount.minus(solution.getSize(item));
          cost = cost.plus(solution.getSize(item).times(solution.getCost(item)));
        } else if (solution.getSize(item).isInteger()) {
          unitItems.add(item);
          unitPrefixCosts.add(
              requireNonNull(Iterables.getLast(unitPrefixCosts)).plus(solution.getCost(item)));
        } else {
          fractionalItems.add(item);
        }
      }
      enumerateSubsets(0, remainingAmount, cost);
    }

    /**
     * Fills {@code remainingAmount} with items of size 1 and a fraction of the last item, then
     * recurses on the fractional items from {@code fromIndex}.
     */
    private void enumerateSubsets(int fromIndex, Rational remainingAmount, Rational cost) {
      deadline.spend(4);
      if (remainingAmount.signum() < 0) {
        return;
      }
      int maxUnitCount = remainingAmount.floor().intValueExact();
      for (int unitCount = Math.max(0, maxUnitCount - 1);
          unitCount <= Math.min(maxUnitCount, unitItems.size());
          unitCount++) {
        Rational lastItemShare = remainingAmount.minus(Rational.of(unitCount));
        if (lastItemShare.compareTo(solution.getSize(lastItem)) <= 0) {
          updateWorstCase(
              unitCount,
              cost.plus(unitPrefixCosts.get(unitCount))
                  .plus(lastItemShare.times(solution.getCost(lastItem))));
        }
      }
      for (int i = fromIndex; i < fractionalItems.size(); i++) {
        int item = fractionalItems.getInt(i);
        selectedItems.set(item);
        enumerateSubsets(
            i + 1,
            remainingAmount.minus(solution.getSize(item)),
            cost.plus(solution.getSize(item).times(solution.getCost(item))));
        selectedItems.clear(item);
      }
    }

    private void updateWorstCase(int unitCount, Rational cost) {
      if (worstCost == null || cost.compareTo(worstCost) > 0) {
        worstCost = cost;
        BitSet lowCostItems = (BitSet) selectedItems.clone();
        unitItems.intStream().limit(unitCount).forEach(lowCostItems::set);
        worstScenario =
            () ->
                FollowerResponse.createExtremeScenario(form.getInstance(), lowCostItems)
                    .withEntry(lastItem, delta);
      }
    }
  }
}
