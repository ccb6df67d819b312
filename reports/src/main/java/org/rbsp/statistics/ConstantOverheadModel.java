package org.rbsp.statistics;

import com.google.common.primitives.Doubles;
import java.util.Arrays;
import java.util.IntSummaryStatistics;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.hipparchus.stat.StatUtils;
import org.hipparchus.util.MathArrays;

/**
 * Models measurements as a constant overhead, such as start-up, plus a term proportional to bound ×
 * size^excess. On a log scale the constant flattens the curve, which would be mistaken for slow
 * growth.
 */
final class ConstantOverheadModel {
  /** The grid search for the excess runs over this range, in hundredths. */
  private static final int MIN_EXCESS_HUNDREDTHS = -800;

  private static final int MAX_EXCESS_HUNDREDTHS = 400;

  /** The minimum relative error assumed for any fit. */
  private static final double MIN_RELATIVE_ERROR = 0.001;

  /** The logarithms of the excess's base variable, the bound and the measurement. */
  record Point(double x, double bound, double measure) {}

  private final List<Point> points;

  ConstantOverheadModel(List<Point> points) {
    this.points = points;
  }

  /**
   * Returns the excess of the growing term, with the interval of all values that fit comparably
   * well. Requires four points.
   *
   * @param replicateVariance the variance of each point, estimated from its replicates
   * @param replicateDegreesOfFreedom the degrees of freedom of that estimate
   */
  IntervalEstimate estimateExcess(double replicateVariance, long replicateDegreesOfFreedom) {
    double[] squaredErrors =
        IntStream.rangeClosed(MIN_EXCESS_HUNDREDTHS, MAX_EXCESS_HUNDREDTHS)
            .mapToDouble(i -> computeSquaredError(i / 100.0))
            .toArray();
    double minSquaredError = Doubles.min(squaredErrors);
    int degreesOfFreedom = points.size() - 3;
    double maxSquaredError =
        minSquaredError
            + computeErrorMargin(
                Math.max(minSquaredError / degreesOfFreedom, replicateVariance),
                degreesOfFreedom + replicateDegreesOfFreedom);
    IntSummaryStatistics acceptedIndices =
        IntStream.range(0, squaredErrors.length)
            .filter(i -> squaredErrors[i] <= maxSquaredError)
            .summaryStatistics();
    return new IntervalEstimate(
        (MIN_EXCESS_HUNDREDTHS + Doubles.indexOf(squaredErrors, minSquaredError)) / 100.0,
        (MIN_EXCESS_HUNDREDTHS + acceptedIndices.getMin()) / 100.0,
        (MIN_EXCESS_HUNDREDTHS + acceptedIndices.getMax()) / 100.0);
  }

  /**
   * Returns true if a term that grows at least like the bound fits better than a constant alone.
   */
  boolean hasSignificantGrowth() {
    double growthSquaredError = Math.min(computeSquaredError(0), computeSquaredError(1));
    int degreesOfFreedom = points.size() - 2;
    return computeSingleTermError(computeRelativeTerm(point -> 0))
        > growthSquaredError
            + computeErrorMargin(growthSquaredError / degreesOfFreedom, degreesOfFreedom);
  }

  private static double computeErrorMargin(double variance, long degreesOfFreedom) {
    return Math.pow(StudentT.getCriticalValue95(degreesOfFreedom), 2)
        * Math.max(variance, MIN_RELATIVE_ERROR * MIN_RELATIVE_ERROR);
  }

  /** Returns the minimum sum of squared relative errors, with both coefficients non-negative. */
  private double computeSquaredError(double excess) {
    double[] constant = computeRelativeTerm(point -> 0);
    double[] growthTerm = computeRelativeTerm(point -> point.bound() + excess * point.x());
    double cc = computeDotProduct(constant, constant);
    double cg = computeDotProduct(constant, growthTerm);
    double gg = computeDotProduct(growthTerm, growthTerm);
    double determinant = cc * gg - cg * cg;
    double a = (gg * computeSum(constant) - cg * computeSum(growthTerm)) / determinant;
    double b = (cc * computeSum(growthTerm) - cg * computeSum(constant)) / determinant;
    return determinant > 1e-12 && a >= 0 && b >= 0
        ? points.size() - a * computeSum(constant) - b * computeSum(growthTerm)
        : Math.min(computeSingleTermError(constant), computeSingleTermError(growthTerm));
  }

  private static double computeSingleTermError(double[] term) {
    return term.length - computeSum(term) * computeSum(term) / computeDotProduct(term, term);
  }

  /** Returns the ratio of a term to the measurement at each point, normalized to a maximum of 1. */
  private double[] computeRelativeTerm(ToDoubleFunction<Point> logTerm) {
    double[] values = new double[points.size()];
    Arrays.setAll(values, i -> logTerm.applyAsDouble(points.get(i)) - points.get(i).measure());
    double maxValue = Doubles.max(values);
    Arrays.setAll(values, i -> Math.exp(values[i] - maxValue));
    return values;
  }

  private static double computeDotProduct(double[] first, double[] second) {
    return MathArrays.linearCombination(first, second);
  }

  private static double computeSum(double[] values) {
    return StatUtils.sum(values);
  }
}
