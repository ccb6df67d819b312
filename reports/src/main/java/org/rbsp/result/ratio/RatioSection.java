package org.rbsp.result.ratio;

import com.google.common.base.Ascii;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.rbsp.report.page.ReportFinding;
import org.rbsp.report.page.ReportTable;
import org.rbsp.report.page.Section;
import org.rbsp.result.ResultRows;
import org.rbsp.result.csv.CsvTable;
import org.rbsp.result.csv.ReportNumbers;
import org.rbsp.result.csv.TableSchema;

/** Reports the algorithms' approximation ratios by family. */
final class RatioSection {
  static final String FACTOR_TWO_LABEL = "factor 2 (Theorem 16)";

  private RatioSection() {}

  static Section of(CsvTable table, List<RatioRow> rows, List<PairedComparison> pairs) {
    List<ReportFinding> findings = new ArrayList<>();
    ResultRows.findMax(selectFinished(rows), RatioRow::getRatioOrLowerBound)
        .map(worstRow -> createWorstRatioFinding(rows, worstRow))
        .ifPresent(findings::add);
    createFailureFinding(rows).ifPresent(findings::add);
    List<RatioSummary> summaries = RatioSummary.of(rows);
    findings.add(AlgorithmSummaryFinding.of(summaries, pairs));
    boolean hasClaims = !ClaimedOptimumLabels.getNote(rows).isEmpty();
    return new Section(
        "ratios",
        "Ratios",
        "A ratio is an algorithm's value over the best one known for the instance, or the inverse"
            + " when maximising, so 1 is best. Where that value is proven, it is the optimum. A run"
            + " without a value has not found it, and has no ratio; nor is there one with negative"
            + " costs. Each family of each study stands apart.",
        findings,
        RatioCharts.of(summaries),
        Stream.of(
                createFamilyTable(summaries).withNote(ClaimedOptimumLabels.getNote(rows).strip()),
                createUnprovenTable(ResultRows.groupByFamily(rows)),
                ReportTable.ofObservations(
                    RatioColumn.FILE,
                    table,
                    Stream.of(
                            "study",
                            "instance",
                            "algorithm",
                            "repetition",
                            "status",
                            "claimed",
                            "value",
                            "optimum",
                            "reference_claimed",
                            "ratio",
                            "ratio_to_best",
                            "ratio_high",
                            "message",
                            "answer")
                        .filter(column -> hasClaims || !column.endsWith("claimed"))
                        .toList(),
                    i -> rows.get(i).context().replayCommand()))
            .filter(reportTable -> !reportTable.rows().isEmpty())
            .toList());
  }

  /** Excludes unfinished runs, to which the algorithm's guarantee does not apply. */
  private static List<RatioRow> selectFinished(List<RatioRow> rows) {
    return ResultRows.filter(rows, row -> row.status().isFinished());
  }

  private static ReportFinding createWorstRatioFinding(List<RatioRow> rows, RatioRow worstRow) {
    List<String> guaranteeViolations =
        rows.stream().filter(RatioRow::exceedsGuarantee).map(RatioRow::getDisplayName).toList();
    List<RatioRow> nonExampleRows =
        ResultRows.filter(selectFinished(rows), row -> !TightnessSection.isTightExample(row));
    String nonExampleNote =
        ResultRows.findMax(nonExampleRows, RatioRow::getRatioOrLowerBound)
            .filter(_ -> TightnessSection.isTightExample(worstRow))
            .map(row -> formatRatio(row, isProven(row)) + ", by " + row.getDisplayName() + ".")
            .map("Outside the tight examples: "::concat)
            .orElse("");
    String unfinishedNote =
        ResultRows.findMax(rows, RatioRow::getRatioOrLowerBound)
            .filter(row -> row.getRatioOrLowerBound() > worstRow.getRatioOrLowerBound())
            .map(row ->
                (row.isTimedOut() ? "Stopped at its time limit, " : "Cut short, ")
                    + row.getDisplayName()
                    + " has "
                    + formatRatio(row, isProven(row))
                    + ".")
            .orElse("");
    // Without a proven optimum, a run's true ratio may exceed its lower bound.
    boolean isExact =
        selectFinished(rows).stream()
            .filter(row -> !Double.isNaN(row.getRatioOrLowerBound()))
            .allMatch(row ->
                isProven(row)
                    || (!row.isReferenceClaimed()
                        && row.getRatioUpperBound() <= worstRow.getRatioOrLowerBound()));
    return new ReportFinding(
        guaranteeViolations.isEmpty() ? ReportFinding.Severity.INFO : ReportFinding.Severity.ERROR,
        formatRatio(worstRow, isExact),
        "is the worst ratio",
        List.of(
            "By " + worstRow.getDisplayName() + ".",
            nonExampleNote,
            unfinishedNote,
            describeProofCounts(rows),
            ReportNumbers.formatLabeledList("Beyond the guarantee", guaranteeViolations)));
  }

  private static boolean isProven(RatioRow row) {
    return row.hasRatio() && !row.isReferenceClaimed();
  }

  private static String formatRatio(RatioRow row, boolean isExact) {
    return isExact
        ? ReportNumbers.formatRatio(row.getRatioOrLowerBound())
        : "≥ "
            + BigDecimal.valueOf(row.getRatioOrLowerBound())
                .setScale(3, RoundingMode.FLOOR)
                .toPlainString();
  }

