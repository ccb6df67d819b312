package org.rbsp.report.claims;

import com.google.common.collect.ImmutableSet;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.rbsp.report.chart.Chart;
import org.rbsp.result.CallStatus;
import org.rbsp.result.csv.ReportNumbers;
import org.rbsp.result.ratio.RatioRow;

/** Extracts the evidence on one theorem from the rows of {@code ratios.csv}. */
record RatioEvidence(PaperTheorem theorem, List<RatioRow> rows) {
  /** The minimum ratio that counts as attaining the factor 2. */
  private static final double MIN_TIGHT_RATIO = 1.99;

  /** These algorithms return the same best prefix, and differ only in running time. */
  private static final ImmutableSet<String> GREEDY_ALGORITHMS =
      ImmutableSet.of("greedy", "greedy-paper", "greedy-blackbox");

  /** Compares the algorithm's values with the optima that another algorithm proved. */
  Optional<Evidence> evaluateOptimality() {
    List<RatioRow> runs =
        selectRuns(Set.of(theorem.algorithm()))
            .filter(row ->
                contradictsGuarantee(row, 1)
                    || (isEvaluable(row, 1)
                        && !row.reference().algorithm().equals(row.algorithm())))
            .toList();
    long correctCount =
        runs.stream().filter(row -> !contradictsGuarantee(row, 1) && row.hasFoundOptimum()).count();
    return runs.isEmpty()
        ? Optional.empty()
        : Optional.of(
            Evidence.of(
                correctCount == runs.size(),
                "finds another solver's optimum in "
                    + correctCount
                    + " of "
                    + runs.size()
                    + " runs"
                    + formatClaimedCount(runs),
                "ratios"));
  }

  Optional<Evidence> evaluateApproximationFactor() {
    List<RatioRow> runs = selectEvaluableGreedyRuns();
    long violationCount = selectGreedyRuns().filter(row -> contradictsGuarantee(row, 2)).count();
    if (violationCount > 0) {
      return Optional.of(
          Evidence.of(
              false, "wrong, or beyond the factor, in " + violationCount + " runs", "ratios"));
    }
    return runs.isEmpty()
        ? Optional.empty()
        : Optional.of(
            Evidence.of(
                true,
                "worst ratio "
                    + formatRatio(computeMaxRatio(runs))
                    + " in "
                    + runs.size()
                    + " runs"
                    + formatClaimedCount(runs),
                Chart.toAnchorId("Distribution of the ratio"),
                "ratios"));
  }

  /** Ignores ratios below {@link #MIN_TIGHT_RATIO}, which do not contradict tightness. */
  Optional<Evidence> evaluateTightness() {
    return selectEvaluableGreedyRuns().stream()
        .filter(row -> row.ratio() >= MIN_TIGHT_RATIO)
        .max(Comparator.comparingDouble(RatioEvidence::getRatioOrInfinity))
        .map(row ->
            Evidence.of(
                !row.violatesGuarantee(2),
                (row.violatesGuarantee(2) ? "the ratio goes beyond 2, to " : "the ratio reaches ")
                    + formatRatio(getRatioOrInfinity(row))
                    + (row.hasClaimedOptimum() ? ", to a claimed optimum" : ""),
                Chart.toAnchorId("Tightness of " + row.getFamily()),
                "ratios"));
  }

  private static String formatClaimedCount(List<RatioRow> runs) {
    long count = runs.stream().filter(RatioRow::hasClaimedOptimum).count();
    return count == 0 ? "" : ", " + count + " of them against a claimed optimum";
  }

  private List<RatioRow> selectEvaluableGreedyRuns() {
    return selectGreedyRuns().filter(row -> isEvaluable(row, 2)).toList();
  }

  private Stream<RatioRow> selectGreedyRuns() {
    return selectRuns(GREEDY_ALGORITHMS)
        .filter(row -> row.isMaximization() == theorem.isMaximization());
  }

  private Stream<RatioRow> selectRuns(Set<String> algorithms) {
    return rows.stream()
        .filter(row -> algorithms.contains(row.algorithm()))
        .filter(row -> theorem.kinds().contains(row.descriptor().kind()));
  }

  private static boolean contradictsGuarantee(RatioRow row, int factor) {
    return row.status() == CallStatus.WRONG_ANSWER || row.violatesGuarantee(factor);
  }

  private static boolean isEvaluable(RatioRow row, int factor) {
    return row.hasGuarantee(factor) && row.optimum().isPresent();
  }

  /** If the optimum is known, a missing ratio is infinite. */
  private static double getRatioOrInfinity(RatioRow row) {
    return row.hasRatio() ? row.ratio() : Double.POSITIVE_INFINITY;
  }

  private static double computeMaxRatio(List<RatioRow> runs) {
    return runs.stream().mapToDouble(RatioEvidence::getRatioOrInfinity).max().orElseThrow();
  }

  private static String formatRatio(double ratio) {
    return Double.isFinite(ratio) ? ReportNumbers.formatRatio(ratio) : "infinite";
  }
}
