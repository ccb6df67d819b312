package org.rbsp.solver.adversary;

import java.util.BitSet;
import org.jspecify.annotations.Nullable;
import org.rbsp.solver.standardform.CostSegment;
import org.rbsp.solver.standardform.MultiLimbArray;
import org.rbsp.solver.standardform.MultiLimbSum;

/**
 * The sets E⁻ and E⁰ of Algorithms 2 to 6 for a cut that sweeps over the {@link IntervalEndpoints}.
 * The paper recomputes the sets for each head. This class updates them incrementally, in O(log n)
 * per endpoint and per unit change of the requested item count.
 */
public final class SweepLineState {
  private final IntervalEndpoints endpoints;
  private final BitSet excludedRanks;
  private final MultiLimbArray costs;
  private final TopKCostSet optionalItems;
  private int position;
  private int forcedCount;
  private final MultiLimbSum forcedCost;
  private final MultiLimbSum resultBuffer;

  /** Creates the state at cut 0. The items in {@code excludedRanks} are ignored. */
  public SweepLineState(IntervalEndpoints endpoints, BitSet excludedRanks) {
    this.endpoints = endpoints;
    this.excludedRanks = excludedRanks;
    costs = endpoints.getCosts();
    optionalItems = new TopKCostSet(costs);
    forcedCost = costs.createZero();
    resultBuffer = forcedCost.copy();
  }

  /** Creates an independent copy of {@code other}. */
  SweepLineState(SweepLineState other) {
    endpoints = other.endpoints;
    excludedRanks = other.excludedRanks;
    costs = other.costs;
    optionalItems = new TopKCostSet(other.optionalItems);
    position = other.position;
    forcedCount = other.forcedCount;
    forcedCost = other.forcedCost.copy();
    resultBuffer = costs.createZero();
  }

  public void advanceTo(int cut) {
    for (; position < cut; position++) {
      int rank = endpoints.getRankAt(position);
      if (excludedRanks.get(rank)) {
        continue;
      }
      if (endpoints.isUpperEndpoint(position)) {
        optionalItems.remove(rank);
        forcedCount++;
        forcedCost.add(costs, rank);
      } else {
        optionalItems.add(rank);
      }
    }
  }

  /**
   * Returns the paper's c(Y), scaled, where Y consists of E⁻ and the most expensive items of E⁰ and
   * has {@code count} items, or null if the cut admits no such Y. The next call overwrites the
   * result.
   */
  public @Nullable MultiLimbSum computeWorstCost(int count) {
    int optionalCount = count - forcedCount;
    return optionalCount < 0 || optionalCount > optionalItems.size()
        ? null
        : resultBuffer.set(forcedCost).add(optionalItems.selectTop(optionalCount));
  }

  /**
   * Returns the worst-case cost as a linear function between {@code itemCount} and {@code itemCount
   * + 1} items, or null if the cut does not admit both counts.
   */
  public @Nullable CostSegment computeSegment(int itemCount) {
    MultiLimbSum lowerCountCost = computeWorstCost(itemCount);
    if (lowerCountCost == null) {
      return null;
    }
    MultiLimbSum right = lowerCountCost.copy();
    MultiLimbSum left = computeWorstCost(itemCount + 1);
    return left == null ? null : new CostSegment(left.copy(), right);
  }
}
