package org.rbsp.solver.adversary;

import java.util.BitSet;
import org.rbsp.algorithm.Deadline;
import org.rbsp.solver.standardform.MultiLimbSum;

/**
 * Algorithm 2 as a sweep in O(n log n). The heads are visited in ascending order, so each item
 * becomes optional once and forced once.
 */
public final class HeadSweep implements AdversaryOracle {
  private final IntervalEndpoints endpoints;
  private final int[] headCuts;

  public HeadSweep(IntervalEndpoints endpoints) {
    this.endpoints = endpoints;
    headCuts = endpoints.getDominantHeadCuts();
  }

  @Override
  public FollowerResponse findWorstResponse(
      BitSet leaderSelection, int followerCount, Deadline deadline) {
    return endpoints.computeResponse(
        findWorstCut(leaderSelection, followerCount, deadline), leaderSelection, followerCount);
  }

  /**
   * Returns a cut whose {@link IntervalEndpoints#computeWorstOrder} yields a worst-case response.
   */
  public int findWorstCut(BitSet leaderSelection, int followerCount, Deadline deadline) {
    SweepLineState sweepState = new SweepLineState(endpoints, endpoints.toRanks(leaderSelection));
    MultiLimbSum worstCost = endpoints.getCosts().createNegativeInfinity();
    int worstCut = 0;
    for (int cut : headCuts) {
      deadline.spend(1);
      sweepState.advanceTo(cut);
      MultiLimbSum cost = sweepState.computeWorstCost(followerCount);
      if (cost != null && worstCost.updateMax(cost)) {
        worstCut = cut;
      }
    }
    return worstCut;
  }
}
