package org.rbsp.certificate.verifier;

import java.util.Arrays;
import java.util.function.BinaryOperator;
import org.rbsp.number.Rational;

/**
 * The inequality a(X) ≤ limit, which holds for each X in a node that costs at most T.
 *
 * @param w the total weight of the cost rows in this inequality
 */
@SuppressWarnings("ArrayRecordComponent") // Instances are never compared or mutated.
record LinearInequality(Rational[] a, Rational rightHandSide, Rational w) {
  /** Returns the trivial inequality 0 ≤ 0. */
  static LinearInequality ofZeros(int n) {
    Rational[] a = new Rational[n];
    Arrays.fill(a, Rational.ZERO);
    return new LinearInequality(a, Rational.ZERO, Rational.ZERO);
  }

  LinearInequality plus(LinearInequality other) {
    return combineWith(other, Rational::plus);
  }

  /** Subtracts {@code part}, which must have been added before. */
  LinearInequality minus(LinearInequality part) {
    return combineWith(part, Rational::minus);
  }

  private LinearInequality combineWith(LinearInequality other, BinaryOperator<Rational> operation) {
    Rational[] result = a.clone();
    for (int e = 0; e < a.length; e++) {
      if (other.a[e].signum() != 0) {
        result[e] = operation.apply(a[e], other.a[e]);
      }
    }
    return new LinearInequality(
        result, operation.apply(rightHandSide, other.rightHandSide), operation.apply(w, other.w));
  }
}
