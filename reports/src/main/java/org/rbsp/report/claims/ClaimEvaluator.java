package org.rbsp.report.claims;

import static java.util.stream.Collectors.joining;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;
import org.rbsp.report.chart.Chart;
import org.rbsp.result.ResultFiles;
import org.rbsp.result.ResultRows;
import org.rbsp.result.paper.PaperResults;
import org.rbsp.result.paper.PaperRow;
import org.rbsp.result.ratio.RatioDataset;
import org.rbsp.result.ratio.RatioRow;
import org.rbsp.result.scaling.ScalingCharts;
import org.rbsp.result.scaling.ScalingSeriesFit;
import org.rbsp.result.scaling.ScalingTable;
import org.rbsp.result.theorems.TheoremCheckRow;

/**
 * Evaluates each claim against a run's results, using only the theorem's algorithm and problem
 * kinds.
 *
 * @param chartIdLookup returns the chart IDs of a scaling series
 */
public record ClaimEvaluator(
    List<TheoremCheckRow> checks,
    List<PaperRow> paperRows,
    List<RatioRow> ratios,
    List<ScalingSeriesFit> series,
    Function<ScalingSeriesFit, List<String>> chartIdLookup) {

  public static ClaimEvaluator of(ResultFiles files) {
    List<ScalingSeriesFit> series = ScalingTable.of(files).series();
    return new ClaimEvaluator(
        TheoremCheckRow.readRows(files),
        ResultRows.parse(PaperResults.readTable(files), PaperRow::of),
        RatioDataset.of(files).rows(),
        series,
        candidate -> ScalingCharts.getChartIds(candidate, series));
  }

  /** Returns a row for each claim, linked to one of {@code anchorIds} if possible. */
  public List<ClaimRow> evaluateClaims(Set<String> anchorIds) {
    List<ClaimRow> rows = new ArrayList<>();
    String untestedReason =
        hasRowsWithoutKind()
            ? "no row tests it, but those of an earlier release do not say their kind of problem"
            : "this run does not test it";
    for (PaperTheorem theorem : PaperTheorem.getAllTheorems()) {
      for (ClaimType claimType : theorem.claimTypes()) {
        List<Evidence> evidence =
            collectEvidence(theorem, claimType)
                .sorted(Comparator.comparing(Evidence::verdict))
                .toList();
        ClaimVerdict verdict =
            evidence.isEmpty() ? ClaimVerdict.NOT_TESTED : evidence.getFirst().verdict();
        String anchorId =
            evidence.stream()
                .filter(item -> item.verdict() == verdict)
                .flatMap(item -> item.anchorIds().stream())
                .filter(anchorIds::contains)
                .min(Comparator.comparing(id -> !id.startsWith(Chart.ID_PREFIX)))
                .orElse("");
        String description = evidence.stream().map(Evidence::description).collect(joining("; "));
        rows.add(
            new ClaimRow(
                theorem,
                claimType,
                description.isEmpty() ? untestedReason : description,
                verdict,
                anchorId));
      }
    }
    return rows;
  }

  private boolean hasRowsWithoutKind() {
    return ratios.stream()
            .anyMatch(row -> row.descriptor().kind().isEmpty() && row.value().isPresent())
        || series.stream()
            .flatMap(candidate -> candidate.rows().stream())
            .anyMatch(row -> row.measurement().times().hasLegacyWarmup());
  }

  private Stream<Evidence> collectEvidence(PaperTheorem theorem, ClaimType claimType) {
    RatioEvidence ratioEvidence = new RatioEvidence(theorem, ratios);
    return switch (claimType) {
      case CORRECT ->
          Stream.concat(
              collectCheckEvidence(theorem, claimType),
              ratioEvidence.evaluateOptimality().stream());
      case REDUCTION ->
          Stream.concat(
              collectCheckEvidence(theorem, claimType),
              collectReproductionEvidence(theorem.name()));
      case RATIO ->
          Stream.concat(
              collectCheckEvidence(theorem, claimType),
              ratioEvidence.evaluateApproximationFactor().stream());
      case RUNNING_TIME -> RunningTimeEvidence.of(theorem, series, chartIdLookup).stream();
      case TIGHTNESS ->
          Stream.concat(
              ratioEvidence.evaluateTightness().stream(),
              getTightExamples(theorem).flatMap(this::collectReproductionEvidence));
    };
  }

  private Stream<Evidence> collectCheckEvidence(PaperTheorem theorem, ClaimType claimType) {
    return checks.stream()
        .filter(check -> check.theorem().equals(theorem.name()) && check.instanceCount() > 0)
        .map(check ->
            new Evidence(
                evaluateCheck(check, theorem),
                (claimType == ClaimType.RATIO ? "within 2 of" : "agrees with")
                    + " brute force on "
                    + check.passedCount()
                    + " of "
                    + check.instanceCount()
                    + " small instances"
                    + (check.message().isEmpty() ? "" : " (" + check.message() + ")"),
                List.of("checks")));
  }

  /** The instances cycle through the problem kinds, so too few instances leave kinds untested. */
  private static ClaimVerdict evaluateCheck(TheoremCheckRow check, PaperTheorem theorem) {
    if (check.passedCount() < check.instanceCount()) {
      return ClaimVerdict.CONTRADICTED;
    }
    return check.instanceCount() < theorem.kinds().size()
        ? ClaimVerdict.INCONCLUSIVE
        : ClaimVerdict.SUPPORTED;
  }

  private static Stream<String> getTightExamples(PaperTheorem theorem) {
    return Stream.of(Map.entry("discrete", "Example 19"), Map.entry("interval", "Example 20"))
        .filter(example ->
            !theorem.isExtension()
                && theorem.kinds().contains("binary " + example.getKey() + " nested"))
        .map(Map.Entry::getValue);
  }

  private Stream<Evidence> collectReproductionEvidence(String item) {
    List<PaperRow> rows = ResultRows.filter(paperRows, row -> row.item().equals(item));
    boolean isReproduced = rows.stream().noneMatch(PaperRow::isMismatch);
    String subject = item.startsWith("Example") ? item : "the proof's example";
    return rows.isEmpty()
        ? Stream.empty()
        : Stream.of(
            Evidence.of(
                isReproduced,
                subject + (isReproduced ? " is reproduced" : " comes out differently"),
                "paper"));
  }
}
