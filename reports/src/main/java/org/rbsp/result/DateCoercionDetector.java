package org.rbsp.result;

import java.math.MathContext;
import java.util.regex.Pattern;
import org.rbsp.result.csv.CsvRow;
import org.rbsp.result.csv.ReportNumbers;

/** Detects fractions that a spreadsheet has converted to dates or mixed numbers. */
final class DateCoercionDetector {
  private static final Pattern RATIONAL_COLUMN =
      Pattern.compile("value|optimum(_low|_high)?|bound|tolerance|guarantee");
  private static final Pattern DATE =
      Pattern.compile(
          "\\d{1,2}[-./ ]+\\p{L}{3,9}\\.?([-./ ]+\\d{2,4})?|\\p{L}{3,9}[-./ ]+\\d{1,4}"
              + "|\\d{1,4}([-./])\\d{1,2}\\2\\d{1,4}([ T][\\d:]+)?");
  private static final Pattern MIXED_NUMBER = Pattern.compile("-?\\d+ +\\d+/\\d+");

  /** A spreadsheet stores a date as the number of days since 1900. */
  private static final Pattern SERIAL_DATE = Pattern.compile("[1-9]\\d{4}");

  private DateCoercionDetector() {}

  static void checkRow(CsvRow row, long line) {
    row.forEach((column, cell) -> {
      String decimalCell = row.get(column + "_decimal");
      if (decimalCell == null && !RATIONAL_COLUMN.matcher(column).matches()) {
        return;
      }
      boolean isMixedNumber = MIXED_NUMBER.matcher(cell).matches();
      boolean isSerialDate =
          SERIAL_DATE.matcher(cell).matches()
              && (decimalCell == null
                  ? contradictsRatio(row, column)
                  : differsSignificantly(parseDouble(cell), parseDouble(decimalCell)));
      if (isMixedNumber || isSerialDate || DATE.matcher(cell).matches()) {
        throw ParsedResultTable.createCellError(
            line,
            column,
            cell,
            " %s; a spreadsheet probably converted a fraction to a %s; use the file that rbsp wrote, or import the column as text"
                .formatted(
                    isSerialDate ? "contradicts the row's other numbers" : "is not a number",
                    isMixedNumber ? "mixed number" : "date"));
      }
    });
  }

  private static boolean contradictsRatio(CsvRow row, String column) {
    double quotient =
        parseDouble(row.getOrDefault("value", "")) / parseDouble(row.getOrDefault("optimum", ""));
    double ratio = parseDouble(row.getOrDefault("ratio", ""));
    return (column.equals("value") || column.equals("optimum"))
        && differsSignificantly(quotient, ratio)
        && differsSignificantly(1 / quotient, ratio);
  }

  /** Returns true if the difference exceeds any display rounding; false if a value is NaN. */
  private static boolean differsSignificantly(double exact, double displayed) {
    return Math.abs(exact - displayed) > 0.05 * Math.abs(displayed);
  }

  private static double parseDouble(String cell) {
    return ReportNumbers.parseRational(cell)
        .map(exact -> exact.toBigDecimal(MathContext.DECIMAL64).doubleValue())
        .orElse(Double.NaN);
  }
}
