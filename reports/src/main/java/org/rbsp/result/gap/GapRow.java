package org.rbsp.result.gap;

import java.math.BigDecimal;
import java.util.Optional;
import org.rbsp.number.Rational;
import org.rbsp.result.CallStatus;
import org.rbsp.result.InstanceDescriptor;
import org.rbsp.result.ResultRows;
import org.rbsp.result.csv.ReportNumbers;

/**
 * A row of {@code gaps.csv}.
 *
 * @param binary the binary optimum, if it is proven exactly; likewise {@code continuous}
 * @param relativeGap empty if it is infinite or {@code gap} is empty
 * @param timeLimitSeconds in seconds
 */
public record GapRow(
    InstanceDescriptor descriptor,
    CallStatus status,
    Optional<Rational> binary,
    Optional<Rational> continuous,
    Optional<Rational> gap,
    Optional<BigDecimal> relativeGap,
    Optional<Rational> leaderShare,
    Optional<BigDecimal> timeLimitSeconds,
    String message,
    String replayCommand)
    implements ResultRows.InstanceRow {
  boolean hasBothOptima() {
    return gap.isPresent();
  }

  /** Returns NaN if the relative gap is missing or infinite. */
  double getRelativeGap() {
    return relativeGap.map(BigDecimal::doubleValue).orElse(Double.NaN);
  }

  boolean hasPositiveGap() {
    return gap.filter(value -> value.signum() > 0).isPresent();
  }

  /** Treats a negative gap as an error, because fractions cannot worsen the leader's optimum. */
  boolean isError() {
    return ReportNumbers.toDouble(gap) < 0
        || status == CallStatus.WRONG_ANSWER
        || status == CallStatus.ERROR;
  }
}
