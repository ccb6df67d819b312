package org.rbsp.model;

import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.rbsp.number.Rational;

/** The possible follower costs of one item, as input to {@link Instance.Builder}. */
public final class FollowerCost {
  final Uncertainty.@Nullable Kind kind;
  final List<Rational> values;

  private FollowerCost(Uncertainty.@Nullable Kind kind, long... values) {
    this.kind = kind;
    this.values = Arrays.stream(values).mapToObj(Rational::of).toList();
  }

  /** Returns a deterministic cost, which is compatible with every uncertainty type. */
  public static FollowerCost certain(long cost) {
    return new FollowerCost(null, cost);
  }

  /** Returns discrete costs, one per scenario. */
  public static FollowerCost scenarios(long... costs) {
    return new FollowerCost(Uncertainty.Kind.DISCRETE, costs);
  }

  /** Returns the cost interval [{@code low}, {@code high}]. */
  public static FollowerCost interval(long low, long high) {
    return new FollowerCost(Uncertainty.Kind.INTERVAL, low, high);
  }

  /** Returns a finite set of possible {@code costs}, independent of the other items' costs. */
  public static FollowerCost oneOf(long... costs) {
    return new FollowerCost(Uncertainty.Kind.UNCORRELATED, costs);
  }

  /**
   * Returns budgeted costs. A deviation from {@code nominal} to {@code low} or {@code high} uses
   * one unit of the {@link Instance.Builder#budget}.
   */
  public static FollowerCost budgeted(long low, long nominal, long high) {
    return new FollowerCost(Uncertainty.Kind.BUDGETED, low, nominal, high);
  }
}
