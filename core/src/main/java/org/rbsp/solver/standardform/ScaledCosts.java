package org.rbsp.solver.standardform;

import com.google.common.math.IntMath;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.rbsp.number.Rational;
import org.rbsp.number.RationalArray;

/**
 * The leader's costs as integer multiples of a unit, with enough limbs to represent their sums. If
 * that exceeds the limb limit, the costs are rounded down, so a lower bound for the scaled costs is
 * also valid for the exact costs.
 */
public final class ScaledCosts {
  /**
   * The absolute values of the most significant limbs sum to at most 2^60, so a few sums can be
   * added or subtracted without overflow.
   */
  private static final int HIGH_BITS = 60;

  private static final int MAX_LIMBS_PER_COST = 256;
  private static final int MAX_TOTAL_LIMBS = 1 << 23;
  private static final MathContext ROUND_UP_CONTEXT = new MathContext(12, RoundingMode.UP);

  private final MultiLimbArray costs;
  private final Rational unit;
  private final int roundedCount;

  private ScaledCosts(MultiLimbArray costs, Rational unit, int roundedCount) {
    this.costs = costs;
    this.unit = unit;
    this.roundedCount = roundedCount;
  }

  public static ScaledCosts of(RationalArray exactCosts) {
    return tryScaleToSingleLimb(exactCosts)
        .or(() -> tryScaleToMultipleLimbs(exactCosts))
        .orElseGet(() -> scaleWithRounding(exactCosts));
  }

  /** Scales {@code exactCosts} to one limb, rounding to a power of ten if necessary. */
  public static ScaledCosts ofSingleLimb(RationalArray exactCosts) {
    return tryScaleToSingleLimb(exactCosts).orElseGet(() -> scaleWithRounding(exactCosts));
  }

  private static Optional<ScaledCosts> tryScaleToSingleLimb(RationalArray exactCosts) {
    if (!exactCosts.hasCommonDenominator()) {
      return Optional.empty();
    }
    MultiLimbArray costs = new MultiLimbArray(exactCosts.size(), 1, 0);
    long absoluteSum = 0;
    for (int item = 0; item < exactCosts.size(); item++) {
      costs.limbs[item] = exactCosts.getNumerator(item);
      absoluteSum += Math.abs(exactCosts.getNumerator(item));
      if (absoluteSum > 1L << HIGH_BITS) {
        return Optional.empty();
      }
    }
    return Optional.of(
        new ScaledCosts(costs, Rational.of(1, exactCosts.getCommonDenominator()), 0));
  }

  /**
   * Scales to multiple limbs, with {@code BigInteger} arithmetic per distinct factor rather than
   * per item.
   */
  private static Optional<ScaledCosts> tryScaleToMultipleLimbs(RationalArray exactCosts) {
    int countBits = IntMath.log2(exactCosts.size() + 1, RoundingMode.CEILING);
    int limbBits = HIGH_BITS - 2 - countBits;
    int maxBits =
        limbBits * Math.max(4, Math.min(MAX_LIMBS_PER_COST, MAX_TOTAL_LIMBS / exactCosts.size()));
    RationalArray.ScaledIntegers factorization = exactCosts.factorize();
    BigInteger commonDenominator = BigInteger.ONE;
    for (Rational factor : factorization.getFactors()) {
      commonDenominator =
          commonDenominator.multiply(
              factor.denominator().divide(factor.denominator().gcd(commonDenominator)));
      if (commonDenominator.bitLength() > maxBits) {
        return Optional.empty();
      }
    }
    BigInteger denominator = commonDenominator;
    List<BigInteger> factors =
        factorization.getFactors().stream()
            .map(factor -> factor.numerator().multiply(denominator.divide(factor.denominator())))
            .toList();
    int costBits =
        IntStream.range(0, exactCosts.size())
            .map(item ->
                factors.get(factorization.getFactorIndex(item)).bitLength()
                    + Long.SIZE
                    - Long.numberOfLeadingZeros(Math.abs(factorization.getMultiplier(item))))
            .max()
            .orElse(0);
    if (costBits > maxBits) {
      return Optional.empty();
    }
    int lowBits = Math.max(0, costBits + countBits - HIGH_BITS);
    int width = 1 + IntMath.divide(lowBits, limbBits, RoundingMode.CEILING);
    // Normalise so that the most significant limb decides most comparisons.
    int padding = (width - 1) * limbBits - lowBits;
    List<long[]> factorLimbs =
        factors.stream()
            .map(factor -> toLimbs(factor.shiftLeft(padding), width, limbBits))
            .toList();
    MultiLimbArray costs = new MultiLimbArray(exactCosts.size(), width, limbBits);
    for (int item = 0; item < exactCosts.size(); item++) {
      multiply(
          factorLimbs.get(factorization.getFactorIndex(item)),
          factorization.getMultiplier(item),
          limbBits,
          costs.limbs,
          item * width);
    }
    return Optional.of(
        new ScaledCosts(costs, Rational.of(BigInteger.ONE, denominator.shiftLeft(padding)), 0));
  }

