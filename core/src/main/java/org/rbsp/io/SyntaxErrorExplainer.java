package org.rbsp.io;

import com.google.common.base.CharMatcher;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.rbsp.model.InputException;

/** Explains a JSON or TOML syntax error from the text around the error position. */
public final class SyntaxErrorExplainer {
  private static final int CONTEXT_LENGTH = 200;
  private static final int EXCERPT_LENGTH = 50;
  private static final String POSITION_MARKER = "\uE000";
  private static final CharMatcher LINE_END = CharMatcher.anyOf("\r\n");
  private static final Pattern INVISIBLE = Pattern.compile("[\\p{Z}\\p{Cf}\\p{Cc}&&[^ \\t\\r\\n]]");

  /**
   * A cause of a syntax error, with its remedy.
   *
   * @param messagePattern a regex that matches part of the parser's message
   * @param contextPattern a regex that matches the text, with @ for the error position
   */
  public record Cause(String messagePattern, String contextPattern, String explanation) {
    public Cause(String contextPattern, String explanation) {
      this("", contextPattern, explanation);
    }
  }

  /** The causes that apply to both JSON and TOML. */
  private static final List<Cause> COMMON_CAUSES =
      List.of(
          new Cause("@(```|~~~)", "a code fence; delete the lines that open and close it"),
          new Cause(
              "@[“”„‘’«»]|[“”][^\"\\n]*(@[\\r\\n]|\"@\\w)",
              "a curly quote; write straight quotes (\")"),
          new Cause("@[−–—]", "a dash or a typeset minus; write a plain minus (-)"),
          new Cause("@(True|False|TRUE|FALSE)\\b", "write true and false in lower case"),
          new Cause(
              "character escape|escape sequence",
              "@",
              "a backslash starts an escape; write \\\\ for it, or / in a path"),
          new Cause(
              "[\\s:=,\\[](@[-+]?|[-+]@)\\.\\d|[\\s:=,\\[][-+]?\\d+(@\\.|\\.@)(?![\\d.])",
              "a decimal point needs a digit on each side, as in 0.5"),
          new Cause("[Zz]ero", "@", "a number has a leading 0; delete it"),
          new Cause("\\d@/\\d", "a fraction needs quotes, as in \"1/3\""),
          new Cause(
              "[:=]\\s*-?\\d+(,@|@,)\\d",
              "a comma in a number; write a decimal point, and no thousands separator"),
          new Cause("[,\\[{]\\s*@,", "a comma without a value before it; delete it"));

  private final String before;
  private final String after;

  /** Creates an explainer for {@code position} in {@code text}, which may be a part of the file. */
  public SyntaxErrorExplainer(String text, int position) {
    before = text.substring(Math.max(0, position - CONTEXT_LENGTH), position);
    after = text.substring(position, Math.min(text.length(), position + CONTEXT_LENGTH));
  }

  /**
   * Returns an exception such as "line 3, column 8: not valid JSON: a comment; delete it. The line
   * reads: ...".
   *
   * @param parserMessage the parser's message
   * @param causes the format-specific causes, of which the first match is reported
   */
  public InputException explain(
      String format, long line, int column, String parserMessage, List<Cause> causes) {
    String context = before + POSITION_MARKER + after;
    String cause =
        describeInvisibleCharacter()
            .or(() ->
                Stream.concat(COMMON_CAUSES.stream(), causes.stream())
                    .filter(candidate ->
                        Pattern.compile(candidate.messagePattern()).matcher(parserMessage).find())
                    .filter(candidate ->
                        Pattern.compile(candidate.contextPattern().replace("@", POSITION_MARKER))
                            .matcher(context)
                            .find())
                    .map(Cause::explanation)
                    .findFirst())
            .orElse("unexpected token; check the quotes, commas and brackets before it");
    String excerpt = formatExcerpt();
    return new InputException(
        "line "
            + line
            + ", column "
            + Math.max(1, column)
            + ": not valid "
            + format
            + ": "
            + cause
            + (excerpt.isEmpty() ? "" : ". The line reads: " + excerpt));
  }

  private Optional<String> describeInvisibleCharacter() {
    if (!INVISIBLE.matcher(after).lookingAt()) {
      return Optional.empty();
    }
    int codePoint = after.codePointAt(0);
    return Optional.of(
        String.format(
            Locale.ROOT,
            codePoint == 0xA0 || codePoint == 0x202F
                ? "a no-break space (U+%04X); replace it with a plain space"
                : "an invisible character (U+%04X); delete it",
            codePoint));
  }

  private String formatExcerpt() {
    String start = before.substring(LINE_END.lastIndexIn(before) + 1).stripLeading();
    String end = after.lines().findFirst().orElse("").stripTrailing();
    String line =
        (start.length() > EXCERPT_LENGTH
                ? "..." + start.substring(start.length() - EXCERPT_LENGTH)
                : start)
            + (end.length() > EXCERPT_LENGTH ? end.substring(0, EXCERPT_LENGTH) + "..." : end);
    return INVISIBLE
        .matcher(line.replace('\t', ' ').strip())
        .replaceAll(match -> String.format(Locale.ROOT, "<U+%04X>", match.group().codePointAt(0)));
  }
}
