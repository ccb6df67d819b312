package org.rbsp.report.claims;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.common.base.Splitter;
import com.google.common.collect.Streams;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.rbsp.result.CallStatus;
import org.rbsp.result.csv.CsvRow;
import org.rbsp.result.paper.PaperRow;
import org.rbsp.result.ratio.RatioCsv;
import org.rbsp.result.ratio.RatioRow;
import org.rbsp.result.scaling.ForkStatistics;
import org.rbsp.result.scaling.Measurement;
import org.rbsp.result.scaling.ScalingRow;
import org.rbsp.result.scaling.ScalingSeriesFit;
import org.rbsp.result.scaling.Workload;
import org.rbsp.result.theorems.TheoremCheckRow;

class ClaimEvaluatorTest {
  private final List<TheoremCheckRow> checks = new ArrayList<>();
  private final List<PaperRow> paperRows = new ArrayList<>();
  private final List<RatioRow> ratios = new ArrayList<>();
  private final List<ScalingRow> scalingRows = new ArrayList<>();

  private List<ClaimRow> evaluateClaims() {
    return new ClaimEvaluator(
            checks,
            paperRows,
            ratios,
            ScalingSeriesFit.of(scalingRows),
            series -> List.of("chart-gone", "chart-here"))
        .evaluateClaims(Set.of("chart-here"));
  }

  private List<String> getTestedVerdicts() {
    return evaluateClaims().stream()
        .filter(row -> row.verdict() != ClaimVerdict.NOT_TESTED)
        .map(row -> row.getDisplayName() + " " + row.verdict())
        .toList();
  }

  /** Adds a series with the bound n^2; a {@code stepExponent} of 0 omits the step counts. */
  private void addSeries(
      String algorithm, double timeExponent, double stepExponent, String timingWarning) {
    for (int n = 100; n <= 1600; n *= 2) {
      scalingRows.add(
          new ScalingRow(
              "s",
              "n",
              new Workload(algorithm, "f", Map.of("n", "" + n), 1, 1),
              new Measurement(
                  CallStatus.OK,
                  "",
                  "n^2",
                  "binary interval disjoint",
                  Map.of("n", (double) n),
                  new ForkStatistics(
                      List.of(Math.pow(n, timeExponent)),
                      !timingWarning.equals("unsettled"),
                      0.0,
                      timingWarning.equals("disturbed") ? 2.0 : 1.0,
                      null),
                  stepExponent == 0 ? null : Long.valueOf(Math.round(Math.pow(n, stepExponent))))));
    }
  }

  private void addGreedyRow(String status, String guarantee, int value, int optimum) {
    addRatioRow(
        "algorithm,kind,status,guarantee,value,optimum,ratio",
        "greedy,binary discrete nested,%s,%s,%s,%s,%s"
            .formatted(
                status, guarantee, value, optimum, optimum == 0 ? "" : (double) value / optimum));
  }

  private void addRatioRow(String header, String cells) {
    Map<String, String> row = new HashMap<>();
    Streams.forEachPair(
        Splitter.on(',').splitToStream(header), Splitter.on(',').splitToStream(cells), row::put);
    ratios.add(RatioCsv.parseRow(CsvRow.of(row)));
  }

  @ParameterizedTest
  @CsvSource({
    "2, 2, none, supported, holds and is reached",
    "1, 1, none, supported, holds with room to spare",
    "3, 3, none, contradicted, is exceeded",
    "2, 3, none, contradicted, is exceeded",
    "3, 2, none, supported, the clock alone exceeds it",
    "3, 0, none, contradicted, is exceeded",
    "3, 0, unsettled, inconclusive, stays open",
    "3, 0, disturbed, inconclusive, the times were disturbed",
    "2, 2, disturbed, supported, the times were disturbed",
    "2.15, 0, none, inconclusive, stays open"
  })
  void attributesSeriesOnlyToMatchingTheorem(
      double timeExponent,
      double stepExponent,
      String timingWarning,
      String expectedVerdict,
      String evidenceText) {
    addSeries("adversary-paper", timeExponent, stepExponent, timingWarning);
    assertThat(getTestedVerdicts()).containsExactly("Theorem 8 (running time) " + expectedVerdict);
    assertThat(evaluateClaims())
        .filteredOn(row -> row.anchorId().equals("chart-here"))
        .singleElement()
        .satisfies(row -> assertThat(row.evidence()).contains(evidenceText));
  }

