package org.rbsp.result.csv;

import com.google.common.base.CharMatcher;
import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.time.Duration;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalLong;
import org.jspecify.annotations.Nullable;
import org.rbsp.number.Rational;

/** The locale-independent format of numeric cells. A missing number is an empty cell. */
public final class CellFormat {
  private static final int MEASURED_DIGITS = 6;

  private static final CharMatcher DIGIT_OR_POINT = CharMatcher.anyOf("0123456789.").precomputed();

  private CellFormat() {}

  /** Returns true if {@code cell} has only digits and points; a fast path that avoids regexes. */
  public static boolean isPlainDecimal(String cell) {
    return DIGIT_OR_POINT.matchesAllOf(cell);
  }

  /** Formats a measured {@code value} with six significant digits. */
  public static String formatNumber(double value) {
    return formatNumber(value, MEASURED_DIGITS);
  }

  /** Formats {@code value} without an exponent; returns an empty cell if it is not finite. */
  public static String formatNumber(double value, int digits) {
    return Double.isFinite(value)
        ? formatNumber(new BigDecimal(value, new MathContext(digits)))
        : "";
  }

  public static String formatNumber(BigDecimal value) {
    return value.stripTrailingZeros().toPlainString();
  }

  /** Converts a typed value to a cell; null and an empty optional give an empty cell. */
  public static String format(@Nullable Object value) {
    return switch (value) {
      case null -> "";
      case Optional<?> optional -> format(optional.orElse(null));
      case OptionalDouble number -> formatNumber(number.orElse(Double.NaN));
      case OptionalLong number -> number.isPresent() ? Long.toString(number.getAsLong()) : "";
      case Double number -> formatNumber(number);
      case BigDecimal number -> formatNumber(number);
      default -> value.toString();
    };
  }

  /** Rounds to 17 significant digits, which programs read as the nearest {@code double}. */
  public static BigDecimal toDecimal(Rational number) {
    return number.toBigDecimal(new MathContext(17));
  }

  public static BigDecimal toSeconds(Duration duration) {
    return BigDecimal.valueOf(duration.toNanos(), 9);
  }

  /** Rounds {@code value} to {@code decimals}, but never to exactly 1 or 2. */
  public static BigDecimal roundRatio(double value, int decimals) {
    return roundAvoidingEndpoints(value, decimals, 1, 2);
  }

  /** Rounds {@code value}, adding decimals while it would round to {@code low} or {@code high}. */
  public static BigDecimal roundAvoidingEndpoints(
      double value, int decimals, double low, double high) {
    BigDecimal rounded = BigDecimal.valueOf(value).setScale(decimals, RoundingMode.HALF_UP);
    double roundedValue = rounded.doubleValue();
    return roundedValue != value && (roundedValue == low || roundedValue == high)
        ? roundAvoidingEndpoints(value, decimals + 1, low, high)
        : rounded;
  }

  public static String formatSeconds(Duration duration) {
    return formatNumber(toSeconds(duration));
  }

  /** Parses {@code cell} unless it is blank; throws {@link NumberFormatException} if invalid. */
  public static OptionalDouble parseDouble(String cell) {
    return cell.isBlank()
        ? OptionalDouble.empty()
        : OptionalDouble.of(Rational.parseComputed(cell).doubleValue());
  }
}
