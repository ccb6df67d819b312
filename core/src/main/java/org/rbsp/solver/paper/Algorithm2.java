package org.rbsp.solver.paper;

import static java.util.Objects.requireNonNull;

import java.util.BitSet;
import org.rbsp.algorithm.Deadline;
import org.rbsp.solver.adversary.FollowerResponse;
import org.rbsp.solver.paper.notation.AlgorithmTracer;
import org.rbsp.solver.paper.notation.FollowerCosts;
import org.rbsp.solver.paper.notation.ItemSet;

/**
 * Algorithm 2 (Theorem 8): the adversary for intervals, in O(n²). By Theorem 9 it also applies to
 * an uncorrelated set, where only the minimum and maximum cost of each item are relevant.
 */
final class Algorithm2 {
  private Algorithm2() {}

  /**
   * Returns the worst-case response to the leader's solution {@code x}, with b_f = b − |X| (line
   * 5).
   */
  static FollowerResponse findWorstResponse(
      FollowerCosts d, BitSet x, int bf, AlgorithmTracer tracer, Deadline deadline) {
    tracer.traceHeader("Algorithm 2", "b_f", bf);
    ItemSet items = d.getItemsExcluding(x); // Line 1: E
    if (items.size() == 0) { // Lines 2 and 3
      return d.createResponseFor(items);
    }

    ItemSet worstResponse = null;
    int worstHead = 0;
    for (int head : d.sortByLow(items)) { // Line 7
      deadline.spend(d.getItems().size());
      ItemSet forcedItems = d.findItemsBelow(d.getLow(head), items); // Line 8: E⁻
      ItemSet optionalItems = d.findItemsContaining(d.getLow(head), items); // Line 9: E⁰
      tracer.traceHead(head, forcedItems, optionalItems);
      if (forcedItems.size() <= bf && optionalItems.size() >= bf - forcedItems.size()) { // Line 10
        // Lines 11 and 12
        ItemSet y = forcedItems.union(optionalItems.selectMostExpensive(bf - forcedItems.size()));
        tracer.traceResponse(y);
        // Lines 13 and 14
        if (worstResponse == null || y.getCost().compareTo(worstResponse.getCost()) > 0) {
          worstResponse = y;
          worstHead = head;
        }
      } else {
        tracer.traceSkipped(forcedItems, optionalItems, bf);
      }
    }
    tracer.traceWorstHead(items, worstHead, requireNonNull(worstResponse).getCost());
    return d.createResponseFor(worstResponse); // Line 15: d⁻ on Y, and d⁺ elsewhere
  }
}
