package org.rbsp.number;

import com.google.common.math.LongMath;
import it.unimi.dsi.fastutil.longs.Long2IntMap;
import it.unimi.dsi.fastutil.longs.Long2IntOpenHashMap;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.AbstractList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.RandomAccess;
import java.util.function.IntUnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * An immutable list of rationals backed by primitive arrays. An entry takes 8 bytes if all entries
 * share a denominator, and otherwise 16, as for decimals printed from {@code double} values.
 */
@Internal
public final class RationalArray extends AbstractList<Rational> implements RandomAccess {
  private final long[] numerators;
  private final long commonDenominator;

  /**
   * Null if all entries share {@link #commonDenominator}. A negative entry −k encodes 10^k, and 0
   * means that the numerator is an index into {@link #bigValues}.
   */
  private final long @Nullable [] denominators;

  private final List<Rational> bigValues;

  private RationalArray(
      long[] numerators,
      long commonDenominator,
      long @Nullable [] denominators,
      List<Rational> bigValues) {
    this.numerators = numerators;
    this.commonDenominator = commonDenominator;
    this.denominators = denominators;
    this.bigValues = bigValues;
  }

  /** Returns {@code values} as an array, without copying if it already is one. */
  public static RationalArray copyOf(List<Rational> values) {
    if (values instanceof RationalArray array) {
      return array;
    }
    Builder builder = new Builder();
    values.forEach(builder::add);
    return builder.build();
  }

  @Override
  public int size() {
    return numerators.length;
  }

  @Override
  public Rational get(int index) {
    long numerator = numerators[index];
    long denominator = denominators == null ? commonDenominator : denominators[index];
    if (denominator > 0) {
      return Rational.of(numerator, denominator);
    }
    return denominator == 0
        ? bigValues.get((int) numerator)
        : Rational.of(BigDecimal.valueOf(numerator, (int) -denominator));
  }

  /** Returns true if every entry i equals {@code getNumerator(i) / getCommonDenominator()}. */
  public boolean hasCommonDenominator() {
    return denominators == null;
  }

  public long getCommonDenominator() {
    return commonDenominator;
  }

  /**
   * Returns the numerator at {@code index}, whose absolute value is below 2^62. Requires a common
   * denominator.
   */
  public long getNumerator(int index) {
    return numerators[index];
  }

  /** Compares the entries at {@code i} and {@code j} exactly. */
  public int compare(int i, int j) {
    if (denominators == null) {
      return Long.compare(numerators[i], numerators[j]);
    }
    if (denominators[i] > 0 && denominators[j] > 0) {
      return Rational.compareProducts(
          numerators[i], denominators[j], numerators[j], denominators[i]);
    }
    // Each estimate is accurate to a few ulps, so a larger difference determines the order.
    double first = estimateValue(i, denominators[i]);
    double second = estimateValue(j, denominators[j]);
    if (Math.abs(first - second) > 1e-12 * Math.abs(first) + 1e-280) {
      return first < second ? -1 : 1;
    }
    return get(i).compareTo(get(j));
  }

  private double estimateValue(int index, long denominator) {
    if (denominator == 0 || denominator < -280) {
      return Double.NaN;
    }
    return (double) numerators[index]
        / (denominator > 0 ? (double) denominator : Math.pow(10, (double) -denominator));
  }

  /** Returns the exact sum of the entries at {@code indices}. */
  public Rational sum(BitSet indices) {
    ScaledIntegers factorization = factorize();
    List<Rational> terms = new ArrayList<>();
    Map<Integer, BigInteger> overflowSums = new HashMap<>();
    long[] partialSums = new long[factorization.getFactors().size()];
    for (int i = indices.nextSetBit(0); i >= 0; i = indices.nextSetBit(i + 1)) {
      int factor = factorization.getFactorIndex(i);
      if (!Rational.fitsIn62Bits(partialSums[factor])) {
        overflowSums.put(
            factor,
            overflowSums
                .getOrDefault(factor, BigInteger.ZERO)
                .add(BigInteger.valueOf(partialSums[factor])));
        partialSums[factor] = 0;
      }
      partialSums[factor] += factorization.getMultiplier(i);
    }
    for (int factor = 0; factor < partialSums.length; factor++) {
      if (partialSums[factor] != 0 || overflowSums.containsKey(factor)) {
        terms.add(
            Rational.of(partialSums[factor])
                .plus(Rational.of(overflowSums.getOrDefault(factor, BigInteger.ZERO)))
                .times(factorization.getFactors().get(factor)));
      }
    }
    return Rational.sum(terms);
  }

  /**
   * A view of each entry as an integer multiple of a shared factor. Decimals of any length need at
   * most a few hundred distinct factors.
   */
  public final class ScaledIntegers {
    private final List<Rational> factors = new ArrayList<>();
    private final int[] factorIndices = new int[denominators == null ? 0 : size()];

    private ScaledIntegers() {
      if (denominators == null) {
        factors.add(Rational.of(1, commonDenominator));
        return;
      }
      Long2IntMap indexOfDenominator = new Long2IntOpenHashMap();
      for (int i = 0; i < size(); i++) {
        long denominator = denominators[i];
        factorIndices[i] =
            denominator == 0
                ? factors.size()
                : indexOfDenominator.getOrDefault(denominator, factors.size());
        if (factorIndices[i] == factors.size()) {
          indexOfDenominator.put(denominator, factorIndices[i]);
          factors.add(
              denominator == 0
                  ? get(i)
                  : denominator > 0
                      ? Rational.of(1, denominator)
                      : Rational.of(BigDecimal.valueOf(1, (int) -denominator)));
        }
      }
    }

