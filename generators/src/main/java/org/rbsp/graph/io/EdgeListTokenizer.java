package org.rbsp.graph.io;

import com.google.common.base.CharMatcher;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import org.rbsp.model.InputException;

/**
 * Splits the lines of an edge list into cells. Names may contain spaces if the delimiter is not
 * one.
 */
final class EdgeListTokenizer {
  private static final int SAMPLE_LINES = 50;
  private static final Pattern SPACED_WITH_DECIMAL_COMMA =
      Pattern.compile("[^\\s,]+ +[^\\s,]+ +-?\\d+,\\d+");
  private static final Pattern TUPLE = Pattern.compile("\\s*\\(([^()]*)\\),?\\s*");
  private static final CharMatcher SPACE = CharMatcher.whitespace();

  private final char delimiter;
  private final boolean rowsAreTuples;

  /** Returns a tokenizer for rows of two vertices, which may be tuples such as {@code (1, 2)}. */
  static EdgeListTokenizer ofEdges(List<String> head) {
    List<String> sample = sampleRows(head);
    return new EdgeListTokenizer(
        sample, !sample.isEmpty() && sample.stream().allMatch(TUPLE.asMatchPredicate()));
  }

  /** Returns a tokenizer for rows of any length. Rows of one token do not affect the delimiter. */
  static EdgeListTokenizer ofLists(List<String> head) {
    return new EdgeListTokenizer(
        sampleRows(head).stream().filter(row -> GraphLineReader.tokenize(row).size() > 1).toList(),
        false);
  }

  private static List<String> sampleRows(List<String> head) {
    return head.stream()
        .filter(EdgeListTokenizer::isRow)
        .limit(SAMPLE_LINES)
        .map(EdgeListTokenizer::stripAnnotations)
        .toList();
  }

  /** Selects the delimiter that splits most of {@code sample}. A tab also represents spaces. */
  private EdgeListTokenizer(List<String> sample, boolean rowsAreTuples) {
    this.rowsAreTuples = rowsAreTuples;
    char best = '\t';
    long maxLineCount = (sample.size() - 1L) / 2;
    for (char candidate : new char[] {';', '\t', ','}) {
      long lineCount = sample.stream().filter(text -> isDelimitedBy(candidate, text)).count();
      if (lineCount > maxLineCount) {
        best = candidate;
        maxLineCount = lineCount;
      }
    }
    delimiter = rowsAreTuples ? ',' : best;
  }

  /** Returns true if {@code line} has data and balanced quotation marks. */
  static boolean isRow(String line) {
    return GraphLineReader.hasData(line) && hasBalancedQuotes(line);
  }

  static boolean hasBalancedQuotes(String line) {
    return CharMatcher.is('"').countIn(line) % 2 == 0;
  }

  /** Returns the unquoted cells of {@code line}, without trailing empty cells. */
  List<String> tokenize(String line) {
    if (!hasBalancedQuotes(line)) {
      throw new InputException("a quotation mark is not closed");
    }
    String text =
        rowsAreTuples
            ? TUPLE.matcher(stripAnnotations(line)).replaceFirst("$1")
            : stripAnnotations(line);
    if (delimiter != '\t' || isDelimitedBy('\t', text)) {
      return split(text, CharMatcher.is(delimiter));
    }
    return removeEmptyCells(split(CharMatcher.anyOf(",; \t").trimTrailingFrom(text), SPACE));
  }

  /** Returns false if {@code line} is space-delimited, which cannot represent an empty cell. */
  boolean canRepresentEmptyCells(String line) {
    return delimiter != '\t' || line.contains("\t");
  }

  static List<String> removeEmptyCells(List<String> cells) {
    return cells.contains("") ? cells.stream().filter(cell -> !cell.isEmpty()).toList() : cells;
  }

  /**
   * Removes a trailing comment, and the attribute dictionary that NetworkX writes after an edge.
   */
  private static String stripAnnotations(String line) {
    String text = GraphLineReader.stripTrailingComment(line);
    int brace = text.indexOf('{');
    return brace > 0
            && SPACE.matches(text.charAt(brace - 1))
            && GraphLineReader.trim(text).endsWith("}")
        ? text.substring(0, brace)
        : text;
  }

  private static boolean isDelimitedBy(char delimiter, String text) {
    if (text.indexOf(delimiter) < 0
        || (delimiter == ','
            && SPACED_WITH_DECIMAL_COMMA.matcher(GraphLineReader.trim(text)).matches())) {
      return false;
    }
    List<String> cells = removeEmptyCells(split(text, CharMatcher.is(delimiter)));
    return cells.size() >= 2
        && cells.stream()
            .limit(2)
            .noneMatch(cell -> cell.endsWith(",") || GraphLineReader.isSeveralNumbers(cell));
  }

  private static List<String> split(String text, CharMatcher delimiter) {
    List<String> cells = new ArrayList<>();
    StringBuilder cell = new StringBuilder();
    boolean isQuoted = false;
    int lastBracket = text.lastIndexOf(')');
    int depth = 0;
    for (int i = 0; i < text.length(); i++) {
      char next = text.charAt(i);
      // A tuple such as (0, 1) is one name.
      if (!isQuoted
          && next == '('
          && i < lastBracket
          && (depth > 0 || cell.isEmpty() || SPACE.matches(text.charAt(i - 1)))) {
        depth++;
      } else if (!isQuoted && next == ')' && depth > 0) {
        depth--;
      }
      if (next == '"') {
        isQuoted = !isQuoted;
        if (isQuoted && i > 0 && text.charAt(i - 1) == '"') {
          cell.append(next);
        }
      } else if (!isQuoted && depth == 0 && delimiter.matches(next)) {
        cells.add(GraphLineReader.trim(cell.toString()));
        cell.setLength(0);
      } else {
        cell.append(next);
      }
    }
    cells.add(GraphLineReader.trim(cell.toString()));
    while (!cells.isEmpty() && cells.getLast().isEmpty()) {
      cells.removeLast();
    }
    return cells;
  }
}
