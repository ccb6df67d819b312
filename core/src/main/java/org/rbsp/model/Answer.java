package org.rbsp.model;

import static com.google.common.base.Preconditions.checkState;

import com.google.common.collect.ImmutableMap;
import com.google.common.collect.ImmutableSortedMap;
import com.google.errorprone.annotations.CanIgnoreReturnValue;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.rbsp.number.Internal;
import org.rbsp.number.Rational;
import org.rbsp.number.RationalArray;

/**
 * The immutable result of an algorithm with its witness: the leader's decision, a worst-case
 * scenario for it, and the follower's response.
 */
public final class Answer {
  private final String algorithm;
  private final Decision decision;
  private final List<Rational> scenario;
  private final Shares follower;
  private final Rational value;
  private final Status status;
  private final @Nullable Rational bound;
  private final Rational tolerance;
  private final boolean worstCaseProven;
  private final boolean ranOutOfMemory;
  private final boolean attained;
  private final ImmutableMap<String, Rational> stats;

  private Answer(Builder builder) {
    algorithm = builder.algorithm;
    decision = builder.decision;
    scenario = builder.scenario;
    follower = builder.follower;
    value = builder.value;
    status = builder.status;
    bound = builder.bound;
    tolerance = builder.tolerance;
    worstCaseProven = builder.worstCaseProven;
    ranOutOfMemory = builder.ranOutOfMemory;
    stats = builder.stats;
    attained = builder.attained;
  }

  /**
   * Creates a builder for a witness. The defaults are status feasible, tolerance 0 and no bound.
   */
  public static Builder builder(
      Decision decision, List<Rational> scenario, Shares follower, Rational value) {
    return new Builder(decision, RationalArray.copyOf(scenario), follower, value);
  }

  public Builder toBuilder() {
    return new Builder(decision, scenario, follower, value)
        .algorithm(algorithm)
        .status(status)
        .bound(bound)
        .tolerance(tolerance)
        .worstCaseProven(worstCaseProven)
        .ranOutOfMemory(ranOutOfMemory)
        .attained(attained)
        .stats(stats);
  }

  /** Returns the name of the algorithm; for {@code auto}, that of the selected algorithm. */
  public String algorithm() {
    return algorithm;
  }

  public Decision decision() {
    return decision;
  }

  /** Returns the leader's selection X. For a knapsack answer, use {@link #decision} instead. */
  public Shares leader() {
    checkState(
        decision instanceof Shares,
        "leader() requires a selection, but the decision is a knapsack capacity");
    return (Shares) decision;
  }

  /**
   * Returns the follower cost of each item in the worst-case scenario, with 0 for items outside
   * E_f.
   */
  public List<Rational> scenario() {
    return scenario;
  }

  /** Returns the follower's response Y. */
  public Shares follower() {
    return follower;
  }

  /** Returns the exact leader cost of both players' selections. */
  public Rational value() {
    return value;
  }

  public Status status() {
    return status;
  }

  /**
   * Returns a proven bound on the optimum: a lower bound for minimisation, an upper bound for
   * maximisation.
   */
  public Optional<Rational> bound() {
    return Optional.ofNullable(bound);
  }

  /**
   * Returns the maximum difference between {@link #value} and the decision's exact worst-case value
   * and, if the status is optimal, the optimum. It is 0 unless the leader's costs were rounded.
   */
  public Rational tolerance() {
    return tolerance;
  }

  /**
   * Returns false if the adversary reached its time limit. In that case {@link #scenario} is the
   * worst scenario found, and the worst-case value may be worse than {@link #value}.
   */
  public boolean worstCaseProven() {
    return worstCaseProven;
  }

  /**
   * Returns true if the search stopped because the heap was exhausted, which voids its guarantee.
   */
  @Internal
  public boolean ranOutOfMemory() {
    return ranOutOfMemory;
  }

  /**
   * Returns false if {@link #bound} is the infimum of all values and no decision attains it (Henke,
   * Example 25). In that case the status is feasible.
   */
  public boolean attained() {
    return attained;
  }

  /** Returns algorithm-specific statistics, such as {@code nodes}. They are not validated. */
  public Map<String, Rational> stats() {
    return stats;
  }

  @Override
  public String toString() {
    return algorithm + ": " + OptionNames.formatEnum(status) + ", value " + value;
  }

  /** A builder that sets the status, bound and statistics for a fixed witness. */
  public static final class Builder {
    private final Decision decision;
    private final List<Rational> scenario;
    private final Shares follower;
    private final Rational value;
    private String algorithm = "";
    private Status status = Status.FEASIBLE;
    private @Nullable Rational bound;
    private Rational tolerance = Rational.ZERO;
    private boolean worstCaseProven = true;
    private boolean ranOutOfMemory;
    private boolean attained = true;
    private ImmutableMap<String, Rational> stats = ImmutableMap.of();

    private Builder(Decision decision, List<Rational> scenario, Shares follower, Rational value) {
      this.decision = decision;
      this.scenario = scenario;
      this.follower = follower;
      this.value = value;
    }

    @CanIgnoreReturnValue
    public Builder algorithm(String algorithm) {
      this.algorithm = algorithm;
      return this;
    }

    @CanIgnoreReturnValue
    public Builder status(Status status) {
      this.status = status;
      return this;
    }

    @CanIgnoreReturnValue
    public Builder bound(@Nullable Rational bound) {
      this.bound = bound;
      return this;
    }

    @CanIgnoreReturnValue
    public Builder tolerance(Rational tolerance) {
      this.tolerance = tolerance;
      return this;
    }

    @CanIgnoreReturnValue
    public Builder worstCaseProven(boolean worstCaseProven) {
      this.worstCaseProven = worstCaseProven;
      return this;
    }

    @Internal
    @CanIgnoreReturnValue
    public Builder ranOutOfMemory(boolean ranOutOfMemory) {
      this.ranOutOfMemory = ranOutOfMemory;
      return this;
    }

    @CanIgnoreReturnValue
    public Builder stats(Map<String, Rational> stats) {
      this.stats = ImmutableSortedMap.copyOf(stats);
      return this;
    }

    @Internal
    @CanIgnoreReturnValue
    public Builder attained(boolean attained) {
      this.attained = attained;
      return this;
    }

    public Answer build() {
      return new Answer(this);
    }
  }
}
