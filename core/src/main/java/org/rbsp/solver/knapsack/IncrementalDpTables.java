package org.rbsp.solver.knapsack;

import java.util.ArrayList;
import java.util.List;
import java.util.function.ObjIntConsumer;
import org.rbsp.algorithm.Deadline;

/**
 * Computes the DP tables of all pairs (e*, δ*) in O(u log u · A). The paper solves one knapsack
 * problem per pair, but adjacent pairs have nearly the same optional items. An item is optional on
 * the ranges between its own pairs, and there are fewer than u such ranges in total. Recursive
 * bisection of the pairs adds each range to O(log u) tables, each shared by all pairs in its
 * subtree.
 */
final class IncrementalDpTables {
  private IncrementalDpTables() {}

  /** The inclusive range of pairs [{@code from}, {@code to}] at which {@code item} is optional. */
  private record ActiveRange(int item, int from, int to) {}

  /**
   * Passes each pair that can be critical in the capacity range to {@code visitor}, in order, with
   * the table of its optional items. A table is valid only during the call, and omits sizes above
   * {@code maxCapacity} minus the forced size.
   */
  static void forEachPair(
      CriticalItemPairs pairs,
      int minCapacity,
      int maxCapacity,
      Deadline deadline,
      ObjIntConsumer<KnapsackDpTable> visitor) {
    List<KnapsackDpTable> tableAtDepth = new ArrayList<>(List.of(new KnapsackDpTable(pairs, 0)));
    class RangeVisitor {
      void visit(int from, int to, List<ActiveRange> ranges, int depth) {
        if (from > to || !pairs.canBeCritical(from, to, minCapacity, maxCapacity)) {
          return;
        }
        if (depth == tableAtDepth.size()) {
          tableAtDepth.add(new KnapsackDpTable(pairs, maxCapacity));
        }
        KnapsackDpTable table = tableAtDepth.get(depth);
        table.copyFrom(tableAtDepth.get(depth - 1), maxCapacity - pairs.forcedSize[from]);
        deadline.spend(1 + table.getMaxSize());
        List<ActiveRange> partialRanges = new ArrayList<>();
        for (ActiveRange range : ranges) {
          if (range.from() <= from && to <= range.to()) {
            table.addItem(range.item(), deadline);
          } else if (range.from() <= to && from <= range.to()) {
            partialRanges.add(range);
          }
        }
        if (from == to) {
          visitor.accept(table, from);
        } else {
          int middle = (from + to) >>> 1;
          visit(from, middle, partialRanges, depth + 1);
          visit(middle + 1, to, partialRanges, depth + 1);
        }
      }
    }
    new RangeVisitor().visit(0, pairs.getPairCount() - 1, computeActiveRanges(pairs), 1);
  }

  private static List<ActiveRange> computeActiveRanges(CriticalItemPairs pairs) {
    List<ActiveRange> ranges = new ArrayList<>();
    int[] previousPair = pairs.firstPair.clone();
    for (int pair = 0; pair < pairs.getPairCount(); pair++) {
      int item = pairs.itemOfPair[pair];
      if (previousPair[item] + 1 < pair) {
        ranges.add(new ActiveRange(item, previousPair[item] + 1, pair - 1));
      }
      previousPair[item] = pair;
    }
    return ranges;
  }
}
