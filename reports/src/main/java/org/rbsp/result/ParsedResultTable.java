package org.rbsp.result;

import com.google.common.collect.ImmutableList;
import com.google.common.collect.ImmutableSet;
import com.google.common.collect.Lists;
import com.google.common.collect.Streams;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.rbsp.io.TextRow;
import org.rbsp.model.InputException;
import org.rbsp.model.OptionNames;
import org.rbsp.result.csv.CsvTable;
import org.rbsp.result.csv.FormatVersion;
import org.rbsp.result.csv.FormulaEscaper;
import org.rbsp.result.csv.LenientCsvTable;

/**
 * A result table, restored to rbsp's format if a spreadsheet has saved it.
 *
 * @param lineNumbers the line number of each row
 * @param isExternallySaved whether the file's format shows that another program wrote it
 */
record ParsedResultTable(CsvTable table, List<Long> lineNumbers, boolean isExternallySaved) {
  /** The only case-sensitive column names, in the order of {@code scaling.csv}. */
  private static final ImmutableList<String> CASE_SENSITIVE_COLUMNS =
      ImmutableList.of("U", "u", "A");

  private static final ImmutableSet<String> TEXT_COLUMNS =
      ImmutableSet.of(
          "study",
          "instance",
          "algorithm",
          "family",
          "parameters",
          "message",
          "replay",
          "class",
          "record",
          "item",
          "quantity",
          "explanation",
          "title",
          "curve",
          "panel");
  private static final Pattern KEYWORD_COLUMN =
      Pattern.compile("(.*_)?(status|holds|claimed|attained)|sense|agree|settled");

  /** Parses {@code text}, and describes any deviation from rbsp's format to {@code notes}. */
  static ParsedResultTable parse(
      String text, List<String> expectedColumns, Consumer<String> notes) {
    List<String> knownColumns =
        ImmutableSet.<String>builder()
            .addAll(expectedColumns)
            .add("study", "algorithm", FormatVersion.COLUMN)
            .build()
            .asList();
    LenientCsvTable unfilteredTable =
        LenientCsvTable.parse(
            text,
            row ->
                knownColumns.stream()
                        .filter(name -> LenientCsvTable.hasColumns(row, name))
                        .limit(2)
                        .count()
                    == 2,
            false,
            headerCandidate ->
                createMissingColumnError(
                    knownColumns.stream()
                        .filter(name -> !LenientCsvTable.hasColumns(headerCandidate, name))
                        .findFirst()
                        .orElse(FormatVersion.COLUMN)));
    List<String> columns = normalizeHeader(unfilteredTable.header());
    int[] keyIndices =
        Stream.of("instance", "algorithm", "status")
            .mapToInt(columns::indexOf)
            .filter(i -> i >= 0)
            .toArray();
    Predicate<TextRow> hasEmptyKey =
        row -> IntStream.of(keyIndices).allMatch(i -> row.get(i).isEmpty());
    // If all rows lack these cells, the table is corrupt: keep them, so validation reports a line.
    boolean hasKeyedRows =
        keyIndices.length > 1 && !unfilteredTable.rows().stream().allMatch(hasEmptyKey);
    LenientCsvTable dataTable =
        unfilteredTable
            .excludeRows(ParsedResultTable::isTotalRow, "of totals")
            .excludeRows(
                row -> hasKeyedRows && hasEmptyKey.test(row),
                "without an instance, algorithm or status");
    int[] namedIndices =
        IntStream.range(0, columns.size()).filter(i -> !columns.get(i).isEmpty()).toArray();
    LocaleNumberNormalizer normalizer =
        new LocaleNumberNormalizer(
            dataTable,
            IntStream.of(namedIndices)
                .filter(i -> !TEXT_COLUMNS.contains(columns.get(i)))
                .toArray());

    Set<String> keywordColumns =
        columns.stream().filter(KEYWORD_COLUMN.asMatchPredicate()).collect(Collectors.toSet());
    List<Map<String, String>> rows =
        Lists.transform(
            dataTable.rows(),
            row -> {
              if (row.cells().size() <= namedIndices[namedIndices.length - 1]) {
                throw new InputException(dataTable.formatCellCountError(row));
              }
              Map<String, String> cells = new LinkedHashMap<>();
              for (int i : namedIndices) {
                String column = columns.get(i);
                String cell = FormulaEscaper.unescape(row.get(i));
                if (keywordColumns.contains(column)) {
                  cell = cell.toLowerCase(Locale.ROOT);
                } else if (ResultFiles.KEY_COLUMNS.contains(column)) {
                  // These columns are row keys, so visually identical strings must compare equal.
                  cell = Normalizer.normalize(cell, Normalizer.Form.NFC).replace('\u00a0', ' ');
                } else if (!TEXT_COLUMNS.contains(column)) {
                  cell = normalizer.normalizeCell(cell, column, row.lineNumber());
                }
                cells.put(column, cell);
              }
              return cells;
            });
    boolean isExternallySaved =
        dataTable.delimiter() != ','
            || normalizer.hasDecimalCommas()
            || dataTable.header().lineNumber() > 1
            || !dataTable.excludedRows().isEmpty();
    if (isExternallySaved) {
      notes.accept(
          "read as "
              + dataTable.describeFormat()
              + (normalizer.hasDecimalCommas() ? " and decimal commas" : "")
              + ": "
              + LenientCsvTable.formatRowCount(rows.size())
              + " under the header in line "
              + dataTable.header().lineNumber()
              + (dataTable.excludedRows().isEmpty()
                  ? ""
                  : "; left out: " + LenientCsvTable.formatRowCounts(dataTable.excludedRows())));
    }
    CsvTable table = new CsvTable(IntStream.of(namedIndices).mapToObj(columns::get).toList(), rows);
    List<Long> lineNumbers = dataTable.rows().stream().map(TextRow::lineNumber).toList();
    Streams.forEachPair(
        table.rows().stream(), lineNumbers.stream(), DateCoercionDetector::checkRow);
    return new ParsedResultTable(table, lineNumbers, isExternallySaved);
  }

