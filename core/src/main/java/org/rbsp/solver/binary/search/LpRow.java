package org.rbsp.solver.binary.search;

import java.util.BitSet;

/**
 * A row of the relaxation, with the value {@code constant + coefficients·x}. For every choice x in
 * its node, a <i>cost row</i> is at most x's cost against the order, and a <i>count row</i> is at
 * most 0.
 *
 * @param magnitude an upper bound on the sum of the absolute values of its terms, for the error
 *     bound
 * @param slope defines the default coefficients: c − slope in a cost row and −slope in a count row
 *     for the items at or after {@code fromPosition} in the order, and 0 for earlier items
 */
@SuppressWarnings("ArrayRecordComponent") // Rows are never compared.
record LpRow(
    int orderIndex,
    boolean isCost,
    double[] coefficients,
    double constant,
    double magnitude,
    double slope,
    int fromPosition) {
  static final int NO_ORDER = -1;

  /** Returns the row {@code constant + sign ×} the number of chosen items in {@code group}. */
  static LpRow ofGroupCount(BitSet group, int sign, int constant, int leaderCount) {
    double[] coefficients = new double[leaderCount];
    group.stream().forEach(leaderIndex -> coefficients[leaderIndex] = sign);
    return new LpRow(NO_ORDER, false, coefficients, constant, 2.0 * leaderCount + 1, 0, 0);
  }

  /**
   * Returns the row for a minimum {@code length} p: X and the first p − 1 items have fewer than b
   * items together.
   */
  static LpRow ofMinLength(int length, int orderIndex, ActiveOrderPool orders) {
    return length == 0
        ? ofOutsideCount(0, 1, -orders.getCapacity(), orderIndex, orders)
        : ofOutsideCount(length - 1, 1, length - orders.getCapacity(), orderIndex, orders);
  }

  /**
   * Returns the row for a maximum {@code length} p: X and the first p items have at least b items
   * together.
   */
  static LpRow ofMaxLength(int length, int orderIndex, ActiveOrderPool orders) {
    return ofOutsideCount(length, -1, orders.getCapacity() - length, orderIndex, orders);
  }

  private static LpRow ofOutsideCount(
      int length, int sign, int constant, int orderIndex, ActiveOrderPool orders) {
    int[] positions = orders.get(orderIndex).positions;
    double[] coefficients = new double[positions.length];
    for (int leaderIndex = 0; leaderIndex < positions.length; leaderIndex++) {
      coefficients[leaderIndex] = positions[leaderIndex] >= length ? sign : 0;
    }
    return new LpRow(
        orderIndex,
        false,
        coefficients,
        constant,
        (double) positions.length + orders.getCapacity(),
        -sign,
        length);
  }

  double evaluateAt(double[] x) {
    double value = constant;
    for (int leaderIndex = 0; leaderIndex < x.length; leaderIndex++) {
      value += coefficients[leaderIndex] * x[leaderIndex];
    }
    return value;
  }
}
