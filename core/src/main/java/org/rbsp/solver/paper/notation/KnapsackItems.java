package org.rbsp.solver.paper.notation;

import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import org.rbsp.algorithm.Deadline;
import org.rbsp.number.Rational;
import org.rbsp.solver.knapsack.CriticalItemPairs;
import org.rbsp.solver.knapsack.KnapsackDpTable;
import org.rbsp.solver.standardform.MultiLimbArray;

/**
 * The items E of a knapsack, with integer sizes a and the follower's value-to-size ratios. The
 * algorithms only compare these ratios, so each ratio is represented by an integer key that
 * includes the tie-breaking rule. An item of size 0 has the highest key.
 */
public final class KnapsackItems {
  private final CriticalItemPairs criticalPairs;
  private final Deadline deadline;
  private final ItemSet allItems;
  private final KnapsackDpTable table;

  /** Creates the items for packings of size at most {@code capacity}. */
  public KnapsackItems(CriticalItemPairs criticalPairs, Rational capacity, Deadline deadline) {
    this.criticalPairs = criticalPairs;
    this.deadline = deadline;
    MultiLimbArray values = criticalPairs.getValues();
    allItems = ItemSet.createFullSet(values, IntStream.range(0, values.size()).toArray());
    table = new KnapsackDpTable(criticalPairs, capacity.ceiling().intValueExact());
  }

  /** Returns E. */
  public ItemSet getAllItems() {
    return allItems;
  }

  /** Returns a(e). */
  public int getSize(int e) {
    return criticalPairs.getSize(e);
  }

  /** Returns a(set). */
  public int getSize(ItemSet set) {
    int sum = 0;
    for (int e : set.toArray()) {
      sum += getSize(e);
    }
    return sum;
  }

  /** Returns the key of d⁻(e) / a(e). */
  public int getLowRatio(int e) {
    return -criticalPairs.getLastPair(e);
  }

  /** Returns true if d⁻(e) / a(e) ≤ ratio ≤ d⁺(e) / a(e). */
  public boolean containsRatio(int e, int ratio) {
    return getLowRatio(e) <= ratio && ratio <= -criticalPairs.getFirstPair(e);
  }

  /** Returns all pairs (e*, δ*) with a(e*) &gt; 0, by descending δ* / a(e*). */
  public List<SplitPair> getPairs() {
    return IntStream.range(0, criticalPairs.getPairCount())
        .mapToObj(pairIndex ->
            new SplitPair(
                criticalPairs.getItem(pairIndex),
                criticalPairs.getFollowerValue(pairIndex),
                -pairIndex))
        .toList();
  }

  /** Returns c(e*) / a(e*). */
  public Rational getSlope(SplitPair pair) {
    return criticalPairs.getSlope(-pair.key());
  }

  /**
   * Returns the values of KP(set, a, size, −c) for all sizes up to {@code maxSize}, computed by one
   * dynamic program. The next call overwrites the result.
   */
  public KnapsackDpTable computeMinValues(ItemSet set, int maxSize) {
    table.clear(maxSize);
    for (int e : set.toArray()) {
      table.addItem(e, deadline);
    }
    return table;
  }

  /**
   * Returns KP(set, a, size, −c): the minimum-value subset of total size {@code size}, which must
   * exist.
   */
  public ItemSet findMinValueSubset(ItemSet set, int size) {
    return set.filter(
        KnapsackDpTable.findMinValueSubset(criticalPairs, set.toArray(), size, deadline)::get);
  }

  /** Returns the scenario with δ* for e*, d⁺ on {@code y}, and d⁻ elsewhere. */
  public List<Rational> createScenario(SplitPair pair, ItemSet y) {
    return criticalPairs.createScenario(y.toInstanceIndices()).withEntry(pair.item(), pair.delta());
  }

  public List<Rational> getDefaultScenario() {
    return criticalPairs.createScenario(new BitSet());
  }
}
