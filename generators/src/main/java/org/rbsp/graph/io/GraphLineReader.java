package org.rbsp.graph.io;

import com.google.common.base.CharMatcher;
import com.google.common.base.Splitter;
import java.io.IOException;
import java.io.Reader;
import java.math.BigDecimal;
import java.util.List;
import java.util.regex.Pattern;
import org.rbsp.model.InputException;
import org.rbsp.model.OptionNames;

/** Reads the lines of a graph file with a bounded length, and splits them into tokens. */
final class GraphLineReader {
  static final int MAX_LINE_LENGTH = 1_000_000;

  // Some Windows files end with Ctrl-Z, and concatenated files contain byte-order marks.
  private static final CharMatcher BLANK =
      CharMatcher.whitespace().or(CharMatcher.anyOf("\032\uFEFF")).precomputed();
  private static final Splitter TOKEN_SPLITTER =
      Splitter.on(BLANK.or(CharMatcher.anyOf(",;\"")).precomputed()).omitEmptyStrings();
  private static final CharMatcher DIGIT = CharMatcher.inRange('0', '9');
  private static final Pattern DECIMAL =
      Pattern.compile("[+-]?(\\d{1,40}([.,]\\d{0,40})?|[.,]\\d{1,40})([eEdD][+-]?\\d{1,3})?");

  private static final Pattern SPREADSHEET_ERROR = Pattern.compile("(?U)#(N/A|NV\\b|[A-Z/0]+[!?])");

  /** Receives the lines of a file in order. */
  interface Handler {
    void accept(String line, long lineNumber);
  }

  /** An exception whose message already includes the line numbers. */
  static final class LocatedParseException extends InputException {
    private static final long serialVersionUID = 1;

    LocatedParseException(String message) {
      super(message);
    }
  }

  private GraphLineReader() {}

  /** Passes each line to {@code handler}, and prefixes error messages with the line number. */
  static void forEach(Reader text, Handler handler) throws IOException {
    char[] buffer = new char[1 << 14];
    StringBuilder line = new StringBuilder();
    long lineNumber = 1;
    char previous = 0;
    for (int count = text.read(buffer); count >= 0; count = text.read(buffer)) {
      for (int i = 0; i < count; previous = buffer[i++]) {
        if (buffer[i] != '\n' && buffer[i] != '\r') {
          line.append(buffer[i]);
        } else if (buffer[i] == '\r' || previous != '\r') {
          emitLine(line, lineNumber++, handler);
        }
      }
      if (line.length() > MAX_LINE_LENGTH) {
        throw new InputException(
            "line "
                + lineNumber
                + ": the line is longer than the limit of "
                + MAX_LINE_LENGTH
                + " characters");
      }
    }
    if (!line.isEmpty()) {
      emitLine(line, lineNumber, handler);
    }
  }

  private static void emitLine(StringBuilder line, long lineNumber, Handler handler) {
    try {
      handler.accept(line.toString(), lineNumber);
    } catch (InputException e) {
      throw e instanceof LocatedParseException ? e : e.at("line " + lineNumber);
    }
    line.setLength(0);
  }

  static String trim(String text) {
    return BLANK.trimFrom(text);
  }

  static List<String> tokenize(String line) {
    return TOKEN_SPLITTER.splitToList(line);
  }

  static boolean isComment(String line) {
    String text = trim(line);
    return (text.startsWith("#") && !SPREADSHEET_ERROR.matcher(text).lookingAt())
        || text.startsWith("%")
        || text.startsWith("//")
        || (text.startsWith("sep=") && text.length() <= 5);
  }

  /** Returns true if {@code line} is neither a comment nor only delimiters. */
  static boolean hasData(String line) {
    return !isComment(line) && TOKEN_SPLITTER.split(line).iterator().hasNext();
  }

  /** Returns {@code line} without a trailing comment. */
  static String stripTrailingComment(String line) {
    for (int i = 1; i < line.length(); i++) {
      if ((line.charAt(i) == '#' || line.charAt(i) == '%')
          && BLANK.matches(line.charAt(i - 1))
          && (i + 1 == line.length() || BLANK.matches(line.charAt(i + 1)))) {
        return line.substring(0, i);
      }
    }
    return line;
  }

  static boolean isCount(String token) {
    return !token.isEmpty() && token.length() <= 18 && DIGIT.matchesAllOf(token);
  }

  static boolean isNumber(String token) {
    return isCount(token) || DECIMAL.matcher(token).matches();
  }

  static boolean isBit(String token) {
    return isCount(token)
        ? token.equals("0") || token.equals("1")
        : isNumber(token)
            && (parseNumber(token).signum() == 0
                || parseNumber(token).compareTo(BigDecimal.ONE) == 0);
  }

  /** Returns the first line with data, or an empty string. */
  static String findFirstDataLine(List<String> lines) {
    return lines.stream()
        .filter(GraphLineReader::hasData)
        .findFirst()
        .map(GraphLineReader::trim)
        .orElse("");
  }

  static boolean isSeveralNumbers(String text) {
    return BLANK.matchesAnyOf(text)
        && Splitter.on(BLANK)
            .omitEmptyStrings()
            .splitToStream(text)
            .allMatch(GraphLineReader::isNumber);
  }

  static BigDecimal parseNumber(String token) {
    if (!isNumber(token)) {
      throw new InputException(quote(token) + " is not a number");
    }
    return new BigDecimal(token.replace(',', '.').replace('d', 'e').replace('D', 'e'));
  }

  static long parseCount(String description, String token) {
    if (!isCount(token)) {
      throw new InputException(
          "%s must be a non-negative integer of at most 18 digits, got %s"
              .formatted(description, quote(token)));
    }
    return Long.parseLong(token);
  }

  static int parseVertexCount(String token) {
    long count = parseCount("the number of vertices", token);
    PackedGraph.checkVertexCount(count);
    return (int) count;
  }

  static String quote(String text) {
    return OptionNames.quote(trim(text));
  }
}
