package org.rbsp.result.ratio;

import java.math.BigDecimal;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalLong;
import java.util.Set;
import org.rbsp.number.Rational;
import org.rbsp.result.CallResult;
import org.rbsp.result.CallStatus;
import org.rbsp.result.InstanceDescriptor;
import org.rbsp.result.ParameterCellFormat;
import org.rbsp.result.ResultRows;
import org.rbsp.result.csv.CellFormat;
import org.rbsp.result.csv.ReportNumbers;

/**
 * A row of {@code ratios.csv}: one call, compared with the other calls on its instance. Every table
 * and claim uses these methods to decide which rows count, so that all of them agree.
 *
 * <p>A missing {@code double} is NaN, so every comparison with it is false.
 */
public record RatioRow(
    InstanceDescriptor descriptor,
    CallResult call,
    Quality quality,
    Reference reference,
    Context context)
    implements ResultRows.InstanceRow {

  /**
   * The ratios of a call's value; all are empty if a cost is negative.
   *
   * @param lowerBound a lower bound on {@code toOptimum}
   * @param upperBound an upper bound on {@code toOptimum}
   * @param toBest the ratio to the best known value
   * @param isInfinite whether the ratio to the optimum is infinite
   */
  public record Quality(
      Optional<BigDecimal> toOptimum,
      Optional<BigDecimal> lowerBound,
      Optional<BigDecimal> upperBound,
      Optional<BigDecimal> toBest,
      boolean isInfinite) {}

  /**
   * The reference algorithm's call, and the bounds on the optimum from all calls on the instance.
   *
   * @param isClaimed whether only a program or plug-in asserts {@code optimum} and {@code
   *     bestBound}
   * @param isAttained false if no decision attains {@code optimum}
   * @param bestValue the best value of any call, widened by its tolerance
   */
  public record Reference(
      String algorithm,
      Optional<CallStatus> status,
      OptionalDouble seconds,
      String message,
      boolean isClaimed,
      boolean isAttained,
      Optional<Rational> optimum,
      Optional<Rational> bestValue,
      Optional<Rational> bestBound) {
    Reference withOptimum(Optional<Rational> newOptimum, boolean isNewOptimumClaimed) {
      return new Reference(
          algorithm,
          status,
          seconds,
          message,
          isClaimed || isNewOptimumClaimed,
          isAttained,
          newOptimum,
          bestValue,
          bestBound);
    }
  }

  /**
   * The study's settings for the call, and links to related data.
   *
   * @param referenceTimeLimit empty if it equals {@code timeLimit}; both are in seconds
   * @param libraryClass empty unless the instance is from the library
   * @param newBestDecision the call's decision if it improves on {@code libraryValue}, or empty
   * @param answerId identifies the stored call
   */
  public record Context(
      Optional<BigDecimal> timeLimit,
      Optional<BigDecimal> referenceTimeLimit,
      OptionalLong threads,
      boolean isExclusive,
      String libraryClass,
      Optional<Rational> libraryValue,
      String newBestDecision,
      String answerId,
      String replayCommand) {}

  static final String INFINITE_RATIO_MESSAGE = "the ratio is infinite";

  /** A call that finishes after its time limit is a timeout in every output. */
  public RatioRow {
    call = call.withTimeLimit(toDouble(context.timeLimit()));
  }

  private static double toDouble(Optional<BigDecimal> number) {
    return number.map(BigDecimal::doubleValue).orElse(Double.NaN);
  }

  @Override
  public String getGroupKey() {
    return context.libraryClass().isEmpty() ? getFamily() : context.libraryClass();
  }

  public String algorithm() {
    return call.algorithm();
  }

  public CallStatus status() {
    return call.status();
  }

  public Optional<Rational> value() {
    return call.value();
  }

  public Optional<Rational> getReachedValue() {
    return call.selectComparedValue();
  }

  public Optional<Rational> optimum() {
    return reference.optimum();
  }

  public double ratio() {
    return toDouble(quality.toOptimum());
  }

  double getRatioLowerBound() {
    return toDouble(quality.lowerBound());
  }

  double getRatioUpperBound() {
    return toDouble(quality.upperBound());
  }

  double ratioToBest() {
    return toDouble(quality.toBest());
  }

  double guarantee() {
    return ReportNumbers.toDouble(call.guarantee());
  }

  double seconds() {
    return call.seconds().orElse(Double.NaN);
  }

  double timeLimit() {
    return toDouble(context.timeLimit());
  }

  public boolean isMaximization() {
    return descriptor.isMaximization().orElse(false);
  }

  boolean isClaimed() {
    return call.claimed();
  }

  boolean isReferenceClaimed() {
    return reference.isClaimed();
  }

  /** Returns the call's message, followed by a note if the ratio is infinite. */
  String formatMessage() {
    return quality.isInfinite()
        ? call.message() + (call.message().isEmpty() ? "" : "; ") + INFINITE_RATIO_MESSAGE
        : call.message();
  }

  /** Returns true if {@code provenBound} is at least as tight as {@code bound}. */
  public static boolean isAtLeastAsTight(
      Optional<Rational> provenBound, Rational bound, boolean isMaximization) {
    return provenBound
        .filter(provenValue ->
            (isMaximization ? bound.compareTo(provenValue) : provenValue.compareTo(bound)) >= 0)
        .isPresent();
  }

  List<String> getCallKey() {
    return createCallKey(getStudy(), algorithm(), getInstanceName(), call.seed());
  }

  static List<String> createCallKey(
      String study, String algorithm, String instance, long repetition) {
    return repetition == 1
        ? List.of(study, algorithm, instance)
        : List.of(study, algorithm, instance, "repetition " + repetition);
  }

  /** Returns the key of the instance's source, which does not depend on the instance name. */
  List<String> getSourceKey() {
    return getFamily().isEmpty()
        ? List.of(getStudy(), getInstanceName())
        : List.of(
            getStudy(), getFamily(), descriptor.parameters(), CellFormat.format(descriptor.seed()));
  }

  /** Returns a key that is equal for instances that are known to be identical. */
  String getContentKey() {
    return descriptor.sha256().isEmpty() ? getInstanceName() : descriptor.sha256();
  }

  /**
   * Returns a key that is equal for statistically dependent instances: those generated from the
   * same seed. A deterministic family ignores the seed, and omits it from its instances' names.
   */
  String getClusterKey() {
    String seed = "seed=" + CellFormat.format(descriptor.seed());
    boolean usesSeed =
        descriptor.seed().isPresent()
            && (getFamily().isEmpty() || getInstanceName().endsWith(" " + seed));
    return usesSeed ? seed : "instance " + getInstanceName();
  }

  String getDisplayName() {
    return algorithm() + " on " + getInstanceName();
  }

  /** Returns the value of the parameter {@code name}, or "" if the family does not have it. */
  String getParameter(String name) {
    return ParameterCellFormat.parse(descriptor.parameters()).getOrDefault(name, "");
  }

  boolean isApplicable() {
    return status() != CallStatus.NOT_APPLICABLE;
  }

  boolean isTimedOut() {
    return status() == CallStatus.TIME_LIMIT;
  }

  boolean isSolvedInTime() {
    return call.provesOptimality() && call.seconds().isPresent() && !isTimedOut();
  }

  public boolean hasClaimedOptimum() {
    return optimum().isPresent() && reference.isClaimed();
  }

  public boolean hasRatio() {
    return quality.toOptimum().isPresent();
  }

  boolean hasRatioToBest() {
    return quality.toBest().isPresent();
  }

  /** Compares the exact values, since a ratio is rounded to 15 digits. */
  public boolean hasFoundOptimum() {
    return value().isPresent() && value().equals(optimum());
  }

  /** Returns the ratio, or its lower bound if the optimum is unknown. */
  double getRatioOrLowerBound() {
    return hasRatio() ? ratio() : getRatioLowerBound();
  }

  /** A guarantee applies only to a finished call. */
  boolean exceedsGuarantee() {
    return status().isFinished() && ratio() > guarantee();
  }

  /** Returns true if the call finished with exact costs, under a guarantee of {@code factor}. */
  public boolean hasGuarantee(int factor) {
    return status().isFinished()
        && guarantee() == factor
        && !call.hasTolerance()
        && value().isPresent();
  }

  /** Compares with the best value if contradictory answers left the row without an optimum. */
  public boolean violatesGuarantee(int factor) {
    Rational bestValue = optimum().or(reference::bestValue).orElse(null);
    if (!hasGuarantee(factor) || bestValue == null) {
      return false;
    }
    Rational foundValue = value().orElseThrow();
    return (isMaximization() ? bestValue : foundValue)
            .compareTo((isMaximization() ? foundValue : bestValue).times(Rational.of(factor)))
        > 0;
  }

  /** A finished call has a message if a check failed or its ratio is infinite. */
  boolean hasFailureOrWarning() {
    return status().isFailure() || (status().isFinished() && !formatMessage().isEmpty());
  }

  boolean hasReferenceFailed() {
    return !reference.message().isEmpty()
        && reference
            .status()
            .filter(Set.of(CallStatus.NOT_APPLICABLE, CallStatus.TIME_LIMIT)::contains)
            .isEmpty();
  }
}
