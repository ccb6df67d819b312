package org.rbsp.solver.adversary;

import java.util.BitSet;
import org.rbsp.algorithm.Deadline;
import org.rbsp.solver.standardform.MultiLimbArray;
import org.rbsp.solver.standardform.MultiLimbSum;
import org.rbsp.solver.standardform.StandardForm;

/**
 * The reference implementation of the adversary for budgeted uncertainty, in O(n²). At each
 * threshold it inserts the i most expensive items whose low cost is below the threshold, and
 * removes the o cheapest items whose high cost is above it. The response size determines o from i,
 * and i + o must not exceed the budget.
 */
public final class ThresholdEnumeration implements AdversaryOracle {
  private final BudgetCostLevels costLevels;

  public ThresholdEnumeration(StandardForm form, Deadline deadline) {
    costLevels = new BudgetCostLevels(form, deadline);
  }

  @Override
  public FollowerResponse findWorstResponse(
      BitSet leaderSelection, int followerCount, Deadline deadline) {
    MultiLimbArray costOfRank = costLevels.costOfRank;
    BitSet excludedRanks = costLevels.toRanks(leaderSelection);
    byte[] levelsBelowThreshold = new byte[costOfRank.size()];
    // Entry k is the total cost of the k most expensive insertable (or removable) items.
    MultiLimbArray insertablePrefixSums =
        costOfRank.createZeroArray(levelsBelowThreshold.length + 1);
    MultiLimbArray removablePrefixSums =
        costOfRank.createZeroArray(levelsBelowThreshold.length + 1);
    MultiLimbSum worstCost = costOfRank.createNegativeInfinity();
    int[] worstParameters = {};
    for (int threshold = 0; threshold <= costLevels.sortedEntries.length; threshold++) {
      deadline.spend(levelsBelowThreshold.length);
      if (threshold > 0 && !excludedRanks.get(costLevels.sortedEntries[threshold - 1] / 3)) {
        levelsBelowThreshold[costLevels.sortedEntries[threshold - 1] / 3]++;
      }
      int insertableCount = 0;
      int removableCount = 0;
      int forcedCount = 0;
      MultiLimbSum insertableCost = costOfRank.createZero();
      MultiLimbSum removableCost = costOfRank.createZero();
      MultiLimbSum forcedCost = costOfRank.createZero();
      for (int rank = 0; rank < levelsBelowThreshold.length; rank++) {
        switch (levelsBelowThreshold[rank]) {
          case 1 ->
              insertablePrefixSums.set(++insertableCount, insertableCost.add(costOfRank, rank));
          case 2 -> removablePrefixSums.set(++removableCount, removableCost.add(costOfRank, rank));
          case 3 -> {
            forcedCost.add(costOfRank, rank);
            forcedCount++;
          }
          default -> {}
        }
      }
      MultiLimbSum totalCost = costOfRank.createZero();
      for (int i = 0; i <= insertableCount; i++) {
        int o = forcedCount + removableCount + i - followerCount;
        if (0 <= o
            && o <= removableCount
            && i + o <= costLevels.budget
            && worstCost.updateMax(
                totalCost
                    .set(forcedCost)
                    .add(insertablePrefixSums, i)
                    .add(removablePrefixSums, removableCount - o))) {
          worstParameters = new int[] {threshold, i, o};
        }
      }
    }
    return costLevels.computeResponse(
        worstParameters[0], leaderSelection, worstParameters[1], worstParameters[2]);
  }
}
