package org.rbsp.number;

import com.google.common.math.LongMath;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.MathContext;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * An exact fraction in lowest terms. Arithmetic uses {@code long} and falls back to {@link
 * BigInteger} only on overflow, because envelope algorithms perform millions of operations on small
 * numbers.
 */
public final class Rational implements Comparable<Rational> {
  public static final Rational ZERO = new Rational(0, 1, null);
  public static final Rational ONE = new Rational(1, 1, null);

  private record BigFraction(BigInteger numerator, BigInteger denominator) {}

  // The representation is canonical: big is null if and only if both parts fit in 62 bits.
  final long smallNumerator;
  final long smallDenominator;
  private final @Nullable BigFraction big;

  private Rational(long numerator, long denominator, @Nullable BigFraction big) {
    this.smallNumerator = numerator;
    this.smallDenominator = denominator;
    this.big = big;
  }

  public static Rational of(long value) {
    return fitsIn62Bits(value) ? new Rational(value, 1, null) : of(BigInteger.valueOf(value));
  }

  public static Rational of(BigInteger value) {
    return fromLowestTerms(value, BigInteger.ONE);
  }

  public static Rational of(long numerator, long denominator) {
    if (denominator == 1) {
      return of(numerator);
    }
    if (denominator == 0 || !fitsIn62Bits(numerator) || !fitsIn62Bits(denominator)) {
      return of(BigInteger.valueOf(numerator), BigInteger.valueOf(denominator));
    }
    long divisor =
        LongMath.gcd(Math.abs(numerator), Math.abs(denominator)) * Long.signum(denominator);
    return new Rational(numerator / divisor, denominator / divisor, null);
  }

  public static Rational of(BigInteger numerator, BigInteger denominator) {
    if (denominator.signum() == 0) {
      throw new ArithmeticException("division by zero");
    }
    BigInteger gcd = numerator.gcd(denominator);
    BigInteger divisor = denominator.signum() < 0 ? gcd.negate() : gcd;
    return fromLowestTerms(numerator.divide(divisor), denominator.divide(divisor));
  }

  public static Rational of(BigDecimal value) {
    return value.scale() <= 0
        ? of(value.toBigIntegerExact())
        : of(value.unscaledValue(), BigInteger.TEN.pow(value.scale()));
  }

  /**
   * Parses a decimal ({@code -1.5}, {@code 2e-3}) or a fraction ({@code 1/3}) exactly.
   *
   * @throws NumberFormatException if {@code text} is neither, has more than 1,000 digits, or has an
   *     exponent beyond ±1,000
   */
  public static Rational parse(String text) {
    return DecimalCodec.parse(text, DecimalCodec.MAX_DIGITS);
  }

  /**
   * Parses like {@link #parse} without the digit limit, because computed sums can be arbitrarily
   * long.
   */
  @Internal
  public static Rational parseComputed(String text) {
    return DecimalCodec.parse(text, Integer.MAX_VALUE);
  }

  /**
   * Returns the exact sum of {@code terms}. Pairwise summation keeps intermediate denominators
   * small.
   */
  public static Rational sum(List<Rational> terms) {
    int half = terms.size() / 2;
    return half == 0
        ? terms.isEmpty() ? ZERO : terms.getFirst()
        : sum(terms.subList(0, half)).plus(sum(terms.subList(half, terms.size())));
  }

  private static Rational fromLowestTerms(BigInteger numerator, BigInteger denominator) {
    return numerator.abs().bitLength() <= 62 && denominator.bitLength() <= 62
        ? new Rational(numerator.longValue(), denominator.longValue(), null)
        : new Rational(0, 0, new BigFraction(numerator, denominator));
  }

  static boolean fitsIn62Bits(long value) {
    return value < (1L << 62) && value > -(1L << 62);
  }

  static boolean isProductIn62Bits(long a, long b) {
    long product = a * b;
    return Math.multiplyHigh(a, b) == (product >> 63) && fitsIn62Bits(product);
  }

  /** Compares a·b with c·d in 128 bits. */
  @Internal
  public static int compareProducts(long a, long b, long c, long d) {
    int high = Long.compare(Math.multiplyHigh(a, b), Math.multiplyHigh(c, d));
    return high != 0 ? high : Long.compareUnsigned(a * b, c * d);
  }

  boolean isSmall() {
    return big == null;
  }

  public BigInteger numerator() {
    return big == null ? BigInteger.valueOf(smallNumerator) : big.numerator();
  }

  /** Returns the denominator, which is always positive. */
  public BigInteger denominator() {
    return big == null ? BigInteger.valueOf(smallDenominator) : big.denominator();
  }

