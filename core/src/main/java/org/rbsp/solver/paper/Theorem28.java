package org.rbsp.solver.paper;

import org.rbsp.algorithm.Deadline;
import org.rbsp.math.piecewise.EnvelopeBuilder;
import org.rbsp.math.piecewise.EnvelopeType;
import org.rbsp.math.piecewise.PiecewiseLinear;
import org.rbsp.math.sort.IndexSorter;
import org.rbsp.solver.adversary.ScenarioOrders;
import org.rbsp.solver.continuous.LeaderCostFunction;
import org.rbsp.solver.paper.notation.AlgorithmTracer;
import org.rbsp.solver.standardform.MultiLimbArray;
import org.rbsp.solver.standardform.StandardForm;

/** Theorem 28: the continuous leader against a discrete set, in O(|U| n log(|U| n)). */
final class Theorem28 {
  private Theorem28() {}

  static LeaderObjective solve(
      LeaderCostFunction leader, AlgorithmTracer tracer, Deadline deadline) {
    StandardForm form = leader.getForm();
    tracer.traceHeader("Theorem 28", "b", form.getCapacity());
    // PLF_l(E_l, c, b_l⁻, b_l⁺)
    PiecewiseLinear gl = leader.toPiecewiseLinear(leader.getMinShare(), leader.getMaxShare());
    tracer.traceFunction("g_l", gl);

    // g_f is the pointwise maximum of the functions g_f^d of the scenarios.
    ScenarioOrders orders = new ScenarioOrders(form, IndexSorter.COMPARISON, deadline);
    EnvelopeBuilder maximum = new EnvelopeBuilder(EnvelopeType.UPPER, deadline);
    for (int scenario = 0; scenario < orders.size(); scenario++) {
      PiecewiseLinear gd = computeScenarioCost(leader, orders.getOrder(scenario, deadline));
      tracer.traceScenario(scenario, gd);
      maximum.add(gd);
    }
    return LeaderObjective.minimize(gl, maximum.build(), leader, tracer);
  }

  /**
   * Returns g_f^d = PLF_f(E_f, d, c, b_l⁻, b_l⁺, b): the leader cost of the first b − b_l items of
   * {@code pf}.
   */
  static PiecewiseLinear computeScenarioCost(LeaderCostFunction leader, int[] pf) {
    int b = leader.getForm().getCapacity();
    MultiLimbArray prefixCosts =
        leader.getForm().getCosts().computePrefixSums(pf, b - leader.getMinShare());
    return PiecewiseLinear.interpolate(
        leader.getMinShare(), leader.getMaxShare(), bl -> prefixCosts.getRational(b - bl));
  }
}
