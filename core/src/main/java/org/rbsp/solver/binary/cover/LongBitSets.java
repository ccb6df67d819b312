package org.rbsp.solver.binary.cover;

import java.util.BitSet;
import java.util.stream.IntStream;

/**
 * Bit sets as {@code long} arrays of equal length. A {@link BitSet} needs a copy to count an
 * intersection.
 */
final class LongBitSets {
  private LongBitSets() {}

  static long[] createFull(int size) {
    long[] set = new long[(size + 63) / 64];
    IntStream.range(0, size).forEach(member -> add(set, member));
    return set;
  }

  static boolean contains(long[] set, int member) {
    return ((set[member >> 6] >>> member) & 1) != 0;
  }

  static void add(long[] set, int member) {
    set[member >> 6] |= 1L << member;
  }

  static void remove(long[] set, int member) {
    set[member >> 6] &= ~(1L << member);
  }

  /** Returns the minimum member that is at least {@code fromIndex}, or −1. */
  static int nextSetBit(long[] set, int fromIndex) {
    for (int word = fromIndex >> 6; word < set.length; word++) {
      long bits = word == fromIndex >> 6 ? set[word] & (-1L << fromIndex) : set[word];
      if (bits != 0) {
        return 64 * word + Long.numberOfTrailingZeros(bits);
      }
    }
    return -1;
  }

  static int countIntersection(long[] first, long[] second) {
    int count = 0;
    for (int word = 0; word < first.length; word++) {
      count += Long.bitCount(first[word] & second[word]);
    }
    return count;
  }

  static void removeAll(long[] set, long[] removed) {
    for (int word = 0; word < set.length; word++) {
      set[word] &= ~removed[word];
    }
  }

  static long[] computeDifference(long[] set, long[] removed) {
    long[] difference = set.clone();
    removeAll(difference, removed);
    return difference;
  }
}
