package org.rbsp.solver.standardform;

import com.google.errorprone.annotations.CanIgnoreReturnValue;
import java.math.BigInteger;
import org.rbsp.number.Rational;

/**
 * A mutable exact sum of scaled costs. It is a single {@code long} for typical costs. Wider costs
 * have additional <i>limbs</i>, which are added without carry propagation; {@link ScaledCosts}
 * reserves enough bits per limb to prevent overflow.
 */
public final class MultiLimbSum implements Comparable<MultiLimbSum> {
  private static final long[] NO_LIMBS = {};

  /** The sum of the most significant limbs of the costs. */
  long highLimb;

  final long[] lowLimbs;

  /** The weight of each limb is 2^limbBits times the weight of the next. */
  private final int limbBits;

  MultiLimbSum(int width, int limbBits) {
    lowLimbs = width == 1 ? NO_LIMBS : new long[width - 1];
    this.limbBits = limbBits;
  }

  public MultiLimbSum copy() {
    return new MultiLimbSum(lowLimbs.length + 1, limbBits).set(this);
  }

  @CanIgnoreReturnValue
  public MultiLimbSum set(MultiLimbSum other) {
    highLimb = other.highLimb;
    if (lowLimbs.length > 0) {
      System.arraycopy(other.lowLimbs, 0, lowLimbs, 0, lowLimbs.length);
    }
    return this;
  }

  @CanIgnoreReturnValue
  public MultiLimbSum set(MultiLimbArray source, int index) {
    int offset = index * (lowLimbs.length + 1);
    highLimb = source.limbs[offset];
    if (lowLimbs.length > 0) {
      System.arraycopy(source.limbs, offset + 1, lowLimbs, 0, lowLimbs.length);
    }
    return this;
  }

  @CanIgnoreReturnValue
  public MultiLimbSum add(MultiLimbArray source, int index) {
    if (lowLimbs.length > 0) {
      return add(1, source, index);
    }
    highLimb += source.limbs[index];
    return this;
  }

  @CanIgnoreReturnValue
  public MultiLimbSum subtract(MultiLimbArray source, int index) {
    if (lowLimbs.length > 0) {
      return add(-1, source, index);
    }
    highLimb -= source.limbs[index];
    return this;
  }

  @CanIgnoreReturnValue
  public MultiLimbSum add(int sign, MultiLimbArray source, int index) {
    int offset = index * (lowLimbs.length + 1);
    highLimb += sign * source.limbs[offset];
    for (int k = 0; k < lowLimbs.length; k++) {
      lowLimbs[k] += sign * source.limbs[offset + 1 + k];
    }
    return this;
  }

  @CanIgnoreReturnValue
  public MultiLimbSum add(MultiLimbSum other) {
    highLimb += other.highLimb;
    for (int k = 0; k < lowLimbs.length; k++) {
      lowLimbs[k] += other.lowLimbs[k];
    }
    return this;
  }

  /**
   * Sets this sum to the maximum of itself and {@code other}. Returns true if the value increased.
   */
  @CanIgnoreReturnValue
  public boolean updateMax(MultiLimbSum other) {
    boolean isHigher = other.compareTo(this) > 0;
    if (isHigher) {
      set(other);
    }
    return isHigher;
  }

  @Override
  public int compareTo(MultiLimbSum other) {
    return lowLimbs.length == 0
        ? Long.compare(highLimb, other.highLimb)
        : compareLimbs(other.highLimb, other.lowLimbs, 0);
  }

  public int compareTo(MultiLimbArray other, int index) {
    int offset = index * (lowLimbs.length + 1);
    return lowLimbs.length == 0
        ? Long.compare(highLimb, other.limbs[index])
        : compareLimbs(other.limbs[offset], other.limbs, offset + 1);
  }

  private int compareLimbs(long otherHigh, long[] otherLow, int otherOffset) {
    long difference = highLimb - otherHigh;
    // Two limbs differ by less than 2^60, so lower limbs cannot change the sign of a larger
    // difference.
    for (int k = 0; k < lowLimbs.length && Math.abs(difference) <= 1L << (61 - limbBits); k++) {
      difference = (difference << limbBits) + lowLimbs[k] - otherLow[otherOffset + k];
    }
    return Long.signum(difference);
  }

  public Rational minus(MultiLimbSum other) {
    return lowLimbs.length == 0
        ? Rational.of(highLimb - other.highLimb)
        : toRational().minus(other.toRational());
  }

  public Rational toRational() {
    if (lowLimbs.length == 0) {
      return Rational.of(highLimb);
    }
    BigInteger value = BigInteger.valueOf(highLimb);
    for (long limb : lowLimbs) {
      value = value.shiftLeft(limbBits).add(BigInteger.valueOf(limb));
    }
    return Rational.of(value);
  }
}
