package org.rbsp.statistics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class PairedTestsTest {
  /**
   * Hollander and Wolfe's depression scores, as in R's help for wilcox.test: V = 40, and one-sided
   * p = 0.01953.
   */
  @Test
  void signedRankTestMatchesHollanderAndWolfe() {
    double[] before = {1.83, 0.50, 1.62, 2.48, 1.68, 1.88, 1.55, 3.06, 1.30};
    double[] after = {0.878, 0.647, 0.598, 2.05, 1.06, 1.29, 1.06, 3.14, 1.29};
    assertThat(
            PairedTests.testSignedRanks(
                        IntStream.range(0, 9).mapToDouble(i -> before[i] - after[i]).toArray())
                    .pValue()
                / 2)
        .isCloseTo(0.01953, within(5e-6));
  }

  /** Darwin's maize, as in SciPy's manual. Zeros change nothing. */
  @Test
  void signedRankTestMatchesDarwinMaizeExample() {
    assertThat(
            PairedTests.testSignedRanks(
                    new double[] {6, 8, 14, 16, 23, 24, 28, 29, 41, -48, 49, 56, 60, -67, 75, 0, 0})
                .pValue())
        .isEqualTo(0.041259765625);
    assertThat(PairedTests.testSignedRanks(new double[3]).pValue()).isEqualTo(1);
  }

  @Test
  void tiedRanksMatchExhaustiveEnumeration() {
    double[] ranks = {2, 2, 2, 4, 5.5, 5.5, 7.5, 7.5};
    long asExtreme =
        IntStream.range(0, 256)
            .filter(signs ->
                Math.abs(
                        IntStream.range(0, 8).mapToDouble(i -> (signs >> i & 1) * ranks[i]).sum()
                            - 18)
                    >= 18 - 7.5)
            .count();
    double infinite = Double.POSITIVE_INFINITY;
    assertThat(
            PairedTests.testSignedRanks(new double[] {1, -1, 1, 2, 5, -5, infinite, infinite})
                .pValue())
        .isEqualTo(asExtreme / 256.0);
  }

  /** With equal sizes it is the sign test: 220 of 400 is two standard deviations above a half. */
  @Test
  void usesNormalApproximationForLargeSamples() {
    assertThat(
            PairedTests.testSignedRanks(
                    IntStream.range(0, 400).mapToDouble(i -> i < 220 ? 1 : -1).toArray())
                .pValue())
        .isCloseTo(0.0455, within(1e-4));
  }

  @Test
  void holmAdjustmentIsStepDownAndMonotone() {
    assertThat(PairedTests.adjustByHolm(new double[] {0.01, 0.04, 0.03, 0.005}))
        .containsExactly(new double[] {0.03, 0.06, 0.06, 0.02}, within(1e-12));
  }

  /** Student's sleep data, as R's paired t.test prints them. */
  @Test
  void meanIntervalMatchesPairedTTest() {
    IntervalEstimate gain =
        PairedTests.estimateMean(new double[] {1.2, 2.4, 1.3, 1.3, 0, 1, 1.8, 0.8, 4.6, 1.4});
    assertThat(new double[] {gain.low(), gain.value(), gain.high()})
        .containsExactly(new double[] {0.7001142, 1.58, 2.4598858}, within(1e-6));
  }

  @Test
  void derivesDirectionFromRankSum() {
    // The ranks 1, 2 and 3 outweigh the rank 4.
    assertThat(PairedTests.testSignedRanks(new double[] {1, 2, 0, 3, -100}).direction())
        .isEqualTo(1);
    assertThat(PairedTests.testSignedRanks(new double[] {1, Double.NEGATIVE_INFINITY}).direction())
        .isEqualTo(-1);
    assertThat(PairedTests.testSignedRanks(new double[] {0}).direction()).isZero();
  }
}
