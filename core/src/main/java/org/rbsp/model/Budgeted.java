package org.rbsp.model;

import java.util.List;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.rbsp.number.Internal;
import org.rbsp.number.Rational;
import org.rbsp.number.RationalArray;

/**
 * The discrete budgeted uncertainty of Bertsimas and Sim: each item has a low, a nominal and a high
 * cost, and at most {@link #budget} items deviate from their nominal cost. All three costs are 0
 * for an item outside E_f.
 */
public final class Budgeted implements Uncertainty {
  /** The low, nominal and high costs, at index {@code 3 * item + level}. */
  private final RationalArray values;

  private final int budget;

  Budgeted(RationalArray values, long budget) {
    if (budget < 0 || budget > Integer.MAX_VALUE) {
      throw new InputException(
          "budget must be in [0, %s], got %s".formatted(Integer.MAX_VALUE, budget));
    }
    this.values = values;
    this.budget = (int) budget;
  }

  @Override
  public Kind kind() {
    return Kind.BUDGETED;
  }

  /** Returns Γ, which may exceed the number of items. */
  public int budget() {
    return budget;
  }

  public Rational low(int item) {
    return values.get(3 * item);
  }

  public Rational nominal(int item) {
    return values.get(3 * item + 1);
  }

  public Rational high(int item) {
    return values.get(3 * item + 2);
  }

  /** Returns the low, nominal and high cost of {@code item}. */
  public List<Rational> valuesOf(int item) {
    return values.subList(3 * item, 3 * item + 3);
  }

  /**
   * Returns the scenario with the cost levels given by {@code levelOfItem}: 0 for low, 1 for
   * nominal, 2 for high.
   */
  @Internal
  public RationalArray createScenario(IntUnaryOperator levelOfItem) {
    return values.gather(values.size() / 3, item -> 3 * item + levelOfItem.applyAsInt(item));
  }

  @Internal
  public RationalArray getValues() {
    return values;
  }

  @Override
  public boolean isCertain() {
    return budget == 0
        || IntStream.range(0, values.size() / 3)
            .allMatch(item -> values.compare(3 * item, 3 * item + 2) == 0);
  }
}
