package org.rbsp.solver.paper;

import static java.util.Objects.requireNonNull;

import java.util.List;
import org.rbsp.algorithm.Deadline;
import org.rbsp.number.Rational;
import org.rbsp.solver.continuous.ContinuousFollower;
import org.rbsp.solver.paper.notation.AlgorithmTracer;
import org.rbsp.solver.paper.notation.ContinuousSelection;
import org.rbsp.solver.paper.notation.FollowerCosts;
import org.rbsp.solver.paper.notation.ItemSet;

/**
 * Algorithm 3 (Theorem 29): the continuous adversary for intervals, in O(n²). If b_f is an integer,
 * no item is fractional, and {@link org.rbsp.solver.DispatchingAdversary} calls Algorithm 2
 * instead.
 */
final class Algorithm3 {
  private Algorithm3() {}

  static List<Rational> findWorstScenario(
      FollowerCosts d, ContinuousFollower follower, AlgorithmTracer tracer, Deadline deadline) {
    ItemSet items = d.getItemsExcluding(follower.getLeaderItems()); // E_f \ X
    Rational bf = follower.getAmount(); // Line 1
    tracer.traceHeader("Algorithm 3", "b_f", bf);

    ContinuousSelection worstResponse = null;
    int worstHead = 0;
    for (int head : d.sortByLow(items)) { // Line 3
      deadline.spend(d.getItems().size());
      ItemSet forcedItems = d.findItemsBelow(d.getLow(head), items); // Line 4: E⁻
      ItemSet optionalItems = d.findItemsContaining(d.getLow(head), items); // Line 5: E⁰
      tracer.traceHead(head, forcedItems, optionalItems);
      Rational optionalAmount = bf.minus(Rational.of(forcedItems.size()));
      // Line 6
      if (optionalAmount.signum() >= 0
          && Rational.of(optionalItems.size()).compareTo(optionalAmount) >= 0) {
        // Lines 7 and 8
        ContinuousSelection y =
            optionalItems.selectMostExpensive(optionalAmount).union(forcedItems);
        tracer.traceResponse(y);
        // Lines 9 and 10
        if (worstResponse == null || y.getCost().compareTo(worstResponse.getCost()) > 0) {
          worstResponse = y;
          worstHead = head;
        }
      } else {
        tracer.traceSkipped(forcedItems, optionalItems, "b_f", bf);
      }
    }
    tracer.traceWorstHead(items, worstHead, requireNonNull(worstResponse).getCost());

    // Lines 11 and 12: d⁻ where y is 1, d⁺ where y is 0, and an intermediate cost for the
    // fractional item. The paper's d⁻(head) + ε can lie outside that item's interval, so ε is not
    // used.
    return follower.createSplitScenario(
        worstResponse.getIntegralInstanceItems(), worstResponse.getFractionalInstanceItem());
  }
}
