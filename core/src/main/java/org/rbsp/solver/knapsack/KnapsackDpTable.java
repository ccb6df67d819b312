package org.rbsp.solver.knapsack;

import com.google.errorprone.annotations.CanIgnoreReturnValue;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import org.rbsp.algorithm.Deadline;
import org.rbsp.number.Rational;
import org.rbsp.solver.standardform.MultiLimbArray;
import org.rbsp.solver.standardform.MultiLimbSum;

/**
 * The knapsack dynamic program: the minimum value of a subset of the added items, for each exact
 * size.
 */
public final class KnapsackDpTable {
  private final CriticalItemPairs pairs;
  private final MultiLimbArray minValues;

  /**
   * The backing array of {@code minValues}, which holds the values directly if they have one limb.
   */
  private final long[] rawValues;

  private int maxSize;
  private int sizeLimit;

  /** Creates a table without items, for sizes up to {@code sizeLimit}. */
  public KnapsackDpTable(CriticalItemPairs pairs, int sizeLimit) {
    this.pairs = pairs;
    minValues = pairs.values.createZeroArray(sizeLimit + 1);
    rawValues = minValues.getLimbs();
    this.sizeLimit = sizeLimit;
  }

  /** Removes all items and sets the size limit to {@code newSizeLimit}. */
  public void clear(int newSizeLimit) {
    maxSize = 0;
    sizeLimit = newSizeLimit;
  }

  /** Overwrites this table with the entries of {@code other} up to {@code newSizeLimit}. */
  void copyFrom(KnapsackDpTable other, int newSizeLimit) {
    sizeLimit = newSizeLimit;
    maxSize = Math.min(other.maxSize, sizeLimit);
    System.arraycopy(
        other.minValues.getLimbs(),
        0,
        minValues.getLimbs(),
        0,
        (maxSize + 1) * minValues.getWidth());
  }

  public void addItem(int item, Deadline deadline) {
    if (minValues.getWidth() > 1) {
      addItemWithTrace(item, deadline);
      return;
    }
    int size = pairs.sizes[item];
    long value = pairs.values.getHighLimb(item);

    extendSizeRange(size, deadline);
    for (int totalSize = maxSize; totalSize >= size; totalSize--) {
      rawValues[totalSize] = Math.min(rawValues[totalSize], rawValues[totalSize - size] + value);
    }
  }

  /** Adds {@code item} and returns the sizes whose optimal subset now contains it. */
  @CanIgnoreReturnValue
  private BitSet addItemWithTrace(int item, Deadline deadline) {
    int size = pairs.sizes[item];
    extendSizeRange(size, deadline);
    BitSet improvedSizes = new BitSet(maxSize + 1);
    MultiLimbSum value = pairs.values.get(item);
    MultiLimbSum candidateValue = minValues.createZero();
    for (int totalSize = maxSize; totalSize >= size; totalSize--) {
      if (candidateValue.set(value).add(minValues, totalSize - size).compareTo(minValues, totalSize)
          < 0) {
        minValues.set(totalSize, candidateValue);
        improvedSizes.set(totalSize);
      }
    }
    return improvedSizes;
  }

  /**
   * Returns the minimum-value subset of {@code items} with total size {@code size}. Such a subset
   * must exist.
   */
  public static BitSet findMinValueSubset(
      CriticalItemPairs pairs, int[] items, int size, Deadline deadline) {
    KnapsackDpTable table = new KnapsackDpTable(pairs, size);
    List<BitSet> improvedSizes =
        Arrays.stream(items).mapToObj(e -> table.addItemWithTrace(e, deadline)).toList();
    BitSet subset = new BitSet();
    for (int i = items.length - 1; i >= 0; i--) {
      if (improvedSizes.get(i).get(size)) {
        subset.set(items[i]);
        size -= pairs.sizes[items[i]];
      }
    }
    return subset;
  }

  private void extendSizeRange(int size, Deadline deadline) {
    int newMaxSize = Math.min(sizeLimit, maxSize + size);
    minValues.fill(maxSize + 1, newMaxSize + 1, MultiLimbArray.INFINITE);
    maxSize = newMaxSize;
    deadline.spend(1 + maxSize);
  }

  /** Returns an upper bound on the subset sizes in the table. */
  int getMaxSize() {
    return maxSize;
  }

  /**
   * Returns true if a subset has total size {@code size}, which must be at most {@link #maxSize}.
   */
  public boolean isReachable(int size) {
    return minValues.getHighLimb(size) < MultiLimbArray.INFINITE / 2;
  }

  /** Returns the minimum value of a subset with total size {@code size}. */
  public Rational getMinValue(int size) {
    return minValues.getRational(size);
  }

  MultiLimbArray getMinValues() {
    return minValues;
  }

  /**
   * Returns true if the line through the entry at size {@code a} is below the parallel line through
   * the entry at size {@code b}. Requires single-limb values.
   */
  boolean isLineBelow(int a, int b, long slopeNumerator, int slopeDenominator) {
    return Rational.compareProducts(
            rawValues[a] - rawValues[b], slopeDenominator, a - b, slopeNumerator)
        < 0;
  }

  /**
   * Compares the lines with slope c(e) / a(e) through the entries at {@code a} and {@code b}, for
   * values of any width. Returns true if the first line is lower.
   */
  public boolean isLineBelow(int a, int b, int e) {
    int size = pairs.sizes[e];
    if (minValues.getWidth() == 1) {
      return isLineBelow(a, b, pairs.values.getHighLimb(e), size);
    }
    Rational scaledDifference =
        minValues.get(a).subtract(minValues, b).toRational().times(Rational.of(size));
    return scaledDifference.compareTo(pairs.values.getRational(e).times(Rational.of((long) a - b)))
        < 0;
  }
}
