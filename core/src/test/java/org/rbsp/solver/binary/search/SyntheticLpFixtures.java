package org.rbsp.solver.binary.search;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.rbsp.algorithm.Deadline;
import org.rbsp.model.Instance;
import org.rbsp.solver.standardform.StandardForm;

/** Synthetic nodes and rows for tests of the linear algebra. */
final class SyntheticLpFixtures {
  private SyntheticLpFixtures() {}

  static SearchNode createFreeNode(int itemCount) {
    Instance.Builder builder = Instance.builder().capacity(0);
    IntStream.range(0, itemCount).forEach(item -> builder.leaderItem("e" + item, 1));
    StandardForm form = StandardForm.of(builder.build());
    return new SearchNode(new ActiveOrderPool(form, Deadline.never()));
  }

  static LpRow createRow(boolean isCost, double constant, double... coefficients) {
    return new LpRow(
        0,
        isCost,
        coefficients,
        constant,
        Math.abs(constant) + Arrays.stream(coefficients).map(Math::abs).sum(),
        0,
        0);
  }
}
