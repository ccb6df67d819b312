package org.rbsp.math.sort;

import it.unimi.dsi.fastutil.ints.IntArrays;
import it.unimi.dsi.fastutil.ints.IntComparator;

/** Solves the single-level selection problem in linear time (Henke, Section 2.1). */
public final class Quickselect {
  private static final int GROUP_SIZE = 5;

  private Quickselect() {}

  /**
   * Rearranges {@code items[0, size)} so that the {@code count} smallest under {@code comparator}
   * come first, followed by the next smallest. No two items may compare equal.
   */
  public static void moveToFront(int[] items, int size, int count, IntComparator comparator) {
    if (count < size) {
      selectRank(items, 0, size, count, comparator);
    }
  }

  /** Runs quickselect, with median-of-medians pivots once a linear work budget is exhausted. */
  private static void selectRank(
      int[] items, int from, int to, int targetIndex, IntComparator comparator) {
    long workBudget = 5L * (to - from);
    while (to - from > GROUP_SIZE) {
      workBudget -= to - from;
      int pivotIndex =
          workBudget > 0
              ? findMedianOfThree(items, from, (from + to) >>> 1, to - 1, comparator)
              : findMedianOfMedians(items, from, to, comparator);
      int splitIndex = partition(items, from, to, pivotIndex, comparator);
      if (splitIndex == targetIndex) {
        return;
      } else if (splitIndex < targetIndex) {
        from = splitIndex + 1;
      } else {
        to = splitIndex;
      }
    }
    IntArrays.quickSort(items, from, to, comparator);
  }

  private static int findMedianOfThree(int[] items, int i, int j, int k, IntComparator comparator) {
    boolean isAscending = comparator.compare(items[i], items[j]) < 0;
    if (isAscending == (comparator.compare(items[j], items[k]) < 0)) {
      return j;
    }
    return isAscending == (comparator.compare(items[i], items[k]) < 0) ? k : i;
  }

  private static int findMedianOfMedians(int[] items, int from, int to, IntComparator comparator) {
    int mediansEnd = from;
    for (int groupStart = from; groupStart + GROUP_SIZE <= to; groupStart += GROUP_SIZE) {
      IntArrays.quickSort(items, groupStart, groupStart + GROUP_SIZE, comparator);
      IntArrays.swap(items, mediansEnd++, groupStart + GROUP_SIZE / 2);
    }
    int medianIndex = (from + mediansEnd) >>> 1;
    selectRank(items, from, mediansEnd, medianIndex, comparator);
    return medianIndex;
  }

  private static int partition(
      int[] items, int from, int to, int pivotIndex, IntComparator comparator) {
    int pivotItem = items[pivotIndex];
    IntArrays.swap(items, pivotIndex, to - 1);
    int splitIndex = from;
    for (int i = from; i < to - 1; i++) {
      if (comparator.compare(items[i], pivotItem) < 0) {
        IntArrays.swap(items, splitIndex++, i);
      }
    }
    IntArrays.swap(items, splitIndex, to - 1);
    return splitIndex;
  }
}