  public Rational plus(Rational other) {
    if (isSmall() && other.isSmall()) {
      if (smallDenominator == other.smallDenominator) {
        return of(smallNumerator + other.smallNumerator, smallDenominator);
      }
      if (isProductIn62Bits(smallNumerator, other.smallDenominator)
          && isProductIn62Bits(other.smallNumerator, smallDenominator)
          && isProductIn62Bits(smallDenominator, other.smallDenominator)) {
        return of(
            smallNumerator * other.smallDenominator + other.smallNumerator * smallDenominator,
            smallDenominator * other.smallDenominator);
      }
    }
    // Only a common factor of the denominators can cancel (Knuth, TAOCP 4.5.1).
    BigInteger denominatorGcd = denominator().gcd(other.denominator());
    BigInteger reducedDenominator = denominator().divide(denominatorGcd);
    BigInteger sumNumerator =
        numerator()
            .multiply(other.denominator().divide(denominatorGcd))
            .add(other.numerator().multiply(reducedDenominator));
    BigInteger divisor = sumNumerator.gcd(denominatorGcd);
    return fromLowestTerms(
        sumNumerator.divide(divisor),
        reducedDenominator.multiply(other.denominator().divide(divisor)));
  }

  public Rational minus(Rational other) {
    return plus(other.negate());
  }

  public Rational times(Rational other) {
    if (isSmall()
        && other.isSmall()
        && isProductIn62Bits(smallNumerator, other.smallNumerator)
        && isProductIn62Bits(smallDenominator, other.smallDenominator)) {
      return of(smallNumerator * other.smallNumerator, smallDenominator * other.smallDenominator);
    }
    return of(numerator().multiply(other.numerator()), denominator().multiply(other.denominator()));
  }

  public Rational dividedBy(Rational other) {
    if (other.signum() == 0) {
      throw new ArithmeticException("division by zero");
    }
    return times(
        other.isSmall()
            ? new Rational(
                other.smallDenominator * other.signum(), Math.abs(other.smallNumerator), null)
            : of(/* numerator= */ other.denominator(), /* denominator= */ other.numerator()));
  }

  public Rational negate() {
    return big == null
        ? new Rational(-smallNumerator, smallDenominator, null)
        : fromLowestTerms(big.numerator().negate(), big.denominator());
  }

  public Rational abs() {
    return signum() < 0 ? negate() : this;
  }

  public Rational min(Rational other) {
    return compareTo(other) <= 0 ? this : other;
  }

  public Rational max(Rational other) {
    return compareTo(other) >= 0 ? this : other;
  }

  /** Returns the largest integer less than or equal to this number. */
  public Rational floor() {
    if (big == null) {
      return of(Math.floorDiv(smallNumerator, smallDenominator));
    }
    return of(
        big.numerator().subtract(big.numerator().mod(big.denominator())).divide(big.denominator()));
  }

  /** Returns the smallest integer greater than or equal to this number. */
  public Rational ceiling() {
    return negate().floor().negate();
  }

  public int signum() {
    return big == null ? Long.signum(smallNumerator) : big.numerator().signum();
  }

  public boolean isInteger() {
    return big == null ? smallDenominator == 1 : big.denominator().equals(BigInteger.ONE);
  }

  /**
   * Returns this number as a {@code long}. Throws {@link ArithmeticException} if it is fractional
   * or out of range.
   */
  public long longValueExact() {
    if (!isInteger()) {
      throw new ArithmeticException(this + " is not an integer");
    }
    return big == null ? smallNumerator : big.numerator().longValueExact();
  }

  /**
   * Returns this number as an {@code int}. Throws {@link ArithmeticException} if it is fractional
   * or out of range.
   */
  public int intValueExact() {
    return Math.toIntExact(longValueExact());
  }

  /** Returns a {@code double} approximation, for plots and statistics. */
  public double doubleValue() {
    return big == null
        ? (double) smallNumerator / (double) smallDenominator
        : toBigDecimal(MathContext.DECIMAL128).doubleValue();
  }

  public BigDecimal toBigDecimal(MathContext precision) {
    return new BigDecimal(numerator()).divide(new BigDecimal(denominator()), precision);
  }

  @Override
  public int compareTo(Rational other) {
    if (isSmall() && other.isSmall()) {
      return compareProducts(
          smallNumerator, other.smallDenominator, other.smallNumerator, smallDenominator);
    }
    return numerator()
        .multiply(other.denominator())
        .compareTo(other.numerator().multiply(denominator()));
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Rational that
        && smallNumerator == that.smallNumerator
        && smallDenominator == that.smallDenominator
        && Objects.equals(big, that.big);
  }

  @Override
  public int hashCode() {
    return big == null ? Long.hashCode(smallNumerator * 31 + smallDenominator) : big.hashCode();
  }

  /** Returns the decimal representation if it terminates, and otherwise {@code p/q}. */
  @Override
  public String toString() {
    if (smallDenominator == 1) {
      return Long.toString(smallNumerator);
    }
    BigDecimal decimal = DecimalCodec.toExactDecimal(this);
    return decimal == null ? numerator() + "/" + denominator() : decimal.toPlainString();
  }
}
