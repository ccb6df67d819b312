package org.rbsp.solver.knapsack;

import org.rbsp.math.piecewise.LinearPiece;
import org.rbsp.math.piecewise.UnitIntervalEnvelope;
import org.rbsp.number.Rational;

/**
 * The value of a packing at both endpoints of one unit of capacity, each stored as {@code quotient
 * + remainder / denominator}.
 */
record UnitCapacitySegment(
    long left, int leftRemainder, long right, int rightRemainder, int denominator)
    implements UnitIntervalEnvelope.Segment<UnitCapacitySegment> {
  /**
   * Creates the line with slope {@code numerator / denominator} and the value {@code startValue} at
   * distance {@code offset} before the segment.
   */
  static UnitCapacitySegment of(long startValue, int offset, long numerator, int denominator) {
    long slopeQuotient = Math.floorDiv(numerator, denominator);
    long slopeRemainder = numerator - slopeQuotient * denominator;
    long leftRemainder = offset * slopeRemainder;
    long left = startValue + offset * slopeQuotient + leftRemainder / denominator;
    long rightRemainder = leftRemainder % denominator + slopeRemainder;
    int carry = rightRemainder >= denominator ? 1 : 0;
    return new UnitCapacitySegment(
        left,
        (int) (leftRemainder % denominator),
        left + slopeQuotient + carry,
        (int) (rightRemainder - (long) carry * denominator),
        denominator);
  }

  @Override
  public int compareLeft(UnitCapacitySegment other) {
    return left != other.left
        ? Long.compare(left, other.left)
        : Long.compare(
            (long) leftRemainder * other.denominator, (long) other.leftRemainder * denominator);
  }

  @Override
  public int compareRight(UnitCapacitySegment other) {
    return right != other.right
        ? Long.compare(right, other.right)
        : Long.compare(
            (long) rightRemainder * other.denominator, (long) other.rightRemainder * denominator);
  }

  @Override
  public LinearPiece toPiece(long x) {
    Rational startValue = Rational.of(left).plus(Rational.of(leftRemainder, denominator));
    Rational endValue = Rational.of(right).plus(Rational.of(rightRemainder, denominator));
    return LinearPiece.ofUnitInterval(x, startValue, endValue);
  }
}
