package org.rbsp.result.ratio;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.rbsp.number.Rational;

/**
 * The best value that any algorithm, including the reference, found on an instance.
 *
 * @param isOptimum true if some row has {@code value} in its {@code optimum} column
 * @param hasRatios false if costs are negative
 */
record BestKnownValue(
    Optional<Rational> value, boolean isOptimum, ProofStatus proof, boolean hasRatios) {
  /** The evidence that the value is optimal. */
  enum ProofStatus {
    NONE,
    /** Asserted only by an external program or plug-in. */
    CLAIMED,
    PROVEN
  }

  static BestKnownValue of(List<RatioRow> runs) {
    Optional<Rational> bestValue =
        runs.stream()
            .flatMap(
                run -> Stream.of(run.getReachedValue(), run.reference().bestValue(), run.optimum()))
            .flatMap(Optional::stream)
            .reduce(
                runs.stream().anyMatch(RatioRow::isMaximization) ? Rational::max : Rational::min);
    return new BestKnownValue(
        bestValue,
        bestValue.isPresent() && runs.stream().anyMatch(run -> run.optimum().equals(bestValue)),
        bestValue
            .flatMap(foundValue ->
                runs.stream()
                    .map(run -> classifyProof(run, bestValue))
                    .max(Comparator.naturalOrder()))
            .orElse(ProofStatus.NONE),
        runs.stream()
            .anyMatch(
                run -> !Double.isNaN(run.getRatioOrLowerBound()) || run.quality().isInfinite()));
  }

  private static ProofStatus classifyProof(RatioRow run, Optional<Rational> bestValue) {
    if (run.optimum().equals(bestValue) || run.reference().bestBound().equals(bestValue)) {
      return run.isReferenceClaimed() ? ProofStatus.CLAIMED : ProofStatus.PROVEN;
    }
    return run.isClaimed() && run.call().bound().equals(bestValue)
        ? ProofStatus.CLAIMED
        : ProofStatus.NONE;
  }

  /** Compares exact values, because ratios are rounded. */
  boolean isFoundBy(RatioRow run) {
    return value.isPresent() && value.equals(run.getReachedValue());
  }

  /** Returns the exact ratio of {@code run} minus 1, which may be infinite, or NaN if undefined. */
  double computeExcess(RatioRow run) {
    if (!hasRatios || run.getReachedValue().isEmpty()) {
      return Double.NaN;
    }
    Rational foundValue = run.getReachedValue().get();
    Rational bestValue = value.orElseThrow();
    if (foundValue.min(bestValue).signum() <= 0) {
      return foundValue.equals(bestValue) ? 0 : Double.POSITIVE_INFINITY;
    }
    return foundValue.minus(bestValue).abs().dividedBy(foundValue.min(bestValue)).doubleValue();
  }

  /** Returns {@code row} with its ratio to {@code value}, and the optimum from any other row. */
  RatioRow completeRow(RatioRow row) {
    RatioRow.Quality quality = row.quality();
    RatioRow.Reference reference = row.reference();
    Optional<BigDecimal> ratio = quality.lowerBound().flatMap(_ -> computeRatio(row));
    // In merged directories, only some rows of an instance may have its optimum.
    boolean inheritsOptimum = isOptimum && reference.optimum().isEmpty();
    return new RatioRow(
        row.descriptor(),
        row.call(),
        new RatioRow.Quality(
            inheritsOptimum ? ratio : quality.toOptimum(),
            quality.lowerBound(),
            quality.upperBound(),
            ratio,
            quality.isInfinite()),
        inheritsOptimum ? reference.withOptimum(value, proof == ProofStatus.CLAIMED) : reference,
        row.context());
  }

  /** Rounds like the column {@code ratio}, except that only the best value gets 1. */
  private Optional<BigDecimal> computeRatio(RatioRow run) {
    Rational foundValue = run.getReachedValue().orElseThrow();
    Rational bestValue = value.orElseThrow();
    if (foundValue.equals(bestValue) || foundValue.min(bestValue).signum() <= 0) {
      return foundValue.equals(bestValue) ? Optional.of(BigDecimal.ONE) : Optional.empty();
    }
    Rational ratio = foundValue.max(bestValue).dividedBy(foundValue.min(bestValue));
    BigDecimal roundedRatio = ratio.toBigDecimal(new MathContext(15, RoundingMode.HALF_EVEN));
    return Optional.of(roundedRatio.max(new BigDecimal("1.00000000000001")));
  }
}
