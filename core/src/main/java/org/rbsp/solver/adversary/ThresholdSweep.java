package org.rbsp.solver.adversary;

import com.google.common.primitives.Ints;
import java.util.BitSet;
import java.util.stream.IntStream;
import org.rbsp.algorithm.Deadline;
import org.rbsp.solver.standardform.MultiLimbArray;
import org.rbsp.solver.standardform.MultiLimbSum;

/**
 * {@link ThresholdEnumeration} in O(n log n). The gain is concave in the number of inserted items,
 * and advancing the threshold changes each candidate set by at most one item. The optimal number
 * therefore changes by O(1) per step and is updated incrementally.
 */
final class ThresholdSweep implements AdversaryOracle {
  private final BudgetCostLevels costLevels;

  /** The gain from removing an item (its negated cost), indexed by ascending leader cost. */
  private final MultiLimbArray removalGains;

  ThresholdSweep(BudgetCostLevels costLevels) {
    this.costLevels = costLevels;
    int n = costLevels.itemOfRank.length;
    removalGains =
        costLevels.costOfRank.gather(IntStream.range(0, n).map(i -> n - 1 - i).toArray(), -1);
  }

  @Override
  public FollowerResponse findWorstResponse(
      BitSet leaderSelection, int followerCount, Deadline deadline) {
    BitSet excludedRanks = costLevels.toRanks(leaderSelection);
    TopKCostSet insertableItems = new TopKCostSet(costLevels.costOfRank);
    TopKCostSet removableItems = new TopKCostSet(removalGains);
    // The item deficit and the leader cost of the response under nominal costs.
    int deficit = followerCount;
    MultiLimbSum nominalCost = removalGains.createZero();
    MultiLimbSum worstCost = removalGains.createNegativeInfinity();
    MultiLimbSum gain = removalGains.createZero();
    MultiLimbSum nextGain = removalGains.createZero();
    int[] worstParameters = {};
    for (int threshold = 0;
        threshold <= costLevels.sortedEntries.length && deficit >= -costLevels.budget;
        threshold++) {
      deadline.spend(1);
      if (threshold > 0) {
        int rank = costLevels.sortedEntries[threshold - 1] / 3;
        if (excludedRanks.get(rank)) {
          continue;
        }
        switch (costLevels.sortedEntries[threshold - 1] % 3) {
          case BudgetCostLevels.LOW -> insertableItems.add(rank);
          case BudgetCostLevels.NOMINAL -> {
            insertableItems.remove(rank);
            removableItems.add(costLevels.itemOfRank.length - 1 - rank);
            deficit--;
            nominalCost.add(costLevels.costOfRank, rank);
          }
          default -> removableItems.remove(costLevels.itemOfRank.length - 1 - rank);
        }
      }
      int minInsertCount = Math.max(0, deficit);
      int maxInsertCount =
          Math.min(
              Math.min(insertableItems.size(), removableItems.size() + deficit),
              Math.floorDiv(costLevels.budget + deficit, 2));
      if (minInsertCount <= maxInsertCount) {
        int bestInsertCount =
            Ints.constrainToRange(
                insertableItems.getSelectedCount(), minInsertCount, maxInsertCount);
        gain.set(insertableItems.selectTop(bestInsertCount))
            .add(removableItems.selectTop(bestInsertCount - deficit));
        for (int step = 1; step >= -1; step -= 2) {
          for (int nextInsertCount = bestInsertCount + step;
              minInsertCount <= nextInsertCount
                  && nextInsertCount <= maxInsertCount
                  && gain.updateMax(
                      nextGain
                          .set(insertableItems.selectTop(nextInsertCount))
                          .add(removableItems.selectTop(nextInsertCount - deficit)));
              nextInsertCount += step) {
            bestInsertCount = nextInsertCount;
          }
        }
        insertableItems.selectTop(bestInsertCount);
        if (worstCost.updateMax(gain.add(nominalCost))) {
          worstParameters = new int[] {threshold, bestInsertCount, bestInsertCount - deficit};
        }
      }
    }
    return costLevels.computeResponse(
        worstParameters[0], leaderSelection, worstParameters[1], worstParameters[2]);
  }
}
