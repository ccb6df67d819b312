package org.rbsp.model;

import org.rbsp.number.RationalArray;

/**
 * Discrete uncorrelated uncertainty: each item's cost is selected independently from a finite set.
 */
public final class Uncorrelated extends ProductSet {
  Uncorrelated(RationalArray values, int[] offsets) {
    super(values, offsets);
  }

  @Override
  public Kind kind() {
    return Kind.UNCORRELATED;
  }

  @Override
  ProductSet withValues(RationalArray newValues, int[] newOffsets) {
    return new Uncorrelated(newValues, newOffsets);
  }
}
