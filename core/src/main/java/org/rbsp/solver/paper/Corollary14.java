package org.rbsp.solver.paper;

import com.google.common.primitives.Ints;
import java.util.Arrays;
import org.rbsp.algorithm.Deadline;
import org.rbsp.solver.binary.SearchState;
import org.rbsp.solver.paper.notation.AlgorithmTracer;
import org.rbsp.solver.paper.notation.FollowerCosts;
import org.rbsp.solver.paper.notation.ItemSet;

/**
 * Corollary 14: the leader against intervals or an uncorrelated set, in O(n² log n). With shared
 * items this is the 2-approximation of Corollary 18, if c ≥ 0.
 *
 * <p>For each head, E⁰ is sorted by c once. For every b_f, the set Y of Algorithm 2 is then a
 * prefix of one order: E⁻, followed by E⁰ by descending c. The heads therefore act as the scenarios
 * of Corollary 13. Where Algorithm 2 would skip a head, the prefix is still a possible response.
 */
final class Corollary14 {
  private Corollary14() {}

  static void solve(SearchState search, AlgorithmTracer tracer) {
    String resultName =
        search.getForm().getInstance().isDisjoint() ? "Corollary 14" : "Corollary 18";
    tracer.traceHeader(
        resultName + ": Algorithm 1 for each head", "b", search.getForm().getCapacity());
    FollowerCosts d = new FollowerCosts(search.getForm(), search.getDeadline());
    int[] heads = d.sortByLow(d.getItems());
    new Corollary13(search, tracer)
        .solveForOrders(heads.length, i -> computeHeadOrder(heads[i], d, search.getDeadline()));
  }

  private static int[] computeHeadOrder(int head, FollowerCosts d, Deadline deadline) {
    deadline.check();
    ItemSet items = d.getItems();
    ItemSet forcedItems = d.findItemsBelow(d.getLow(head), items); // E⁻
    ItemSet optionalItems = d.findItemsContaining(d.getLow(head), items); // E⁰
    ItemSet remainingItems = items.minus(forcedItems).minus(optionalItems);
    int[] optionalByCost = d.sortByLow(optionalItems);
    Arrays.sort(optionalByCost); // Items are indexed by descending leader cost.
    int[] order =
        Ints.concat(d.sortByHigh(forcedItems), optionalByCost, d.sortByLow(remainingItems));
    Arrays.setAll(order, i -> items.toInstanceIndex(order[i]));
    return order;
  }
}