  @Test
  void ignoresPluginSeries() {
    addSeries("mine", 3, 3, "none");
    assertThat(getTestedVerdicts()).isEmpty();
  }

  @Test
  void supportsFactorButNotTightnessForSmallRatios() {
    addGreedyRow("feasible", "2", 11, 10);
    addGreedyRow("time-limit", "2", 50, 10);
    addGreedyRow("feasible", "", 50, 10);
    assertThat(getTestedVerdicts())
        .containsExactly("Theorem 16 (ratio) supported", "Corollary 17 (ratio) supported");
    addGreedyRow("feasible", "2", 2000, 1000);
    assertThat(getTestedVerdicts())
        .contains("Corollary 17 (ratio) supported", "Corollary 17 (tightness) supported");
  }

  @ParameterizedTest
  @CsvSource({"2001, 1000", "1, 0"})
  void contradictsFactorOnSingleRatioAboveTwo(int value, int optimum) {
    checks.add(new TheoremCheckRow("Corollary 17", "greedy-paper", 1, 50, 50, "1", ""));
    addGreedyRow("feasible", "2", value, optimum);
    assertThat(getTestedVerdicts()).contains("Corollary 17 (ratio) contradicted");
  }

  @Test
  void derivesVerdictsFromChecksAndExamples() {
    checks.add(new TheoremCheckRow("Theorem 6", "adversary-paper", 1, 50, 49, "", "it gives 1"));
    checks.add(new TheoremCheckRow("Theorem 9", "adversary-paper", 1, 50, 50, "", ""));
    paperRows.add(PaperRow.of(CsvRow.of(Map.of("item", "Theorem 15", "status", "differs"))));
    paperRows.add(PaperRow.of(CsvRow.of(Map.of("item", "Example 20", "status", "known-slip"))));
    assertThat(getTestedVerdicts())
        .containsExactly(
            "Theorem 6 (correct) contradicted",
            "Theorem 9 (reduction) supported",
            "Theorem 15 (reduction) contradicted",
            "Theorem 16 (tightness) supported",
            "Corollary 18 (tightness) supported");
  }

  @Test
  void contradictsFactorOnWrongAnswer() {
    addGreedyRow("feasible", "2", 11, 10);
    addGreedyRow("wrong-answer", "", 11, 10);
    assertThat(getTestedVerdicts()).contains("Corollary 17 (ratio) contradicted");
  }

  @ParameterizedTest
  @CsvSource({"min, 12, true", "min, 10, false", "max, 10, true", "max, 12, false"})
  void attributesContradictionToWorseAnswer(String sense, String value, boolean isSuboptimal) {
    // The answers contradict each other, so optimum_low exceeds optimum_high.
    addRatioRow(
        "algorithm,kind,status,guarantee,sense,value,optimum_low,optimum_high",
        "greedy-paper,binary discrete disjoint,optimal,1,%s,%s,12,10".formatted(sense, value));
    assertThat(getTestedVerdicts())
        .isEqualTo(isSuboptimal ? List.of("Corollary 13 (correct) contradicted") : List.of());
  }

  @Test
  void isInconclusiveWithFewerChecksThanProblemKinds() {
    checks.add(new TheoremCheckRow("Theorem 21", "enumeration", 1, 8, 8, "", ""));
    assertThat(getTestedVerdicts()).containsExactly("Theorem 21 (correct) inconclusive");
  }

  @Test
  void reportsClaimedOptimumInEvidence() {
    addGreedyRow("feasible", "2", 12, 10);
    addRatioRow(
        "algorithm,kind,status,guarantee,value,optimum,ratio,reference_claimed",
        "greedy,binary discrete nested,feasible,2,15,10,1.5,true");
    assertThat(evaluateClaims())
        .map(ClaimRow::evidence)
        .anyMatch(evidenceText ->
            evidenceText.contains("1.500 in 2 runs, 1 of them against a claimed optimum"));
  }
}
