package org.rbsp.mip;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.List;
import java.util.function.IntFunction;
import org.rbsp.model.InputException;
import org.rbsp.model.Sense;
import org.rbsp.number.Rational;

/**
 * A linear model as written to a file, with costs in the instance's original units and sign.
 *
 * @param freeVariables the continuous, unbounded variables, starting with the objective variable
 * @param followerVariables the follower's variables in a bilevel model, in order of preference
 * @param followerRows the follower's constraints in a bilevel model
 */
record ExportedModel(
    List<LinearModel.Variable> variables,
    List<ExportedRow> rows,
    Sense sense,
    IntFunction<Rational> objective,
    List<Integer> freeVariables,
    ExportComments comments,
    List<String> followerVariables,
    List<String> followerRows) {
  static final String OBJECTIVE_NAME = "obj";

  /** COIN-OR's parser reads at most 23 decimals, also in a mantissa. */
  private static final int MAX_DECIMALS = 23;

  static final MathContext PRECISION = new MathContext(MAX_DECIMALS + 1);

  int getVariableCount() {
    return variables.size();
  }

  String getVariableName(int variable) {
    return variables.get(variable).name();
  }

  /**
   * Throws an {@link InputException} unless {@link #formatNumber} represents {@code cost} exactly.
   */
  static void requireExact(Rational cost, String remedy) {
    if (!Rational.of(cost.toBigDecimal(PRECISION)).equals(cost)) {
      throw new InputException(
          "the model cannot be exported exactly: a cost or a sum of costs needs more than %s decimal digits; %s"
              .formatted(PRECISION.getPrecision(), remedy));
    }
  }

  /**
   * Formats {@code number}, with an exponent if it would have many zeros. MPS and LP parsers limit
   * the length of a field, and COIN-OR's parser limits the number of decimals.
   */
  static String formatNumber(Rational number) {
    BigDecimal decimal = number.toBigDecimal(PRECISION).stripTrailingZeros();
    if (decimal.scale() > MAX_DECIMALS) {
      int exponent = decimal.precision() - 1 - decimal.scale();
      return decimal.scaleByPowerOfTen(-exponent).toPlainString() + "E" + exponent;
    }
    return decimal.scale() < 0 && decimal.precision() - decimal.scale() <= PRECISION.getPrecision()
        ? decimal.toPlainString()
        : decimal.toString();
  }
}
