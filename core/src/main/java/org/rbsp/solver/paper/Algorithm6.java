package org.rbsp.solver.paper;

import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;
import org.rbsp.algorithm.Deadline;
import org.rbsp.math.piecewise.EnvelopeBuilder;
import org.rbsp.math.piecewise.EnvelopeType;
import org.rbsp.math.piecewise.LinearPiece;
import org.rbsp.math.piecewise.PiecewiseLinear;
import org.rbsp.number.Rational;
import org.rbsp.solver.continuous.LeaderCostFunction;
import org.rbsp.solver.paper.notation.AlgorithmTracer;
import org.rbsp.solver.paper.notation.FollowerCosts;
import org.rbsp.solver.paper.notation.ItemSet;
import org.rbsp.solver.paper.notation.SplitPair;

/**
 * Algorithm 6 (Theorem 32): the continuous leader against an uncorrelated set, in O(n u log(n u)).
 */
final class Algorithm6 {
  private Algorithm6() {}

  /**
   * A pair (e*, δ*) with E⁻, E⁰, and the cost of the k most expensive items of E⁰ as a function of
   * k.
   */
  private record CriticalPairPartition(
      SplitPair pair, ItemSet forcedItems, ItemSet optionalItems, IntFunction<Rational> topKCost) {}

  static LeaderObjective solve(
      LeaderCostFunction leader, AlgorithmTracer tracer, Deadline deadline) {
    int b = leader.getForm().getCapacity();
    tracer.traceHeader("Algorithm 6", "b", b);
    int blMin = leader.getMinShare(); // Line 1: max{0, b − |E_f|}
    int bfMax = b - blMin;
    int blMax = leader.getMaxShare(); // Line 2: min{b, |E_l|}
    int bfMin = b - blMax;
    PiecewiseLinear gl = leader.toPiecewiseLinear(blMin, blMax); // Line 6: PLF_l
    tracer.traceFunction("g_l", gl);
    if (blMin == blMax) { // Lines 3 and 4. Neither function has a piece.
      return LeaderObjective.minimize(gl, PiecewiseLinear.concatenate(List.of()), leader, tracer);
    }
    FollowerCosts d = new FollowerCosts(leader.getForm(), deadline); // Lines 7 and 8

    // Lines 13 and 14 do not depend on b_f*. The time bound requires computing them only once.
    List<CriticalPairPartition> partitions = new ArrayList<>();
    ItemSet items = d.getItems();
    for (SplitPair pair : d.getPairs(items, deadline)) {
      deadline.spend(items.size());
      int delta = pair.key();
      ItemSet forcedItems = d.findItemsBelow(delta, items); // Line 13: E⁻
      // Line 14: E⁰
      ItemSet optionalItems = d.findItemsContaining(delta, items).without(pair.item());
      tracer.tracePair(pair, forcedItems, optionalItems);
      partitions.add(
          new CriticalPairPartition(
              pair, forcedItems, optionalItems, optionalItems.createTopKCostFunction()));
    }

    List<PiecewiseLinear> segments = new ArrayList<>();
    for (int bf = bfMin; bf < bfMax; bf++) { // Line 9: b_f*
      deadline.spend(partitions.size());
      tracer.traceSegment(bf);
      EnvelopeBuilder maximum = new EnvelopeBuilder(EnvelopeType.UPPER, deadline);
      for (CriticalPairPartition partition : partitions) { // Lines 11 and 12
        int optionalCount = bf - partition.forcedItems.size();
        if (optionalCount >= 0 && partition.optionalItems.size() >= optionalCount) { // Line 15
          // Lines 16 and 17: c(Y), where Y is E⁻ and the most expensive items of E⁰.
          Rational cost =
              partition.forcedItems.getCost().plus(partition.topKCost.apply(optionalCount));
          // Line 18: from (b − b_f* − 1, c(Y) + c(e*)) to (b − b_f*, c(Y)).
          LinearPiece piece =
              LinearPiece.ofUnitInterval(
                  b - bf - 1, cost.plus(items.getItemCost(partition.pair.item())), cost);
          tracer.tracePiece(
              partition.pair, partition.forcedItems, partition.optionalItems, bf, piece);
          maximum.add(PiecewiseLinear.of(piece)); // Line 19
        } else {
          tracer.traceSkipped(partition.pair, partition.forcedItems, partition.optionalItems);
        }
      }
      PiecewiseLinear segment = maximum.build(); // Line 20
      tracer.traceIterationFunction("their maximum", segment);
      segments.add(segment);
    }
    PiecewiseLinear gf = PiecewiseLinear.concatenate(segments.reversed()); // Line 21
    return LeaderObjective.minimize(gl, gf, leader, tracer); // Lines 22 to 24
  }
}
