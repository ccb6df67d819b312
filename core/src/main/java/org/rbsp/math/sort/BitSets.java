package org.rbsp.math.sort;

import java.util.BitSet;

/** Converts between bit sets and index arrays word by word, several times faster than streams. */
public final class BitSets {
  private BitSets() {}

  /** Returns the members of {@code set} in ascending order. */
  public static int[] toArray(BitSet set) {
    int[] array = new int[set.cardinality()];
    long[] words = set.toLongArray();
    int size = 0;
    for (int wordIndex = 0; wordIndex < words.length; wordIndex++) {
      for (long word = words[wordIndex]; word != 0; word &= word - 1) {
        array[size++] = wordIndex * Long.SIZE + Long.numberOfTrailingZeros(word);
      }
    }
    return array;
  }

  /** Returns the set of {@code items[0, count)}, which must all be below {@code bound}. */
  public static BitSet of(int[] items, int count, int bound) {
    long[] words = new long[bound / Long.SIZE + 1];
    for (int i = 0; i < count; i++) {
      words[items[i] / Long.SIZE] |= 1L << items[i];
    }
    return BitSet.valueOf(words);
  }
}
