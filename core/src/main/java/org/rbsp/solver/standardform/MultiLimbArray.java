package org.rbsp.solver.standardform;

import com.google.common.primitives.Longs;
import java.util.Arrays;
import java.util.BitSet;
import org.rbsp.number.Rational;

/** An array of {@link MultiLimbSum} values, stored contiguously in one {@code long[]}. */
public final class MultiLimbArray {
  /**
   * The most significant limb of a sentinel that exceeds every finite sum, even after all costs are
   * added to or subtracted from it.
   */
  public static final long INFINITE = 1L << 62;

  final long[] limbs;
  private final int width;
  private final int limbBits;

  MultiLimbArray(int size, int width, int limbBits) {
    limbs = new long[Math.multiplyExact(size, width)];
    this.width = width;
    this.limbBits = limbBits;
  }

  public int size() {
    return limbs.length / width;
  }

  /** Returns the number of limbs per entry. */
  public int getWidth() {
    return width;
  }

  /**
   * Returns the backing array, for performance-critical loops. If the width is 1, it holds the
   * values directly.
   */
  public long[] getLimbs() {
    return limbs;
  }

  /** Creates an array of {@code size} zeros with the same limb layout. */
  public MultiLimbArray createZeroArray(int size) {
    return new MultiLimbArray(size, width, limbBits);
  }

  public MultiLimbSum createZero() {
    return new MultiLimbSum(width, limbBits);
  }

  /** Creates a sentinel that is less than every finite sum. */
  public MultiLimbSum createNegativeInfinity() {
    MultiLimbSum sentinel = createZero();
    sentinel.highLimb = -INFINITE;
    return sentinel;
  }

  public MultiLimbSum get(int index) {
    return createZero().add(this, index);
  }

  public Rational getRational(int index) {
    return width == 1 ? Rational.of(limbs[index]) : get(index).toRational();
  }

  /** Returns the most significant limb of the entry at {@code index}. */
  public long getHighLimb(int index) {
    return limbs[index * width];
  }

  public void set(int index, MultiLimbSum value) {
    limbs[index * width] = value.highLimb;
    if (width > 1) {
      System.arraycopy(value.lowLimbs, 0, limbs, index * width + 1, width - 1);
    }
  }

  /**
   * Sets the most significant limb of the entries in [{@code from}, {@code to}) to {@code
   * highLimb}, and their other limbs to 0.
   */
  public void fill(int from, int to, long highLimb) {
    Arrays.fill(limbs, from * width, to * width, width == 1 ? highLimb : 0);
    for (int index = from; width > 1 && index < to; index++) {
      limbs[index * width] = highLimb;
    }
  }

  /** Returns the index of the first minimum. The array must not be empty. */
  public int findMinIndex() {
    if (width == 1) {
      return Longs.indexOf(limbs, Longs.min(limbs));
    }
    int minIndex = 0;
    MultiLimbSum min = get(0);
    for (int index = 1, size = size(); index < size; index++) {
      if (min.compareTo(this, index) > 0) {
        min.set(this, index);
        minIndex = index;
      }
    }
    return minIndex;
  }

  public MultiLimbSum findMin() {
    return get(findMinIndex());
  }

  /** Returns the maximum minus the minimum, or 0 if the array is empty. */
  public Rational computeRange() {
    MultiLimbSum max = createNegativeInfinity();
    for (int index = 0, size = size(); index < size; index++) {
      if (max.compareTo(this, index) < 0) {
        max.set(this, index);
      }
    }
    return size() == 0 ? Rational.ZERO : max.minus(findMin());
  }

  /** Returns the entries at {@code indices}, each multiplied by {@code sign}. */
  public MultiLimbArray gather(int[] indices, int sign) {
    MultiLimbArray result = createZeroArray(indices.length);
    for (int k = 0; k < width; k++) {
      for (int i = 0; i < indices.length; i++) {
        result.limbs[i * width + k] = sign * limbs[indices[i] * width + k];
      }
    }
    return result;
  }

  public MultiLimbSum sum(BitSet indices) {
    return sum(indices.toLongArray());
  }

  /** Returns the sum of the entries whose bits are set in {@code words}. */
  public MultiLimbSum sum(long[] words) {
    MultiLimbArray sum = createZeroArray(1);
    for (int k = 0; k < width; k++) {
      long limb = 0;
      for (int i = 0; i < words.length; i++) {
        for (long word = words[i]; word != 0; word &= word - 1) {
          limb += limbs[(i * Long.SIZE + Long.numberOfTrailingZeros(word)) * width + k];
        }
      }
      sum.limbs[k] = limb;
    }
    return sum.get(0);
  }

  /**
   * Returns the sum of the entries at the first k indices of {@code order}, for each k in [0,
   * {@code count}].
   */
  public MultiLimbArray computePrefixSums(int[] order, int count) {
    MultiLimbArray sums = createZeroArray(count + 1);
    for (int k = 0; k < width; k++) {
      long sum = 0;
      for (int i = 0; i < count; i++) {
        sum += limbs[order[i] * width + k];
        sums.limbs[(i + 1) * width + k] = sum;
      }
    }
    return sums;
  }
}
