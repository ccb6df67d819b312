package org.rbsp.io;

import com.google.common.base.CharMatcher;
import java.util.EnumSet;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.rbsp.model.InputException;
import org.rbsp.model.OptionNames;

/**
 * Applies the decimal separator rule of all delimited tables. Unless the separator is specified,
 * the first cell that is a number with only one of the two separators determines it. A cell such as
 * 1,234 is read as a grouped integer only if another cell, such as 1,234.5, proves that the table
 * groups thousands.
 */
public final class DecimalParser {
  private static final CharMatcher PLAIN = CharMatcher.anyOf("0123456789.+-eE").precomputed();

  private final char delimiter;
  private final boolean isSpecified;
  private final Set<DecimalSeparator> provenGrouping = EnumSet.noneOf(DecimalSeparator.class);
  private @Nullable DecimalSeparator separator;

  /** Creates a parser that infers the decimal separator if {@code separator} is null. */
  public DecimalParser(char delimiter, @Nullable DecimalSeparator separator) {
    this.delimiter = delimiter;
    this.separator = separator;
    isSpecified = separator != null;
  }

  /** Records what {@code cell} proves about the decimal separator and the grouping. */
  public void observe(String cell) {
    if (isSpecified || isPlain(cell)) {
      return;
    }
    String text = DecimalSeparator.normalizeCell(cell);
    DecimalSeparator inferred = DecimalSeparator.inferFrom(text).orElse(null);
    if (inferred != null && inferred.hasGroupingSeparator(text)) {
      provenGrouping.add(inferred);
    }
    if (separator != null) {
      return;
    }
    if (inferred == null) {
      // Spreadsheets that group thousands with points delimit cells with semicolons.
      boolean isPoint =
          delimiter != ';' && text.contains(".") && DecimalSeparator.POINT.isNumber(text);
      separator = isPoint ? DecimalSeparator.POINT : null;
    } else if (inferred == DecimalSeparator.POINT || text.contains(",")) {
      // 1.234.567 determines nothing: such a spreadsheet also produces it from 1.234567.
      separator = inferred;
    }
  }

  /** Returns the decimal separator, or a point if no cell has determined it. */
  public DecimalSeparator getSeparator() {
    return separator == null ? DecimalSeparator.POINT : separator;
  }

  public boolean isSeparatorKnown() {
    return separator != null;
  }

  /** Returns true if the cells observed so far allow two values for {@code cell}. */
  public boolean isAmbiguous(String cell) {
    if (isSpecified || isPlain(cell)) {
      return false;
    }
    String text = DecimalSeparator.normalizeCell(cell);
    return separator == null
        ? (DecimalSeparator.POINT.hasGroupingSeparator(text)
                || DecimalSeparator.COMMA.hasGroupingSeparator(text))
            && (DecimalSeparator.POINT.isNumber(text) || DecimalSeparator.COMMA.isNumber(text))
        : !provenGrouping.contains(separator)
            && separator.hasGroupingSeparator(text)
            && separator.isNumber(text);
  }

  /**
   * Returns the number in {@code cell} with a decimal point and without grouping. Text that is not
   * a decimal number, such as a fraction, is returned without conversion.
   *
   * @throws InputException if {@code cell} is ambiguous or uses the other decimal separator
   */
  public String normalize(String cell) {
    if (isPlain(cell)) {
      return cell;
    } else if (isAmbiguous(cell)) {
      throw new InputException(
          OptionNames.quote(cell)
              + " may have a decimal mark or a thousands separator; specify --decimal point or"
              + " --decimal comma");
    }
    String text = DecimalSeparator.normalizeCell(cell);
    if (getSeparator().isNumber(text)) {
      return getSeparator().toJavaSyntax(text);
    } else if (DecimalSeparator.inferFrom(text).isPresent()) {
      throw new InputException(
          "the decimal mark of %s differs from that of %s"
              .formatted(
                  OptionNames.quote(cell),
                  isSpecified ? "--decimal" : "the preceding cells; use one mark throughout"));
    }
    return text;
  }

  /** Returns true if {@code cell} needs no conversion. This fast path avoids regex matching. */
  public boolean isPlain(String cell) {
    return PLAIN.matchesAllOf(cell)
        && (separator == DecimalSeparator.POINT || cell.indexOf('.') < 0);
  }
}
