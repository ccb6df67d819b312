package org.rbsp.math.piecewise;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.rbsp.algorithm.Deadline;
import org.rbsp.number.Rational;

class PiecewiseLinearTest {
  private static List<Rational> evaluatePieces(List<LinearPiece> pieces, Rational x) {
    return pieces.stream()
        .filter(piece -> piece.from().compareTo(x) < 0 && x.compareTo(piece.to()) <= 0)
        .map(piece -> piece.evaluateAt(x))
        .toList();
  }

  private static LinearPiece createRandomPiece(Random random) {
    int from = random.nextInt(10);
    return new LinearPiece(
        Rational.of(from),
        Rational.of(from + 1L + random.nextInt(6)),
        Rational.of(random.nextInt(7) - 3),
        Rational.of(random.nextInt(9)));
  }

  @Property(tries = 200, seed = "1")
  void envelopeEqualsPointwiseExtremum(@ForAll long seed, @ForAll EnvelopeType type) {
    Random random = new Random(seed);
    List<LinearPiece> pieces =
        Stream.generate(() -> createRandomPiece(random)).limit(random.nextInt(12)).toList();
    EnvelopeBuilder envelope = new EnvelopeBuilder(type, Deadline.never());
    pieces.forEach(piece -> envelope.add(PiecewiseLinear.of(piece)));
    List<LinearPiece> result = envelope.build().getPieces();
    for (int i = 0; i < 17 * 13; i++) {
      Rational x = Rational.of(i, 13);
      assertThat(evaluatePieces(result, x))
          .isEqualTo(
              evaluatePieces(pieces, x).stream()
                  .reduce(type == EnvelopeType.UPPER ? Rational::max : Rational::min)
                  .stream()
                  .toList());
    }
  }

  @Example
  void computesSumTranslationAndMinimumExactly() {
    PiecewiseLinear increasing =
        PiecewiseLinear.of(
            new LinearPiece(Rational.ZERO, Rational.ONE, Rational.of(2), Rational.ZERO));
    PiecewiseLinear decreasing =
        PiecewiseLinear.of(
            new LinearPiece(Rational.ZERO, Rational.ONE, Rational.of(-1), Rational.ONE));
    PiecewiseLinear upperEnvelope = increasing.computeEnvelope(decreasing, EnvelopeType.UPPER);
    assertThat(upperEnvelope.findMinimum())
        .contains(new Point(Rational.of(1, 3), Rational.of(2, 3)));
    assertThat(
            upperEnvelope.add(increasing).translate(Rational.of(5), Rational.ONE).getBreakpoints())
        .containsExactly(
            new Point(Rational.of(5), Rational.of(2)),
            new Point(Rational.of(16, 3), Rational.of(7, 3)),
            new Point(Rational.of(6), Rational.of(5)));
  }
}
