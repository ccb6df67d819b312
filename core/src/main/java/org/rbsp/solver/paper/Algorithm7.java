package org.rbsp.solver.paper;

import static java.util.Objects.requireNonNull;

import java.util.List;
import java.util.function.IntFunction;
import org.rbsp.algorithm.Deadline;
import org.rbsp.number.Rational;
import org.rbsp.solver.knapsack.KnapsackDpTable;
import org.rbsp.solver.paper.notation.AlgorithmTracer;
import org.rbsp.solver.paper.notation.ItemSet;
import org.rbsp.solver.paper.notation.KnapsackItems;
import org.rbsp.solver.paper.notation.SplitPair;

/**
 * Algorithm 7 (Theorem 35): the adversary of the continuous knapsack problem, in O(n u A). Both
 * players maximise, so c(Y) is a value that the adversary minimises.
 */
final class Algorithm7 {
  private Algorithm7() {}

  /** A member (e*, δ*, b*) of Ē, with E⁻, E⁰, the size b* − a(E⁻) and the leader's value. */
  private record CandidateResponse(
      SplitPair pair,
      ItemSet forcedItems,
      ItemSet optionalItems,
      int optionalSize,
      Rational value) {}

  /**
   * Returns the worst-case scenario for capacity {@code b}. {@code items} provides the d⁻ and d⁺ of
   * lines 3 and 4.
   */
  static List<Rational> findWorstScenario(
      KnapsackItems items, Rational b, AlgorithmTracer tracer, Deadline deadline) {
    tracer.traceHeader("Algorithm 7", "b", tracer.unscaleSize(b));
    ItemSet allItems = items.getAllItems(); // E
    if (b.signum() == 0 || b.equals(Rational.of(items.getSize(allItems)))) { // Lines 1 and 2
      return items.getDefaultScenario();
    }
    int floor = b.floor().intValueExact();

    CandidateResponse worstResponse = null;
    for (SplitPair pair : items.getPairs()) { // Lines 6 and 7: (e*, δ*)
      deadline.spend(allItems.size());
      int ratio = pair.key(); // δ*/a(e*)
      ItemSet forcedItems = allItems.filter(e -> items.getLowRatio(e) > ratio); // Line 8: E⁻
      // Line 9: E⁰
      ItemSet optionalItems =
          allItems.filter(e -> items.containsRatio(e, ratio)).without(pair.item());
      tracer.tracePair(pair, forcedItems, optionalItems);

      // Line 10: the sizes b* of Y for which e* is the critical item.
      int forcedSize = items.getSize(forcedItems);
      int minSize = Math.max(forcedSize, floor - items.getSize(pair.item()) + 1);
      int maxSize = Math.min(forcedSize + items.getSize(optionalItems), floor);
      if (minSize > maxSize) {
        tracer.traceEmptySizeRange();
        continue;
      }
      // Line 11, for all b* at once
      KnapsackDpTable kp = items.computeMinValues(optionalItems, maxSize - forcedSize);
      Rational slope = items.getSlope(pair); // c(e*)/a(e*)
      // Line 15's objective: b* ↦ c(Y) + c(e*)/a(e*)·(b − b*), where Y is E⁻ with the solution of
      // KP (line 13).
      IntFunction<Rational> value =
          size ->
              forcedItems
                  .getCost()
                  .plus(kp.getMinValue(size - forcedSize))
                  .plus(slope.times(b.minus(Rational.of(size))));
      int bestSize = -1;
      for (int size = minSize; size <= maxSize; size++) {
        if (kp.isReachable(size - forcedSize)) { // Line 12
          tracer.tracePacking(items, forcedItems, optionalItems, size, value);
          // Line 14: keep b* if its value is lower. The comparison needs only the slope of e*.
          if (bestSize < 0
              || kp.isLineBelow(size - forcedSize, bestSize - forcedSize, pair.item())) {
            bestSize = size;
          }
        } else {
          tracer.traceInfeasible(size);
        }
      }
      // Line 15
      if (bestSize >= 0
          && (worstResponse == null || value.apply(bestSize).compareTo(worstResponse.value) < 0)) {
        worstResponse =
            new CandidateResponse(
                pair, forcedItems, optionalItems, bestSize - forcedSize, value.apply(bestSize));
      }
    }
    tracer.traceWorstPair(allItems, requireNonNull(worstResponse).pair, worstResponse.value);

    // Line 16: δ* for e*, d⁺ on Y, and d⁻ elsewhere. Y is reconstructed from its size.
    ItemSet y =
        worstResponse.forcedItems.union(
            items.findMinValueSubset(worstResponse.optionalItems, worstResponse.optionalSize));
    return items.createScenario(worstResponse.pair, y);
  }
}
