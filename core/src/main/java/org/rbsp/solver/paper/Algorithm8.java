package org.rbsp.solver.paper;

import java.util.List;
import org.rbsp.algorithm.Deadline;
import org.rbsp.math.piecewise.EnvelopeBuilder;
import org.rbsp.math.piecewise.EnvelopeType;
import org.rbsp.math.piecewise.LinearPiece;
import org.rbsp.math.piecewise.PiecewiseLinear;
import org.rbsp.math.piecewise.Point;
import org.rbsp.number.Rational;
import org.rbsp.solver.knapsack.KnapsackDpTable;
import org.rbsp.solver.paper.notation.AlgorithmTracer;
import org.rbsp.solver.paper.notation.ItemSet;
import org.rbsp.solver.paper.notation.KnapsackItems;
import org.rbsp.solver.paper.notation.SplitPair;

/**
 * Algorithm 8 (Theorem 36): the leader of the continuous knapsack problem, in O(u A (n + log(u
 * A))). The leader maximises over the capacity b. If b⁻ = b⁺, the caller runs only the adversary.
 */
final class Algorithm8 {
  private Algorithm8() {}

  /**
   * Returns the optimal b in [b⁻, b⁺] and its value, for b⁻ &lt; b⁺. {@code items} provides the d⁻
   * and d⁺ of lines 1 and 2.
   */
  static Point findBestCapacity(
      KnapsackItems items,
      Rational bMin,
      Rational bMax,
      AlgorithmTracer tracer,
      Deadline deadline) {
    tracer.traceHeader(
        "Algorithm 8", "[b⁻, b⁺]", List.of(tracer.unscaleSize(bMin), tracer.unscaleSize(bMax)));
    ItemSet allItems = items.getAllItems(); // E
    int floor = bMin.floor().intValueExact();
    int ceiling = bMax.ceiling().intValueExact();

    EnvelopeBuilder minimum = new EnvelopeBuilder(EnvelopeType.LOWER, deadline);
    for (SplitPair pair : items.getPairs()) { // Lines 4 and 5: (e*, δ*)
      deadline.spend(allItems.size());
      int ratio = pair.key(); // δ*/a(e*)
      ItemSet forcedItems = allItems.filter(e -> items.getLowRatio(e) > ratio); // Line 6: E⁻
      // Line 7: E⁰
      ItemSet optionalItems =
          allItems.filter(e -> items.containsRatio(e, ratio)).without(pair.item());
      tracer.tracePair(pair, forcedItems, optionalItems);

      // Line 8: the sizes b* of Y. Unlike the paper, this skips the sizes whose piece lies outside
      // [b⁻, b⁺].
      int forcedSize = items.getSize(forcedItems);
      int criticalSize = items.getSize(pair.item()); // a(e*)
      int minSize = Math.max(forcedSize, floor - criticalSize + 1);
      int maxSize = Math.min(forcedSize + items.getSize(optionalItems), ceiling - 1);
      if (minSize > maxSize) {
        tracer.traceEmptySizeRange();
        continue;
      }
      // Line 9, for all b* at once
      KnapsackDpTable kp = items.computeMinValues(optionalItems, maxSize - forcedSize);
      Rational slope = items.getSlope(pair); // c(e*)/a(e*)
      for (int size = minSize; size <= maxSize; size++) {
        if (kp.isReachable(size - forcedSize)) { // Line 10
          // Line 11: c(Y)
          Rational packedValue = forcedItems.getCost().plus(kp.getMinValue(size - forcedSize));
          // Line 12: from (b*, c(Y)) to (b* + a(e*), c(Y) + c(e*)).
          LinearPiece piece =
              LinearPiece.fromPointAndSlope(
                  Rational.of(size), packedValue, slope, Rational.of((long) size + criticalSize));
          tracer.tracePacking(items, forcedItems, optionalItems, size, piece);
          minimum.add(PiecewiseLinear.of(piece)); // Line 13
        } else {
          tracer.traceInfeasible(size);
        }
      }
    }
    PiecewiseLinear g = minimum.build().restrictDomain(bMin, bMax); // Line 14
    tracer.traceFunction("g", g);
    Point optimum = g.findMaximum().orElseThrow(); // Line 15
    tracer.traceOptimum("b", optimum);
    return optimum; // Line 16
  }
}
