package org.rbsp.solver.adversary;

import it.unimi.dsi.fastutil.ints.IntComparator;
import java.util.BitSet;
import org.rbsp.algorithm.Deadline;
import org.rbsp.math.sort.Quickselect;
import org.rbsp.model.Scenarios;
import org.rbsp.number.RationalArray;
import org.rbsp.solver.standardform.StandardForm;

/**
 * Theorem 6 for the optimised solvers. At the deadline, the worst scenario evaluated so far is
 * retained.
 */
public final class ScenarioEnumeration implements AdversaryOracle {
  private final StandardForm form;
  private final Scenarios scenarios;

  public ScenarioEnumeration(StandardForm form) {
    this.form = form;
    this.scenarios = (Scenarios) form.getInstance().uncertainty();
  }

  @Override
  public FollowerResponse findWorstResponse(
      BitSet leaderSelection, int followerCount, Deadline deadline) {
    FollowerResponse worstResponse = findWorstResponse(deadline, leaderSelection, followerCount);
    if (!worstResponse.isWorstCaseProven()) {
      deadline.check();
    }
    return worstResponse;
  }

  /**
   * Returns the worst response among the scenarios evaluated before {@code deadline}. At least one
   * scenario is evaluated.
   */
  FollowerResponse findWorstResponse(Deadline deadline, BitSet leaderSelection, int followerCount) {
    int[] availableItems = form.getAvailableItems(leaderSelection);
    FollowerResponse worstResponse = computeResponse(availableItems, followerCount, 0);
    for (int scenario = 1; scenario < scenarios.count(); scenario++) {
      if (deadline.isReached()) {
        return worstResponse.asUnproven();
      }
      FollowerResponse response = computeResponse(availableItems, followerCount, scenario);
      if (response.cost().compareTo(worstResponse.cost()) > 0) {
        worstResponse = response;
      }
    }
    return worstResponse;
  }

  /** Returns the follower's response in {@code scenario}. Permutes {@code availableItems}. */
  public FollowerResponse computeResponse(int[] availableItems, int followerCount, int scenario) {
    IntComparator preference =
        form.createPreferenceOrder(RationalArray.copyOf(scenarios.scenario(scenario)));
    Quickselect.moveToFront(availableItems, availableItems.length, followerCount, preference);
    return FollowerResponse.of(form, availableItems, followerCount, scenario);
  }
}
