package org.rbsp.solver.paper;

import static com.google.common.base.Preconditions.checkArgument;

import java.util.Optional;
import org.rbsp.algorithm.Deadline;
import org.rbsp.algorithm.Limits;
import org.rbsp.math.piecewise.PiecewiseLinear;
import org.rbsp.math.piecewise.Point;
import org.rbsp.math.sort.IndexSorter;
import org.rbsp.model.Instance;
import org.rbsp.model.Shares;
import org.rbsp.number.Rational;
import org.rbsp.solver.adversary.ScenarioOrders;
import org.rbsp.solver.continuous.ContinuousLeader.Optimum;
import org.rbsp.solver.continuous.LeaderCostFunction;
import org.rbsp.solver.paper.notation.AlgorithmTracer;
import org.rbsp.solver.standardform.StandardForm;

/**
 * The continuous leader's cost as a function of the share b_l (Section 6.1), with its minimum. This
 * is the result of Theorem 28 and of Algorithms 4 and 6.
 *
 * @param leaderCost g_l, the cost of the cheapest leader items
 * @param worstFollowerCost g_f, the worst-case cost of the follower's items
 * @param totalCost g = g_l + g_f
 */
public record LeaderObjective(
    PiecewiseLinear leaderCost,
    PiecewiseLinear worstFollowerCost,
    PiecewiseLinear totalCost,
    Optimum optimum) {

  /** Runs the last three lines of Algorithms 4 and 6. */
  static LeaderObjective minimize(
      PiecewiseLinear gl, PiecewiseLinear gf, LeaderCostFunction leader, AlgorithmTracer tracer) {
    PiecewiseLinear g = gl.add(gf);
    tracer.traceFunction("g_f", gf);
    tracer.traceFunction("g = g_l + g_f", g);
    // If b_l⁻ = b_l⁺, the functions have no pieces, and b_l⁻ is the only feasible share.
    Optional<Point> minimum = g.findMinimum();
    minimum.ifPresent(point -> tracer.traceOptimum("b_l*", point));
    Rational bl = minimum.map(Point::x).orElse(Rational.of(leader.getMinShare()));
    Shares x = leader.computeSolution(bl); // CSP(E_l, b_l*, c)
    return new LeaderObjective(gl, gf, g, new Optimum(x, minimum.map(Point::y)));
  }

  /**
   * Returns the functions of {@code instance} in its input units and signs, for plotting. The item
   * sets must be disjoint.
   */
  public static LeaderObjective of(Instance instance) {
    checkArgument(instance.isDisjoint(), "instance must have disjoint item sets");
    LeaderCostFunction leader =
        new LeaderCostFunction(StandardForm.of(instance), IndexSorter.RADIX);
    LeaderObjective scaledObjective =
        PaperEnvelopeSolver.computeObjective(leader, Limits.none(), Deadline.never());
    Rational unit = leader.getForm().toOriginal(leader.getForm().getUnit());
    return new LeaderObjective(
        scaledObjective.leaderCost.multiply(unit),
        scaledObjective.worstFollowerCost.multiply(unit),
        scaledObjective.totalCost.multiply(unit),
        scaledObjective.optimum);
  }

  /** Returns g_f^d for one {@code scenario} of a discrete set, for plotting. */
  public static PiecewiseLinear computeScenarioCost(Instance instance, int scenario) {
    StandardForm form = StandardForm.of(instance);
    int[] pf =
        new ScenarioOrders(form, IndexSorter.RADIX, Deadline.never())
            .getOrder(scenario, Deadline.never());
    return Theorem28.computeScenarioCost(new LeaderCostFunction(form, IndexSorter.RADIX), pf)
        .multiply(form.toOriginal(form.getUnit()));
  }
}
