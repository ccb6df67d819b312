package org.rbsp.family.builtin;

import java.util.List;
import org.rbsp.model.Instance;
import org.rbsp.model.Uncertainty;
import org.rbsp.number.Rational;

/** The factor 2 is tight with intervals, even if only one cost is uncertain (Henke, Example 20). */
public final class Example20Family extends TightExampleFamily {
  public Example20Family() {
    super("example-20", "Greedy's ratio is 2 - epsilon with one interval (Example 20)");
  }

  /**
   * Returns costs for the order e4, ..., e(n−1), e(n), e3, e1, with e2 directly before, between or
   * after e(n) and e3.
   */
  @Override
  List<Rational> getFollowerCosts(int i, int n) {
    return switch (i) {
      case 1 -> List.of(Rational.of(n + 1L));
      case 2 -> List.of(Rational.of(n - 3L), Rational.of(n));
      case 3 -> List.of(Rational.of(n - 1L));
      default -> List.of(Rational.of(i < n ? i - 3L : n - 2L));
    };
  }

  @Override
  void configureUncertainty(Instance.Builder builder, int n) {
    builder.uncertainty(Uncertainty.Kind.INTERVAL);
  }
}
