package org.rbsp.statistics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.google.common.collect.EnumMultiset;
import com.google.common.collect.Multiset;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ComplexityFitTest {
  private static final double[] SIZES = {1000, 2000, 4000, 8000, 16000, 32000, 64000};
  private static final double[] SMALL_SIZES = {10, 12, 14, 16, 18, 20, 22};

  private static List<Observation> generateObservations(
      String actualGrowth,
      String claimedBound,
      double[] sizes,
      int forks,
      double noise,
      Random random) {
    List<Observation> observations = new ArrayList<>();
    for (double size : sizes) {
      Map<String, Double> variables = Map.of("n", size);
      for (int fork = 0; fork < forks; fork++) {
        observations.add(
            new Observation(
                size,
                ComplexityExpression.parse(claimedBound).evaluateLog(variables),
                Math.exp(
                    ComplexityExpression.parse(actualGrowth).evaluateLog(variables)
                        + noise * random.nextGaussian())));
      }
    }
    return observations;
  }

  private static ComplexityFit fitNoiseless(
      String actualGrowth, String claimedBound, MeasureKind kind, double... sizes) {
    return ComplexityFit.of(
        generateObservations(actualGrowth, claimedBound, sizes, 1, 0, new Random(1)), kind);
  }

  @ParameterizedTest
  @CsvSource({
    "n, n, TIGHT",
    "n*log(n), n*log(n), TIGHT",
    "n^2, n^2, TIGHT",
    "1, 1, TIGHT",
    "n^2, n*log(n), EXCEEDS",
    "n^1.5, n, EXCEEDS",
    "n^3, n^2*log(n), EXCEEDS",
    "n, n^2, SLACK",
    "n*log(n), n^2, SLACK",
    "1, n, SLACK",
    "n^2 + 4000000, n^2, TIGHT",
    "n^2 + 4000000, n*log(n), EXCEEDS",
    "2^n, 2^n, TIGHT",
    "3^n, 2^n, EXCEEDS",
    "1.5^n, 2^n, SLACK",
    "2^n, n^3, EXCEEDS"
  })
  void classifiesAtLeast95PercentOfNoisyTimingsCorrectly(
      String actualGrowth, String claimedBound, Verdict expected) {
    Random random = new Random(1);
    double[] sizes = actualGrowth.endsWith("^n") ? SMALL_SIZES : SIZES;
    Multiset<Verdict> verdicts = EnumMultiset.create(Verdict.class);
    for (int forks : new int[] {1, 3}) {
      for (int trial = 0; trial < 200; trial++) {
        verdicts.add(
            ComplexityFit.of(
                    generateObservations(actualGrowth, claimedBound, sizes, forks, 0.1, random),
                    MeasureKind.TIME)
                .verdict());
      }
    }
    assertThat(verdicts.count(expected)).as("%s", verdicts).isGreaterThanOrEqualTo(380);
    assertThat(verdicts.elementSet()).isSubsetOf(expected, Verdict.INCONCLUSIVE);
  }

  @Test
  void intervalCoversTrueExponent() {
    Random random = new Random(2);
    long coveredCount =
        IntStream.range(0, 1000)
            .mapToObj(trial ->
                ComplexityFit.of(
                        generateObservations("n^2", "n^2", SIZES, 3, 0.1, random), MeasureKind.TIME)
                    .exponent())
            .filter(exponent -> exponent.low() <= 2 && 2 <= exponent.high())
            .count();
    assertThat(coveredCount).isBetween(950L, 995L);
  }

  @Test
  void duplicateObservationsDoNotNarrowInterval() {
    List<Observation> once = generateObservations("n", "n", SIZES, 1, 0.1, new Random(3));
    List<Observation> replicated =
        Collections.nCopies(20, once).stream().flatMap(List::stream).toList();
    assertThat(ComplexityFit.of(replicated, MeasureKind.TIME).excess().high())
        .isCloseTo(ComplexityFit.of(once, MeasureKind.TIME).excess().high(), within(1e-9));
  }

  @Test
  void reportsReplicateNoiseDespiteCollinearMeans() {
    List<Observation> forks =
        Stream.of("3*n", "n/3")
            .flatMap(actualGrowth ->
                generateObservations(actualGrowth, "n", SIZES, 1, 0, new Random(1)).stream())
            .toList();
    assertThat(ComplexityFit.of(forks, MeasureKind.TIME).reason()).startsWith("too much noise");
  }

  @ParameterizedTest
  @CsvSource({
    "n*log(n), n, EXCEEDS",
    "n, n*log(n), SLACK",
    "n*log(n)^2, n*log(n), EXCEEDS",
    "n*log(n) + 9*n + 5000, n*log(n), TIGHT",
    "n*log(n) - 1.4*n, n*log(n), TIGHT"
  })
  void detectsLogarithmicFactorInSteps(String actualGrowth, String claimedBound, Verdict expected) {
    assertThat(fitNoiseless(actualGrowth, claimedBound, MeasureKind.STEPS, SIZES).verdict())
        .isEqualTo(expected);
  }

  @Test
  void detectsLinearFactorOfExponentialInSteps() {
    assertThat(fitNoiseless("n*2^n", "2^n", MeasureKind.STEPS, SMALL_SIZES).verdict())
        .isEqualTo(Verdict.EXCEEDS);
  }

  @Test
  void logarithmicFactorInTimeIsInconclusive() {
    ComplexityFit fit = fitNoiseless("n*log(n)", "n", MeasureKind.TIME, SIZES);
    assertThat(fit.verdict()).isEqualTo(Verdict.INCONCLUSIVE);
    assertThat(fit.reason()).contains("count steps");
  }

  @Test
  void dominantOverheadIsNotClassifiedAsSlack() {
    ComplexityFit fit = fitNoiseless("n + 30000", "n", MeasureKind.TIME, SIZES);
    assertThat(fit.verdict()).isEqualTo(Verdict.INCONCLUSIVE);
    assertThat(fit.reason()).contains("may or may not be tight");
  }

  @ParameterizedTest
  @CsvSource({
    "n^2 + 10000000",
    "n^2 + 3000000",
    "n^2 + 1000000",
    "n^1.5 + 200000",
    "n^3 + 10^10",
    "1"
  })
  void constantOverheadDoesNotMaskGrowth(String actualGrowth) {
    Random random = new Random(5);
    double[] sizes = {100, 200, 400, 800, 1600};
    for (int trial = 0; trial < 100; trial++) {
      ComplexityFit fit =
          ComplexityFit.of(
              generateObservations(actualGrowth, "n", sizes, 3, 0.02, random), MeasureKind.TIME);
      assertThat(fit.holds()).as(fit.reason()).isFalse();
    }
  }

  @Test
  void detectsExcessDespiteConstantOverhead() {
    double[] sizes = {100, 200, 400, 800, 1600};
    assertThat(
            ComplexityFit.of(
                    generateObservations("n^2 + 128000", "n", sizes, 3, 0.02, new Random(8)),
                    MeasureKind.TIME)
                .verdict())
        .isEqualTo(Verdict.EXCEEDS);
    assertThat(fitNoiseless("n^2 + 850000", "n", MeasureKind.TIME, sizes).reason())
        .contains("constant cost");
  }

  @Test
  void detectsSlackDespiteConstantOverhead() {
    assertThat(fitNoiseless("n + 5000", "n^2", MeasureKind.TIME, SIZES).verdict())
        .isEqualTo(Verdict.SLACK);
    assertThat(fitNoiseless("7", "n", MeasureKind.STEPS, 1, 2, 4, 8).verdict())
        .isEqualTo(Verdict.SLACK);
  }

  @ParameterizedTest
  @CsvSource({"2^n, 2^n, 2", "1.5^n, 2^n, 1.5", "3^n, n^2, 3"})
  void estimatesBaseOfExponentialGrowth(String actualGrowth, String claimedBound, double base) {
    ComplexityFit fit =
        ComplexityFit.of(
            generateObservations(actualGrowth, claimedBound, SMALL_SIZES, 3, 0.05, new Random(6)),
            MeasureKind.TIME);
    assertThat(fit.base().value()).isCloseTo(base, within(0.02 * base));
    assertThat(fit.formatGrowth()).startsWith("base ");
  }

  @ParameterizedTest
  @CsvSource({"n^7, n^7", "n^3, 2^n", "n^2 + 400, n^2", "1, 2^n"})
  void omitsBaseForPolynomialGrowth(String actualGrowth, String claimedBound) {
    assertThat(
            ComplexityFit.of(
                    generateObservations(
                        actualGrowth, claimedBound, SMALL_SIZES, 3, 0.02, new Random(7)),
                    MeasureKind.TIME)
                .base())
        .isNull();
  }

  @Test
  void reportsReasonForInsufficientData() {
    assertThat(ComplexityFit.of(List.of(), MeasureKind.TIME).reason())
        .startsWith("too few sizes: 0");
    assertThat(fitNoiseless("n^2", "n", MeasureKind.TIME, 10, 100, 1000).reason())
        .startsWith("too few sizes: 3");
    assertThat(fitNoiseless("n^2", "n", MeasureKind.TIME, 100, 101, 102, 103).reason())
        .startsWith("the sizes are too close");
    assertThat(
            ComplexityFit.of(
                    generateObservations("n", "n", SIZES, 1, 1.5, new Random(4)), MeasureKind.TIME)
                .reason())
        .startsWith("too much noise");
  }
}
