package org.rbsp.model;

import com.google.errorprone.annotations.CanIgnoreReturnValue;
import java.math.BigInteger;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.rbsp.number.Rational;
import org.rbsp.number.RationalArray;

/**
 * An instance of the robust bilevel continuous knapsack problem (Henke, Appendix A). The leader
 * sets the capacity, the adversary picks the follower's values, and the follower packs fractions of
 * items. Both players maximise. An item of size 0 is always packed.
 */
public final class Knapsack implements Problem {
  private record SizedItems(
      List<String> ids,
      RationalArray sizes,
      RationalArray costs,
      Uncorrelated uncertainty,
      Rational totalSize) {}

  private final SizedItems items;
  private final Rational minCapacity;
  private final Rational maxCapacity;
  private final TieBreak tieBreak;

  private Knapsack(
      SizedItems items, Rational minCapacity, Rational maxCapacity, TieBreak tieBreak) {
    if (minCapacity.signum() < 0
        || minCapacity.compareTo(maxCapacity) > 0
        || maxCapacity.compareTo(items.totalSize()) > 0) {
      throw new InputException(
          "capacity %s..%s is out of range: expected 0 <= low <= high <= the total size, %s"
              .formatted(minCapacity, maxCapacity, items.totalSize()));
    }
    this.items = items;
    this.minCapacity = minCapacity;
    this.maxCapacity = maxCapacity;
    this.tieBreak = tieBreak;
  }

  public static Builder builder() {
    return new Builder();
  }

  @Override
  public List<String> ids() {
    return items.ids();
  }

  /** Returns the item sizes a. */
  public List<Rational> sizes() {
    return items.sizes();
  }

  /** Returns A, the sum of all sizes. */
  public Rational totalSize() {
    return items.totalSize();
  }

  @Override
  public List<Rational> costs() {
    return items.costs();
  }

  @Override
  public Uncorrelated uncertainty() {
    return items.uncertainty();
  }

  /** Returns b⁻, the minimum capacity that the leader may set. */
  public Rational minCapacity() {
    return minCapacity;
  }

  /** Returns b⁺, the maximum capacity that the leader may set. */
  public Rational maxCapacity() {
    return maxCapacity;
  }

  @Override
  public TieBreak tieBreak() {
    return tieBreak;
  }

  @Override
  public Sense sense() {
    return Sense.MAX;
  }

  public Knapsack withCapacity(Rational low, Rational high) {
    return new Knapsack(items, low, high, tieBreak);
  }

  public Knapsack withTieBreak(TieBreak newTieBreak) {
    return new Knapsack(items, minCapacity, maxCapacity, newTieBreak);
  }

  @Override
  public String describe() {
    return "continuous knapsack with uncorrelated uncertainty";
  }

  @Override
  public String toString() {
    return describe() + ", " + size() + " items, capacity " + minCapacity + ".." + maxCapacity;
  }

  /** A builder for a pessimistic knapsack. Invalid input causes an {@link InputException}. */
  public static final class Builder {
    private final ItemBuffer itemBuffer = new ItemBuffer();
    private final RationalArray.Builder sizes = new RationalArray.Builder();
    private BigInteger commonDenominator = BigInteger.ONE;
    private Rational low = Rational.ZERO;
    private @Nullable Rational high;

    private Builder() {}

    /** Sets the leader's capacity range. The default is from 0 to the total size. */
    @CanIgnoreReturnValue
    public Builder capacity(Rational newLow, Rational newHigh) {
      low = newLow;
      high = newHigh;
      return this;
    }

    /** Adds an item with size a, leader value c and the possible follower values d. */
    @CanIgnoreReturnValue
    public Builder item(String id, Rational size, Rational value, List<Rational> followerValues) {
      if (size.signum() < 0) {
        throw ItemBuffer.createItemException(id, "the size " + size + " is negative");
      }
      if (followerValues.isEmpty()) {
        throw ItemBuffer.createItemException(id, "the follower's value d is missing");
      }
      if (Collections.min(followerValues).signum() <= 0) {
        throw ItemBuffer.createItemException(
            id, "in a knapsack d must be positive, got " + Collections.min(followerValues));
      }
      checkDenominator(id, size);
      itemBuffer.add(id, value, followerValues);
      sizes.add(size);
      return this;
    }

    /**
     * Rejects {@code size} if the common denominator gets too long: no DP table could represent the
     * sizes, and summing them would take quadratic time.
     */
    private void checkDenominator(String id, Rational size) {
      if (size.isInteger() || commonDenominator.mod(size.denominator()).signum() == 0) {
        return;
      }
      BigInteger newDenominator =
          commonDenominator
              .divide(commonDenominator.gcd(size.denominator()))
              .multiply(size.denominator());
      if (newDenominator.toString().length() > SizeLimits.MAX_DENOMINATOR_DIGITS) {
        throw ItemBuffer.createItemException(
            id,
            "the sizes' common denominator exceeds the limit of %s digits; round the sizes"
                .formatted(SizeLimits.MAX_DENOMINATOR_DIGITS));
      }
      commonDenominator = newDenominator;
    }

    public Knapsack build() {
      RationalArray allSizes = sizes.build();
      SizedItems items =
          new SizedItems(
              itemBuffer.getIds(),
              allSizes,
              itemBuffer.getCosts(),
              itemBuffer.buildUncorrelated(),
              Rational.sum(allSizes));
      return new Knapsack(
          items, low, high == null ? items.totalSize() : high, TieBreak.PESSIMISTIC);
    }
  }
}
