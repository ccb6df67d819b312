package org.rbsp.math.piecewise;

import static com.google.common.base.Preconditions.checkArgument;
import static java.util.Objects.requireNonNull;

import com.google.common.collect.Iterators;
import com.google.errorprone.annotations.CanIgnoreReturnValue;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.function.IntFunction;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.rbsp.number.Rational;

/**
 * An immutable function of linear pieces of positive length, ordered by x. It may have gaps and
 * discontinuities, like the partial functions that form an envelope.
 */
public final class PiecewiseLinear {
  private final List<LinearPiece> pieces;

  private PiecewiseLinear(List<LinearPiece> pieces) {
    this.pieces = pieces;
  }

  public static PiecewiseLinear of(LinearPiece piece) {
    return new Builder().add(piece).build();
  }

  /** Interpolates linearly between the values of {@code valueAt} at the integers in [from, to]. */
  public static PiecewiseLinear interpolate(int from, int to, IntFunction<Rational> valueAt) {
    Builder function = new Builder();
    Rational leftValue = valueAt.apply(from);
    for (int x = from; x < to; x++) {
      Rational rightValue = valueAt.apply(x + 1);
      function.add(LinearPiece.ofUnitInterval(x, leftValue, rightValue));
      leftValue = rightValue;
    }
    return function.build();
  }

  /** Concatenates {@code parts}, whose domains must be in ascending order. */
  public static PiecewiseLinear concatenate(List<PiecewiseLinear> parts) {
    Builder function = new Builder();
    parts.forEach(part -> part.pieces.forEach(function::add));
    return function.build();
  }

  public List<LinearPiece> getPieces() {
    return Collections.unmodifiableList(pieces);
  }

  /** Returns the endpoints of all pieces. At a discontinuity, two have the same x. */
  public List<Point> getBreakpoints() {
    return pieces.stream()
        .flatMap(piece -> Stream.of(piece.getStartPoint(), piece.getEndPoint()))
        .distinct()
        .toList();
  }

  /** Returns the leftmost minimum; empty if there are no pieces. */
  public Optional<Point> findMinimum() {
    return getBreakpoints().stream()
        .reduce((best, next) -> next.y().compareTo(best.y()) < 0 ? next : best);
  }

  /** Returns the leftmost maximum; empty if there are no pieces. */
  public Optional<Point> findMaximum() {
    return getBreakpoints().stream()
        .reduce((best, next) -> next.y().compareTo(best.y()) > 0 ? next : best);
  }

  /** Returns this function translated by ({@code dx}, {@code dy}). */
  public PiecewiseLinear translate(Rational dx, Rational dy) {
    return mapPieces(piece ->
        LinearPiece.fromPointAndSlope(
            piece.from().plus(dx),
            piece.getStartPoint().y().plus(dy),
            piece.slope(),
            piece.to().plus(dx)));
  }

  /** Returns this function multiplied by {@code factor}. */
  public PiecewiseLinear multiply(Rational factor) {
    return mapPieces(piece ->
        new LinearPiece(
            piece.from(),
            piece.to(),
            piece.slope().times(factor),
            piece.intercept().times(factor)));
  }

  public PiecewiseLinear restrictDomain(Rational from, Rational to) {
    return mapPieces(piece -> piece.withDomain(piece.from().max(from), piece.to().min(to)));
  }

  private PiecewiseLinear mapPieces(UnaryOperator<LinearPiece> mapper) {
    Builder result = new Builder();
    pieces.forEach(piece -> result.add(mapper.apply(piece)));
    return result.build();
  }

  /** Returns the sum on the intersection of the domains, in linear time. */
  public PiecewiseLinear add(PiecewiseLinear other) {
    Builder sum = new Builder();
    sweepPieces(
        other,
        _ -> {},
        (a, b) ->
            sum.add(
                new LinearPiece(
                    a.from(),
                    a.to(),
                    a.slope().plus(b.slope()),
                    a.intercept().plus(b.intercept()))));
    return sum.build();
  }

