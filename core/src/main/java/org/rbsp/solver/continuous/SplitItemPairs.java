package org.rbsp.solver.continuous;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.rbsp.algorithm.Deadline;
import org.rbsp.math.sort.IndexSorter;
import org.rbsp.model.ProductSet;
import org.rbsp.number.Rational;
import org.rbsp.number.RationalArray;
import org.rbsp.solver.adversary.IntervalEndpoints;
import org.rbsp.solver.adversary.SweepLineState;
import org.rbsp.solver.standardform.CostSegment;
import org.rbsp.solver.standardform.MultiLimbSum;
import org.rbsp.solver.standardform.StandardForm;

/**
 * The pairs (e*, δ*) of Algorithms 5 and 6: the follower's fractional item and one of its possible
 * costs. The pairs are indexed by ascending δ*, so their cuts are non-decreasing.
 */
public final class SplitItemPairs {
  private final IntervalEndpoints endpoints;
  private final ProductSet productSet;
  // For each pair: the cut at δ*, the rank of e*, and the index of δ* in the set's values.
  private final int[] cuts;
  private final int[] ranks;
  private final int[] valueIndices;

  public SplitItemPairs(IntervalEndpoints endpoints, Deadline deadline) {
    this.endpoints = endpoints;
    StandardForm form = endpoints.getForm();
    productSet = (ProductSet) form.getInstance().uncertainty();
    valueIndices = new int[productSet.values().size()];
    int[] rankOfValue = new int[valueIndices.length];
    int size = 0;
    for (int i = 0; i < endpoints.getItemCount(); i++) {
      int rank = form.isPessimistic() ? i : endpoints.getItemCount() - 1 - i;
      int item = endpoints.getItem(rank);
      for (int valueIndex = productSet.getOffset(item);
          valueIndex < productSet.getOffset(item + 1);
          valueIndex++) {
        valueIndices[size++] = valueIndex;
        rankOfValue[valueIndex] = rank;
      }
    }
    IndexSorter.RADIX.sort(valueIndices, RationalArray.copyOf(productSet.values()), deadline);
    ranks = Arrays.stream(valueIndices).map(valueIndex -> rankOfValue[valueIndex]).toArray();
    // The endpoints are a subsequence of the sorted values. At each cut, e* is optional.
    cuts = new int[size];
    for (int i = 0, position = 0; i < size; i++) {
      int item = endpoints.getItem(ranks[i]);
      position += valueIndices[i] == productSet.getOffset(item) ? 1 : 0;
      cuts[i] = position;
      position += valueIndices[i] == productSet.getOffset(item + 1) - 1 ? 1 : 0;
    }
  }

  public int getPairCount() {
    return cuts.length;
  }

  public int getCut(int pair) {
    return cuts[pair];
  }

  /** Returns the rank of e*. */
  public int getRank(int pair) {
    return ranks[pair];
  }

  /** Returns e*. */
  int getItem(int pair) {
    return endpoints.getItem(ranks[pair]);
  }

  /** Returns δ*. */
  public Rational getFollowerCost(int pair) {
    return productSet.values().get(valueIndices[pair]);
  }

  /**
   * Returns the line from c(Y) + c(e*) to c(Y), where Y consists of E⁻ and the most expensive items
   * of E⁰ \ {e*}, or null if the cut does not admit {@code segment}. {@code sweepState} must be at
   * the cut of {@code pair}.
   */
  @Nullable CostSegment computeSegment(int pair, SweepLineState sweepState, int segment) {
    CostSegment line = sweepState.computeSegment(segment);
    if (line == null) {
      return null;
    }
    // The cut treats e* as optional. If e* is among the selected items, the next item replaces it.
    MultiLimbSum right = line.right();
    if (right.add(endpoints.getCosts(), ranks[pair]).compareTo(line.left()) > 0) {
      right.set(line.left());
    }
    line.left().set(right);
    right.subtract(endpoints.getCosts(), ranks[pair]);
    return line;
  }
}
