package org.rbsp.statistics.importer;

import com.google.common.base.Splitter;
import com.google.common.collect.HashMultiset;
import com.google.common.collect.Multiset;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.rbsp.model.InputException;
import org.rbsp.model.OptionNames;
import org.rbsp.result.csv.LenientCsvTable;

/** Parses JMH's final result table: alone, in a log, or after a prefix such as [info]. */
final class JmhTextParser {
  /** The column that numbers repeated rows of one benchmark, which come from different runs. */
  static final String RUN_COLUMN = "JMH run";

  private static final int MAX_LINE_LENGTH = 2000;
  private static final Pattern HEADER =
      Pattern.compile(
          "Benchmark\\h++((?:\\([^()\\h]++\\)\\h++)*+)Mode\\h++(?:Cnt|Samples)\\h++Score\\h++"
              + "(?:Score e|E)rror\\h++Units\\h*+$");
  private static final Pattern MODE = Pattern.compile("\\h(thrpt|avgt|sample|ss)(?=\\h|$)");

  /** Matches the end of a row. Count and error may be blank, and the ± sign may be misencoded. */
  private static final Pattern RESULT =
      Pattern.compile(
          MODE.pattern()
              + "\\h++(?:\\d++\\h++)?(\\d++[.,]\\d++|NaN|[^\\d\\h]{1,3}\\h(?:0|10\\H++))"
              + "(?:\\h++(?:[^\\d\\h]{1,4}\\h*+)?(?:\\d++[.,]\\d++|NaN))?\\h++([^\\d\\h]\\H*+)\\h*+$");

  private static final Splitter TOKEN_SPLITTER =
      Splitter.on(OptionNames.IGNORED_WHITESPACE).omitEmptyStrings();
  private static final Splitter COLUMN_SPLITTER =
      Splitter.onPattern("\\h{2,}|\\t").omitEmptyStrings();

  private JmhTextParser() {}

  static Optional<LenientCsvTable> read(String text) {
    TableBuilder table = new TableBuilder();
    Multiset<List<?>> occurrences = HashMultiset.create();
    Set<String> names = new HashSet<>();
    List<String> parameters = null;
    int prefixTokenCount = 0;
    long lineNumber = 0;
    long lastTableLineNumber = 0;
    for (String rawLine : (Iterable<String>) text.lines()::iterator) {
      lineNumber++;
      String line =
          rawLine.length() > MAX_LINE_LENGTH ? "" : rawLine.replaceAll("\033\\[[\\d;]*+m", "");
      Matcher header = HEADER.matcher(line);
      if (header.find()) {
        parameters = TOKEN_SPLITTER.splitToList(header.group(1).replaceAll("[()]", ""));
        prefixTokenCount = TOKEN_SPLITTER.splitToList(line.substring(0, header.start())).size();
        lastTableLineNumber = lineNumber;
      } else if (parameters != null) {
        List<String> parts = TOKEN_SPLITTER.limit(prefixTokenCount + 2).splitToList(line);
        if (parts.size() <= prefixTokenCount) {
          continue;
        }
        String name = parts.get(prefixTokenCount);
        String rest =
            parts.size() > prefixTokenCount + 1 ? " " + parts.get(prefixTokenCount + 1) : "";
        Matcher result = RESULT.matcher(rest);
        if (result.find()) {
          List<String> values =
              parseParameterValues(
                  parameters.size(), rest.substring(0, result.start()), lineNumber);
          table.startRow(lineNumber);
          table.put("Benchmark", name);
          table.put("Mode", result.group(1));
          for (int i = 0; i < values.size(); i++) {
            table.put(
                JmhResultParser.PARAMETER_PREFIX + parameters.get(i),
                values.get(i).equals("N/A") ? "" : values.get(i));
          }
          table.put(
              RUN_COLUMN,
              Integer.toString(
                  occurrences.add(List.of(name, result.group(1), parameters, values), 1) + 1));
          table.put("Score", normalizeScore(result.group(2)));
          table.put("Unit", result.group(3));
          names.add(name);
          lastTableLineNumber = lineNumber;
        } else if (lineNumber == lastTableLineNumber + 1
            && (names.contains(name) || MODE.matcher(rest).find())) {
          throw new InputException("line " + lineNumber + ": the row of JMH's table is incomplete");
        }
      }
    }
    return parameters == null ? Optional.empty() : Optional.of(table.build(' '));
  }

  /**
   * Normalizes a score. JMH does not group thousands, and prints only the magnitude below 0.0005.
   */
  private static String normalizeScore(String text) {
    return OptionNames.IGNORED_WHITESPACE.matchesAnyOf(text) ? "≈" : text.replace(',', '.');
  }

  private static List<String> parseParameterValues(
      int expectedCount, String text, long lineNumber) {
    // Two spaces separate columns, and a value may contain single spaces.
    List<String> values = TOKEN_SPLITTER.splitToList(text);
    if (values.size() != expectedCount) {
      values = COLUMN_SPLITTER.trimResults().splitToList(text);
    }
    if (values.size() != expectedCount) {
      throw new InputException(
          "line %s: got %s parameter values, but JMH's header has %s; run JMH with -rf json"
              .formatted(lineNumber, values.size(), expectedCount));
    }
    return values;
  }
}
