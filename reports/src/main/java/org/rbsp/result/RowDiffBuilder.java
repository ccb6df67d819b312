package org.rbsp.result;

import static com.google.common.base.Preconditions.checkArgument;

import java.util.OptionalInt;
import java.util.function.Function;
import java.util.function.Supplier;
import org.rbsp.number.Rational;
import org.rbsp.result.ResultDifference.Kind;
import org.rbsp.result.csv.CellFormat;
import org.rbsp.result.csv.CsvColumn;
import org.rbsp.result.csv.CsvRow;
import org.rbsp.result.csv.ReportNumbers;

/** Classifies the differences between the exact values of one row in two runs. */
public final class RowDiffBuilder {

  /** Cold calls are noisy, so a time must be below the limit by this factor plus one second. */
  private static final int TIME_MARGIN_FACTOR = 10;

  private final BeforeAfterPair<CsvRow> pair;
  private final RunDiffBuilder diff;
  private final RoundingDetector roundingBefore;
  private final RoundingDetector roundingAfter;

  RowDiffBuilder(
      BeforeAfterPair<CsvRow> pair,
      RunDiffBuilder diff,
      RoundingDetector roundingBefore,
      RoundingDetector roundingAfter) {
    this.pair = pair;
    this.diff = diff;
    this.roundingBefore = roundingBefore;
    this.roundingAfter = roundingAfter;
  }

  /** Records a difference of {@code kind} unless the cells differ only in format or rounding. */
  public void compareColumn(CsvColumn column, Supplier<Kind> kind) {
    String name = column.getHeader();
    String before = getCellBefore(name);
    String after = getCellAfter(name);
    boolean isNumericallyEqual =
        ReportNumbers.parseRational(before).isPresent()
            && ReportNumbers.parseRational(before).equals(ReportNumbers.parseRational(after));
    // A spreadsheet may add zeros and exponents, but never converts a decimal to a fraction.
    if (before.equals(after) || (isNumericallyEqual && !(before + after).contains("/"))) {
      return;
    }
    OptionalInt digits = roundingAfter.findRoundingPrecision(name, after, before);
    digits =
        digits.isPresent() ? digits : roundingBefore.findRoundingPrecision(name, before, after);
    diff.addDifference(
        digits.isPresent() && !isNumericallyEqual
            ? ResultDifference.of(
                Kind.CHANGED,
                pair.subject(),
                name,
                before,
                after + " (one is the other rounded to " + digits.getAsInt() + " digits)")
            : ResultDifference.of(kind.get(), pair.subject(), name, before, after));
  }

  /** Records a regression if both runs proved a value in {@code column} and the values differ. */
  public void compareProvenValues(CsvColumn column) {
    compareColumn(column, () -> classifyProvenChange(column.getHeader()));
  }

  /** Records a neutral difference, unless a cell is empty, as it is in earlier releases. */
  public void compareIfPresent(CsvColumn column) {
    if (!getCellBefore(column.getHeader()).isEmpty()
        && !getCellAfter(column.getHeader()).isEmpty()) {
      compareColumn(column, () -> Kind.CHANGED);
    }
  }

  public <R> BeforeAfterPair<R> mapRows(Function<CsvRow, R> parser) {
    return new BeforeAfterPair<>(
        pair.subject(), parser.apply(pair.before()), parser.apply(pair.after()));
  }

  private String getCellAfter(String column) {
    return pair.after().getOrDefault(column, "");
  }

  private String getCellBefore(String column) {
    return pair.before().getOrDefault(column, "");
  }

  public Kind classifyStatusChange() {
    CallStatus before = CallStatus.parse(getCellBefore("status"));
    CallStatus after = CallStatus.parse(getCellAfter("status"));
    if (after == CallStatus.TIME_LIMIT) {
      return before.isFinished()
              && isFarBelowLimit(getCellBefore("seconds"), getCellAfter("time_limit"))
          ? Kind.REGRESSION
          : Kind.CHANGED;
    } else if (before == CallStatus.TIME_LIMIT && after.isFinished()) {
      return isFarBelowLimit(getCellAfter("seconds"), getCellBefore("time_limit"))
          ? Kind.IMPROVEMENT
          : Kind.CHANGED;
    } else if (getRank(after) == getRank(before)) {
      return Kind.CHANGED;
    }
    return getRank(after) < getRank(before) ? Kind.REGRESSION : Kind.IMPROVEMENT;
  }

  /** A higher rank is a better status. */
  private static int getRank(CallStatus status) {
    return switch (status) {
      case WRONG_ANSWER -> 0;
      case ERROR, OUT_OF_MEMORY, NOT_APPLICABLE -> 1;
      case TIME_LIMIT -> 2;
      case FEASIBLE, OK -> 3;
      case OPTIMAL -> 4;
    };
  }

  private static boolean isFarBelowLimit(String seconds, String limit) {
    return CellFormat.parseDouble(seconds).orElse(Double.POSITIVE_INFINITY) * TIME_MARGIN_FACTOR + 1
        < CellFormat.parseDouble(limit).orElse(0);
  }

  /** Parses {@code column} in both runs. An empty cell is 0; non-numeric text is rejected. */
  public BeforeAfterPair<Rational> parseNumbers(CsvColumn column) {
    return mapRows(row -> parseRational(column.getCell(row)));
  }

  private Kind classifyProvenChange(String column) {
    return getCellBefore(column).isEmpty()
            || getCellAfter(column).isEmpty()
            || parseRational(getCellBefore(column)).equals(parseRational(getCellAfter(column)))
        ? Kind.CHANGED
        : Kind.REGRESSION;
  }

  private Rational parseRational(String cell) {
    checkArgument(
        cell.isEmpty() || ReportNumbers.parseRational(cell).isPresent(),
        "%s: expected an exact number, got '%s'",
        pair.subject(),
        cell);
    return ReportNumbers.parseRational(cell).orElse(Rational.ZERO);
  }
}
