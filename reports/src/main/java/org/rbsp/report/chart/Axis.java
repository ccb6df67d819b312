package org.rbsp.report.chart;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.rbsp.result.csv.CellFormat;

/** A labeled axis. The range and ticks are computed here, so that all renderers agree. */
public record Axis(String label, Scale scale, double min, double max, List<Tick> ticks) {
  private static final double MARGIN = 0.04;
  private static final int MAX_TICK_COUNT = 7;

  /** The mapping from values to positions. */
  public enum Scale {
    LINEAR,
    /** Linear, with ticks at integers only. */
    INTEGER,
    LOG,
    /** One labeled category at each integer. */
    ROWS
  }

  /** A labeled position on the axis. */
  public record Tick(double value, String label) {}

  /** Creates a category axis with row i at y = -i, so that the first row is at the top. */
  static Axis ofRows(String label, List<String> names) {
    return new Axis(
        label,
        Scale.ROWS,
        0.5 - names.size(),
        0.5,
        IntStream.range(0, names.size()).mapToObj(row -> new Tick(-row, names.get(row))).toList());
  }

  /** Creates an axis whose range contains {@code values}; it is linear if any value is ≤ 0. */
  static Axis ofValues(String label, Scale scale, DoubleSummaryStatistics values) {
    double minValue = values.getCount() == 0 ? 1 : values.getMin();
    double maxValue = values.getCount() == 0 ? 1 : values.getMax();
    if (scale == Scale.LOG && minValue > 0) {
      double margin = maxValue / minValue < 1.001 ? 2 : Math.pow(maxValue / minValue, MARGIN);
      return new Axis(
          label,
          scale,
          minValue / margin,
          maxValue * margin,
          createLogTicks(minValue / margin, maxValue * margin));
    }
    double magnitude = Math.max(Math.abs(minValue), Math.abs(maxValue));
    double margin =
        maxValue - minValue > 1e-12 * magnitude
            ? MARGIN * (maxValue - minValue)
            : Math.max(1, magnitude / 100);
    return new Axis(
        label,
        scale == Scale.LOG ? Scale.LINEAR : scale,
        minValue - margin,
        maxValue + margin,
        createLinearTicks(minValue - margin, maxValue + margin, scale == Scale.INTEGER ? 1 : 0));
  }

  private static List<Tick> createLinearTicks(double min, double max, double minStep) {
    double unroundedStep = Math.max(minStep, (max - min) / MAX_TICK_COUNT);
    int exponent = (int) Math.floor(Math.log10(unroundedStep));
    BigDecimal step =
        IntStream.of(1, 2, 5, 10)
            .mapToObj(digit -> BigDecimal.valueOf(digit, -exponent))
            .filter(candidate -> candidate.doubleValue() >= unroundedStep)
            .findFirst()
            .orElse(BigDecimal.valueOf(20, -exponent));
    return LongStream.rangeClosed(
            (long) Math.ceil(min / step.doubleValue()), (long) Math.floor(max / step.doubleValue()))
        .mapToObj(count -> createTick(step.multiply(BigDecimal.valueOf(count))))
        .toList();
  }

  private static List<Tick> createLogTicks(double min, double max) {
    double decades = Math.log10(max) - Math.log10(min);
    if (decades < 0.7) {
      return createLinearTicks(min, max, 0);
    }
    int stride = (int) Math.ceil(decades / (MAX_TICK_COUNT + 1));
    boolean powersOnly = decades > 2.4;
    boolean isDecimalNotation = min > 5e-4 && max < 1e6;
    List<Tick> ticks = new ArrayList<>();
    for (int exponent = (int) Math.floor(Math.log10(min));
        exponent <= Math.log10(max);
        exponent++) {
      for (int digit : powersOnly ? List.of(1) : List.of(1, 2, 5)) {
        BigDecimal value = BigDecimal.valueOf(digit, -exponent);
        if (exponent % stride == 0 && value.doubleValue() >= min && value.doubleValue() <= max) {
          ticks.add(
              isDecimalNotation || exponent == 0 ? createTick(value) : createScientificTick(value));
        }
      }
    }
    return ticks;
  }

  private static Tick createTick(BigDecimal value) {
    String text =
        String.format(
            Locale.ROOT, "%,." + Math.max(0, value.stripTrailingZeros().scale()) + "f", value);
    return text.length() > 10 && value.stripTrailingZeros().precision() < 5
        ? createScientificTick(value)
        : new Tick(value.doubleValue(), text.replace('-', '−'));
  }

  private static Tick createScientificTick(BigDecimal value) {
    int exponent = value.precision() - value.scale() - 1;
    String mantissa = CellFormat.formatNumber(value.movePointLeft(exponent)).replace('-', '−');
    StringBuilder text = new StringBuilder(mantissa.equals("1") ? "10" : mantissa + "×10");
    Integer.toString(exponent)
        .chars()
        .forEach(c -> text.append(c == '-' ? '⁻' : "⁰¹²³⁴⁵⁶⁷⁸⁹".charAt(c - '0')));
    return new Tick(value.doubleValue(), text.toString());
  }
}
