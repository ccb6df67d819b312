package org.rbsp.statistics.importer;

import java.util.Collection;
import java.util.OptionalDouble;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.rbsp.io.DecimalParser;
import org.rbsp.io.DecimalSeparator;
import org.rbsp.io.TextRow;
import org.rbsp.model.GcOverheadGuard;
import org.rbsp.model.InputException;
import org.rbsp.model.OptionNames;
import org.rbsp.result.csv.CellFormat;
import org.rbsp.result.csv.LenientCsvTable;

/** Parses the numbers of a measurement table, which may have units or be clock times. */
final class CellNumberParser {
  private static final Pattern MISSING =
      Pattern.compile("(?i)|[-–—?]|--+|na|n/a|#n/a|<na>|nan|null|none");

  /** Matches {@code 12.5 ms}, {@code 12.5 ms ± 0.3 ms} and {@code 12.5 ± 0.3 ms}. */
  private static final Pattern WITH_UNIT =
      Pattern.compile(
          "(.{0,60}?\\d)(?:\\h*+±\\h*+[\\d.,]++)?\\h*+(\\p{L}[\\p{L}/]*+)?(?:\\h*+±.*+)?");

  private final LenientCsvTable table;
  private final int measure;
  private final DecimalParser decimals;

  /**
   * Infers the decimal separator from {@code columns}, unless {@code decimalSeparator} is set. Only
   * the measure may have a unit.
   */
  CellNumberParser(
      LenientCsvTable table,
      @Nullable DecimalSeparator decimalSeparator,
      Collection<Integer> columns,
      int measure) {
    this.table = table;
    this.measure = measure;
    decimals =
        new DecimalParser(
            table.delimiter(),
            table.delimiter() == MeasuredTable.JSON_DELIMITER
                ? DecimalSeparator.POINT
                : decimalSeparator);
    for (TextRow row : table.rows()) {
      columns.forEach(column -> decimals.observe(extractNumberText(row, column)));
    }
  }

  static boolean isMissing(String cell) {
    return MISSING.matcher(cell).matches();
  }

  static boolean isNumber(String cell) {
    String tidy = DecimalSeparator.normalizeCell(cell);
    return DecimalSeparator.POINT.isNumber(tidy) || DecimalSeparator.COMMA.isNumber(tidy);
  }

  /** Returns true if {@code cell} is a number, or may be a number with a unit. */
  static boolean startsAsNumber(String cell) {
    return isNumber(cell) || (!cell.isEmpty() && Character.isDigit(cell.charAt(0)));
  }

  /** Returns the unit that follows the number in {@code cell}, or an empty string. */
  static String extractUnit(String cell) {
    if (DurationParser.parseSeconds(cell).isPresent()) {
      return "s";
    }
    Matcher parts = WITH_UNIT.matcher(cell);
    return !CellFormat.isPlainDecimal(cell) && parts.matches() && parts.group(2) != null
        ? parts.group(2)
        : "";
  }

  private String extractNumberText(TextRow row, int column) {
    if (CellFormat.isPlainDecimal(row.get(column))) {
      return row.get(column);
    }
    Matcher parts = WITH_UNIT.matcher(row.get(column));
    return DecimalSeparator.normalizeCell(
        column == measure
                && parts.matches()
                && (parts.group(2) == null || MeasureUnit.of(parts.group(2)).isKnown())
            ? parts.group(1)
            : row.get(column));
  }

  /** Parses a cell leniently, and returns empty if it is not a number. */
  OptionalDouble tryParse(TextRow row, int column) {
    GcOverheadGuard.checkGcOverhead();
    OptionalDouble duration = DurationParser.parseSeconds(row.get(column));
    return duration.isPresent() ? duration : tryParseDecimal(row, column);
  }

  private OptionalDouble tryParseDecimal(TextRow row, int column) {
    DecimalSeparator separator = decimals.getSeparator();
    String cell = extractNumberText(row, column);
    return separator.isNumber(cell)
        ? OptionalDouble.of(Double.parseDouble(separator.toJavaSyntax(cell)))
        : OptionalDouble.empty();
  }

  /** Parses a cell strictly, and returns empty only for a missing value. */
  OptionalDouble parse(TextRow row, int column) {
    GcOverheadGuard.checkGcOverhead();
    OptionalDouble duration = DurationParser.parseSeconds(row.get(column));
    if (column == measure && duration.isPresent()) {
      return duration;
    }
    String cell = extractNumberText(row, column);
    OptionalDouble value = tryParseDecimal(row, column);
    try {
      if (value.isEmpty() && isMissing(cell)) {
        return value;
      }
      // Sizes are counts, so their grouping needs no proof once the decimal separator is known.
      boolean isCount = column != measure && value.isPresent() && decimals.isSeparatorKnown();
      String number = isCount ? cell : decimals.normalize(cell);
      if (value.isEmpty()) {
        throw new InputException(OptionNames.quote(row.get(column)) + " is not a number");
      } else if (value.getAsDouble() < 0 || Double.isInfinite(value.getAsDouble())) {
        throw new InputException(
            OptionNames.quote(number)
                + (value.getAsDouble() < 0 ? " is negative" : " is too large"));
      }
      return value;
    } catch (InputException e) {
      throw e.at(
          "%s %s, column %s"
              .formatted(
                  table.delimiter() == MeasuredTable.JSON_DELIMITER ? "entry" : "line",
                  row.lineNumber(),
                  table.header().get(column)));
    }
  }
}
