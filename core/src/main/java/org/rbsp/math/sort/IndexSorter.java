package org.rbsp.math.sort;

import com.google.common.primitives.Longs;
import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.Arrays;
import org.rbsp.algorithm.Deadline;
import org.rbsp.number.RationalArray;

/** Stable sorts of item indices by exact keys. */
public enum IndexSorter {
  /** Merge sort, in the n log n comparisons that the paper counts. */
  COMPARISON,
  /** Radix sort, on approximations unless the keys have a common denominator. */
  RADIX;

  private static final int MIN_RADIX_SORT_SIZE = 200;
  private static final int DIGIT_BITS = 11;
  private static final int ITEM_BITS = 31;
  private static final double MAGNITUDE_OFFSET = 0x1p-40;

  /** Sorts {@code items} by ascending {@code keys[item]}. Equal keys keep their order. */
  public void sort(int[] items, RationalArray keys, Deadline deadline) {
    deadline.check();
    if (this == COMPARISON || items.length < MIN_RADIX_SORT_SIZE) {
      mergeSort(items, keys, deadline);
    } else if (keys.hasCommonDenominator()) {
      long[] numerators = new long[items.length];
      Arrays.setAll(numerators, i -> keys.getNumerator(items[i]));
      radixSort(items, numerators, deadline);
    } else {
      sortByApproximations(items, keys, deadline);
    }
  }

  private static void mergeSort(int[] items, RationalArray keys, Deadline deadline) {
    IntArrays.mergeSort(
        items,
        (first, second) -> {
          deadline.spend(1);
          return keys.compare(first, second);
        });
  }

  /**
   * Sorts by the leading bits of approximations. Only keys whose leading bits differ by at most 1
   * can then be out of order, and each run of such keys is sorted exactly.
   */
  private static void sortByApproximations(int[] items, RationalArray keys, Deadline deadline) {
    // Iterate in column order, which avoids a cache miss per key.
    long[] leadingBits = new long[keys.size()];
    long minKey = Long.MAX_VALUE;
    long maxKey = Long.MIN_VALUE;
    for (int i = 0; i < leadingBits.length; i++) {
      deadline.spend(1);
      // Offset the magnitudes from 0, so that a zero does not spread the keys over a thousand
      // exponents.
      double key = keys.getDouble(i);
      long magnitude =
          Double.doubleToRawLongBits(Math.abs(key) + MAGNITUDE_OFFSET)
              - Double.doubleToRawLongBits(MAGNITUDE_OFFSET);
      leadingBits[i] = (key < 0 ? -magnitude : magnitude) >> 8;
      minKey = Math.min(minKey, leadingBits[i]);
      maxKey = Math.max(maxKey, leadingBits[i]);
    }
    int discardedBits =
        Math.max(0, Long.SIZE - Long.numberOfLeadingZeros(maxKey - minKey) - 3 * DIGIT_BITS);
    long[] packedKeys = new long[items.length];
    for (int i = 0; i < items.length; i++) {
      packedKeys[i] = ((leadingBits[items[i]] - minKey) >>> discardedBits << ITEM_BITS) | items[i];
    }
    long[] sorted = radixSort(packedKeys, deadline);
    Arrays.setAll(items, i -> (int) sorted[i] & Integer.MAX_VALUE);
    for (int from = 0, to = 1; to <= items.length; to++) {
      if (to == items.length || (sorted[to] >>> ITEM_BITS) - (sorted[to - 1] >>> ITEM_BITS) > 1) {
        if (to - from > 1) {
          int[] run = Arrays.copyOfRange(items, from, to);
          mergeSort(run, keys, deadline);
          System.arraycopy(run, 0, items, from, run.length);
        }
        from = to;
      }
    }
  }

  /** Sorts {@code packedKeys} by the three digits above the item index. */
  private static long[] radixSort(long[] packedKeys, Deadline deadline) {
    long[] buffer = new long[packedKeys.length];
    int mask = (1 << DIGIT_BITS) - 1;
    for (int shift = ITEM_BITS; shift < Long.SIZE; shift += DIGIT_BITS) {
      deadline.check();
      int[] offsets = computeBucketOffsets(packedKeys, 0, shift);
      for (long entry : packedKeys) {
        buffer[offsets[(int) (entry >>> shift) & mask]++] = entry;
      }
      long[] swapBuffer = packedKeys;
      packedKeys = buffer;
      buffer = swapBuffer;
    }
    return packedKeys;
  }

  /** Returns the start offset of each bucket for the digit at {@code shift}. */
  private static int[] computeBucketOffsets(long[] keys, long minKey, int shift) {
    int mask = (1 << DIGIT_BITS) - 1;
    int[] offsets = new int[mask + 2];
    for (long key : keys) {
      offsets[((int) ((key - minKey) >>> shift) & mask) + 1]++;
    }
    for (int digit = 0; digit <= mask; digit++) {
      offsets[digit + 1] += offsets[digit];
    }
    return offsets;
  }

  // fastutil's stable radix sort is indirect, and misses the cache on every key it reads.
  private static void radixSort(int[] result, long[] keys, Deadline deadline) {
    long minKey = Longs.min(keys);
    int bitCount = Long.SIZE - Long.numberOfLeadingZeros(Longs.max(keys) - minKey);
    int[] items = result;
    int[] nextItems = new int[items.length];
    long[] nextKeys = new long[items.length];
    int mask = (1 << DIGIT_BITS) - 1;
    for (int shift = 0; shift < bitCount; shift += DIGIT_BITS) {
      deadline.check();
      int[] offsets = computeBucketOffsets(keys, minKey, shift);
      for (int i = 0; i < keys.length; i++) {
        int targetIndex = offsets[(int) ((keys[i] - minKey) >>> shift) & mask]++;
        nextKeys[targetIndex] = keys[i];
        nextItems[targetIndex] = items[i];
      }
      long[] swapKeys = keys;
      keys = nextKeys;
      nextKeys = swapKeys;
      int[] swapItems = items;
      items = nextItems;
      nextItems = swapItems;
    }
    System.arraycopy(items, 0, result, 0, items.length);
  }
}
