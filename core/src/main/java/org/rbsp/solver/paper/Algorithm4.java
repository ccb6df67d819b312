package org.rbsp.solver.paper;

import java.util.function.IntFunction;
import org.rbsp.algorithm.Deadline;
import org.rbsp.math.piecewise.EnvelopeBuilder;
import org.rbsp.math.piecewise.EnvelopeType;
import org.rbsp.math.piecewise.PiecewiseLinear;
import org.rbsp.number.Rational;
import org.rbsp.solver.continuous.LeaderCostFunction;
import org.rbsp.solver.paper.notation.AlgorithmTracer;
import org.rbsp.solver.paper.notation.FollowerCosts;
import org.rbsp.solver.paper.notation.ItemSet;

/** Algorithm 4 (Theorem 30): the continuous leader against intervals, in O(n² log n). */
final class Algorithm4 {
  private Algorithm4() {}

  static LeaderObjective solve(
      LeaderCostFunction leader, AlgorithmTracer tracer, Deadline deadline) {
    FollowerCosts d = new FollowerCosts(leader.getForm(), deadline);
    ItemSet items = d.getItems(); // E_f
    int b = leader.getForm().getCapacity();
    tracer.traceHeader("Algorithm 4", "b", b);
    int blMin = leader.getMinShare(); // Line 1: max{0, b − |E_f|}
    int bfMax = b - blMin;
    int blMax = leader.getMaxShare(); // Line 2: min{b, |E_l|}
    int bfMin = b - blMax;
    PiecewiseLinear gl = leader.toPiecewiseLinear(blMin, blMax); // Line 3: PLF_l
    tracer.traceFunction("g_l", gl);

    EnvelopeBuilder maximum = new EnvelopeBuilder(EnvelopeType.UPPER, deadline);
    for (int head : d.sortByLow(items)) { // Line 5
      deadline.spend(items.size());
      ItemSet forcedItems = d.findItemsBelow(d.getLow(head), items); // Line 6: E⁻
      ItemSet optionalItems = d.findItemsContaining(d.getLow(head), items); // Line 7: E⁰
      tracer.traceHead(head, forcedItems, optionalItems);
      // Line 8
      if (forcedItems.size() <= bfMax && optionalItems.size() >= bfMin - forcedItems.size()) {
        int minCount = Math.max(0, bfMin - forcedItems.size()); // Line 9
        int maxCount = Math.min(bfMax - forcedItems.size(), optionalItems.size()); // Line 10
        // Line 11: PLF_f, the cost of the b − b_l most expensive items of E⁰.
        IntFunction<Rational> topKCost = optionalItems.createTopKCostFunction();
        PiecewiseLinear g =
            PiecewiseLinear.interpolate(b - maxCount, b - minCount, bl -> topKCost.apply(b - bl));
        g = g.translate(Rational.of(-forcedItems.size()), forcedItems.getCost()); // Line 12
        tracer.traceIterationFunction("g_f of this head", g);
        maximum.add(g); // Line 13
      } else {
        tracer.traceSkipped(forcedItems, optionalItems, bfMin, bfMax);
      }
    }
    PiecewiseLinear gf = maximum.build(); // Line 14
    return LeaderObjective.minimize(gl, gf, leader, tracer); // Lines 15 to 17
  }
}
