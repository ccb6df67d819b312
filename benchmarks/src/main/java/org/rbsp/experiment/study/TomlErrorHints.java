package org.rbsp.experiment.study;

import com.google.common.base.CharMatcher;
import com.google.common.primitives.Longs;
import java.util.List;
import org.rbsp.io.SyntaxErrorExplainer;
import org.rbsp.io.SyntaxErrorExplainer.Cause;
import org.rbsp.model.InputException;
import tools.jackson.core.JacksonException;
import tools.jackson.core.TokenStreamLocation;

/** Explains common TOML syntax errors and their remedies. */
final class TomlErrorHints {
  private static final List<Cause> CAUSES =
      List.of(
          new Cause("Duplicate key", "@", "duplicate key in this table; remove one"),
          new Cause(
              "redefined|Path into",
              "@",
              "duplicate table name; define a table once, and start each study with two"
                  + " brackets, as in [[ratio]]"),
          new Cause("TABLE_CLOSE", "@", "a table header has unbalanced brackets"),
          new Cause(
              "Trailing comma|More data|Unknown",
              "@,\\h*(#|\\n|\\z)",
              "a trailing comma; delete it"),
          new Cause("=\\h*@(#|\\n|\\z)", "a value is missing after ="),
          new Cause(
              "Newline",
              "(?m)^([^\"'\\n]|\"[^\"\\n]*\"|'[^'\\n]*')*(\"[^\"\\n]*|'[^'\\n]*)@",
              "a quote is not closed on its line"),
          new Cause(
              "\\{[^{}\\n]*[^,\\s{]\\h*@\\h*(#|\\n)",
              "an inline table lacks a comma or its closing brace"),
          new Cause("end of file", "@", "end of file before a quote or bracket is closed"),
          new Cause("(?m)@(//|/\\*)|(^|\\h)@[;%]", "a comment starts with # in TOML"),
          new Cause("\\A\\s*@\\{", "this looks like JSON; write lines of key = value"),
          new Cause("[\\w\"']\\h*@\\h*:", "write = between a key and its value, not a colon"),
          new Cause("@(None|null|NULL|NA)\\b", "TOML has no null value; omit the key"),
          new Cause("=\\h*@\\(|@c\\(", "an array needs square brackets, as in [1, 2]"),
          new Cause(
              "More data",
              "\\n\\h*@(\\[|[\\w-]+\\h*=)",
              "the preceding array lacks a comma or its closing bracket"),
          new Cause(
              "[=,\\[]\\s*@[\\p{L}./*~]|\\d@[\\p{L}.%]",
              "a string needs quotes, as in \"greedy\", \"10s\" or \"1..5\""),
          new Cause(
              "(?m)^\\h*[\\w-]+\\h*@\\h*[\\w-][\\w\\h-]*=",
              "a key contains a space; write a hyphen"),
          new Cause("More data", "@", "a comma or a line break is missing before this position"),
          new Cause("(?m)^\\h*[\\w-]+\\h*@", "expected key = value; start a comment with #"));

  private TomlErrorHints() {}

  /** Converts {@code error} to a message with a line number. {@code text} must use \n. */
  static InputException toInputException(JacksonException error, String text) {
    TokenStreamLocation location = error.getLocation();
    String parserMessage = error.getOriginalMessage();
    int offset =
        location == null
            ? 0
            : (int) Longs.constrainToRange(location.getCharOffset(), 0, text.length());
    if (parserMessage.contains("Duplicate key") || parserMessage.contains("TABLE_CLOSE")) {
      // The parser detects these errors at the next token, which may be on a later line.
      offset = findEndOfCode(text, offset);
    }
    int line = 1 + CharMatcher.is('\n').countIn(text.subSequence(0, offset));
    int column = offset - text.lastIndexOf('\n', offset - 1);
    return new SyntaxErrorExplainer(text, offset)
        .explain("TOML", line, column, parserMessage, CAUSES);
  }

  /** Skips backwards over blank lines and comments. */
  private static int findEndOfCode(String text, int offset) {
    int end = offset;
    int lineBreak = text.lastIndexOf('\n', end - 1);
    while (lineBreak >= 0 && text.substring(lineBreak + 1, end).matches("\\h*(#.*)?")) {
      end = lineBreak;
      lineBreak = text.lastIndexOf('\n', end - 1);
    }
    return end;
  }
}
