package org.rbsp.solver.adversary;

import static java.util.Objects.requireNonNull;

import java.util.BitSet;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;
import org.rbsp.algorithm.Deadline;
import org.rbsp.number.Rational;
import org.rbsp.solver.standardform.MultiLimbArray;
import org.rbsp.solver.standardform.MultiLimbSum;

/**
 * The worst-case cost of k follower items, for each k that may be optimal for the leader, if the
 * leader selects no follower item. Construction takes O(n log² n).
 *
 * <p>The first worst-case head is non-decreasing in k (proved in
 * docs/background/proofs/faster-forms.md). Divide and conquer therefore applies: the head for the
 * middle k partitions the heads between the two halves, and one sweep handles all midpoints of one
 * recursion level. The range of k is narrowed after each level.
 */
public final class WorstCaseCurve {
  private final int[] headCuts;
  private final int minCount;
  private final IntFunction<MultiLimbSum> leaderCost;
  private final MultiLimbArray costs;
  private final int[] headIndex;

  /** The maximum minus the minimum item cost, which bounds the change of the objective per item. */
  private final Rational costRange;

  /** The minimum objective value found so far. */
  private @Nullable MultiLimbSum bestObjective;

  // The optimal k − minCount, integral or fractional, lies in the open interval (left, right).
  private int left = -1;
  private int right;

  /**
   * Computes the curve for k in [{@code minCount}, {@code maxCount}]. The follower must have at
   * least {@code maxCount} items.
   *
   * @param leaderCost maps k to a newly allocated cost of the leader's b − k items
   */
  public WorstCaseCurve(
      IntervalEndpoints endpoints,
      int minCount,
      int maxCount,
      IntFunction<MultiLimbSum> leaderCost,
      Deadline deadline) {
    this.minCount = minCount;
    this.leaderCost = leaderCost;
    headCuts = endpoints.getDominantHeadCuts();
    costRange = endpoints.getForm().getCosts().computeRange();
    right = maxCount - minCount + 1;
    costs = endpoints.getCosts().createZeroArray(right);
    costs.fill(0, right, MultiLimbArray.INFINITE);
    headIndex = new int[right];
    SweepLineState baseState = new SweepLineState(endpoints, new BitSet());
    for (int stride = Integer.highestOneBit(right); stride > 0; stride /= 2) {
      if (left >= 0) {
        baseState.advanceTo(getWorstCut(minCount + left));
        // Select the most expensive optional items here, so that later copies inherit the
        // selection.
        var _ = baseState.computeWorstCost(minCount + left);
      }
      evaluateMidpoints(new SweepLineState(baseState), stride, deadline);
      narrowRange(stride);
    }
  }

  /** Evaluates the midpoint of each pair of evaluated counts that are {@code 2 * stride} apart. */
  private void evaluateMidpoints(SweepLineState sweepState, int stride, Deadline deadline) {
    for (int i = left + stride; i < right; i += 2 * stride) {
      int firstHead = i >= stride ? headIndex[i - stride] : 0;
      int lastHead = i + stride < headIndex.length ? headIndex[i + stride] : headCuts.length - 1;
      deadline.spend(lastHead - firstHead + stride);

      MultiLimbSum worstCost = costs.createNegativeInfinity();
      for (int head = firstHead; head <= lastHead; head++) {
        sweepState.advanceTo(headCuts[head]);
        MultiLimbSum cost = sweepState.computeWorstCost(minCount + i);
        if (cost != null && worstCost.updateMax(cost)) {
          headIndex[i] = head;
        }
      }
      costs.set(i, worstCost);
      if (bestObjective == null || computeObjective(i).compareTo(bestObjective) < 0) {
        bestObjective = computeObjective(i);
      }
    }
  }

  /**
   * Excludes the outermost evaluated counts whose objective value proves that no count within
   * {@code stride} of them is optimal.
   */
  private void narrowRange(int stride) {
    Rational pruningThreshold =
        requireNonNull(bestObjective).toRational().plus(costRange.times(Rational.of(stride)));
    while (computeObjective(left + stride).toRational().compareTo(pruningThreshold) > 0) {
      left += stride;
    }
    for (int i = right / stride * stride - 1;
        computeObjective(i).toRational().compareTo(pruningThreshold) > 0;
        i -= stride) {
      right = i;
    }
  }

  private MultiLimbSum computeObjective(int i) {
    return leaderCost.apply(minCount + i).add(costs, i);
  }

  /**
   * Returns the scaled worst-case cost for each k, indexed by {@code k - minCount}. An entry may be
   * {@link MultiLimbArray#INFINITE} if neither k nor an adjacent fractional amount is optimal.
   */
  public MultiLimbArray getCosts() {
    return costs;
  }

  /**
   * Returns the first cut in {@link IntervalEndpoints#getDominantHeadCuts} that yields the
   * worst-case response with {@code count} items.
   */
  public int getWorstCut(int count) {
    return headCuts[headIndex[count - minCount]];
  }
}
