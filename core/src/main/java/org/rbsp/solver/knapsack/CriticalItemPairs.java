package org.rbsp.solver.knapsack;

import java.math.BigInteger;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import org.rbsp.algorithm.Deadline;
import org.rbsp.model.Knapsack;
import org.rbsp.model.Uncorrelated;
import org.rbsp.number.Rational;
import org.rbsp.number.RationalArray;
import org.rbsp.solver.standardform.MultiLimbArray;
import org.rbsp.solver.standardform.ScaledCosts;

/**
 * All pairs (e*, δ*) of a knapsack item and one of its follower values, with sizes scaled to
 * integers. The pairs are sorted by descending value per size, then by the tie-breaking rule. If e*
 * is the critical item at δ*, the follower packs the <i>forced</i> items, whose pairs all precede
 * (e*, δ*), and a subset of the <i>optional</i> items, which have both earlier and later pairs.
 */
public final class CriticalItemPairs {
  /** The maximum table length, chosen so that the sum of two sizes fits in an {@code int}. */
  private static final int MAX_SIZE_UNITS = 1_000_000_000;

  final Knapsack knapsack;
  final ScaledCosts scaledValues;
  final MultiLimbArray values;

  /** The greatest common divisor of the item sizes. */
  final Rational sizeUnit;

  final int totalSize;

  /** The size of each item, in size units. */
  final int[] sizes;

  /** The index of each item's first and last pair, or −1 for an item of size 0. */
  final int[] firstPair;

  final int[] lastPair;

  /**
   * For each pair: e*, the index of δ* in the set's values, and the forced items' size and value.
   */
  final int[] itemOfPair;

  final int[] valueIndexOfPair;
  final int[] forcedSize;
  final MultiLimbArray forcedValue;

  /** For each pair: the total size of the items that occur in this or an earlier pair. */
  final int[] maxPackedSize;

  CriticalItemPairs(Knapsack knapsack, Deadline deadline) {
    this(knapsack, ScaledCosts.of(RationalArray.copyOf(knapsack.costs())), deadline);
  }

  CriticalItemPairs(Knapsack knapsack, ScaledCosts scaledValues, Deadline deadline) {
    this.knapsack = knapsack;
    this.scaledValues = scaledValues;
    values = scaledValues.getCosts();
    sizeUnit = computeSizeUnit(knapsack, deadline);
    sizes =
        knapsack.sizes().stream()
            .mapToInt(size -> size.dividedBy(sizeUnit).intValueExact())
            .toArray();
    totalSize = Arrays.stream(sizes).sum();
    Uncorrelated uncertainty = knapsack.uncertainty();
    int[] itemOfValue = new int[uncertainty.values().size()];
    for (int e = 0; e < sizes.length; e++) {
      Arrays.fill(itemOfValue, uncertainty.getOffset(e), uncertainty.getOffset(e + 1), e);
    }
    valueIndexOfPair =
        IntStream.range(0, itemOfValue.length).filter(i -> sizes[itemOfValue[i]] > 0).toArray();
    GreedyKnapsackPacking.sortByPreference(
        knapsack, valueIndexOfPair, i -> itemOfValue[i], uncertainty.values(), deadline);
    itemOfPair = Arrays.stream(valueIndexOfPair).map(i -> itemOfValue[i]).toArray();
    firstPair = new int[sizes.length];
    lastPair = new int[sizes.length];
    Arrays.fill(firstPair, -1);
    Arrays.fill(lastPair, -1);
    forcedSize = new int[getPairCount() + 1];
    forcedValue = values.createZeroArray(getPairCount() + 1);
    maxPackedSize = new int[getPairCount()];
    for (int pair = 0, cumulativeSize = 0; pair < getPairCount(); pair++) {
      int e = itemOfPair[pair];
      if (firstPair[e] < 0) {
        firstPair[e] = pair;
        cumulativeSize += sizes[e];
      }
      lastPair[e] = pair;
      maxPackedSize[pair] = cumulativeSize;
      boolean isLast = valueIndexOfPair[pair] == uncertainty.getOffset(e);
      forcedSize[pair + 1] = forcedSize[pair] + (isLast ? sizes[e] : 0);
      forcedValue.set(pair + 1, forcedValue.get(pair).add(isLast ? 1 : 0, values, e));
    }
  }

  private static Rational computeSizeUnit(Knapsack knapsack, Deadline deadline) {
    BigInteger numerator = BigInteger.ZERO;
    BigInteger denominator = BigInteger.ONE;
    for (Rational size : knapsack.sizes()) {
      deadline.spend(1);
      BigInteger nextNumerator = numerator.gcd(size.numerator());
      BigInteger factor = size.denominator().divide(size.denominator().gcd(denominator));
      if (!nextNumerator.equals(numerator) || !factor.equals(BigInteger.ONE)) {
        numerator = nextNumerator;
        denominator = denominator.multiply(factor);
        Rational unitCount = knapsack.totalSize().dividedBy(Rational.of(numerator, denominator));
        if (unitCount.compareTo(Rational.of(MAX_SIZE_UNITS)) > 0) {
          throw DpTableSizeLimit.createTooLargeException(
              unitCount,
              unitCount.times(Rational.of(Long.BYTES)),
              "the limit is " + MAX_SIZE_UNITS + " units");
        }
      }
    }
    return numerator.signum() == 0 ? Rational.ONE : Rational.of(numerator, denominator);
  }

  public List<String> getIds() {
    return knapsack.ids();
  }

  /** Returns the scaled leader value of each item. */
  public MultiLimbArray getValues() {
    return values;
  }

  /** Returns the value in input units that corresponds to a scaled value of 1. */
  public Rational getValueUnit() {
    return scaledValues.getUnit();
  }

  public Rational getSizeUnit() {
    return sizeUnit;
  }

  public int getSize(int e) {
    return sizes[e];
  }

  public int getFirstPair(int e) {
    return firstPair[e];
  }

  public int getLastPair(int e) {
    return lastPair[e];
  }

  /** Returns e*. */
  public int getItem(int pair) {
    return itemOfPair[pair];
  }

  /** Returns δ*. */
  public Rational getFollowerValue(int pair) {
    return knapsack.uncertainty().values().get(valueIndexOfPair[pair]);
  }

  /**
   * Returns the scenario with the maximum value for {@code highValueItems} and the minimum value
   * for all other items.
   */
  public RationalArray createScenario(BitSet highValueItems) {
    Uncorrelated uncertainty = knapsack.uncertainty();
    return RationalArray.copyOf(uncertainty.values())
        .gather(
            sizes.length,
            e ->
                highValueItems.get(e)
                    ? uncertainty.getOffset(e + 1) - 1
                    : uncertainty.getOffset(e));
  }

  public int getPairCount() {
    return valueIndexOfPair.length;
  }

  /** Returns c(e*) / a(e*), scaled. */
  public Rational getSlope(int pair) {
    int e = itemOfPair[pair];
    return values.getWidth() == 1
        ? Rational.of(values.getHighLimb(e), sizes[e])
        : values.getRational(e).dividedBy(Rational.of(sizes[e]));
  }

  boolean isOptional(int e, int pair) {
    return firstPair[e] < pair && pair < lastPair[e] && e != itemOfPair[pair];
  }

  /**
   * Returns true if a pair in [{@code from}, {@code to}] can be critical for a capacity in [{@code
   * minCapacity}, {@code maxCapacity}].
   */
  boolean canBeCritical(int from, int to, int minCapacity, int maxCapacity) {
    return forcedSize[from] <= maxCapacity && maxPackedSize[to] >= minCapacity;
  }
}
