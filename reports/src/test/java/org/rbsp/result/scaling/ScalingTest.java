package org.rbsp.result.scaling;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.google.common.collect.Maps;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.Reader;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.rbsp.result.CallStatus;
import org.rbsp.result.csv.CsvRow;
import org.rbsp.result.csv.CsvTable;
import org.rbsp.statistics.IntervalEstimate;

class ScalingTest {
  private static ScalingRow createScenarioRow(String algorithm, int scenarios, double seconds) {
    return new ScalingRow(
        "s",
        "scenarios",
        new Workload(
            algorithm, "uniform", Map.of("scenarios", "" + scenarios, "graph", "a 100%=b"), 1, 1),
        new Measurement(
            CallStatus.OK,
            "",
            "U*n",
            "",
            Map.of("n", 100.0, "U", (double) scenarios),
            new ForkStatistics(List.of(seconds, seconds), null, null, null, 64L),
            500L * scenarios));
  }

  @Test
  void readsFormatVersion1() throws IOException {
    try (Reader reader =
        new InputStreamReader(getClass().getResourceAsStream("scaling-v1.csv"), UTF_8)) {
      CsvTable stored = CsvTable.parse(reader);
      List<ScalingRow> rows = ScalingCsv.fromTable(stored);
      assertThat(rows.get(0)).isEqualTo(createScenarioRow("greedy", 2, 0.5));
      assertThat(rows.get(1).measurement().outcome()).isEqualTo(CallStatus.TIME_LIMIT);
      assertThat(ScalingCsv.toTable(rows).rows())
          .map(row -> Maps.filterKeys(row, stored.columns()::contains))
          .isEqualTo(stored.rows());
    }
  }

  @Test
  void fitsExponentWithoutVerdictIfBoundIsMissing() {
    List<ScalingRow> rows =
        DoubleStream.of(2, 4, 8, 16)
            .mapToObj(n ->
                new ScalingRow(
                    "s",
                    "n",
                    new Workload("a", "f", Map.of("n", "" + n), 1, 1),
                    new Measurement(
                        CallStatus.OK,
                        "",
                        "",
                        "",
                        Map.of("n", n),
                        new ForkStatistics(List.of(n * n), true, 0.0, null, null),
                        null)))
            .toList();
    assertThat(ComplexityCsv.toTable(ScalingSeriesFit.of(rows)).rows().getFirst())
        .containsEntry("verdict", "inconclusive")
        .containsEntry("reason", "no bound is claimed")
        .containsEntry("exponent", "2")
        .containsEntry("steps_reason", "not measured");
  }

  private static ScalingRow createTimedRow(
      String algorithm, int n, Boolean settled, Double... forkSeconds) {
    return createTimedRow(
        algorithm, n, new ForkStatistics(List.of(forkSeconds), settled, null, null, null));
  }

  private static ScalingRow createTimedRow(String algorithm, int n, ForkStatistics times) {
    return new ScalingRow(
        "s",
        "n",
        new Workload(algorithm, "f", Map.of("n", "" + n), 1, 1),
        new Measurement(CallStatus.OK, "", "n", "", Map.of("n", (double) n), times, 10L * n));
  }

  private static double parseCell(CsvRow row, String column) {
    return Double.parseDouble(row.get(column));
  }

  @Test
  void computesStudentIntervalOnLogScale() {
    // The logarithms are 0, 1 and 2 times ln 2, and t is 4.303 for two degrees of freedom.
    // The minimum assumed correlation of 1/3 doubles the variance.
    double intervalFactor = Math.pow(2, 4.303 * Math.sqrt(2.0 / 3));
    CsvRow row =
        ScalingCsv.toTable(List.of(createTimedRow("a", 1, true, 1.0, 2.0, 4.0))).rows().getFirst();
    assertThat(parseCell(row, "seconds")).isCloseTo(7 / 3.0, within(1e-5));
    assertThat(parseCell(row, "seconds_low")).isCloseTo(7 / 3.0 / intervalFactor, within(1e-3));
    assertThat(parseCell(row, "seconds_high")).isCloseTo(7 / 3.0 * intervalFactor, within(1e-2));
    assertThat(parseCell(row, "seconds_error"))
        .isCloseTo(7 / 6.0 * (intervalFactor - 1 / intervalFactor), within(1e-2));
  }

