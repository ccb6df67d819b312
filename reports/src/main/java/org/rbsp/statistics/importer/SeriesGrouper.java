package org.rbsp.statistics.importer;

import com.google.common.base.Splitter;
import com.google.common.collect.HashMultimap;
import com.google.common.collect.SetMultimap;
import java.text.Normalizer;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.rbsp.io.TextRow;
import org.rbsp.model.InputException;
import org.rbsp.model.OptionNames;
import org.rbsp.result.csv.LenientCsvTable;

/** Groups rows into series by their label columns, so that no fit mixes two algorithms. */
final class SeriesGrouper {
  private static final Pattern LABEL_COLUMN =
      Pattern.compile(
          "study|benchmark|algorithm|solver|method|implementation|family|varied|mode|unit|threads");

  /** The columns that are labels only if their values repeat; otherwise they name instances. */
  private static final Pattern POSSIBLE_LABEL_COLUMN =
      Pattern.compile(
          "(test|bench|benchmark|function|algorithm|method|solver|command)?name|test(case)?|bench"
              + "|command|cmd|program|tool|function|func|alg|algo|impl|variant|library|language"
              + "|group|value|param:.*");

  private final LenientCsvTable table;
  private final List<Integer> variables;
  private final SortedMap<Integer, List<String>> labels = new TreeMap<>();

  /**
   * Labels all rows of {@code table}.
   *
   * @param variables the size column, followed by those of the bound's other variables
   * @param used the columns that are not labels unless {@code by} names them
   */
  SeriesGrouper(
      LenientCsvTable table,
      MeasuredTable source,
      List<String> by,
      List<Integer> variables,
      Set<Integer> used) {
    this.table = table;
    this.variables = variables;
    IntStream.concat(
            table.findColumnsMatching(LABEL_COLUMN),
            MeasuredTable.concat(source.labels(), isScaling() ? List.of("parameters") : List.of())
                .stream()
                .flatMapToInt(name -> table.findColumn(name).stream()))
        .filter(column -> !used.contains(column))
        .forEach(column -> labels.put(column, computeTemplates(column)));
    for (int column : table.findColumnsMatching(POSSIBLE_LABEL_COLUMN).toArray()) {
      // A plain table's column "value" is more likely a result than a parameter.
      boolean isResult =
          source.per() == null && OptionNames.areEquivalent(table.header().get(column), "value");
      if (!used.contains(column) && !isResult && isShared(computeTemplates(column))) {
        labels.put(column, computeTemplates(column));
      }
    }
    labels.values().removeIf(cells -> cells.stream().distinct().count() < 2);
    by.stream()
        .map(table::requireColumn)
        .forEach(column -> labels.put(column, computeTemplates(column)));
    if (source.measure() == null) {
      labels.forEach(this::rejectMergedCells);
    }
  }

  /** Rejects merged cells, which a spreadsheet exports as one name followed by empty cells. */
  private void rejectMergedCells(int column, List<String> cells) {
    int[] namedRows =
        IntStream.range(0, cells.size()).filter(row -> !cells.get(row).isEmpty()).toArray();
    if (namedRows.length > 1
        && namedRows[0] == 0
        && IntStream.of(namedRows).mapToObj(cells::get).distinct().count() == namedRows.length
        && IntStream.of(namedRows)
            .allMatch(row -> row + 1 < cells.size() && cells.get(row + 1).isEmpty())) {
      throw new InputException(
          "line %s, column %s: the empty cell may mean the previous row's name or no name; specify a name in every row"
              .formatted(table.rows().get(1).lineNumber(), table.header().get(column)));
    }
  }

  /** Normalizes the Unicode form and the whitespace of {@code name}. */
  static String normalizeLabel(String name) {

    return OptionNames.IGNORED_WHITESPACE.trimAndCollapseFrom(
        Normalizer.normalize(name, Normalizer.Form.NFC), ' ');
  }

  /** Returns the labels of the row with index {@code row}, by column name. */
  Map<String, String> getLabels(int row) {
    Map<String, String> series = new LinkedHashMap<>();
    labels.forEach((column, cells) -> series.put(table.header().get(column), cells.get(row)));
    return series;
  }

  /** Finds another text column whose values each occur at three or more sizes, as labels do. */
  Optional<String> findUndeclaredLabelColumn(List<Integer> rows, Set<Integer> used) {
    return IntStream.range(0, table.header().cells().size())
        .filter(column -> !used.contains(column) && !labels.containsKey(column))
        .filter(column -> {
          SetMultimap<String, String> sizes = HashMultimap.create();
          for (int row : rows) {
            TextRow cells = table.rows().get(row);
            sizes.put(cells.get(column), cells.get(variables.get(0)));
          }
          return sizes.keySet().size() > 1
              && sizes.keySet().stream()
                  .allMatch(token -> token.matches("\\p{L}.*") && sizes.get(token).size() > 2);
        })
        .mapToObj(table.header()::get)
        .findFirst();
  }

  private boolean isShared(List<String> cells) {
    SetMultimap<String, String> sizes = HashMultimap.create();
    for (int row = 0; row < cells.size(); row++) {
      sizes.put(cells.get(row), table.rows().get(row).get(variables.get(0)));
    }
    // Most rows must share their name, so that one coincidental duplicate does not create series.
    return 2 * cells.stream().filter(cell -> sizes.get(cell).size() > 1).count() > cells.size();
  }

  boolean isScaling() {
    return table.findColumn("varied").isPresent();
  }

  private List<String> computeTemplates(int column) {
    List<String> cells = table.rows().stream().map(row -> normalizeLabel(row.get(column))).toList();
    if (isScaling()) {
      return table.findColumn("parameters").orElse(-1) == column
          ? table.rows().stream().map(row -> formatFixedParameters(row, column)).toList()
          : cells;
    } else if (cells.stream().allMatch(cell -> cell.isEmpty() || CellNumberParser.isNumber(cell))) {
      return cells;
    }
    for (int variable : variables) {
      cells =
          BenchmarkNameNormalizer.selectTemplates(
              cells,
              table.rows().stream()
                  .map(row -> row.get(variable).replaceFirst("\\.0$", ""))
                  .toList(),
              "{" + table.header().get(variable).replaceFirst("(?i)^param(eter)?[:_] ?", "") + "}");
    }
    return cells;
  }

  /** Returns the parameters of a {@code scaling.csv} row without the varied one. */
  private String formatFixedParameters(TextRow row, int column) {
    String varied = row.get(table.requireColumn("varied")) + "=";
    return Splitter.on(' ')
        .splitToStream(normalizeLabel(row.get(column)))
        .filter(token -> !token.startsWith(varied))
        .collect(Collectors.joining(" "));
  }
}
