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
 * Algorithm 6, evaluated per segment by a sweep over the pairs (e*, δ*). At integral amounts, the
 * set is equivalent to the intervals between its extreme values (Theorem 9).
 */
final class UncorrelatedSegmentCosts implements SegmentCosts {
  private final IntervalEndpoints endpoints;
  private final WorstCaseCurve curve;
  private final SplitItemPairs pairs;
  private final Deadline deadline;

  UncorrelatedSegmentCosts(
      LeaderCostFunction leaderCostFunction,
      IntervalEndpoints endpoints,
      int minCount,
      int maxCount,
      Deadline deadline) {
    this.deadline = deadline;
    this.endpoints = endpoints;
    curve =
        new WorstCaseCurve(
            endpoints, minCount, maxCount, leaderCostFunction::getCostForFollowerCount, deadline);
    pairs = new SplitItemPairs(endpoints, deadline);
  }

  @Override
  public MultiLimbArray getWorstCosts() {
    return curve.getCosts();
  }

  @Override
  public void forEachLine(int segment, Consumer<CostSegment> action) {
    SweepLineState sweepState = new SweepLineState(endpoints, new BitSet());
    for (int pair = 0; pair < pairs.getPairCount(); pair++) {
      deadline.spend(1);
      sweepState.advanceTo(pairs.getCut(pair));
      CostSegment line = pairs.computeSegment(pair, sweepState, segment);
      if (line != null) {
        action.accept(line);
      }
    }
  }
}
