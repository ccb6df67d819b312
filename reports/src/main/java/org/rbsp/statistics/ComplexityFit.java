package org.rbsp.statistics;

import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * The verdict on a bound, with the fitted parameters that support it.
 *
 * @param holds whether the data rule out an excess, which is possible without distinguishing tight
 *     from slack
 * @param exponent the slope of log measure against log size; null with fewer than three sizes
 * @param base the growth factor of the measure per unit of size, if the growth is exponential
 * @param excess the slope of log (measure / bound) against log size, or against log bound if the
 *     bound is exponential
 * @param sizes the fitted sizes in ascending order
 */
public record ComplexityFit(
    Verdict verdict,
    boolean holds,
    String reason,
    @Nullable IntervalEstimate exponent,
    @Nullable IntervalEstimate base,
    @Nullable IntervalEstimate excess,
    List<Double> sizes) {
  public static ComplexityFit of(List<Observation> observations, MeasureKind kind) {
    return GrowthAnalyzer.of(observations).fitBound(kind);
  }

  /** Returns an inconclusive fit without parameters. */
  public static ComplexityFit inconclusive(String reason) {
    return new ComplexityFit(Verdict.INCONCLUSIVE, false, reason, null, null, null, List.of());
  }

  /** Returns whether the bound holds, or empty if the data neither rule out nor show an excess. */
  public Optional<Boolean> getHoldsIfKnown() {
    return holds || verdict == Verdict.EXCEEDS ? Optional.of(holds) : Optional.empty();
  }

  /** Returns this fit with a note appended to its reason. */
  public ComplexityFit withNote(String note) {
    return new ComplexityFit(verdict, holds, reason + "; " + note, exponent, base, excess, sizes);
  }

  /** Returns an inconclusive fit with the same growth parameters. */
  public ComplexityFit withoutVerdict(String newReason) {
    return new ComplexityFit(Verdict.INCONCLUSIVE, false, newReason, exponent, base, null, sizes);
  }

  /** Formats the exponent, or the base if the growth is exponential. */
  public String formatGrowth() {
    return base != null ? "base " + base : Objects.toString(exponent, "-");
  }
}
