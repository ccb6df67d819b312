package org.rbsp.solver.continuous;

import java.util.BitSet;
import java.util.function.Consumer;
import org.rbsp.algorithm.Deadline;
import org.rbsp.solver.adversary.IntervalEndpoints;
import org.rbsp.solver.adversary.SweepLineState;
import org.rbsp.solver.adversary.WorstCaseCurve;
import org.rbsp.solver.standardform.CostSegment;
import org.rbsp.solver.standardform.MultiLimbArray;

/**
 * Algorithm 4, evaluated per segment. Only the heads between the worst-case heads of a segment's
 * two endpoints can be on its envelope, so one sweep over the heads covers all segments.
 */
final class IntervalSegmentCosts implements SegmentCosts {
  private final WorstCaseCurve curve;
  private final int[] headCuts;
  private final SweepLineState sweepState;
  private final Deadline deadline;
  private int firstHead;

  IntervalSegmentCosts(
      LeaderCostFunction leaderCostFunction,
      IntervalEndpoints endpoints,
      int minCount,
      int maxCount,
      Deadline deadline) {
    this.deadline = deadline;
    curve =
        new WorstCaseCurve(
            endpoints, minCount, maxCount, leaderCostFunction::getCostForFollowerCount, deadline);
    headCuts = endpoints.getDominantHeadCuts();
    sweepState = new SweepLineState(endpoints, new BitSet());
  }

  @Override
  public MultiLimbArray getWorstCosts() {
    return curve.getCosts();
  }

  @Override
  public void forEachLine(int segment, Consumer<CostSegment> action) {
    while (headCuts[firstHead] < curve.getWorstCut(segment)) {
      firstHead++;
    }
    for (int i = firstHead;
        i < headCuts.length && headCuts[i] <= curve.getWorstCut(segment + 1);
        i++) {
      deadline.spend(1);
      sweepState.advanceTo(headCuts[i]);
      CostSegment line = sweepState.computeSegment(segment);
      if (line != null) {
        action.accept(line);
      }
    }
  }
}