    public List<Rational> getFactors() {
      return factors;
    }

    public int getFactorIndex(int index) {
      return denominators == null ? 0 : factorIndices[index];
    }

    /** Returns the multiplier of entry {@code index}, whose absolute value is below 2^62. */
    public long getMultiplier(int index) {
      return denominators != null && denominators[index] == 0 ? 1 : numerators[index];
    }
  }

  public ScaledIntegers factorize() {
    return new ScaledIntegers();
  }

  /**
   * Returns entry {@code index} as a {@code double}, accurate to a few ulps or to 10⁻³⁰⁰, and
   * infinite on overflow.
   */
  public double getDouble(int index) {
    double estimate =
        estimateValue(index, denominators == null ? commonDenominator : denominators[index]);
    return Double.isNaN(estimate) ? get(index).doubleValue() : estimate;
  }

  public RationalArray negate() {
    long[] negated = new long[size()];
    Arrays.setAll(
        negated,
        i -> denominators != null && denominators[i] == 0 ? numerators[i] : -numerators[i]);
    return new RationalArray(
        negated,
        commonDenominator,
        denominators,
        bigValues.stream().map(Rational::negate).toList());
  }

  /**
   * Returns {@code size} entries, where entry i is this array's entry {@code sourceIndex(i)}, or 0
   * if that index is negative.
   */
  public RationalArray gather(int size, IntUnaryOperator sourceIndex) {
    long[] newNumerators = new long[size];
    long[] newDenominators = denominators == null ? null : new long[size];
    for (int i = 0; i < size; i++) {
      int originalIndex = sourceIndex.applyAsInt(i);
      newNumerators[i] = originalIndex < 0 ? 0 : numerators[originalIndex];
      if (newDenominators != null && denominators != null) {
        newDenominators[i] = originalIndex < 0 ? 1 : denominators[originalIndex];
      }
    }
    return new RationalArray(newNumerators, commonDenominator, newDenominators, bigValues);
  }

  /** A builder that appends one entry at a time. */
  public static final class Builder {
    private final LongArrayList numerators = new LongArrayList();
    private final List<Rational> bigValues = new ArrayList<>();
    private @Nullable LongArrayList denominators;

    public int size() {
      return numerators.size();
    }

    public void add(Rational value) {
      if (value.isSmall()) {
        append(value.smallNumerator, value.smallDenominator);
        return;
      }
      BigDecimal decimal = DecimalCodec.toExactDecimal(value);
      if (decimal != null && decimal.scale() > 0 && decimal.unscaledValue().bitLength() < 62) {
        append(decimal.unscaledValue().longValue(), -decimal.scale());
      } else {
        append(bigValues.size(), 0);
        bigValues.add(value);
      }
    }

    private void append(long numerator, long denominator) {
      if (denominator != 1 && denominators == null) {
        long[] ones = new long[size()];
        Arrays.fill(ones, 1);
        denominators = LongArrayList.wrap(ones);
      }
      numerators.add(numerator);
      if (denominators != null) {
        denominators.add(denominator);
      }
    }

    public RationalArray build() {
      long[] values = numerators.toLongArray();
      if (denominators == null) {
        return new RationalArray(values, 1, null, List.of());
      }
      long common = computeCommonDenominator(denominators);
      if (common == 0) {
        return new RationalArray(values, 1, denominators.toLongArray(), List.copyOf(bigValues));
      }
      for (int i = 0; i < values.length; i++) {
        values[i] *= common / denominators.getLong(i);
      }
      return new RationalArray(values, common, null, List.of());
    }

    /** Returns the least common denominator, or 0 if it or a scaled numerator would overflow. */
    private long computeCommonDenominator(LongArrayList entryDenominators) {
      long common = 1;
      for (int i = 0; i < entryDenominators.size(); i++) {
        long denominator = entryDenominators.getLong(i);
        if (denominator <= 0) {
          return 0;
        }
        if (common % denominator != 0) {
          long factor = denominator / LongMath.gcd(common, denominator);
          if (!Rational.isProductIn62Bits(common, factor)) {
            return 0;
          }
          common *= factor;
        }
      }
      for (int i = 0; i < entryDenominators.size(); i++) {
        if (!Rational.isProductIn62Bits(
            numerators.getLong(i), common / entryDenominators.getLong(i))) {
          return 0;
        }
      }
      return common;
    }
  }

  /** Returns a copy with the entry at {@code index} replaced by {@code value}. */
  public RationalArray withEntry(int index, Rational value) {
    // Rescaling 1/commonDenominator together with value yields the factor for the numerators.
    Builder pairBuilder = new Builder();
    pairBuilder.add(Rational.of(1, commonDenominator));
    pairBuilder.add(value);
    RationalArray rescaledPair = pairBuilder.build();
    if (denominators == null && rescaledPair.denominators == null) {
      long factor = rescaledPair.numerators[0];
      if (Arrays.stream(numerators)
          .allMatch(numerator -> Rational.isProductIn62Bits(numerator, factor))) {
        long[] scaled = Arrays.stream(numerators).map(numerator -> numerator * factor).toArray();
        scaled[index] = rescaledPair.numerators[1];
        return new RationalArray(scaled, rescaledPair.commonDenominator, null, List.of());
      }
    }
    Builder copy = new Builder();
    for (int i = 0; i < size(); i++) {
      copy.add(i == index ? value : get(i));
    }
    return copy.build();
  }
}
