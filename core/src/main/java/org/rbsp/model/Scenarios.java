package org.rbsp.model;

import java.util.List;
import org.rbsp.number.Internal;
import org.rbsp.number.Rational;
import org.rbsp.number.RationalArray;

/** Discrete uncertainty: a list of cost vectors. */
public final class Scenarios implements Uncertainty {
  private final List<RationalArray> costVectors;
  private final boolean givenAsOrders;

  Scenarios(List<RationalArray> costVectors, boolean givenAsOrders) {
    this.costVectors = List.copyOf(costVectors);
    this.givenAsOrders = givenAsOrders;
  }

  @Override
  public Kind kind() {
    return Kind.DISCRETE;
  }

  /** Returns the number of scenarios |U|, which is at least 1. */
  public int count() {
    return costVectors.size();
  }

  /**
   * Returns the follower cost of each item in scenario {@code index}, with 0 for items outside E_f.
   */
  public List<Rational> scenario(int index) {
    return costVectors.get(index);
  }

  /** Returns all scenarios in index order. */
  @Internal
  public List<RationalArray> getAll() {
    return costVectors;
  }

  /** Returns true if the costs are 1-based positions in user-specified orders. */
  public boolean givenAsOrders() {
    return givenAsOrders;
  }

  @Override
  public boolean isCertain() {
    return costVectors.stream().skip(1).allMatch(costVectors.getFirst()::equals);
  }
}
