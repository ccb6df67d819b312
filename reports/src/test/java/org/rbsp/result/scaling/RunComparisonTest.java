package org.rbsp.result.scaling;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import com.google.common.collect.Streams;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.rbsp.report.RunComparison;
import org.rbsp.result.BeforeAfterPair;
import org.rbsp.result.CallStatus;
import org.rbsp.result.RegressionThresholds;
import org.rbsp.result.ResultDifference;
import org.rbsp.result.ResultDifference.Kind;
import org.rbsp.statistics.IntervalEstimate;
import org.rbsp.statistics.LogMean;

class RunComparisonTest {
  private static final RegressionThresholds DEFAULT_THRESHOLDS =
      new RegressionThresholds(0.25, 0.02);

  @TempDir Path before;
  @TempDir Path after;

  private static ScalingRow createRow(
      String algorithm, int n, List<Double> forkSeconds, long steps) {
    return createRow(algorithm, n, new ForkStatistics(forkSeconds, null, null, null, null), steps);
  }

  private static ScalingRow createRow(String algorithm, int n, ForkStatistics times, long steps) {
    return new ScalingRow(
        "s",
        "n",
        new Workload(algorithm, "uniform", Map.of("n", "" + n), 1, 1),
        new Measurement(CallStatus.OK, "", "n", "", Map.of(), times, steps));
  }

  /** Generates ten series of six sizes, with 10% noise on each of three forks. */
  private static List<ScalingRow> generateNoisyRows(Random random, double firstSeriesSlowdown) {
    List<ScalingRow> rows = new ArrayList<>();
    for (int series = 0; series < 10; series++) {
      double factor = series == 0 ? firstSeriesSlowdown : 1;
      for (int n = 1; n <= 6; n++) {
        double mean = n * factor;
        List<Double> forkSeconds =
            Stream.generate(() -> mean * Math.exp(0.1 * random.nextGaussian())).limit(3).toList();
        rows.add(createRow("a" + series, n, forkSeconds, n));
      }
    }
    return rows;
  }

  private static List<String> findRegressions(
      Random random, double slowdown, RegressionThresholds thresholds) {
    return TimingComparison.findDifferences(
            Streams.zip(
                    generateNoisyRows(random, 1).stream(),
                    generateNoisyRows(random, slowdown).stream(),
                    (rowBefore, rowAfter) ->
                        new BeforeAfterPair<>(
                            String.join(" / ", TimingComparison.getRowKey(rowBefore)),
                            rowBefore,
                            rowAfter))
                .toList(),
            thresholds)
        .stream()
        .filter(change -> change.kind() == Kind.REGRESSION)
        .map(ResultDifference::subject)
        .toList();
  }

  @ParameterizedTest
  @CsvSource({
    "1, 3, 3, UNCLEAR",
    "1, 9, 3, REGRESSION",
    "3, 10, 1, REGRESSION",
    "3, 0.4, 1, UNCLEAR"
  })
  void reportsRegressionOnlyBeyondMeasuredSlowdown(
      double slowdownBefore, double factor, double slowdownAfter, Kind expectedKind) {
    BeforeAfterPair<ScalingRow> pair =
        new BeforeAfterPair<>(
            "a",
            createRow(
                "a", 1, new ForkStatistics(List.of(1.0, 1.0), true, 0.0, slowdownBefore, null), 1),
            createRow(
                "a",
                1,
                new ForkStatistics(List.of(factor, factor), true, 0.0, slowdownAfter, null),
                1));
    ResultDifference change =
        TimingComparison.findDifferences(List.of(pair), DEFAULT_THRESHOLDS).getFirst();
    assertThat(change.kind()).isEqualTo(expectedKind);
    assertThat(change.toString()).contains("disturbed");
  }

  private RunComparison compareTimings(ScalingRow first, ScalingRow second) throws IOException {
    ScalingCsv.toTable(List.of(first)).write(before.resolve("scaling.csv"));
    ScalingCsv.toTable(List.of(second)).write(after.resolve("scaling.csv"));
    return RunComparison.of(before, after, DEFAULT_THRESHOLDS);
  }

  @Test
  void detectsSlowdownAndIgnoresNoise() {
    Random random = new Random(1);
    int falsePositiveCount = 0;
    for (int trial = 0; trial < 100; trial++) {
      assertThat(findRegressions(random, 1, DEFAULT_THRESHOLDS)).isEmpty();
      assertThat(findRegressions(random, 2, DEFAULT_THRESHOLDS))
          .allMatch(name -> name.startsWith("s / a0 /"));
      assertThat(findRegressions(random, 2.5, DEFAULT_THRESHOLDS)).isNotEmpty();
      falsePositiveCount +=
          findRegressions(random, 1, new RegressionThresholds(0, 0)).isEmpty() ? 0 : 1;
    }
    assertThat(falsePositiveCount).isLessThanOrEqualTo(6);
  }