  /** Returns the pointwise maximum or minimum on the union of the domains, in linear time. */
  public PiecewiseLinear computeEnvelope(PiecewiseLinear other, EnvelopeType type) {
    Builder envelope = new Builder();
    sweepPieces(
        other,
        envelope::add,
        (a, b) -> {
          int startComparison =
              type.sign * Integer.signum(a.evaluateAt(a.from()).compareTo(b.evaluateAt(a.from())));
          int endComparison =
              type.sign * Integer.signum(a.evaluateAt(a.to()).compareTo(b.evaluateAt(a.to())));
          if (startComparison >= 0 && endComparison >= 0) {
            envelope.add(a);
          } else if (startComparison <= 0 && endComparison <= 0) {
            envelope.add(b);
          } else {
            Rational crossing =
                b.intercept().minus(a.intercept()).dividedBy(a.slope().minus(b.slope()));
            envelope.add((startComparison > 0 ? a : b).withDomain(a.from(), crossing));
            envelope.add((startComparison > 0 ? b : a).withDomain(crossing, a.to()));
          }
        });
    return envelope.build();
  }

  /**
   * Splits both functions at each other's breakpoints, and passes the pieces to the consumers by
   * ascending x.
   */
  private void sweepPieces(
      PiecewiseLinear other,
      Consumer<LinearPiece> singleConsumer,
      BiConsumer<LinearPiece, LinearPiece> pairConsumer) {
    PieceCursor thisCursor = new PieceCursor(pieces);
    PieceCursor otherCursor = new PieceCursor(other.pieces);
    while (thisCursor.head != null && otherCursor.head != null) {
      LinearPiece a = thisCursor.head;
      LinearPiece b = otherCursor.head;
      int comparison = a.from().compareTo(b.from());
      if (comparison < 0) {
        singleConsumer.accept(thisCursor.pollUpTo(b.from()));
      } else if (comparison > 0) {
        singleConsumer.accept(otherCursor.pollUpTo(a.from()));
      } else {
        pairConsumer.accept(thisCursor.pollUpTo(b.to()), otherCursor.pollUpTo(a.to()));
      }
    }
    PieceCursor remainingCursor = thisCursor.head != null ? thisCursor : otherCursor;
    if (remainingCursor.head != null) {
      singleConsumer.accept(remainingCursor.head);
      remainingCursor.iterator.forEachRemaining(singleConsumer);
    }
  }

  private static final class PieceCursor {
    final Iterator<LinearPiece> iterator;
    @Nullable LinearPiece head;

    PieceCursor(List<LinearPiece> pieces) {
      iterator = pieces.iterator();
      head = Iterators.getNext(iterator, null);
    }

    /** Removes and returns the first piece, or its part before {@code x}. */
    LinearPiece pollUpTo(Rational x) {
      LinearPiece piece = requireNonNull(head);
      if (piece.to().compareTo(x) <= 0) {
        head = Iterators.getNext(iterator, null);
        return piece;
      }
      head = piece.withDomain(x, piece.to());
      return piece.withDomain(piece.from(), x);
    }
  }

  /** Collects pieces by ascending x. Discards empty pieces and merges collinear ones. */
  public static final class Builder {
    private List<LinearPiece> pieces = new ArrayList<>();

    @CanIgnoreReturnValue
    public Builder add(LinearPiece piece) {
      if (piece.from().compareTo(piece.to()) >= 0) {
        return this;
      }
      int lastIndex = pieces.size() - 1;
      if (lastIndex >= 0 && pieces.get(lastIndex).isContinuedBy(piece)) {
        pieces.set(lastIndex, piece.withDomain(pieces.get(lastIndex).from(), piece.to()));
      } else {
        checkArgument(
            lastIndex < 0 || pieces.get(lastIndex).to().compareTo(piece.from()) <= 0,
            "piece %s overlaps its predecessor",
            piece);
        pieces.add(piece);
      }
      return this;
    }

    /** Returns the function and resets this builder. */
    public PiecewiseLinear build() {
      PiecewiseLinear function = new PiecewiseLinear(pieces);
      pieces = new ArrayList<>();
      return function;
    }
  }
}