  private static long[] toLimbs(BigInteger number, int width, int limbBits) {
    long[] limbs = new long[width];
    for (int k = width - 1; k > 0; k--) {
      limbs[k] = number.longValue() & ((1L << limbBits) - 1);
      number = number.shiftRight(limbBits);
    }
    limbs[0] = number.longValueExact();
    return limbs;
  }

  /**
   * Writes {@code limbs × factor} to {@code product} at {@code offset}, using 128-bit limb
   * products.
   */
  private static void multiply(
      long[] limbs, long factor, int limbBits, long[] product, int offset) {
    long carry = 0;
    for (int k = limbs.length - 1; k > 0; k--) {
      long lowWord = limbs[k] * factor + carry;
      long highWord =
          Math.multiplyHigh(limbs[k], factor)
              + (carry >> 63)
              + (Long.compareUnsigned(lowWord, carry) < 0 ? 1 : 0);
      product[offset + k] = lowWord & ((1L << limbBits) - 1);
      carry = (highWord << (Long.SIZE - limbBits)) | (lowWord >>> limbBits);
    }
    product[offset] = limbs[0] * factor + carry;
  }

  private static ScaledCosts scaleWithRounding(RationalArray exactCosts) {
    BigDecimal minUnit =
        estimateAbsoluteSum(exactCosts)
            .divide(BigDecimal.valueOf(1L << HIGH_BITS), ROUND_UP_CONTEXT);
    // With a power of ten, bounds and tolerances have short decimal representations.
    Rational unit =
        Rational.of(BigDecimal.ONE.scaleByPowerOfTen(minUnit.precision() - minUnit.scale()));
    MultiLimbArray costs = new MultiLimbArray(exactCosts.size(), 1, 0);
    int roundedCount = 0;
    for (int item = 0; item < exactCosts.size(); item++) {
      Rational cost = exactCosts.get(item);
      BigInteger[] quotientAndRemainder =
          cost.numerator()
              .multiply(unit.denominator())
              .divideAndRemainder(cost.denominator().multiply(unit.numerator()));
      costs.limbs[item] =
          quotientAndRemainder[0].longValueExact() - (quotientAndRemainder[1].signum() < 0 ? 1 : 0);
      roundedCount += Math.abs(quotientAndRemainder[1].signum());
    }
    return new ScaledCosts(costs, unit, roundedCount);
  }

  /** Returns a close upper bound on Σ |c|. It must be fast, because it runs without a deadline. */
  private static BigDecimal estimateAbsoluteSum(RationalArray exactCosts) {
    double estimate = 0;
    for (Rational cost : exactCosts) {
      estimate += Math.abs(cost.doubleValue());
    }
    if (1e-200 < estimate && estimate < 1e200) {
      return new BigDecimal(estimate * (1 + 1e-6));
    }
    BigDecimal absoluteSum = BigDecimal.ZERO;
    for (Rational cost : exactCosts) {
      absoluteSum = absoluteSum.add(cost.abs().toBigDecimal(ROUND_UP_CONTEXT), ROUND_UP_CONTEXT);
    }
    return absoluteSum;
  }

  /** Returns the scaled cost of each item. */
  public MultiLimbArray getCosts() {
    return costs;
  }

  /**
   * Returns the costs truncated to their most significant limbs, with a correspondingly larger
   * unit.
   */
  public ScaledCosts truncateToHighLimbs() {
    MultiLimbArray highLimbs = new MultiLimbArray(costs.size(), 1, 0);
    Arrays.setAll(highLimbs.limbs, costs::getHighLimb);
    MultiLimbSum highLimbUnit = costs.createZero();
    highLimbUnit.highLimb = 1;
    return new ScaledCosts(
        highLimbs,
        unscale(highLimbUnit.toRational()),
        costs.getWidth() > 1 ? costs.size() : roundedCount);
  }

  public Rational getUnit() {
    return unit;
  }

  /** Converts the scaled {@code cost} to input units. */
  public Rational unscale(Rational cost) {
    return unit.times(cost);
  }

  /**
   * Returns the maximum amount by which the exact cost of {@code count} items exceeds their scaled
   * cost.
   */
  public Rational getTolerance(int count) {
    return unscale(Rational.of(Math.min(count, roundedCount)));
  }
}
