package org.rbsp.io.instance;

import com.google.common.base.CharMatcher;
import com.google.common.base.Splitter;
import java.io.BufferedReader;
import java.io.IOException;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.rbsp.io.DelimitedReader;
import org.rbsp.io.TextFiles;
import org.rbsp.model.InputException;
import org.rbsp.model.OptionNames;

/** Finds the header line and the delimiter of a CSV instance. */
final class CsvHeaderLocator {
  static final int MAX_PREAMBLE_LENGTH = 1 << 16;

  private static final int MAX_PREAMBLE_LINES = 200;
  private static final Pattern HEADER_KEYWORD = Pattern.compile("(?i)owner|size");
  private static final Pattern OWNER = Pattern.compile("(?i)\"?(leader|follower|both)\"?");
  private static final Splitter CELL_SPLITTER =
      Splitter.on(CharMatcher.anyOf(",;\t|")).trimResults();

  /** The lines that precede the header, and the delimiter. */
  record Layout(List<String> preamble, char delimiter) {}

  private CsvHeaderLocator() {}

  /** Returns the layout of {@code text}, which starts with {@code prefix}. Consumes no input. */
  static Layout requireLayout(BufferedReader text, String prefix) throws IOException {
    Optional<Layout> layout = findLayout(prefix);
    if (layout.isPresent()) {
      if (layout.get().delimiter() == ' ') {
        throw new InputException(
            "line %s: unsupported delimiter; separate the cells by commas, semicolons or tabs"
                .formatted(layout.get().preamble().size() + 1));
      }
      return layout.get();
    } else if (isTransposed(prefix)) {
      throw new InputException(
          "the column names, such as id and c, are in the first column; transpose the table to a"
              + " row for each item and a column for each scenario");
    }
    throw new InputException(
        findHeaderLineNumber(text)
            .map(line ->
                "line %s: the text before the header exceeds the limit of %s lines or %s characters; remove that text"
                    .formatted(line, MAX_PREAMBLE_LINES, MAX_PREAMBLE_LENGTH))
            .orElse(
                "expected JSON, or a table with a header such as id,owner,c,d in its first %s lines"
                    .formatted(MAX_PREAMBLE_LINES)));
  }

  /**
   * Returns true if {@code prefix} has a header, or rows with owners under an invalid header. Such
   * a file must not be parsed as an edge list.
   */
  static boolean isTable(String prefix) {
    return findLayout(prefix).isPresent()
        || isTransposed(prefix)
        || prefix
                .lines()
                .limit(MAX_PREAMBLE_LINES)
                .filter(line -> !line.startsWith("c ") && !line.matches("(?s)[#%].*"))
                .map(CELL_SPLITTER::splitToList)
                .filter(row -> row.size() >= 3 && row.stream().anyMatch(OWNER.asMatchPredicate()))
                .count()
            >= 2;
  }

  private static boolean isTransposed(String prefix) {
    List<String> firstCells =
        prefix
            .lines()
            .limit(MAX_PREAMBLE_LINES)
            .map(line -> CELL_SPLITTER.split(line).iterator().next())
            .toList();
    // A keyword is required because the vertices of an edge list may be named id, c and d.
    return firstCells.stream()
            .anyMatch(cell -> HEADER_KEYWORD.matcher(cell.replace("\"", "")).matches())
        && CsvInstanceHeader.isHeader(firstCells);
  }

  /** Searches for a header beyond the preamble limits. Consumes no input. */
  static Optional<Integer> findHeaderLineNumber(BufferedReader text) throws IOException {
    List<String> lines = TextFiles.peek(text, DelimitedReader.MAX_ROW_LENGTH).lines().toList();
    return IntStream.range(0, lines.size())
        .filter(i ->
            HEADER_KEYWORD.matcher(lines.get(i)).find() && findLayout(lines.get(i)).isPresent())
        .mapToObj(i -> i + 1)
        .findFirst();
  }

  private static Optional<Layout> findLayout(String prefix) {
    List<String> lines = prefix.lines().limit(MAX_PREAMBLE_LINES).toList();
    Optional<Layout> commentedLayout = Optional.empty();
    for (char delimiter : DelimitedReader.DELIMITERS) {
      for (int i = 0; i < lines.size(); i++) {
        String line = lines.get(i);
        boolean isComment = line.startsWith("c ") || line.startsWith("%") || line.startsWith("#");
        List<String> cells = splitLine(line, delimiter);
        if (!CsvInstanceHeader.isHeader(cells)) {
          continue;
        }
        Optional<Layout> layout = Optional.of(new Layout(lines.subList(0, i), delimiter));
        if (!isComment || (delimiter != ' ' && cells.getFirst().equals("c"))) {
          return commentedLayout.isPresent() && delimiter == ' ' ? commentedLayout : layout;
        } else if (line.startsWith("#") && delimiter != ' ' && commentedLayout.isEmpty()) {
          commentedLayout = layout;
        }
      }
    }
    return commentedLayout;
  }

  /** Splits {@code line}, which need not be valid CSV, and removes its quotes. */
  static List<String> splitLine(String line, char delimiter) {
    return Splitter.on(delimiter)
        .trimResults(OptionNames.IGNORED_WHITESPACE)
        .splitToList(line.replace("\"", ""));
  }
}
