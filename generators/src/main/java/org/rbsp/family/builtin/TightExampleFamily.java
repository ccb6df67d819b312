package org.rbsp.family.builtin;

import java.util.List;
import org.rbsp.family.Parameter;
import org.rbsp.family.Parameters;
import org.rbsp.model.InputException;
import org.rbsp.model.Instance;
import org.rbsp.model.Owner;
import org.rbsp.model.SizeLimits;
import org.rbsp.number.Rational;

/**
 * The base class of Examples 19 and 20: n follower items, of which the leader also owns e1 and e2,
 * and capacity n − 2. For ε ≤ 1, the greedy choice costs 2 − ε and the choice {e2} costs 1.
 */
abstract class TightExampleFamily extends BuiltInFamily {
  private static final Parameter<Integer> N =
      Parameter.integer("n", "Number of items, at least 4", 4, SizeLimits.MAX_ITEMS)
          .withDefault("6");
  private static final Parameter<Rational> EPSILON =
      Parameter.number(
              "epsilon", "Cost of e2 minus cost of e1; in [0, 1], greedy's ratio is 2 - epsilon")
          .withDefault("0.01");

  /** Returns the follower costs of e_i; empty if {@link #configureUncertainty} defines orders. */
  abstract List<Rational> getFollowerCosts(int i, int n);

  abstract void configureUncertainty(Instance.Builder builder, int n);

  TightExampleFamily(String name, String summary) {
    super(name, summary, List.of(N, EPSILON, VariantParameters.TIE_BREAK));
  }

  @Override
  public final void check(Parameters parameters) {
    if (parameters.get(EPSILON).signum() < 0) {
      throw new InputException(
          "parameter epsilon must not be negative, got " + parameters.get(EPSILON));
    }
  }

  @Override
  public final boolean isRandom(Parameters parameters) {
    return false;
  }

  @Override
  public final Instance generate(Parameters parameters, long seed) {
    int n = parameters.get(N);
    Instance.Builder builder = Instance.builder().capacity(n - 2L);
    builder.item(
        "e1", Owner.BOTH, Rational.ONE.minus(parameters.get(EPSILON)), getFollowerCosts(1, n));
    builder.item("e2", Owner.BOTH, Rational.ONE, getFollowerCosts(2, n));
    builder.item("e3", Owner.FOLLOWER, Rational.of(3), getFollowerCosts(3, n));
    for (int i = 4; i <= n; i++) {
      builder.item("e" + i, Owner.FOLLOWER, Rational.ZERO, getFollowerCosts(i, n));
    }
    configureUncertainty(builder, n);
    return builder.build().withTieBreak(parameters.get(VariantParameters.TIE_BREAK));
  }
}
