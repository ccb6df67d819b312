package org.rbsp.io;

import static java.util.stream.Collectors.joining;

import com.google.common.base.Splitter;
import java.util.Optional;
import java.util.regex.Pattern;

/** A decimal separator. The other character is then the thousands separator. */
public enum DecimalSeparator {
  POINT(".", ","),
  COMMA(",", ".");

  private static final Pattern GROUPING_SPACE = Pattern.compile("[\\h'’_]");
  private static final Pattern SPACE_GROUPED_NUMBER =
      Pattern.compile(
          "[-+]?(?:\\d{1,3}(?:G\\d{3})++|\\d*+)(?:[.,](?:\\d{3}\\h)*+\\d*+)?(?:[eE][-+]?\\d++)?"
              .replace("G", GROUPING_SPACE.pattern()));

  private final String decimalSeparator;
  private final String groupingSeparator;
  private final Pattern numberPattern;

  DecimalSeparator(String decimalSeparator, String groupingSeparator) {
    this.decimalSeparator = decimalSeparator;
    this.groupingSeparator = groupingSeparator;
    numberPattern =
        Pattern.compile(
            "[+-]?(?:(?:\\d++|[1-9]\\d{0,2}(?:G\\d{3})++)(?:D\\d*+)?|D\\d++)(?:[eE][+-]?\\d++)?"
                .replace("D", Pattern.quote(decimalSeparator))
                .replace("G", Pattern.quote(groupingSeparator)));
  }

  /**
   * Returns {@code cell} with an ASCII minus, and without spaces or apostrophes between groups of
   * three digits. An invalid grouping such as 1234 567 is left unchanged.
   */
  public static String normalizeCell(String cell) {
    String signed = cell.replace('−', '-');
    if (!GROUPING_SPACE.matcher(signed).find()) {
      return signed;
    }
    return Splitter.on('/')
        .splitToStream(signed)
        .map(part ->
            SPACE_GROUPED_NUMBER.matcher(part).matches()
                ? GROUPING_SPACE.matcher(part).replaceAll("")
                : part)
        .collect(joining("/"));
  }

  /**
   * Returns the separator with which the normalized {@code cell} is a number, if there is exactly
   * one.
   */
  public static Optional<DecimalSeparator> inferFrom(String cell) {
    boolean isPointNumber = POINT.isNumber(cell);
    return isPointNumber == COMMA.isNumber(cell)
        ? Optional.empty()
        : Optional.of(isPointNumber ? POINT : COMMA);
  }

  public boolean isNumber(String cell) {
    return numberPattern.matcher(cell).matches();
  }

  public boolean hasGroupingSeparator(String cell) {
    return cell.contains(groupingSeparator);
  }

  /**
   * Converts {@code cell}, which must be a number with this separator, to Java's decimal syntax.
   */
  public String toJavaSyntax(String cell) {
    return cell.replace(groupingSeparator, "").replace(decimalSeparator, ".");
  }
}
