package org.rbsp.solver.adversary;

import java.util.BitSet;
import java.util.List;
import org.rbsp.math.sort.BitSets;
import org.rbsp.model.Answer;
import org.rbsp.model.Budgeted;
import org.rbsp.model.Instance;
import org.rbsp.model.ProductSet;
import org.rbsp.model.Scenarios;
import org.rbsp.model.Shares;
import org.rbsp.number.Rational;
import org.rbsp.number.RationalArray;
import org.rbsp.solver.standardform.MultiLimbSum;
import org.rbsp.solver.standardform.StandardForm;

/**
 * The follower's selection Y in one scenario.
 *
 * @param cost the scaled leader cost of {@code items}
 * @param scenario the scenario index in a discrete set; unused for other sets
 * @param deviatingItems the items that deviate from their nominal cost in a budgeted set
 * @param isWorstCaseProven false if the deadline was reached before all scenarios were evaluated
 */
public record FollowerResponse(
    BitSet items,
    MultiLimbSum cost,
    int scenario,
    BitSet deviatingItems,
    boolean isWorstCaseProven) {
  /**
   * The index for the scenario in which the selected items have their minimum follower cost and all
   * other items their maximum.
   */
  public static final int EXTREME_SCENARIO = -1;

  /** Creates the response that consists of {@code items[0, count)}. */
  public static FollowerResponse of(StandardForm form, int[] items, int itemCount, int scenario) {
    BitSet itemSet = BitSets.of(items, itemCount, form.size());
    return new FollowerResponse(
        itemSet, form.getCosts().sum(itemSet), scenario, new BitSet(), true);
  }

  /**
   * Creates the response that consists of the first {@code itemCount} items of {@code order} that
   * are not in {@code leaderSelection}. Modifies {@code order}.
   */
  public static FollowerResponse fromOrder(
      StandardForm form, int[] order, BitSet leaderSelection, int itemCount, int scenario) {
    for (int readIndex = 0, writeIndex = 0; writeIndex < itemCount; readIndex++) {
      order[writeIndex] = order[readIndex];
      writeIndex += leaderSelection.get(order[readIndex]) ? 0 : 1;
    }
    return of(form, order, itemCount, scenario);
  }

  FollowerResponse asUnproven() {
    return new FollowerResponse(items, cost, scenario, deviatingItems, false);
  }

  /** Returns an answer builder for the standard form with this response as the witness. */
  public Answer.Builder toAnswerBuilder(Shares leader, StandardForm form) {
    return form.createAnswerBuilder(leader, getFollowerCosts(form.getInstance()), Shares.of(items))
        .worstCaseProven(isWorstCaseProven);
  }

  private List<Rational> getFollowerCosts(Instance instance) {
    return switch (instance.uncertainty()) {
      case Scenarios scenarios -> scenarios.scenario(scenario);
      case ProductSet _ -> createExtremeScenario(instance, items);
      case Budgeted budgeted -> budgeted.createScenario(this::getCostLevel);
    };
  }

  private int getCostLevel(int item) {
    return !deviatingItems.get(item)
        ? BudgetCostLevels.NOMINAL
        : items.get(item) ? BudgetCostLevels.LOW : BudgetCostLevels.HIGH;
  }

  /**
   * Returns the first scenario of a discrete set, the maximum costs of a product set, or the
   * nominal costs of a budgeted set.
   */
  public static RationalArray getDefaultScenario(Instance instance) {
    return switch (instance.uncertainty()) {
      case Scenarios scenarios -> RationalArray.copyOf(scenarios.scenario(0));
      case ProductSet _ -> createExtremeScenario(instance, new BitSet());
      case Budgeted budgeted -> budgeted.createScenario(_ -> BudgetCostLevels.NOMINAL);
    };
  }

  /**
   * Returns the scenario of a product set with the minimum cost for {@code items} and the maximum
   * cost for all other items.
   */
  public static RationalArray createExtremeScenario(Instance instance, BitSet items) {
    ProductSet productSet = (ProductSet) instance.uncertainty();
    BitSet followerItems = instance.followerItems();
    return RationalArray.copyOf(productSet.values())
        .gather(
            instance.size(),
            e ->
                !followerItems.get(e)
                    ? -1
                    : items.get(e) ? productSet.getOffset(e) : productSet.getOffset(e + 1) - 1);
  }
}
