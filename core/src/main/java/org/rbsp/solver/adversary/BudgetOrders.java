package org.rbsp.solver.adversary;

import com.google.common.math.LongMath;
import com.google.errorprone.annotations.CanIgnoreReturnValue;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.rbsp.algorithm.Deadline;
import org.rbsp.math.sort.BitSets;
import org.rbsp.model.Budgeted;

/**
 * The follower orders of a budgeted uncertainty set. The set has exponentially many scenarios, so a
 * scenario is assigned a label when it is first found to be the worst case. Label 0 is the nominal
 * scenario.
 */
final class BudgetOrders implements FollowerOrders {
  private record Scenario(BitSet lowCostItems, BitSet highCostItems) {}

  private final BudgetCostLevels costLevels;
  private final ThresholdSweep adversary;
  private final List<Scenario> scenarios = new ArrayList<>();
  private final Map<Scenario, Integer> labelByScenario = new HashMap<>();

  BudgetOrders(BudgetCostLevels costLevels) {
    this.costLevels = costLevels;
    adversary = new ThresholdSweep(costLevels);
    getOrAssignLabel(new Scenario(new BitSet(), new BitSet()));
  }

  @CanIgnoreReturnValue
  private int getOrAssignLabel(Scenario scenario) {
    return labelByScenario.computeIfAbsent(
        scenario,
        _ -> {
          scenarios.add(scenario);
          return scenarios.size() - 1;
        });
  }

  @Override
  public boolean isEnumerable() {
    return false;
  }

  @Override
  public int getFirstLabel() {
    return 0;
  }

  /** Returns the number of scenarios in which at most Γ items deviate from their nominal cost. */
  @Override
  public long getOrderCount() {
    Budgeted budgetedSet = (Budgeted) costLevels.form.getInstance().uncertainty();
    long[] scenarioCounts = new long[1 + Math.min(costLevels.budget, Long.SIZE)];
    scenarioCounts[0] = 1;
    for (int item : costLevels.itemOfRank) {
      long deviationCount = budgetedSet.valuesOf(item).stream().distinct().count() - 1;
      for (int j = scenarioCounts.length - 1; j > 0; j--) {
        scenarioCounts[j] =
            LongMath.saturatedAdd(
                scenarioCounts[j],
                LongMath.saturatedMultiply(deviationCount, scenarioCounts[j - 1]));
      }
    }
    return Arrays.stream(scenarioCounts).reduce(0, LongMath::saturatedAdd);
  }

  @Override
  public int[] getLabels() {
    enumerateScenarios(new Scenario(new BitSet(), new BitSet()), 0);
    return IntStream.range(0, scenarios.size()).toArray();
  }

  private void enumerateScenarios(Scenario baseScenario, int fromRank) {
    getOrAssignLabel(baseScenario);
    Budgeted budgetedSet = (Budgeted) costLevels.form.getInstance().uncertainty();
    for (int rank = fromRank;
        rank < costLevels.itemOfRank.length
            && baseScenario.lowCostItems.cardinality() + baseScenario.highCostItems.cardinality()
                < costLevels.budget;
        rank++) {
      int item = costLevels.itemOfRank[rank];
      for (int level : new int[] {BudgetCostLevels.LOW, BudgetCostLevels.HIGH}) {
        if (!budgetedSet.valuesOf(item).get(level).equals(budgetedSet.nominal(item))) {
          Scenario nextScenario =
              new Scenario(
                  (BitSet) baseScenario.lowCostItems.clone(),
                  (BitSet) baseScenario.highCostItems.clone());
          (level == BudgetCostLevels.LOW ? nextScenario.lowCostItems : nextScenario.highCostItems)
              .set(item);
          enumerateScenarios(nextScenario, rank + 1);
        }
      }
    }
  }

  @Override
  public int[] getOrder(int label, Deadline deadline) {
    deadline.check();
    Scenario scenario = scenarios.get(label);
    return costLevels.computeOrder(item ->
        scenario.lowCostItems.get(item)
            ? BudgetCostLevels.LOW
            : scenario.highCostItems.get(item) ? BudgetCostLevels.HIGH : BudgetCostLevels.NOMINAL);
  }

  @Override
  public FollowerResponse computeResponse(int label, BitSet leaderSelection, int followerCount) {
    BitSet items =
        BitSets.of(
            Arrays.stream(getOrder(label, Deadline.never()))
                .filter(item -> !leaderSelection.get(item))
                .toArray(),
            followerCount,
            costLevels.form.size());
    // Omit the deviations that do not affect whether an item is selected; the response is the same.
    BitSet deviatingItems = (BitSet) scenarios.get(label).highCostItems.clone();
    deviatingItems.andNot(items);
    scenarios.get(label).lowCostItems.stream().filter(items::get).forEach(deviatingItems::set);
    return new FollowerResponse(
        items,
        costLevels.form.getCosts().sum(items),
        FollowerResponse.EXTREME_SCENARIO,
        deviatingItems,
        true);
  }

  @Override
  public int findWorstLabel(BitSet leaderSelection, int followerCount, Deadline deadline) {
    FollowerResponse worstResponse =
        adversary.findWorstResponse(leaderSelection, followerCount, deadline);
    Scenario scenario =
        new Scenario(
            (BitSet) worstResponse.deviatingItems().clone(),
            (BitSet) worstResponse.deviatingItems().clone());
    scenario.lowCostItems.and(worstResponse.items());
    scenario.highCostItems.andNot(worstResponse.items());
    return getOrAssignLabel(scenario);
  }

  @Override
  public BitSet getLowCostItems(int label) {
    return (BitSet) scenarios.get(label).lowCostItems.clone();
  }

  @Override
  public BitSet getHighCostItems(int label) {
    return (BitSet) scenarios.get(label).highCostItems.clone();
  }
}
