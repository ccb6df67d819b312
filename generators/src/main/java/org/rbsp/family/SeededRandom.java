package org.rbsp.family;

import static com.google.common.base.Preconditions.checkArgument;

/**
 * A pseudorandom generator whose output depends only on the seed, on every platform and JDK:
 * SplitMix64 of Steele, Lea and Flood. The JDK's generators do not specify how they sample from a
 * range.
 */
public final class SeededRandom {
  private static final long GOLDEN_GAMMA = 0x9e3779b97f4a7c15L;

  private long state;

  public SeededRandom(long seed) {
    state = seed;
  }

  /**
   * Returns the independent generator number {@code index} for {@code seed}, such as one per item.
   */
  public static SeededRandom stream(long seed, long index) {
    return new SeededRandom(mixBits(mixBits(seed + GOLDEN_GAMMA) + index * GOLDEN_GAMMA));
  }

  private static long mixBits(long value) {
    long bits = (value ^ (value >>> 30)) * 0xbf58476d1ce4e5b9L;
    bits = (bits ^ (bits >>> 27)) * 0x94d049bb133111ebL;
    return bits ^ (bits >>> 31);
  }

  public long nextLong() {
    state += GOLDEN_GAMMA;
    return mixBits(state);
  }

  /**
   * Returns a uniform value in [{@code low}, {@code high}], which must have fewer than 2^63
   * elements.
   */
  public long between(long low, long high) {
    long count = high - low + 1;
    checkArgument(
        low <= high && count > 0, "range %s..%s must have 1 to 2^63 - 1 elements", low, high);
    while (true) {
      long bits = nextLong() >>> 1;
      long offset = bits % count;
      // Reject the last, incomplete block of 63-bit numbers, which would cause modulo bias.
      if (bits - offset <= Long.MAX_VALUE - (count - 1)) {
        return low + offset;
      }
    }
  }

  /** Returns a uniform value in [0, {@code bound}). */
  public int nextInt(int bound) {
    return (int) between(0, bound - 1L);
  }

  public boolean nextBoolean() {
    return nextLong() < 0;
  }

  /** Returns a uniform multiple of 2^−53 in [0, 1). */
  public double nextDouble() {
    return (double) (nextLong() >>> 11) * 0x1p-53;
  }

  /** Returns a uniformly random permutation of 0 to {@code size − 1} (Fisher and Yates). */
  public int[] permutation(int size) {
    int[] order = new int[size];
    for (int i = 0; i < size; i++) {
      int j = nextInt(i + 1);
      order[i] = order[j];
      order[j] = i;
    }
    return order;
  }
}