  @Test
  void timeAndSpeedupIntervalsHaveExpectedCoverage() {
    Random random = new Random(1);
    double noiseStdDev = 0.1;
    double mean = Math.exp(noiseStdDev * noiseStdDev / 2);
    int coveredTimeCount = 0;
    int coveredSpeedupCount = 0;
    for (int trial = 0; trial < 2000; trial++) {
      Double[] slowSeconds =
          Stream.generate(() -> 6 * Math.exp(noiseStdDev * random.nextGaussian()))
              .limit(4)
              .toArray(Double[]::new);
      Double[] fastSeconds =
          Stream.generate(() -> Math.exp(noiseStdDev * random.nextGaussian()))
              .limit(6)
              .toArray(Double[]::new);
      Speedup speedup =
          new Speedup(
              createTimedRow("a", 1, true, slowSeconds), createTimedRow("b", 1, true, fastSeconds));
      IntervalEstimate time = speedup.first().measurement().times().computeInterval().orElseThrow();
      IntervalEstimate factor = speedup.computeInterval().orElseThrow();
      coveredTimeCount += time.low() <= 6 * mean && 6 * mean <= time.high() ? 1 : 0;
      coveredSpeedupCount += factor.low() <= 6 && 6 <= factor.high() ? 1 : 0;
    }
    // These forks are independent. With the variance doubled, a t interval with 3 to 8 degrees of
    // freedom has a coverage of 98% to 99%.
    assertThat(List.of(coveredTimeCount, coveredSpeedupCount))
        .allSatisfy(coveredCount -> assertThat(coveredCount).isBetween(1940, 1990));
  }

  @ParameterizedTest
  @CsvSource({"5, 0.33", "8, 0.4", "60, 0.57"})
  void maintainsCoverageWithAutocorrelatedForks(int forkCount, double correlation) {
    Random random = new Random(1);
    double noiseStdDev = 0.05;
    double innovationStdDev = noiseStdDev * Math.sqrt(1 - correlation * correlation);
    int coveredCount = 0;
    for (int trial = 0; trial < 2000; trial++) {
      List<Double> seconds =
          Stream.iterate(
                  noiseStdDev * random.nextGaussian(),
                  previous -> correlation * previous + innovationStdDev * random.nextGaussian())
              .limit(forkCount)
              .map(log -> Math.exp(log - noiseStdDev * noiseStdDev / 2))
              .toList();
      IntervalEstimate time =
          new ForkStatistics(seconds, true, null, null, null).computeInterval().orElseThrow();
      coveredCount += time.low() <= 1 && 1 <= time.high() ? 1 : 0;
    }
    assertThat(coveredCount).isBetween(1840, 1940);
  }

  @ParameterizedTest
  @CsvSource({"1.1, 3", "1.5, 2"})
  void widensIntervalByCommonSlowdown(double slowdown, double expectedLow) {
    ForkStatistics times = new ForkStatistics(List.of(3.0, 3.0, 3.0), true, 1.0, slowdown, null);
    assertThat(times.computeInterval().orElseThrow().low()).isCloseTo(expectedLow, within(1e-9));
    Speedup speedup =
        new Speedup(createTimedRow("a", 1, times), createTimedRow("b", 1, true, 1.0, 1.0));
    assertThat(speedup.computeInterval().orElseThrow().low()).isCloseTo(expectedLow, within(1e-9));
  }

  @Test
  void propagatesDisturbanceToDerivedResults() {
    List<ScalingRow> rows = new ArrayList<>();
    for (int n = 1; n <= 16; n *= 2) {
      rows.add(createTimedRow("a", n, true, 1.0 * n, 1.0 * n));
      rows.add(
          createTimedRow(
              "b", n, new ForkStatistics(List.of(1.0 * n), true, 1.0, n == 16 ? 1.3 : 1.1, null)));
    }
    List<ScalingSeriesFit> series =
        ScalingSeriesFit.of(ScalingCsv.fromTable(ScalingCsv.toTable(rows)));
    assertThat(series.get(0).timeFit().reason()).doesNotContain("disturbed");
    assertThat(series.get(1).timeFit().reason())
        .endsWith("the times of 1 of 5 sizes were disturbed");
    assertThat(Speedup.toTable(Speedup.of(rows)).rows())
        .map(row -> row.get("disturbed"))
        .containsExactly("false", "false", "false", "false", "true");
    assertThat(ScalingTextRenderer.formatGrowthTable(series))
        .containsOnlyOnce(", disturbed")
        .contains("idle machine: b at n=16 in s.");
    assertThat(ScalingTextRenderer.formatSpeedupTable(Speedup.of(rows))).contains("1, disturbed");
  }

