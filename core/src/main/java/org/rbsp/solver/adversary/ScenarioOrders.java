package org.rbsp.solver.adversary;

import java.util.BitSet;
import java.util.stream.IntStream;
import org.rbsp.algorithm.Deadline;
import org.rbsp.math.sort.IndexSorter;
import org.rbsp.model.Scenarios;
import org.rbsp.number.RationalArray;
import org.rbsp.solver.standardform.StandardForm;

/** The follower's greedy order in each scenario of a discrete set. */
public final class ScenarioOrders implements FollowerOrders {
  private final StandardForm form;
  private final Scenarios scenarios;
  private final IndexSorter sorting;
  private final int[] tieBreakOrder;

  public ScenarioOrders(StandardForm form, IndexSorter sorting, Deadline deadline) {
    this.form = form;
    this.sorting = sorting;
    scenarios = (Scenarios) form.getInstance().uncertainty();
    tieBreakOrder = form.computeTieBreakOrder(sorting, deadline);
  }

  public int size() {
    return scenarios.count();
  }

  @Override
  public int[] getLabels() {
    return IntStream.range(0, size()).toArray();
  }

  @Override
  public FollowerResponse computeResponse(int scenario, BitSet leaderSelection, int followerCount) {
    return new ScenarioEnumeration(form)
        .computeResponse(form.getAvailableItems(leaderSelection), followerCount, scenario);
  }

  @Override
  public int findWorstLabel(BitSet leaderSelection, int followerCount, Deadline deadline) {
    return new ScenarioEnumeration(form)
        .findWorstResponse(leaderSelection, followerCount, deadline)
        .scenario();
  }

  @Override
  public int[] getOrder(int scenario, Deadline deadline) {
    int[] order = tieBreakOrder.clone();
    sorting.sort(order, RationalArray.copyOf(scenarios.scenario(scenario)), deadline);
    return order;
  }

  @Override
  public int getScenarioIndex(int label) {
    return label;
  }
}
