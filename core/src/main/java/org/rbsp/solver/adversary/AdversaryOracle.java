package org.rbsp.solver.adversary;

import java.util.BitSet;
import java.util.function.Supplier;
import org.rbsp.algorithm.Deadline;
import org.rbsp.math.sort.Quickselect;
import org.rbsp.model.Budgeted;
import org.rbsp.model.ProductSet;
import org.rbsp.model.Scenarios;
import org.rbsp.model.Uncertainty;
import org.rbsp.number.RationalArray;
import org.rbsp.solver.standardform.StandardForm;

/** A reusable oracle that finds the follower response with the highest leader cost. */
public interface AdversaryOracle {
  /**
   * Returns the worst-case response to a feasible leader selection.
   *
   * @param leaderSelection the leader's selection X, which is unavailable to the follower
   * @param followerCount the number of items that the follower must select
   */
  FollowerResponse findWorstResponse(BitSet leaderSelection, int followerCount, Deadline deadline);

  static AdversaryOracle create(StandardForm form, Deadline deadline) {
    return switch (form.getInstance().uncertainty().kind()) {
      case DISCRETE -> new ScenarioEnumeration(form);
      case INTERVAL, UNCORRELATED -> new HeadSweep(new IntervalEndpoints(form, deadline));
      case BUDGETED -> new ThresholdSweep(new BudgetCostLevels(form, deadline));
    };
  }

  /** Creates an oracle with preprocessing that makes repeated queries faster. */
  static AdversaryOracle createReusable(StandardForm form) {
    return form.getInstance().uncertainty().kind() == Uncertainty.Kind.DISCRETE
        ? new SortedScenarios(form, Deadline.never())
        : create(form, Deadline.never());
  }

  /**
   * Returns the worst-case response or, if {@code deadline} is reached first, a possible response
   * that is marked as unproven.
   */
  static FollowerResponse findBeforeDeadline(
      Deadline deadline, StandardForm form, BitSet leaderSelection, int followerCount) {
    Supplier<RationalArray> fallbackScenario;
    switch (form.getInstance().uncertainty()) {
      case Scenarios _ -> {
        return new ScenarioEnumeration(form)
            .findWorstResponse(deadline, leaderSelection, followerCount);
      }
      case ProductSet _ ->
          fallbackScenario =
              () ->
                  FollowerResponse.createExtremeScenario(
                      form.getInstance(), form.getInstance().followerItems());
      case Budgeted budgeted ->
          fallbackScenario = () -> budgeted.createScenario(_ -> BudgetCostLevels.NOMINAL);
    }
    try {
      return create(form, deadline).findWorstResponse(leaderSelection, followerCount, deadline);
    } catch (Deadline.Reached _) {
      int[] items = form.getAvailableItems(leaderSelection);
      Quickselect.moveToFront(
          items, items.length, followerCount, form.createPreferenceOrder(fallbackScenario.get()));
      return FollowerResponse.of(form, items, followerCount, FollowerResponse.EXTREME_SCENARIO)
          .asUnproven();
    }
  }
}
