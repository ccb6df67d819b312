package org.rbsp.solver.standardform;

import org.rbsp.math.piecewise.LinearPiece;
import org.rbsp.math.piecewise.UnitIntervalEnvelope;
import org.rbsp.number.Rational;

/**
 * A scaled cost that is linear between two consecutive integral leader shares, given by its values
 * at the lower ({@code left}) and upper ({@code right}) share.
 */
public record CostSegment(MultiLimbSum left, MultiLimbSum right)
    implements UnitIntervalEnvelope.Segment<CostSegment> {
  /**
   * Returns true if this cost exceeds {@code other} at distance {@code fraction} from the right
   * endpoint.
   */
  public boolean exceeds(CostSegment other, Rational fraction) {
    int leftComparison = compareLeft(other);
    return leftComparison == compareRight(other)
        ? leftComparison > 0
        : interpolateCost(fraction).compareTo(other.interpolateCost(fraction)) > 0;
  }

  private Rational interpolateCost(Rational fraction) {
    return right.toRational().plus(fraction.times(left.minus(right)));
  }

  @Override
  public int compareLeft(CostSegment other) {
    return left.compareTo(other.left);
  }

  @Override
  public int compareRight(CostSegment other) {
    return right.compareTo(other.right);
  }

  @Override
  public LinearPiece toPiece(long x) {
    return LinearPiece.fromPointAndSlope(
        Rational.of(x), left.toRational(), right.minus(left), Rational.of(x + 1));
  }
}
