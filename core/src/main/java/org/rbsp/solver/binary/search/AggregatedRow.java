package org.rbsp.solver.binary.search;

/**
 * A nonnegative linear combination of rows. Every choice x in the node with cost t satisfies {@code
 * constant + coefficients·x <= costWeight·t}, up to the rounding error.
 */
final class AggregatedRow {
  final double[] coefficients;
  double constant;
  double costWeight;
  private double magnitude;
  private int termCount;

  AggregatedRow(int leaderCount) {
    coefficients = new double[leaderCount];
  }

  AggregatedRow(AggregatedRow other) {
    coefficients = other.coefficients.clone();
    constant = other.constant;
    costWeight = other.costWeight;
    magnitude = other.magnitude;
    termCount = other.termCount;
  }

  /** Adds {@code weight × row}. Adding the row with the negated weight removes it. */
  void addRow(LpRow row, double weight) {
    double[] rowCoefficients = row.coefficients();
    for (int leaderIndex = 0; leaderIndex < coefficients.length; leaderIndex++) {
      coefficients[leaderIndex] += weight * rowCoefficients[leaderIndex];
    }
    constant += weight * row.constant();
    costWeight += row.isCost() ? weight : 0;
    magnitude += Math.abs(weight) * row.magnitude();
    termCount++;
  }

  /**
   * Returns an upper bound on the rounding error of any sum over these terms and {@code n} items.
   */
  double computeErrorBound(int n) {
    return 0x1p-50 * (termCount + 4.0 * n) * magnitude;
  }

  /** Returns the minimum of the left-hand side over {@code node}. */
  double computeMinimum(SearchNode node) {
    double minimum = constant;
    for (int leaderIndex = 0; leaderIndex < coefficients.length; leaderIndex++) {
      minimum +=
          node.isFree(leaderIndex)
              ? Math.min(0, coefficients[leaderIndex])
              : coefficients[leaderIndex] * node.fixedValues[leaderIndex];
    }
    return minimum;
  }
}
