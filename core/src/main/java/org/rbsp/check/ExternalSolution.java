package org.rbsp.check;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.rbsp.model.Decision;
import org.rbsp.model.Problem;
import org.rbsp.model.Sense;
import org.rbsp.model.Shares;
import org.rbsp.model.Status;
import org.rbsp.number.Internal;
import org.rbsp.number.Rational;
import org.rbsp.number.RationalArray;

/**
 * The unvalidated output of an {@link ExternalAlgorithm}. Only the decision is required.
 *
 * @param value the reported worst-case value of the decision
 * @param relativeTolerance the relative floating-point error allowed for {@code value}
 * @param reportedSeconds the running time reported by the algorithm
 * @param stats the valid reported statistics
 * @param witness the reported scenario and follower response, if any
 */
@Internal
public record ExternalSolution(
    Decision decision,
    Optional<Rational> value,
    Status status,
    Optional<Rational> bound,
    Rational tolerance,
    Optional<Witness> witness,
    Rational relativeTolerance,
    OptionalDouble reportedSeconds,
    Stats stats,
    double seconds,
    Optional<ProgramStdout> stdout) {
  public static final Rational FLOATING_POINT_TOLERANCE = Rational.of(1, 1_000_000_000);

  private static final Rational DOUBLE_ERROR = Rational.of(1, 100_000_000_000_000L);

  public ExternalSolution withSeconds(double elapsedSeconds) {
    return new ExternalSolution(
        decision,
        value,
        status,
        bound,
        tolerance,
        witness,
        relativeTolerance,
        reportedSeconds,
        stats,
        elapsedSeconds,
        stdout);
  }

  /**
   * Returns a copy as the final solution of a call that ended with {@code finalStatus} after {@code
   * elapsedSeconds}.
   */
  public ExternalSolution asFinalSolution(
      Status finalStatus, double elapsedSeconds, ProgramStdout programStdout) {
    return new ExternalSolution(
        decision,
        value,
        finalStatus,
        bound,
        tolerance,
        witness,
        relativeTolerance,
        reportedSeconds,
        stats,
        elapsedSeconds,
        Optional.of(programStdout));
  }

  /**
   * Returns {@code exactValue} if the reported value is within the rounding error of it, and
   * otherwise the reported value.
   */
  Optional<Rational> resolveValue(Rational exactValue) {
    return value.map(reported ->
        isWithinTolerance(reported, exactValue, relativeTolerance) ? exactValue : reported);
  }

  /**
   * Returns the reported bound. A floating-point bound is relaxed to nine significant digits, so
   * that rounding error cannot invalidate it.
   */
  Optional<Rational> resolveBound(Rational exactValue, Problem problem) {
    Sense sense = problem.sense();
    return relativeTolerance.signum() == 0
        ? bound
        : bound.map(reported -> {
          if (isWithinTolerance(reported, exactValue, FLOATING_POINT_TOLERANCE)
              && (sense.compare(reported, exactValue) >= 0
                  || isNegligibleGap(reported, exactValue, problem))) {
            return exactValue;
          }
          BigDecimal decimal = reported.toBigDecimal(MathContext.DECIMAL128);
          int scale = Math.max(0, 9 - Math.max(1, decimal.precision() - decimal.scale()));
          return Rational.of(
              decimal.setScale(
                  scale, sense == Sense.MIN ? RoundingMode.FLOOR : RoundingMode.CEILING));
        });
  }

  /**
   * Returns true if the gap is below the unit of the costs, so that no other sum of costs lies in
   * it, or within the rounding error of a {@code double}.
   */
  private static boolean isNegligibleGap(Rational bound, Rational value, Problem problem) {
    RationalArray costs = RationalArray.copyOf(problem.costs());
    Rational costUnit =
        costs.hasCommonDenominator() ? Rational.of(1, costs.getCommonDenominator()) : Rational.ZERO;
    Rational roundingError = value.abs().times(DOUBLE_ERROR).min(Rational.ONE);
    return bound.minus(value).abs().compareTo(costUnit.max(roundingError)) < 0;
  }

  public static boolean isWithinTolerance(
      Rational reported, Rational exactValue, Rational relativeError) {
    return reported
            .minus(exactValue)
            .abs()
            .compareTo(exactValue.abs().max(Rational.ONE).times(relativeError))
        <= 0;
  }

  /**
   * The remaining standard output of a program.
   *
   * @param intermediateSolutions parsers that return an earlier solution with its timestamp, or
   *     throw {@link NoSolutionException}
   * @param seconds the time at which the final solution was printed
   * @param trailingErrors the parse errors of the answer-like objects after the final solution, in
   *     reverse order
   * @param memoryError the error message if the program was terminated at the memory limit
   */
  public record ProgramStdout(
      List<Supplier<ExternalSolution>> intermediateSolutions,
      double seconds,
      List<String> trailingErrors,
      Optional<String> memoryError) {}

  /**
   * The reported statistics by name, with a warning about entries that were changed or discarded.
   */
  public record Stats(Map<String, Rational> values, Optional<String> warning) {
    public Stats withWarning(Optional<String> additionalWarning) {
      return new Stats(
          values,
          Stream.concat(warning.stream(), additionalWarning.stream())
              .reduce((a, b) -> a + "; " + b));
    }
  }

  /** A scenario with one cost per item, and the follower's response to it. */
  public record Witness(List<Rational> scenario, Shares follower) {}
}
