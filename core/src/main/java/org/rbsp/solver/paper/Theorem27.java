package org.rbsp.solver.paper;

import static java.util.Objects.requireNonNull;

import java.util.List;
import org.rbsp.algorithm.Deadline;
import org.rbsp.model.Scenarios;
import org.rbsp.model.Shares;
import org.rbsp.number.Rational;
import org.rbsp.number.RationalArray;
import org.rbsp.solver.continuous.ContinuousFollower;
import org.rbsp.solver.paper.notation.AlgorithmTracer;

/**
 * Theorem 27: the continuous adversary for a discrete set enumerates the scenarios, in O(|U| n).
 */
final class Theorem27 {
  private Theorem27() {}

  static List<Rational> findWorstScenario(
      Scenarios scenarios, ContinuousFollower follower, AlgorithmTracer tracer, Deadline deadline) {
    tracer.traceHeader("Theorem 27", "b_f", follower.getAmount());
    int worstScenario = 0;
    Rational worstCost = null;
    for (int scenario = 0; scenario < scenarios.count(); scenario++) {
      deadline.check();
      // The follower solves CSP(E_f, b_f, d), in O(n).
      Shares y = follower.getResponse(RationalArray.copyOf(scenarios.scenario(scenario)));
      Rational cost = follower.computeCost(y);
      tracer.traceScenario(scenario, y, cost);
      if (worstCost == null || cost.compareTo(worstCost) > 0) {
        worstScenario = scenario;
        worstCost = cost;
      }
    }
    tracer.traceWorstScenario(worstScenario, requireNonNull(worstCost));
    return scenarios.scenario(worstScenario);
  }
}
