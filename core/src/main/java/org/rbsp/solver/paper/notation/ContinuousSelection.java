package org.rbsp.solver.paper.notation;

import java.util.BitSet;
import org.rbsp.number.Rational;

/**
 * A vector y ∈ [0, 1]^E that is 1 on {@code integralItems}, {@code fraction} on {@code
 * fractionalItem}, and 0 elsewhere.
 */
public record ContinuousSelection(ItemSet integralItems, int fractionalItem, Rational fraction) {
  /** Returns a copy with y_e = 1 for the items of {@code others}. */
  public ContinuousSelection union(ItemSet others) {
    return new ContinuousSelection(integralItems.union(others), fractionalItem, fraction);
  }

  /** Returns Σ c(e)·y_e. */
  public Rational getCost() {
    return integralItems.getCost().plus(integralItems.getItemCost(fractionalItem).times(fraction));
  }

  /** Returns the instance indices of the items with y_e = 1. */
  public BitSet getIntegralInstanceItems() {
    return integralItems.toInstanceIndices();
  }

  /** Returns the instance index of the item with 0 &lt; y_e &lt; 1. */
  public int getFractionalInstanceItem() {
    return integralItems.toInstanceIndex(fractionalItem);
  }
}