  @Test
  void computesSpeedupAsTimeRatioPerInstance() {
    List<ScalingRow> rows =
        List.of(
            createTimedRow("a", 1, true, 5.0, 7.0),
            createTimedRow("b", 1, false, 2.0),
            createTimedRow("a", 2, true, 9.0, 9.0),
            createTimedRow("b", 2, true),
            createTimedRow("a", 3, null, 9.0, 9.0),
            createTimedRow("b", 3, true, 1.0, 1.0));
    assertThat(Speedup.toTable(Speedup.of(rows)).rows())
        .map(row -> String.join(",", row.values()))
        .containsExactly("s,n=1,a,b,3,,,1,false,false,1");
  }

  @Test
  void skipsTimeFitForMixedWarmupMethods() {
    ScalingSeriesFit series =
        ScalingSeriesFit.of(
                IntStream.of(1, 2, 4, 8, 16)
                    .mapToObj(n ->
                        n < 4
                            ? createTimedRow("a", n, null, 9.0 * n)
                            : createTimedRow("a", n, true, 1.0 * n))
                    .toList())
            .getFirst();
    assertThat(series.timeFit().exponent()).isNull();
    assertThat(series.timeFit().reason()).contains("2 of 5", "earlier release");
    assertThat(series.stepFit().holds()).isTrue();
  }

  @Test
  void fitsTimeAndStepsAgainstVariedSize() {
    List<ScalingRow> rows =
        IntStream.of(2, 4, 8, 16)
            .boxed()
            .flatMap(count ->
                Stream.of(
                    createScenarioRow("linear", count, count),
                    createScenarioRow("square", count, count * count)))
            .toList();
    assertThat(ComplexityCsv.toTable(ScalingSeriesFit.of(rows)).rows())
        .extracting(cells ->
            Stream.of("algorithm", "size", "verdict", "exponent", "excess", "steps_verdict")
                .map(cells::get)
                .collect(joining(" ")))
        .containsExactly("linear U tight 1 0 tight", "square U exceeds 2 1 tight");
  }

  /** The times are n seconds up to n = 16, so the bound n predicts 32 s at n = 32. */
  @ParameterizedTest
  @CsvSource({
    "32, TIME_LIMIT, a call reached the time limit of 20s, true",
    "32, TIME_LIMIT, a call ignored the time limit of 20.5s and was killed, true",
    "32, TIME_LIMIT, a call reached the time limit of 600s, false",
    "32, TIME_LIMIT, no result after 90s, false",
    "12, TIME_LIMIT, a call reached the time limit of 20s, false",
    "32, OUT_OF_MEMORY, the heap is exhausted, false",
    "32, ERROR, crashed, false",
    "32, NOT_APPLICABLE, too large, true",
    "1, ERROR, crashed, true"
  })
  void keepsVerdictOnlyIfBoundPredictsFailure(
      int size, CallStatus status, String message, boolean expectedHolds) {
    List<ScalingRow> rows = new ArrayList<>();
    IntStream.of(2, 4, 8, 16).forEach(n -> rows.add(createTimedRow("a", n, true, 1.0 * n)));
    rows.add(
        new ScalingRow(
            "s",
            "n",
            new Workload("a", "f", Map.of("n", "" + size), 1, 1),
            new Measurement(
                status, message, "n", "", Map.of("n", (double) size), ForkStatistics.NONE, null)));
    ScalingSeriesFit series = ScalingSeriesFit.of(rows).getFirst();
    assertThat(series.timeFit().holds()).isEqualTo(expectedHolds);
    assertThat(series.stepFit().holds()).isEqualTo(expectedHolds);
  }
}
