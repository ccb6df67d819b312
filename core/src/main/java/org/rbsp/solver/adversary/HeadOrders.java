package org.rbsp.solver.adversary;

import java.util.BitSet;
import org.rbsp.algorithm.Deadline;

/** The worst-case follower order for each cut in {@link IntervalEndpoints#getDominantHeadCuts}. */
final class HeadOrders implements FollowerOrders {
  private final IntervalEndpoints endpoints;
  private final int[] headCuts;

  private final HeadSweep adversary;

  HeadOrders(IntervalEndpoints endpoints) {
    this.endpoints = endpoints;
    headCuts = endpoints.getDominantHeadCuts();
    adversary = new HeadSweep(endpoints);
  }

  @Override
  public int[] getLabels() {
    return headCuts;
  }

  @Override
  public int[] getOrder(int headCut, Deadline deadline) {
    deadline.check();
    return endpoints.computeWorstOrder(headCut);
  }

  @Override
  public FollowerResponse computeResponse(int headCut, BitSet leaderSelection, int followerCount) {
    return endpoints.computeResponse(headCut, leaderSelection, followerCount);
  }

  @Override
  public int findWorstLabel(BitSet leaderSelection, int followerCount, Deadline deadline) {
    return adversary.findWorstCut(leaderSelection, followerCount, deadline);
  }
}
