package org.rbsp.io;

import com.google.common.primitives.Longs;
import java.util.List;
import org.rbsp.io.SyntaxErrorExplainer.Cause;
import org.rbsp.model.InputException;
import tools.jackson.core.JacksonException;
import tools.jackson.core.TokenStreamLocation;
import tools.jackson.core.io.JsonStringEncoder;

/** Explains common JSON syntax errors, with their remedies. */
public final class JsonErrorHints {
  private static final List<Cause> CAUSES =
      List.of(
          new Cause(
              "end-of-input",
              "@",
              "the text ends before a quote or bracket is closed; the file may be truncated"),
          new Cause(
              ",\\s*@[}\\]]", "a trailing comma; delete the comma before the closing bracket"),
          new Cause("@(//|/\\*|#)", "a comment, which JSON does not have; delete it"),
          new Cause("@'", "a single quote; write double quotes (\"), as Python's json.dump does"),
          new Cause("unquoted character", "@[\\r\\n]", "a quote is not closed on its line"),
          new Cause("unquoted character", "@\\t", "an unescaped tab in a string; write \\t"),
          new Cause("(NaN|Infinity|INF)@|@-?(?i:nan|inf)\\b", "a number must be finite"),
          new Cause("@(None|NULL|NA)\\b", "write null for a missing value"),
          new Cause("\\+@\\d", "a number starts with +; delete it"),
          new Cause("@(\\.\\.\\.|…)", "an ellipsis is not a value; list all values"),
          new Cause("close marker", "@", "unmatched closing bracket; check the brackets before it"),
          new Cause("expecting comma", "@[\"{\\[\\d-]", "a comma is missing before this position"),
          new Cause("a colon", "@", "a colon is missing after the field name"),
          new Cause("property name", "@\\p{L}", "a field name needs double quotes"),
          new Cause(":\\s*@[,}]", "a value is missing after the colon"),
          new Cause("token", "[:,\\[]\\s*@\\p{L}", "a string needs double quotes"),
          new Cause("(\\A|})\\s*@\\p{L}", "there is text outside the braces; delete it"));

  private JsonErrorHints() {}

  /** Returns {@code text} as a JSON string literal. */
  public static String quote(String text) {
    StringBuilder literal = new StringBuilder().append('"');
    JsonStringEncoder.getInstance().quoteAsString(text, literal);
    return literal.append('"').toString();
  }

  /**
   * Converts {@code error} to an exception that names the line, the cause and the remedy.
   *
   * @param offset the number of characters of the file that precede {@code text}
   */
  public static InputException explainError(JacksonException error, String text, long offset) {
    TokenStreamLocation location = error.getLocation();
    if (location == null) {
      return new InputException("not valid JSON: a value is too long, or nested too deeply", error);
    }
    int index = (int) Longs.constrainToRange(location.getCharOffset() - offset, 0, text.length());
    return new SyntaxErrorExplainer(text, index)
        .explain(
            "JSON",
            location.getLineNr(),
            location.getColumnNr(),
            error.getOriginalMessage(),
            CAUSES);
  }
}
