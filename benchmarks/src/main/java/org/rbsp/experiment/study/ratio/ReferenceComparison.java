package org.rbsp.experiment.study.ratio;

import static java.util.stream.Collectors.joining;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;
import org.rbsp.check.WrongAnswerException;
import org.rbsp.experiment.study.SolverInvoker;
import org.rbsp.model.Problem;
import org.rbsp.model.Sense;
import org.rbsp.number.Rational;
import org.rbsp.result.CallResult;
import org.rbsp.result.CallStatus;
import org.rbsp.result.InstanceDescriptor;
import org.rbsp.result.csv.CellFormat;
import org.rbsp.result.ratio.RatioRow;

/** Compares the calls on one problem with each other and with the reference's call. */
public final class ReferenceComparison {
  private static final int RATIO_DIGITS = 15;

  private final Sense sense;
  private final boolean hasRatios;
  private final CallResult reference;
  private final List<CallResult> calls;
  private final OptimumBounds bounds;

  private ReferenceComparison(
      Sense sense,
      boolean hasRatios,
      CallResult reference,
      List<CallResult> calls,
      Set<String> externalNames) {
    this.sense = sense;
    this.hasRatios = hasRatios;
    this.reference = reference;
    this.calls = calls;
    bounds = new OptimumBounds(sense, getAllCalls(), externalNames, reference.algorithm());
  }

  /**
   * Checks the bounds of external algorithms and creates the comparison.
   *
   * @param calls one call per row; may contain {@code reference}
   * @param externalNames the names of the programs and plug-ins
   */
  public static ReferenceComparison of(
      Problem problem, CallResult reference, List<CallResult> calls, Set<String> externalNames) {
    List<CallResult> allCalls = Stream.concat(Stream.of(reference), calls.stream()).toList();
    // If two built-in algorithms disagree, either may be wrong; OptimumBounds reports that.
    List<CallResult> checkedCalls =
        allCalls.stream()
            .map(call ->
                externalNames.contains(call.algorithm())
                    ? checkBound(problem.sense(), call, allCalls)
                    : call)
            .toList();
    return new ReferenceComparison(
        problem.sense(),
        problem.costs().stream().allMatch(cost -> cost.signum() >= 0),
        checkedCalls.getFirst(),
        checkedCalls.subList(1, checkedCalls.size()),
        externalNames);
  }

  /** Creates a comparison for a problem that failed to load, so that no call has an answer. */
  static ReferenceComparison ofFailures(CallResult reference, List<CallResult> calls) {
    return new ReferenceComparison(Sense.MIN, false, reference, calls, Set.of());
  }

  /** Returns {@code call}, or a wrong answer if a value in {@code others} refutes its bound. */
  private static CallResult checkBound(Sense sense, CallResult call, List<CallResult> others) {
    for (CallResult other : others) {
      if (call.bound().isPresent()
          && other.value().isPresent()
          && sense.compare(
                  other.value().get().plus(getSignedTolerance(sense, other)), call.bound().get())
              < 0) {
        String claim =
            call.status() == CallStatus.OPTIMAL
                ? CellFormat.format(call.value()) + " as optimal"
                : call.bound().get() + " as a bound";
        String cause =
            "reported %s, but %s found the value %s"
                .formatted(claim, other.algorithm(), other.value().get());
        return SolverInvoker.createFailure(
                call.algorithm(), call.seed(), new WrongAnswerException(call.algorithm(), cause))
            .withProcessData(call.instance(), call.stderr(), call.cpuSeconds(), call.peakBytes());
      }
    }
    return call;
  }

  /** Returns the tolerance with the sign that makes a value worse. */
  private static Rational getSignedTolerance(Sense sense, CallResult call) {
    Rational tolerance = call.tolerance().orElse(Rational.ZERO);
    return sense == Sense.MIN ? tolerance : tolerance.negate();
  }

  /** Returns all calls, including the reference call. */
  List<CallResult> getAllCalls() {
    return Stream.concat(Stream.of(reference), calls.stream()).distinct().toList();
  }

  /** Returns a message for each wrong answer, contradiction and violated guarantee. */
  public List<String> getFailedChecks() {
    return bounds.getFailedChecks();
  }

  /** Returns a row for each call, in order. */
  public List<RatioRow> createRows(
      InstanceDescriptor descriptor, Function<CallResult, RatioRow.Context> createContext) {
    RatioRow.Reference referenceSummary =
        new RatioRow.Reference(
            reference.algorithm(),
            Optional.of(reference.status()),
            reference.seconds(),
            collectMessages(reference),
            bounds.isClaimed(reference),
            reference.attained(),
            bounds.getOptimum(reference),
            bounds.getBestValue(),
            bounds.getBestBound());
    return calls.stream()
        .map(call ->
            new RatioRow(
                descriptor,
                call.withStatus(call.status(), collectMessages(call), bounds.isClaimed(call)),
                computeQuality(call),
                referenceSummary,
                createContext.apply(call)))
        .toList();
  }

  private RatioRow.Quality computeQuality(CallResult call) {
    Optional<Rational> value =
        call.value().filter(_ -> hasRatios).flatMap(_ -> call.selectComparedValue());
    Rational tolerance = getSignedTolerance(sense, call);
    Optional<Rational> optimum = bounds.getOptimum(reference);
    Optional<Rational> ratio = computeRatio(value, optimum);
    Optional<Rational> lowerRatio =
        computeRatio(
            value.map(reachedValue -> reachedValue.minus(tolerance)), bounds.getBestValue());
    Optional<Rational> upperRatio = computeRatio(value.map(tolerance::plus), bounds.getBestBound());
    return new RatioRow.Quality(
        round(ratio, RoundingMode.HALF_EVEN),
        round(lowerRatio.map(Rational.ONE::max), RoundingMode.FLOOR),
        round(upperRatio, RoundingMode.CEILING),
        Optional.empty(),
        value.isPresent() && optimum.isPresent() && ratio.isEmpty());
  }

  /** Returns a ratio for which 1 is best in either sense, or empty if it is unknown or infinite. */
  private Optional<Rational> computeRatio(Optional<Rational> value, Optional<Rational> best) {
    if (value.isEmpty() || best.isEmpty()) {
      return Optional.empty();
    }
    Rational numerator = sense == Sense.MIN ? value.get() : best.get();
    Rational denominator = sense == Sense.MIN ? best.get() : value.get();
    if (denominator.signum() > 0) {
      return Optional.of(numerator.dividedBy(denominator));
    }
    return numerator.signum() == 0 && denominator.signum() == 0
        ? Optional.of(Rational.ONE)
        : Optional.empty();
  }

  private static Optional<BigDecimal> round(Optional<Rational> ratio, RoundingMode mode) {
    return ratio.map(value -> value.toBigDecimal(new MathContext(RATIO_DIGITS, mode)));
  }

  private String collectMessages(CallResult call) {
    return Stream.concat(bounds.getFailedChecksOf(call).stream(), Stream.of(call.message()))
        .filter(message -> !message.isEmpty())
        .distinct()
        .collect(joining("; "));
  }
}
