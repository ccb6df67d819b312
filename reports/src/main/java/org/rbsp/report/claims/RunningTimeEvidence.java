package org.rbsp.report.claims;

import static java.util.stream.Collectors.joining;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.rbsp.result.scaling.ScalingSeriesFit;
import org.rbsp.statistics.ComplexityFit;
import org.rbsp.statistics.Verdict;

/** Extracts the evidence on one theorem's running time from the scaling series. */
final class RunningTimeEvidence {
  private RunningTimeEvidence() {}

  /** The bound is supported if it holds in every size that was varied, and no series exceeds it. */
  static Optional<Evidence> of(
      PaperTheorem theorem,
      List<ScalingSeriesFit> allSeries,
      Function<ScalingSeriesFit, List<String>> chartIdLookup) {
    List<ScalingSeriesFit> series =
        allSeries.stream().filter(candidate -> coversTheorem(theorem, candidate)).toList();
    if (series.isEmpty()) {
      return Optional.empty();
    }
    // One series per bound and size variable; ties prefer a series for which the bound is tight.
    Collection<ScalingSeriesFit> representativeSeries =
        series.stream()
            .sorted(
                Comparator.comparing(RunningTimeEvidence::evaluateSeries)
                    .thenComparing(candidate -> !isTight(candidate)))
            .collect(
                Collectors.toMap(
                    candidate -> List.of(candidate.bound(), candidate.sizeVariable()),
                    candidate -> candidate,
                    (first, _) -> first,
                    LinkedHashMap::new))
            .values();
    Set<ClaimVerdict> verdicts =
        representativeSeries.stream()
            .map(RunningTimeEvidence::evaluateSeries)
            .collect(Collectors.toSet());
    ClaimVerdict verdict =
        Stream.of(ClaimVerdict.CONTRADICTED, ClaimVerdict.INCONCLUSIVE)
            .filter(verdicts::contains)
            .findFirst()
            .orElse(ClaimVerdict.SUPPORTED);
    return Optional.of(
        new Evidence(
            verdict,
            representativeSeries.stream()
                .map(RunningTimeEvidence::describeSeries)
                .collect(joining("; ")),
            representativeSeries.stream()
                .filter(candidate -> evaluateSeries(candidate) == verdict)
                .flatMap(candidate -> chartIdLookup.apply(candidate).stream())
                .toList()));
  }

  private static boolean coversTheorem(PaperTheorem theorem, ScalingSeriesFit series) {
    List<String> kinds =
        series.rows().stream()
            .map(row -> row.measurement().kind())
            .filter(kind -> !kind.isEmpty())
            .toList();
    // A series over the scenario count may start at one scenario, which is a different kind.
    return series.algorithm().equals(theorem.algorithm())
        && !series.bound().isEmpty()
        && kinds.size() > 1
        && kinds.stream().filter(kind -> !theorem.kinds().contains(kind)).count()
            <= (series.sizeVariable().equals("U") ? 1 : 0);
  }

  /** Prefers the step-count fit, because the theorems bound steps, if that fit is conclusive. */
  private static ComplexityFit selectFit(ScalingSeriesFit series) {
    return series.stepFit().getHoldsIfKnown().isPresent() ? series.stepFit() : series.timeFit();
  }

  private static ClaimVerdict evaluateSeries(ScalingSeriesFit series) {
    boolean isReliable =
        series.stepFit().getHoldsIfKnown().isPresent()
            || series.rows().stream()
                .map(row -> row.measurement().times())
                .noneMatch(times -> times.hasDisturbance() || times.hasDrift());
    return selectFit(series)
        .getHoldsIfKnown()
        .filter(_ -> isReliable)
        .map(holds -> holds ? ClaimVerdict.SUPPORTED : ClaimVerdict.CONTRADICTED)
        .orElse(ClaimVerdict.INCONCLUSIVE);
  }

  private static boolean isTight(ScalingSeriesFit series) {
    return selectFit(series).verdict() == Verdict.TIGHT;
  }

  private static String describeSeries(ScalingSeriesFit series) {
    String finding =
        switch (evaluateSeries(series)) {
          case CONTRADICTED -> "is exceeded";
          case INCONCLUSIVE, NOT_TESTED -> "stays open";
          case SUPPORTED ->
              isTight(series)
                  ? "holds and is reached"
                  : selectFit(series).verdict() == Verdict.SLACK
                      ? "holds with room to spare"
                      : "holds";
        };
    List<String> details = new ArrayList<>();
    formatGrowth(series.stepFit(), series.sizeVariable())
        .ifPresent(growth -> details.add("steps " + growth));
    formatGrowth(series.timeFit(), series.sizeVariable())
        .ifPresent(growth -> details.add("time " + growth));
    if (series.stepFit().holds() && series.timeFit().verdict() == Verdict.EXCEEDS) {
      details.add("the clock alone exceeds it");
    }
    String qualifiers = series.formatTimeQualifiers("the times were ");
    if (!qualifiers.isEmpty()) {
      details.add(qualifiers);
    }
    return series.bound()
        + " "
        + finding
        + " in "
        + series.sizeVariable()
        + (details.isEmpty() ? "" : " (" + String.join(", ", details) + ")");
  }

  private static Optional<String> formatGrowth(ComplexityFit fit, String sizeVariable) {
    return Optional.ofNullable(fit.base())
        .map(base -> String.format(Locale.ROOT, "%.2f^%s", base.value(), sizeVariable))
        .or(() ->
            Optional.ofNullable(fit.exponent())
                .map(exponent ->
                    String.format(Locale.ROOT, "%s^%.2f", sizeVariable, exponent.value())));
  }
}
