package org.rbsp.solver.continuous;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import org.junit.jupiter.api.Test;
import org.rbsp.algorithm.Deadline;
import org.rbsp.algorithm.Limits;
import org.rbsp.math.sort.IndexSorter;
import org.rbsp.model.FollowerCost;
import org.rbsp.model.Instance;
import org.rbsp.model.Uncertainty;
import org.rbsp.solver.adversary.IntervalEndpoints;
import org.rbsp.solver.standardform.StandardForm;

class UncorrelatedSegmentCostsTest {
  /** With non-overlapping values, a sweep over all items yields at most two lines per segment. */
  @Test
  void detectsInterruptWhenSweepYieldsFewLines() {
    int n = 10_000;
    Instance.Builder builder =
        Instance.builder().uncertainty(Uncertainty.Kind.UNCORRELATED).capacity(n);
    for (int item = 0; item < n; item++) {
      builder.followerItem("e" + item, 1, FollowerCost.oneOf(2L * item, 2L * item + 1));
    }
    StandardForm form = StandardForm.of(builder.build());
    SegmentCosts segmentCosts =
        new UncorrelatedSegmentCosts(
            new LeaderCostFunction(form, IndexSorter.RADIX),
            new IntervalEndpoints(form, Deadline.never()),
            n,
            n,
            Limits.none().start());
    Thread.currentThread().interrupt();
    try {
      assertThatThrownBy(() -> segmentCosts.forEachLine(n / 2, _ -> {}))
          .isInstanceOf(Deadline.Reached.class);
    } finally {
      assertThat(Thread.interrupted()).isTrue();
    }
  }
}
