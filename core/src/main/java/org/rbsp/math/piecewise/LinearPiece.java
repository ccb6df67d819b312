package org.rbsp.math.piecewise;

import org.rbsp.number.Rational;

/** The line {@code intercept + slope·x} on the closed range from {@code from} to {@code to}. */
public record LinearPiece(Rational from, Rational to, Rational slope, Rational intercept) {
  /**
   * Returns the piece from ({@code x}, {@code y}) to the abscissa {@code to} with {@code slope}.
   */
  public static LinearPiece fromPointAndSlope(Rational x, Rational y, Rational slope, Rational to) {
    return new LinearPiece(x, to, slope, y.minus(slope.times(x)));
  }

  /** Returns the piece from (x, leftValue) to (x + 1, rightValue). */
  public static LinearPiece ofUnitInterval(long x, Rational leftValue, Rational rightValue) {
    return fromPointAndSlope(
        Rational.of(x), leftValue, rightValue.minus(leftValue), Rational.of(x + 1));
  }

  public Rational evaluateAt(Rational x) {
    return intercept.plus(slope.times(x));
  }

  public Point getStartPoint() {
    return new Point(from, evaluateAt(from));
  }

  public Point getEndPoint() {
    return new Point(to, evaluateAt(to));
  }

  LinearPiece withDomain(Rational newFrom, Rational newTo) {
    return new LinearPiece(newFrom, newTo, slope, intercept);
  }

  boolean isContinuedBy(LinearPiece next) {
    return slope.equals(next.slope) && intercept.equals(next.intercept) && to.equals(next.from);
  }
}
