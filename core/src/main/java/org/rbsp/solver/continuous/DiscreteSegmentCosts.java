package org.rbsp.solver.continuous;

import java.util.function.Consumer;
import org.rbsp.algorithm.Deadline;
import org.rbsp.math.sort.IndexSorter;
import org.rbsp.solver.adversary.ScenarioOrders;
import org.rbsp.solver.binary.ParallelLoop;
import org.rbsp.solver.standardform.CostSegment;
import org.rbsp.solver.standardform.MultiLimbArray;
import org.rbsp.solver.standardform.MultiLimbSum;
import org.rbsp.solver.standardform.StandardForm;

/** The segment costs of a discrete set, with one line per scenario. */
final class DiscreteSegmentCosts implements SegmentCosts {
  private final MultiLimbArray[] curves;
  private final MultiLimbArray worstCosts;
  private final Deadline deadline;

  DiscreteSegmentCosts(
      StandardForm form, int minCount, int maxCount, int threadCount, Deadline deadline) {
    this.deadline = deadline;
    ScenarioOrders orders = new ScenarioOrders(form, IndexSorter.RADIX, deadline);
    curves = new MultiLimbArray[orders.size()];
    ParallelLoop.runTasks(
        threadCount,
        curves.length,
        s -> curves[s] = computePrefixCosts(form, orders.getOrder(s, deadline)));
    worstCosts = form.getCosts().createZeroArray(maxCount - minCount + 1);
    worstCosts.fill(0, worstCosts.size(), -MultiLimbArray.INFINITE);
    MultiLimbSum cost = worstCosts.createZero();
    for (MultiLimbArray curve : curves) {
      for (int count = minCount; count <= maxCount; count++) {
        if (cost.set(curve, count).compareTo(worstCosts, count - minCount) > 0) {
          worstCosts.set(count - minCount, cost);
        }
      }
    }
  }

  /**
   * Returns the scaled cost of the first k items of {@code order}, for each k up to the capacity.
   */
  private static MultiLimbArray computePrefixCosts(StandardForm form, int[] order) {
    return form.getCosts().computePrefixSums(order, Math.min(form.getCapacity(), order.length));
  }

  @Override
  public MultiLimbArray getWorstCosts() {
    return worstCosts;
  }

  @Override
  public void forEachLine(int segment, Consumer<CostSegment> action) {
    deadline.spend(curves.length);
    for (MultiLimbArray curve : curves) {
      action.accept(new CostSegment(curve.get(segment + 1), curve.get(segment)));
    }
  }
}
