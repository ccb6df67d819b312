package org.rbsp.report.latex;

import org.rbsp.report.chart.Axis;

/**
 * Maps the values on an axis to pgfplots coordinates. The mapping is the identity, unless the axis
 * range is too narrow for TeX's arithmetic. Such a range is mapped to [0, 1] on a linear axis,
 * which renders identically.
 */
record AxisTransform(Axis axis) {
  /** On a log axis, the position of 1 must be within TeX's 16,384 pt: 25 axis lengths of 23 cm. */
  private static final double MAX_LENGTHS_FROM_ONE = 25;

  /** pgfplots resolves about four decimals of a logarithm, and six digits of a number. */
  private static final double MIN_LOG_LENGTH = 0.05;

  private static final double MIN_RELATIVE_LENGTH = 1e-4;

  boolean isRescaled() {
    double min = applyScale(axis.min());
    double max = applyScale(axis.max());
    double magnitude = Math.max(Math.abs(min), Math.abs(max));
    return max - min
        < (axis.scale() == Axis.Scale.LOG
            ? Math.max(MIN_LOG_LENGTH, magnitude / MAX_LENGTHS_FROM_ONE)
            : MIN_RELATIVE_LENGTH * magnitude);
  }

  boolean isLog() {
    return axis.scale() == Axis.Scale.LOG && !isRescaled();
  }

  double toCoordinate(double value) {
    double min = applyScale(axis.min());
    return isRescaled() ? (applyScale(value) - min) / (applyScale(axis.max()) - min) : value;
  }

  private double applyScale(double value) {
    return axis.scale() == Axis.Scale.LOG ? Math.log(value) : value;
  }
}
