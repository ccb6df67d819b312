package org.rbsp.solver.paper;

import static java.util.Objects.requireNonNull;

import java.util.BitSet;
import org.rbsp.algorithm.Deadline;
import org.rbsp.math.sort.Quickselect;
import org.rbsp.model.Scenarios;
import org.rbsp.number.RationalArray;
import org.rbsp.solver.adversary.FollowerResponse;
import org.rbsp.solver.paper.notation.AlgorithmTracer;
import org.rbsp.solver.standardform.StandardForm;

/** Theorem 6: the adversary for a discrete set enumerates the scenarios, in O(|U| n). */
final class Theorem6 {
  private Theorem6() {}

  static FollowerResponse findWorstResponse(
      StandardForm form,
      Scenarios scenarios,
      BitSet x,
      int bf,
      AlgorithmTracer tracer,
      Deadline deadline) {
    tracer.traceHeader("Theorem 6", "b_f", bf);

    int[] items = form.getAvailableItems(x); // E_f \ X
    FollowerResponse worstResponse = null;
    for (int scenario = 0; scenario < scenarios.count(); scenario++) {
      deadline.check();
      // The follower solves SP(E_f \ X, b_f, d), in O(n).
      RationalArray d = RationalArray.copyOf(scenarios.scenario(scenario));
      Quickselect.moveToFront(items, items.length, bf, form.createPreferenceOrder(d));
      FollowerResponse y = FollowerResponse.of(form, items, bf, scenario);
      tracer.traceScenario(y);
      if (worstResponse == null || y.cost().compareTo(worstResponse.cost()) > 0) {
        worstResponse = y;
      }
    }
    tracer.traceWorstScenario(
        requireNonNull(worstResponse).scenario(), worstResponse.cost().toRational());
    return worstResponse;
  }
}
