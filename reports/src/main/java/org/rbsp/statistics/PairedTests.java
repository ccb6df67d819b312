package org.rbsp.statistics;

import com.google.common.math.Stats;
import java.util.Arrays;
import java.util.Comparator;
import java.util.stream.IntStream;
import org.hipparchus.special.Erf;
import org.hipparchus.stat.ranking.NaturalRanking;

/** Statistics of differences within pairs. */
public final class PairedTests {
  /** The maximum sample size for which the exact null distribution is computed. */
  private static final int MAX_EXACT_SAMPLE_SIZE = 300;

  private PairedTests() {}

  /**
   * The result of a signed-rank test.
   *
   * @param pValue the two-sided p-value
   * @param direction the sign of the signed-rank sum
   */
  public record SignedRankResult(double pValue, int direction) {}

  /**
   * Wilcoxon's signed-rank test. Zeros are dropped, and equal magnitudes share their mean rank.
   * Hipparchus's test ranks zeros and ignores ties, both of which are common here.
   */
  public static SignedRankResult testSignedRanks(double[] allDifferences) {
    double[] differences =
        Arrays.stream(allDifferences).filter(difference -> difference != 0).toArray();
    if (differences.length == 0) {
      return new SignedRankResult(1, 0);
    }
    double[] ranks = new NaturalRanking().rank(Arrays.stream(differences).map(Math::abs).toArray());
    double total = Arrays.stream(ranks).sum();
    double positive =
        IntStream.range(0, ranks.length).mapToDouble(i -> differences[i] > 0 ? ranks[i] : 0).sum();
    int direction = Double.compare(positive, total / 2);
    if (ranks.length > MAX_EXACT_SAMPLE_SIZE) {
      double deviation = Math.sqrt(Arrays.stream(ranks).map(rank -> rank * rank / 4).sum());
      return new SignedRankResult(
          Erf.erfc(Math.abs(positive - total / 2) / deviation / Math.sqrt(2)), direction);
    }
    // The null distribution of the doubled rank sum, up to the smaller tail's sum.
    double[] probabilities =
        new double[1 + (int) Math.round(2 * Math.min(positive, total - positive))];
    probabilities[0] = 1;
    for (double rank : ranks) {
      int step = (int) Math.round(2 * rank);
      for (int sum = probabilities.length - 1; sum >= 0; sum--) {
        probabilities[sum] =
            (probabilities[sum] + (sum >= step ? probabilities[sum - step] : 0)) / 2;
      }
    }
    return new SignedRankResult(Math.min(1, 2 * Arrays.stream(probabilities).sum()), direction);
  }

  /** Returns the p-values adjusted by Holm's method, which controls the family-wise error rate. */
  public static double[] adjustByHolm(double[] p) {
    double[] adjusted = new double[p.length];
    double runningMax = 0;
    int remainingCount = p.length;
    for (int i :
        IntStream.range(0, p.length)
            .boxed()
            .sorted(Comparator.comparingDouble(at -> p[at]))
            .toList()) {
      runningMax = Math.max(runningMax, Math.min(1, remainingCount-- * p[i]));
      adjusted[i] = runningMax;
    }
    return adjusted;
  }

  /** Returns the mean with Student's confidence interval, which requires two values. */
  public static IntervalEstimate estimateMean(double[] values) {
    Stats stats = Stats.of(values);
    double mean = values.length == 0 ? Double.NaN : stats.mean();
    double halfWidth =
        values.length < 2
            ? Double.NaN
            : StudentT.getCriticalValue95(values.length - 1L)
                * stats.sampleStandardDeviation()
                / Math.sqrt(values.length);
    return new IntervalEstimate(mean, mean - halfWidth, mean + halfWidth);
  }
}