  private static String describeProofCounts(List<RatioRow> rows) {
    List<BestKnownValue.ProofStatus> proofs =
        ResultRows.groupBy(rows, row -> List.of(row.getStudy(), row.getInstanceName()))
            .values()
            .stream()
            .map(runs -> BestKnownValue.of(runs).proof())
            .toList();
    int claimedCount = Collections.frequency(proofs, BestKnownValue.ProofStatus.CLAIMED);
    return "The optimum is proven on "
        + ReportNumbers.formatCountOfTotal(
            Collections.frequency(proofs, BestKnownValue.ProofStatus.PROVEN), proofs.size())
        + " instances"
        + (claimedCount == 0
            ? "."
            : ", and claimed on " + ReportNumbers.formatCount(claimedCount) + " more.");
  }

  private static Optional<ReportFinding> createFailureFinding(List<RatioRow> rows) {
    List<String> failures =
        rows.stream()
            .filter(RatioRow::hasFailureOrWarning)
            .map(row ->
                formatFailure(
                    row.getDisplayName(),
                    row.formatMessage().isEmpty() ? row.status().toString() : row.formatMessage()))
            .collect(Collectors.toCollection(ArrayList::new));
    int failedRunCount = failures.size();
    rows.stream()
        .filter(RatioRow::hasReferenceFailed)
        .map(row ->
            formatFailure("the reference on " + row.getInstanceName(), row.reference().message()))
        .distinct()
        .forEach(failures::add);
    return failures.isEmpty()
        ? Optional.empty()
        : Optional.of(
            new ReportFinding(
                ReportFinding.Severity.ERROR,
                failedRunCount > 0
                    ? ReportNumbers.formatCountOfTotal(failedRunCount, rows.size())
                    : ReportNumbers.formatCount(failures.size()),
                failedRunCount > 0
                    ? "runs failed or carry a warning"
                    : "calls of the reference failed",
                List.of(ReportNumbers.abbreviateWithSemicolons(failures) + ".")));
  }

  private static String formatFailure(String callName, String cause) {
    return callName + " (" + Ascii.truncate(cause, 120, "…") + ")";
  }

  private static ReportTable createFamilyTable(List<RatioSummary> summaries) {
    TableSchema<RatioSummary> schema =
        new TableSchema<RatioSummary>()
            .add("instances of", RatioSummary::group)
            .add("algorithm", RatioSummary::algorithm)
            .add("runs", summary -> summary.runs().size())
            .add(
                "time-outs",
                summary -> ResultRows.formatCount(summary.runs(), RatioRow::isTimedOut))
            .add(
                "failures",
                summary -> ResultRows.formatCount(summary.runs(), row -> row.status().isFailure()))
            .add("instances", summary -> summary.countInstances())
            .add("proven", RatioSummary::formatProvenCount)
            .add(
                "best found",
                summary -> ReportNumbers.formatPercent(summary.getBestFoundFraction()))
            .add(
                "median",
                summary ->
                    summary.formatStatistic(
                        ReportNumbers::computeMedian, ReportNumbers::formatPreciseRatio))
            .add(
                "mean",
                summary ->
                    summary.formatStatistic(
                        ReportNumbers::computeMean, ReportNumbers::formatPreciseRatio))
            .add(
                "worst",
                summary ->
                    summary.formatStatistic(
                        ReportNumbers::computeMax, ReportNumbers::formatPreciseRatio));
    return ReportTable.ofSummary("Ratios by family", schema, summaries);
  }

  /** Tabulates bounds on the mean ratio; the upper bound requires a bound on every instance. */
  private static ReportTable createUnprovenTable(Map<String, List<RatioRow>> families) {
    List<List<String>> tableRows = new ArrayList<>();
    for (Map.Entry<String, List<RatioRow>> family : families.entrySet()) {
      List<RatioRow> unprovenRows =
          ResultRows.filter(family.getValue(), row -> row.optimum().isEmpty());
      CommonInstances commonInstances = CommonInstances.of(unprovenRows, RatioRow::hasRatioToBest);
      for (List<RatioRow> runs : commonInstances.runs().values()) {
        double[] ratios = ReportNumbers.extractSortedValues(runs, RatioRow::ratioToBest);
        tableRows.add(
            List.of(
                ClaimedOptimumLabels.appendClaimSuffix(family.getKey(), runs),
                runs.getFirst().algorithm(),
                Integer.toString(commonInstances.instanceCount()),
                ReportNumbers.formatPreciseRatio(ReportNumbers.computeMean(ratios)),
                ReportNumbers.formatPreciseRatio(ReportNumbers.computeMax(ratios)),
                formatMeanIfComplete(runs, RatioRow::getRatioLowerBound, RoundingMode.FLOOR),
                formatMeanIfComplete(runs, RatioRow::getRatioUpperBound, RoundingMode.CEILING)));
      }
    }
    return ReportTable.ofSummary(
        "Instances without a proven optimum",
        List.of(
            "instances of",
            "algorithm",
            "instances compared",
            "mean ratio to the best known",
            "worst",
            "mean ratio at least",
            "at most"),
        tableRows);
  }

  private static String formatMeanIfComplete(
      List<RatioRow> runs, ToDoubleFunction<RatioRow> boundExtractor, RoundingMode rounding) {
    double[] bounds = ReportNumbers.extractSortedValues(runs, boundExtractor);
    return bounds.length < runs.size()
        ? ""
        : BigDecimal.valueOf(ReportNumbers.computeMean(bounds))
            .setScale(4, rounding)
            .toPlainString();
  }
}
