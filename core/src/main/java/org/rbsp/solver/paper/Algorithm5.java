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
import org.rbsp.solver.paper.notation.SplitPair;

/**
 * Algorithm 5 (Theorem 31): the continuous adversary for an uncorrelated set, in O(n u). If b_f is
 * an integer (lines 2 and 3), no item is fractional, and {@link
 * org.rbsp.solver.DispatchingAdversary} calls Algorithm 2 instead (Theorem 9).
 */
final class Algorithm5 {
  private Algorithm5() {}

  /** Returns the worst-case scenario. {@code d} provides the d⁻ and d⁺ of lines 4 and 5. */
  static List<Rational> findWorstScenario(
      FollowerCosts d, ContinuousFollower follower, AlgorithmTracer tracer, Deadline deadline) {
    ItemSet items = d.getItemsExcluding(follower.getLeaderItems()); // E_f \ X
    Rational bf = follower.getAmount(); // Line 1
    int bfFloor = bf.floor().intValueExact(); // ⌊b_f⌋
    Rational fraction = bf.minus(bf.floor());
    tracer.traceHeader("Algorithm 5", "b_f", bf);

    ContinuousSelection worstResponse = null;
    SplitPair worstPair = null;
    for (SplitPair pair : d.getPairs(items, deadline)) { // Lines 7 and 8: (e*, δ*)
      deadline.spend(d.getItems().size());
      int delta = pair.key();
      ItemSet forcedItems = d.findItemsBelow(delta, items); // Line 9: E⁻
      // Line 10: E⁰
      ItemSet optionalItems = d.findItemsContaining(delta, items).without(pair.item());
      tracer.tracePair(pair, forcedItems, optionalItems);
      // Line 11
      if (forcedItems.size() <= bfFloor && optionalItems.size() >= bfFloor - forcedItems.size()) {
        // Lines 12 and 13
        ItemSet y =
            forcedItems.union(optionalItems.selectMostExpensive(bfFloor - forcedItems.size()));
        // Lines 14 and 15: the largest c(Y) + c(e*)·(b_f − ⌊b_f⌋).
        ContinuousSelection response = new ContinuousSelection(y, pair.item(), fraction);
        tracer.traceResponse(response);
        if (worstResponse == null || response.getCost().compareTo(worstResponse.getCost()) > 0) {
          worstResponse = response;
          worstPair = pair;
        }
      } else {
        tracer.traceSkipped(forcedItems, optionalItems, "⌊b_f⌋", bf.floor());
      }
    }
    tracer.traceWorstPair(
        items, requireNonNull(worstPair), requireNonNull(worstResponse).getCost());

    // Line 16: δ* for e*, d⁻ on Y, and d⁺ elsewhere.
    return follower.createSplitScenario(
        worstResponse.getIntegralInstanceItems(),
        worstResponse.getFractionalInstanceItem(),
        worstPair.delta());
  }
}
