package org.rbsp.result.csv;

import java.util.regex.Pattern;

/** Escapes a cell with a leading apostrophe, so that no spreadsheet evaluates it as a formula. */
public final class FormulaEscaper {
  // Leading apostrophes also match, so that escaping is always reversible.
  private static final Pattern FORMULA = Pattern.compile("'*+ *+[=+\\-@\\t\\r\\n]");
  private static final Pattern NEGATIVE_NUMBER =
      Pattern.compile("-\\d++(?:\\.\\d++)?(?:[eE][+-]?\\d++|/\\d++)?");

  private FormulaEscaper() {}

  static String escape(String text) {
    return needsEscaping(text) ? "'" + text : text;
  }

  public static String unescape(String cell) {
    return cell.startsWith("'") && needsEscaping(cell.substring(1)) ? cell.substring(1) : cell;
  }

  private static boolean needsEscaping(String text) {
    return FORMULA.matcher(text).lookingAt() && !NEGATIVE_NUMBER.matcher(text).matches();
  }
}
