package org.rbsp.solver.adversary;

import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.Arrays;
import java.util.BitSet;
import org.rbsp.algorithm.Deadline;
import org.rbsp.math.sort.IndexSorter;
import org.rbsp.model.Decisions;
import org.rbsp.solver.standardform.MultiLimbArray;
import org.rbsp.solver.standardform.MultiLimbSum;
import org.rbsp.solver.standardform.StandardForm;

/**
 * Theorem 6 for repeated queries: each scenario is sorted once, and a query scans the sorted
 * orders.
 */
final class SortedScenarios implements AdversaryOracle {
  private final StandardForm form;

  private final int[][] orders;

  SortedScenarios(StandardForm form, Deadline deadline) {
    this.form = form;
    ScenarioOrders scenarioOrders = new ScenarioOrders(form, IndexSorter.RADIX, deadline);
    orders = new int[scenarioOrders.size()][];
    // A response lies within the first b items, unless the leader blocks items with fractional
    // shares.
    int maxPrefixLength =
        form.getInstance().decisions() == Decisions.CONTINUOUS_LEADER
            ? form.size()
            : form.getCapacity();
    Arrays.setAll(
        orders,
        scenario -> IntArrays.trim(scenarioOrders.getOrder(scenario, deadline), maxPrefixLength));
  }

  @Override
  public FollowerResponse findWorstResponse(
      BitSet leaderSelection, int followerCount, Deadline deadline) {
    // Availability is a multiplier rather than a branch, because the branch would be unpredictable.
    byte[] isAvailable = new byte[form.size()];
    Arrays.fill(isAvailable, (byte) 1);
    for (int item = leaderSelection.nextSetBit(0);
        item >= 0;
        item = leaderSelection.nextSetBit(item + 1)) {
      isAvailable[item] = 0;
    }
    MultiLimbArray costs = form.getCosts();
    MultiLimbSum zero = costs.createZero();
    MultiLimbSum cost = costs.createZero();
    MultiLimbSum worstCost = costs.createNegativeInfinity();
    int worstScenario = 0;
    for (int scenario = 0; scenario < orders.length; scenario++) {
      int[] order = orders[scenario];
      cost.set(zero);
      for (int position = 0, remainingCount = followerCount; remainingCount > 0; position++) {
        cost.add(isAvailable[order[position]], costs, order[position]);
        remainingCount -= isAvailable[order[position]];
      }
      worstScenario = worstCost.updateMax(cost) ? scenario : worstScenario;
    }
    return FollowerResponse.fromOrder(
        form, orders[worstScenario].clone(), leaderSelection, followerCount, worstScenario);
  }
}