  static InputException createMissingColumnError(String column) {
    return new InputException("the column '" + column + "' is missing");
  }

  /** Returns the canonical column names; "" for an unnamed column, such as pandas' index. */
  private static List<String> normalizeHeader(TextRow header) {
    List<String> columns = new ArrayList<>();
    for (String cell : header.cells()) {
      String name =
          OptionNames.IGNORED_WHITESPACE
              .collapseFrom(cell, '_')
              .replace('-', '_')
              .toLowerCase(Locale.ROOT);
      List<String> caseVariants =
          CASE_SENSITIVE_COLUMNS.stream().filter(name::equalsIgnoreCase).toList();
      if (caseVariants.contains(cell)
          && header.cells().indexOf(cell) == header.cells().lastIndexOf(cell)) {
        name = cell;
      } else {
        name =
            caseVariants.stream()
                .filter(variant -> !columns.contains(variant))
                .findFirst()
                .orElse(name);
      }
      if (!name.isEmpty() && columns.contains(name)) {
        throw new InputException(
            "line " + header.lineNumber() + ": duplicate column name " + OptionNames.quote(cell));
      }
      columns.add(name);
    }
    return columns;
  }

  /** Requires a single text cell, because a study may also be named Total. */
  private static boolean isTotalRow(TextRow row) {
    List<String> textCells =
        row.cells().stream()
            .filter(cell -> !cell.isEmpty() && Character.isLetter(cell.charAt(0)))
            .toList();
    return textCells.size() == 1 && TextRow.isTotalLabel(textCells.getFirst());
  }

  /** Creates the exception for one cell; {@code cause} is appended to the quoted content. */
  static InputException createCellError(long line, String column, String cell, String cause) {
    return new InputException(
        "line " + line + ", column '" + column + "': " + OptionNames.quote(cell) + cause);
  }
}
