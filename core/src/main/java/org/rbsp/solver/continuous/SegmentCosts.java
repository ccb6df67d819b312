package org.rbsp.solver.continuous;

import java.util.function.Consumer;
import org.rbsp.solver.standardform.CostSegment;
import org.rbsp.solver.standardform.MultiLimbArray;

/**
 * The worst-case cost of the follower's items, at integral amounts and on the segments between
 * them.
 */
interface SegmentCosts {
  /**
   * Returns the worst-case cost for each item count, starting at the minimum count. Entries for
   * counts that cannot be optimal may be infinite.
   */
  MultiLimbArray getWorstCosts();

  /**
   * Passes a superset of the lines on the envelope of {@code segment} to {@code action}, which may
   * modify them. Segments must be requested in ascending order.
   */
  void forEachLine(int segment, Consumer<CostSegment> action);
}
