package org.rbsp.model;

import java.util.List;
import java.util.stream.IntStream;
import org.rbsp.number.Internal;
import org.rbsp.number.Rational;
import org.rbsp.number.RationalArray;

/** An uncertainty set in which the adversary selects each item's cost independently. */
public abstract sealed class ProductSet implements Uncertainty permits Intervals, Uncorrelated {
  private final RationalArray values;
  private final int[] offsets;

  ProductSet(RationalArray values, int[] offsets) {
    this.values = values;
    this.offsets = offsets;
  }

  /**
   * Returns the possible costs or the interval endpoints of {@code item}, ascending and distinct.
   * The list is empty for an item outside E_f.
   */
  public final List<Rational> valuesOf(int item) {
    return values.subList(offsets[item], offsets[item + 1]);
  }

  /** Returns the minimum cost d⁻ of the follower item {@code item}. */
  public final Rational low(int item) {
    return valuesOf(item).getFirst();
  }

  /** Returns the maximum cost d⁺ of the follower item {@code item}. */
  public final Rational high(int item) {
    return valuesOf(item).getLast();
  }

  /** Returns the concatenated values of all items. The length is the paper's u. */
  public final List<Rational> values() {
    return values;
  }

  /**
   * Returns the offset of the values of {@code item} in {@link #values}. They end at the offset of
   * {@code item + 1}.
   */
  @Internal
  public final int getOffset(int item) {
    return offsets[item];
  }

  /** Returns a set of the same type with the given values and offsets. */
  abstract ProductSet withValues(RationalArray newValues, int[] newOffsets);

  final int[] getOffsets() {
    return offsets;
  }

  @Override
  public final boolean isCertain() {
    return IntStream.range(1, offsets.length).allMatch(i -> offsets[i] - offsets[i - 1] <= 1);
  }
}
