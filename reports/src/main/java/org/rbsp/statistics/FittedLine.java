package org.rbsp.statistics;

import com.google.common.math.Stats;
import java.util.List;
import org.hipparchus.stat.regression.OLSMultipleLinearRegression;
import org.hipparchus.stat.regression.SimpleRegression;

/** A least-squares line through the mean of the replicates at each size. Requires three sizes. */
final class FittedLine {
  /** The replicates at one size. */
  record Point(double x, Stats y) {}

  private final List<Point> points;
  private final SimpleRegression regression = new SimpleRegression();

  /** Fits {@code points}, which must be sorted by size. */
  FittedLine(List<Point> points) {
    this.points = points;
    points.forEach(point -> regression.addData(point.x(), point.y().mean()));
  }

  /**
   * Returns the slope with the wider of two confidence intervals: from the residuals of the means,
   * and from the variance of the replicates. Many replicates therefore cannot mask a poor fit, and
   * means that are collinear by chance cannot mask noisy replicates.
   */
  IntervalEstimate estimateSlope() {
    double halfWidth = StudentT.getCriticalValue95(points.size() - 2) * regression.getSlopeStdErr();
    long degreesOfFreedom = getReplicateDegreesOfFreedom();
    if (degreesOfFreedom > 0) {
      double variance = getReplicateVariance();
      double meanX = getMeanX();
      double weight =
          points.stream()
              .mapToDouble(point -> Math.pow(point.x() - meanX, 2) / (double) point.y().count())
              .sum();
      halfWidth =
          Math.max(
              halfWidth,
              StudentT.getCriticalValue95(degreesOfFreedom)
                  * Math.sqrt(variance * weight)
                  / regression.getXSumSquares());
    }
    double slope = regression.getSlope();
    return new IntervalEstimate(slope, slope - halfWidth, slope + halfWidth);
  }

  long getReplicateDegreesOfFreedom() {
    return points.stream().mapToLong(point -> point.y().count() - 1).sum();
  }

  /** Returns the pooled variance of the replicates, or 0 if there are none. */
  double getReplicateVariance() {
    return points.stream()
            .mapToDouble(point -> point.y().populationVariance() * (double) point.y().count())
            .sum()
        / (double) Math.max(1, getReplicateDegreesOfFreedom());
  }

  /** Returns the residual sum of squares of the means. */
  double getSquaredError() {
    return regression.getSumSquaredErrors();
  }

  /**
   * Returns the slope of a quadratic fit at the largest size minus the overall slope, or 0 if the
   * curvature is not significant.
   */
  double computeSlopeChange() {
    if (points.size() < 4 || points.stream().map(Point::x).distinct().count() < 3) {
      return 0;
    }
    OLSMultipleLinearRegression quadraticFit = fitQuadratic();
    double[] coefficients = quadraticFit.estimateRegressionParameters();
    double error = quadraticFit.estimateRegressionParametersStandardErrors()[2];
    if (Math.abs(coefficients[2]) <= StudentT.getCriticalValue95(points.size() - 3) * error) {
      return 0;
    }
    return coefficients[1]
        + 2 * coefficients[2] * (points.getLast().x() - getMeanX())
        - regression.getSlope();
  }

  /**
   * Returns the larger of the residual standard error of a quadratic fit and the standard
   * deviations of the replicates. Requires four sizes.
   */
  double estimateNoise() {
    return points.stream()
        .mapToDouble(point -> point.y().populationStandardDeviation())
        .reduce(fitQuadratic().estimateRegressionStandardError(), Math::max);
  }

  /** Returns the slope over the three largest sizes. */
  double getTailSlope() {
    return new FittedLine(points.subList(points.size() - 3, points.size())).regression.getSlope();
  }

  private OLSMultipleLinearRegression fitQuadratic() {
    double meanX = getMeanX();
    OLSMultipleLinearRegression quadraticFit = new OLSMultipleLinearRegression();
    quadraticFit.newSampleData(
        points.stream().mapToDouble(point -> point.y().mean()).toArray(),
        points.stream()
            .map(point -> new double[] {point.x() - meanX, Math.pow(point.x() - meanX, 2)})
            .toArray(double[][]::new));
    return quadraticFit;
  }

  private double getMeanX() {
    return points.stream().mapToDouble(Point::x).average().orElseThrow();
  }
}
