package org.rbsp.result.csv;

import com.google.common.math.Quantiles;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import org.rbsp.number.Rational;

/** Parses, aggregates and formats numbers for report text and summary tables. */
public final class ReportNumbers {

  private static final int MAX_LISTED_COUNT = 4;

  private ReportNumbers() {}

  /** Parses a decimal or {@code p/q}; returns empty for any other text. */
  public static Optional<Rational> parseRational(String cell) {
    try {
      return cell.isBlank() ? Optional.empty() : Optional.of(Rational.parseComputed(cell));
    } catch (NumberFormatException _) {
      return Optional.empty();
    }
  }

  /** Returns NaN if {@code cell} is not a number, so that every comparison with it is false. */
  public static double toDouble(String cell) {
    return toDouble(parseRational(cell));
  }

  public static double toDouble(Optional<Rational> number) {
    return number.map(Rational::doubleValue).orElse(Double.NaN);
  }

  /** Returns the finite values of {@code metric} in ascending order. */
  public static <R> double[] extractSortedValues(Collection<R> rows, ToDoubleFunction<R> metric) {
    return rows.stream().mapToDouble(metric).filter(Double::isFinite).sorted().toArray();
  }

  public static double computeMean(double[] values) {
    return Arrays.stream(values).average().orElse(Double.NaN);
  }

  public static double computeMedian(double[] values) {
    return values.length == 0 ? Double.NaN : Quantiles.median().compute(values);
  }

  public static double computeMax(double[] values) {
    return Arrays.stream(values).max().orElse(Double.NaN);
  }

  public static String formatRatio(double value) {
    return Double.isNaN(value) ? "" : CellFormat.roundRatio(value, 3).toPlainString();
  }

  /** Formats with four decimals, for tables that rank ratios near 1. */
  public static String formatPreciseRatio(double value) {
    return Double.isNaN(value) ? "" : CellFormat.roundRatio(value, 4).toPlainString();
  }

  /** Formats {@code fraction} as a percentage that is never rounded to 0% or 100%. */
  public static String formatPercent(double fraction) {
    return Double.isFinite(fraction)
        ? CellFormat.roundAvoidingEndpoints(100 * fraction, 1, 0, 100).toPlainString() + "%"
        : "";
  }

  public static String formatCount(long count) {
    return String.format(Locale.ROOT, "%,d", count);
  }

  public static String formatCountOfTotal(long part, long total) {
    return formatCount(part) + " of " + formatCount(total);
  }

  /** Joins the first {@code maxCount} items as "a, b and c" or "a, b and 3 more". */
  public static String abbreviate(List<String> items, int maxCount) {
    return abbreviate(items, maxCount, ", ", " and ");
  }

  private static String abbreviate(
      List<String> items, int maxCount, String separator, String lastSeparator) {
    int leadingCount = Math.min(maxCount, items.size() - 1);
    if (leadingCount <= 0) {
      return String.join("", items);
    }
    return String.join(separator, items.subList(0, leadingCount))
        + lastSeparator
        + (items.size() > maxCount
            ? formatCount(items.size() - maxCount) + " more"
            : items.getLast());
  }

  /** Abbreviates a list of items that may contain commas. */
  public static String abbreviateWithSemicolons(List<String> names) {
    return abbreviate(
        names, MAX_LISTED_COUNT, "; ", names.size() > MAX_LISTED_COUNT ? "; and " : "; ");
  }

  /** Formats "label: names.", or returns an empty string if {@code names} is empty. */
  public static String formatLabeledList(String label, List<String> names) {
    return names.isEmpty() ? "" : label + ": " + abbreviateWithSemicolons(names) + ".";
  }
}
