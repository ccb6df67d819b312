package org.rbsp.result;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.rbsp.number.Rational;
import org.rbsp.result.csv.CsvRow;
import org.rbsp.result.csv.ReportNumbers;

/** Detects the numbers in one run's rows that a spreadsheet has rounded. */
final class RoundingDetector {
  /** The number of significant digits that a spreadsheet stores. */
  private static final int STORED_DIGITS = 15;

  /** The minimum precision of a decimal that a spreadsheet exports as displayed. */
  private static final int MIN_DISPLAYED_DIGITS = 9;

  private static final Pattern DECIMAL = Pattern.compile("-?\\d++(\\.\\d++)?([eE][+-]?\\d{1,3})?");

  private final List<CsvRow> rows;
  private final boolean isExternallySaved;
  private final Map<String, Boolean> highPrecisionByColumn = new HashMap<>();

  RoundingDetector(List<CsvRow> rows, boolean isExternallySaved) {
    this.isExternallySaved = isExternallySaved;
    this.rows = rows;
  }

  /** Returns the precision at which {@code other} rounds to {@code cell}, if there is one. */
  OptionalInt findRoundingPrecision(String column, String cell, String other) {
    Rational exactValue = ReportNumbers.parseRational(other).orElse(null);
    if (exactValue == null || !DECIMAL.matcher(cell).matches()) {
      return OptionalInt.empty();
    }
    BigDecimal savedValue = new BigDecimal(cell);
    // rbsp itself writes no exponents.
    boolean hasExponent = cell.matches(".*[eE].*");
    boolean hasDecimals = !exactValue.isInteger();
    // In a file in rbsp's own format, an integer without an exponent is no evidence of rounding.
    if (!isExternallySaved && !hasExponent && !hasDecimals) {
      return OptionalInt.empty();
    }
    // Trailing zeros are not saved, so the cell may have fewer digits than the rounding precision.
    int minDigits =
        hasExponent
            ? savedValue.precision()
            : isExternallySaved && hasDecimals
                ? Math.max(MIN_DISPLAYED_DIGITS, savedValue.precision())
                : STORED_DIGITS;
    OptionalInt digits =
        IntStream.concat(IntStream.of(STORED_DIGITS), IntStream.range(minDigits, STORED_DIGITS))
            .filter(length -> roundsTo(exactValue, length, savedValue))
            .findFirst();
    // A column that has numbers of higher precision was not rounded, so the difference is not a
    // rounding error.
    return digits.isPresent()
            && !highPrecisionByColumn.computeIfAbsent(column, this::hasHighPrecisionNumbers)
        ? digits
        : OptionalInt.empty();
  }

  /** Covers spreadsheets that round or truncate the text, and those that round a double. */
  private static boolean roundsTo(Rational exactValue, int digits, BigDecimal savedValue) {
    double nearestDouble = exactValue.doubleValue();
    Stream<BigDecimal> decimalRoundings =
        Stream.of(RoundingMode.HALF_UP, RoundingMode.HALF_EVEN, RoundingMode.DOWN)
            .map(mode -> exactValue.toBigDecimal(new MathContext(digits, mode)));
    return decimalRoundings.anyMatch(rounded -> rounded.compareTo(savedValue) == 0)
        || (Double.isFinite(nearestDouble)
            && new BigDecimal(nearestDouble, new MathContext(digits)).compareTo(savedValue) == 0);
  }

  private boolean hasHighPrecisionNumbers(String column) {
    return rows.stream()
        .map(row -> row.getOrDefault(column, ""))
        .filter(DECIMAL.asMatchPredicate())
        .anyMatch(cell -> new BigDecimal(cell).stripTrailingZeros().precision() > STORED_DIGITS);
  }
}
