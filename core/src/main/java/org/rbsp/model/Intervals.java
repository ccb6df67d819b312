package org.rbsp.model;

import org.rbsp.number.RationalArray;

/** Interval uncertainty: each item's cost is any number between its lower and upper endpoint. */
public final class Intervals extends ProductSet {
  Intervals(RationalArray values, int[] offsets) {
    super(values, offsets);
  }

  @Override
  public Kind kind() {
    return Kind.INTERVAL;
  }

  @Override
  ProductSet withValues(RationalArray newValues, int[] newOffsets) {
    return new Intervals(newValues, newOffsets);
  }
}