  @Test
  void computesWelchIntervalOnLogScale() {
    // The logarithms are 0, 1, 2 and 2, 3, 4: the standard error is sqrt(2/3), and t(4) = 2.776.
    IntervalEstimate factor =
        LogMean.of(Stream.of(2.0, 3.0, 4.0).map(Math::exp).toList())
            .dividedBy(LogMean.of(Stream.of(0.0, 1.0, 2.0).map(Math::exp).toList()))
            .toEstimate();
    assertThat(Math.log(factor.low())).isCloseTo(2 - 2.776 * Math.sqrt(2.0 / 3), within(1e-3));
    assertThat(Math.log(factor.high())).isCloseTo(2 + 2.776 * Math.sqrt(2.0 / 3), within(1e-3));
  }

  @Test
  void detectsSeriesSlowdownDespiteOutlierFork() {
    LogMean before = LogMean.of(List.of(1.0, 1.01));
    LogMean undisturbed = LogMean.of(List.of(3.0, 3.03)).dividedBy(before);
    LogMean disturbed = LogMean.of(List.of(3.0, 6.0)).dividedBy(before);
    assertThat(
            TimingComparison.computeMeanRatio(
                    List.of(undisturbed, undisturbed, disturbed, undisturbed, undisturbed), false)
                .toSimultaneousEstimate(6)
                .low())
        .isBetween(2.0, 3.0);
  }

  @Test
  void detectsStepButNotTimeRegressionWithSingleFork() throws IOException {
    ScalingRow first = createRow("a", 1, List.of(1.0), 1000);
    assertThat(compareTimings(first, createRow("a", 1, List.of(9.0), 1010)).changes())
        .map(ResultDifference::kind)
        .containsExactly(Kind.CHANGED, Kind.UNCLEAR);
    assertThat(
            compareTimings(first, createRow("a", 1, List.of(1.0), 1100))
                .getChangesOfKind(Kind.REGRESSION))
        .map(ResultDifference::detail)
        .containsExactly("steps 1000 -> 1100 (x 1.1)");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "feasible,1/3,,min,1   | feasible,0.34,,min,1    | REGRESSION",
        "feasible,1/3,,max,1   | feasible,0.34,,max,1    | IMPROVEMENT",
        "feasible,0.5,,min,1   | feasible,1/2,,min,1     | CHANGED",
        "optimal,5,,min,1      | optimal,4,,min,1        | REGRESSION",
        "feasible,5,4,min,1    | feasible,5,3,min,1      | REGRESSION",
        "feasible,5,4,min,1    | feasible,5,,min,1       | CHANGED",
        "time-limit,5,,min,60  | time-limit,6,,min,60    | CHANGED",
        "optimal,5,,min,50     | time-limit,6,,min,60    | CHANGED",
        "optimal,5,,min,0.1    | time-limit,5,,min,60    | REGRESSION",
        "optimal,5,,min,1      | feasible,5,,min,1       | REGRESSION",
        "feasible,5,,min,1     | error,,,min,            | REGRESSION",
        "error,,,min,          | wrong-answer,,,min,     | REGRESSION",
        "out-of-memory,,,min,  | feasible,5,,min,1       | IMPROVEMENT"
      })
  void ordersMostSevereDifferenceFirst(String first, String second, Kind expectedKind)
      throws IOException {
    String csvPrefix =
        "study,algorithm,instance,time_limit,status,value,optimum,sense,seconds\ns,a,i,60,";
    Files.writeString(before.resolve("ratios.csv"), csvPrefix + first);
    Files.writeString(after.resolve("ratios.csv"), csvPrefix + second);
    assertThat(RunComparison.of(before, after, DEFAULT_THRESHOLDS).changes().getFirst().kind())
        .isEqualTo(expectedKind);
    assertThat(RunComparison.of(before, before, DEFAULT_THRESHOLDS).changes()).isEmpty();
  }

  @Test
  void readsUtf8AndUtf16Csv() throws IOException {
    String text = "study,algorithm,instance,status,value,optimum\r\nÉtude,a,i,optimal,5,5\r\n";
    Files.writeString(before.resolve("ratios.csv"), "\uFEFF" + text);
    for (String encoding : List.of("UTF-16", "UTF-8")) {
      Files.writeString(after.resolve("ratios.csv"), text, Charset.forName(encoding));
      assertThat(RunComparison.of(before, after, DEFAULT_THRESHOLDS))
          .isEqualTo(new RunComparison(1, List.of()));
    }
  }

  @Test
  void readsSemicolonDelimitersAndDecimalCommas() throws IOException {
    Files.writeString(
        before.resolve("ratios.csv"),
        "study,algorithm,instance,status,value,optimum\ns,a,i,feasible,5.125,0.5\n");
    Files.writeString(
        after.resolve("ratios.csv"),
        "study;algorithm;instance;status;value;optimum\ns;a;i;feasible;5,125;0,5\n");
    assertThat(RunComparison.of(before, after, DEFAULT_THRESHOLDS))
        .isEqualTo(new RunComparison(1, List.of()));
  }

  @Test
  void rejectsDisjointRowsAndMissingColumns() throws IOException {
    assertThatThrownBy(() ->
            compareTimings(createRow("a", 1, List.of(1.0), 1), createRow("b", 1, List.of(1.0), 1)))
        .hasMessageContaining("no row in common");
    Files.writeString(after.resolve("ratios.csv"), "study\nx\n");
    assertThatThrownBy(() -> RunComparison.of(before, after, DEFAULT_THRESHOLDS))
        .hasMessageEndingWith("ratios.csv: the column 'algorithm' is missing");
  }
}
