package org.rbsp.experiment.study.paper;

import static java.util.stream.Collectors.joining;

import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import org.rbsp.math.piecewise.LinearPiece;
import org.rbsp.math.piecewise.PiecewiseLinear;
import org.rbsp.math.piecewise.Point;
import org.rbsp.model.OptionNames;
import org.rbsp.number.Rational;

/**
 * The printed and the computed points of one curve in a figure.
 *
 * @param style as in the paper: dashed where no overall solution is feasible, thick for an envelope
 */
record FigureCurve(
    String name,
    Style style,
    List<Point> printed,
    List<Point> computed,
    Optional<ReproducedValue.Erratum> erratum) {
  enum Style {
    SOLID,
    DASHED,
    THICK,
    THICK_DASHED
  }

  private static final Pattern POINT_PATTERN = Pattern.compile("\\(([^,]+),([^)]+)\\)");

  /** Creates a curve; {@code printed} has the format {@code (x,y) (x,y)}, in any order. */
  static FigureCurve of(String name, Style style, String printed, PiecewiseLinear computed) {
    return new FigureCurve(
        name, style, parsePoints(printed), computeVertices(computed), Optional.empty());
  }

  FigureCurve withErratum(String corrected, String explanation) {
    return new FigureCurve(
        name,
        style,
        printed,
        computed,
        Optional.of(
            new ReproducedValue.Erratum(formatPoints(parsePoints(corrected)), explanation)));
  }

  ReproducedValue toReproducedValue(String panelLetter) {
    String quantity =
        (panelLetter.isEmpty() ? "" : "(" + panelLetter + ") ")
            + name
            + ", "
            + OptionNames.formatEnum(style);
    return new ReproducedValue(quantity, formatPoints(printed), formatPoints(computed), erratum);
  }

  private static List<Point> parsePoints(String points) {
    return POINT_PATTERN
        .matcher(points)
        .results()
        .map(match -> new Point(Rational.parse(match.group(1)), Rational.parse(match.group(2))))
        .sorted(Comparator.comparing(Point::x))
        .toList();
  }

  private static String formatPoints(List<Point> points) {
    return points.stream()
        .map(point -> "(" + point.x() + "," + point.y() + ")")
        .collect(joining(" "));
  }

  /** Returns the breakpoints and the points at integer x, all of which the paper draws. */
  private static List<Point> computeVertices(PiecewiseLinear function) {
    Set<Point> points = new LinkedHashSet<>();
    for (LinearPiece piece : function.getPieces()) {
      points.add(piece.getStartPoint());
      for (Rational x = piece.from().ceiling();
          x.compareTo(piece.to()) < 0;
          x = x.plus(Rational.ONE)) {
        points.add(new Point(x, piece.evaluateAt(x)));
      }
      points.add(piece.getEndPoint());
    }
    return List.copyOf(points);
  }
}
