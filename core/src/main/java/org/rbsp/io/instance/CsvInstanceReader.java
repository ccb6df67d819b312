package org.rbsp.io.instance;

import static java.util.stream.Collectors.joining;

import com.google.common.base.Ascii;
import com.google.common.base.Splitter;
import com.google.common.collect.Iterables;
import java.io.BufferedReader;
import java.io.IOException;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.rbsp.io.DecimalParser;
import org.rbsp.io.DelimitedReader;
import org.rbsp.io.ParameterNumberParser;
import org.rbsp.io.TextRow;
import org.rbsp.model.InputException;
import org.rbsp.model.Instance;
import org.rbsp.model.Knapsack;
import org.rbsp.model.OptionNames;
import org.rbsp.model.Owner;
import org.rbsp.model.Problem;
import org.rbsp.model.Uncertainty;
import org.rbsp.number.Rational;

/** Streams an instance from a table with one row per item. */
final class CsvInstanceReader {
  /** The maximum number of cells to buffer until a cell determines the decimal separator. */
  private static final int MAX_PENDING_CELLS = 200_000;

  private static final Set<String> MISSING_VALUES =
      Set.of("-", "–", "na", "n/a", "#n/a", "<na>", "nan", "null", "none");
  private static final List<String> CODE_FENCE = List.of("```");
  private static final Pattern NUMERIC = Pattern.compile("[-+−]?[.,]?\\d[-+\\d.,/|eE]*");

  /** Matches a number, with an optional currency sign or unit, or the value of a setting. */
  private static final Pattern PROBLEM_DATA =
      Pattern.compile(
          "(?i)[-+−\\p{Sc}\\h(\\[.,]*+\\d[-+\\d.,;/|e\\h)\\]]*+[\\p{L}\\p{Sc}%]{0,3}|(min|max)(im.*)?|(opt|pess)imistic|binary|continuous.*|exactly|at[-_"
              + " ]?(most|least)|leader|follower|both");

  /** Matches a line such as {@code sense: max}, and captures the name. */
  private static final Pattern ASSIGNMENT =
      Pattern.compile("\\W*+([a-zA-Z _-]++)\"?[:=,;\t|]\\W*\\w");

  private static final Splitter VALUE_SPLITTER =
      Splitter.on('|').trimResults(OptionNames.IGNORED_WHITESPACE);

  private final CsvHeaderLocator.Layout layout;
  private final DelimitedReader rows;
  private final CsvInstanceHeader header;
  private final DecimalParser decimals;
  private final InstanceOverrides overrides;
  private final Consumer<String> warnings;
  private final int lastNamedColumn;
  private final Map<ProblemSetting, String> settings = new EnumMap<>(ProblemSetting.class);
  private final Instance.Builder selection = Instance.builder();
  private final Knapsack.Builder knapsack = Knapsack.builder();

  CsvInstanceReader(
      BufferedReader text,
      CsvHeaderLocator.Layout layout,
      InstanceOverrides overrides,
      Consumer<String> warnings)
      throws IOException {
    this.layout = layout;
    this.overrides = overrides;
    this.warnings = warnings;
    // The preamble need not be valid CSV, and the header may start with a comment marker.
    for (int i = 0; i < layout.preamble().size(); i++) {
      text.readLine();
    }
    text.mark(1);
    if (text.read() != '#') {
      text.reset();
    }
    rows =
        new DelimitedReader(
            text,
            DelimitedReader.createFormat(layout.delimiter()).get(),
            layout.preamble().size(),
            DelimitedReader.MAX_ROW_LENGTH);
    decimals = new DecimalParser(layout.delimiter(), overrides.decimal());
    TextRow headerRow = rows.readRow(_ -> {});
    if (headerRow == null) {
      throw new InputException("the header is missing");
    }
    try {
      header = new CsvInstanceHeader(headerRow.cells(), overrides.budget() != null);
    } catch (InputException e) {
      throw e.at("line " + headerRow.lineNumber());
    }
    lastNamedColumn =
        IntStream.range(0, header.cells.size())
            .filter(i -> !headerRow.get(i).isEmpty())
            .max()
            .orElse(0);
  }

  Problem readProblem() throws IOException {
    if (!header.settingColumns.containsKey(ProblemSetting.CAPACITY)) {
      requireOption(ProblemSetting.CAPACITY);
    }
    for (int i = 0; i < layout.preamble().size(); i++) {
      String line = layout.preamble().get(i);
      if (isItemLine(line)) {
        throw new InputException(
            "line %s: an item precedes the header; move the item below the header"
                .formatted(i + 1));
      }
      rejectAssignment(line);
    }
    readItems();
    Stream.concat(Stream.of(ProblemSetting.CAPACITY), header.settingColumns.keySet().stream())
        .filter(setting -> !settings.containsKey(setting))
        .forEach(this::requireOption);
    String ignoredColumns =
        header.unknownColumns.stream()
            .map(header.cells::get)
            .filter(name -> !name.isEmpty())
            .collect(joining(", "));
    if (!ignoredColumns.isEmpty()) {
      warnings.accept(
          "these text columns are ignored: " + Ascii.truncate(ignoredColumns, 200, "..."));
    }
    if (header.kind == Uncertainty.Kind.BUDGETED) {
      selection.budget(0);
    }
    Problem problem =
        header.isKnapsack()
            ? knapsack.build()
            : selection.uncertainty(header.kind).capacity(0).build();
    settings.keySet().removeIf(setting -> setting.formatValue(overrides).isPresent());
    return overrides.applyTo(ProblemSetting.parseAll(settings).applyTo(problem));
  }

  /** Requires an option for {@code setting}, for which the file has no value. */
  private void requireOption(ProblemSetting setting) {
    if (setting.formatValue(overrides).isEmpty()) {
      String label =
          setting != ProblemSetting.CAPACITY ? "VALUE" : header.isKnapsack() ? "LOW..HIGH" : "B";
      throw new InputException(
          "the CSV file does not contain the %1$s; specify --%1$s %2$s, or the key %1$s in an experiment"
              .formatted(OptionNames.formatEnum(setting), label));
    }
  }

  private void readItems() throws IOException {
    Deque<TextRow> pendingRows = new ArrayDeque<>();
    TextRow firstRow = rows.readRow(this::checkComment);
    if (firstRow == null) {
      return;
    }
    rejectRowName(firstRow);
    for (TextRow row = firstRow; row != null; row = rows.readRow(this::checkComment)) {
      // Concatenated files repeat the header.
      if (row.cells().equals(header.cells) || row.cells().equals(CODE_FENCE) || isTotal(row)) {
        continue;
      } else if (row.lineNumber() == firstRow.lineNumber()) {
        rejectUnitRow(row);
      }
      checkCellCount(row);
      readOtherColumns(row);
      if (pendingRows.isEmpty() && hasPlainNumbers(row)) {
        addItem(row);
        continue;
      }
      getNumberCells(row, false).forEach(decimals::observe);
      pendingRows.add(row);
      while (!pendingRows.isEmpty()
          && ((long) pendingRows.size() * header.cells.size() > MAX_PENDING_CELLS
              || getNumberCells(pendingRows.element(), true).stream()
                  .noneMatch(decimals::isAmbiguous))) {
        addItem(pendingRows.remove());
      }
    }
    pendingRows.forEach(this::addItem);
  }

  /** Records the settings in {@code row}, and rejects problem data in an unknown column. */
  private void readOtherColumns(TextRow row) {
    header.settingColumns.forEach((setting, column) -> {
      String cell = row.get(column);
      String previous = isMissing(cell) ? null : settings.putIfAbsent(setting, cell);
      if (previous != null && !previous.equalsIgnoreCase(cell)) {
        throw new InputException(
                "got %s after %s, but this setting applies to all items; use one value"
                    .formatted(OptionNames.quote(cell), OptionNames.quote(previous)))
            .at(formatLocation(row, column));
      }
    });
    for (int column : header.unknownColumns) {
      if (PROBLEM_DATA.matcher(row.get(column)).matches()) {
        throw new InputException(
            "line %s: the unknown column %s (number %s) contains %s, which may be problem data. A table has one row for each item, with its scenarios in the columns d1, d2, ...; use a known column name, or the prefix 'note' to ignore the column"
                .formatted(
                    row.lineNumber(),
                    OptionNames.quote(header.cells.get(column)),
                    column + 1,
                    OptionNames.quote(row.get(column))));
      }
    }
  }

  private boolean isItemLine(String line) {
    return isItem(new TextRow(0, CsvHeaderLocator.splitLine(line, layout.delimiter())));
  }

  private boolean isItem(TextRow row) {
    return isNumeric(row, header.costColumn)
        && (header.isKnapsack() ? isNumeric(row, header.sizeColumn) : hasOwner(row));
  }

  private boolean hasOwner(TextRow row) {
    return Arrays.stream(Owner.values())
        .anyMatch(owner -> OptionNames.areEquivalent(owner.name(), row.get(header.ownerColumn)));
  }

  private static boolean isNumeric(TextRow row, int column) {
    return NUMERIC.matcher(row.get(column)).matches();
  }

  /** Rejects the output of R's write.table, whose row names have no header cell. */
  private void rejectRowName(TextRow row) {
    int columnCount = header.cells.size();
    if (row.cells().size() != columnCount + 1) {
      return;
    }
    TextRow shiftedRow = new TextRow(row.lineNumber(), row.cells().subList(1, columnCount + 1));
    if (isItem(shiftedRow)
        && (!header.isKnapsack() || isNumeric(shiftedRow, header.followerCostColumns.getFirst()))) {
      throw createCellCountError(row, columnCount, TextRow.ROW_NAMES_HINT + "; otherwise ");
    }
  }

  /** Rejects a row of units. It is not skipped, because the units of two columns may differ. */
  private void rejectUnitRow(TextRow row) {
    if (!hasOwner(row)
        && IntStream.range(0, row.cells().size()).noneMatch(i -> isNumeric(row, i))) {
      throw new InputException(
          "line %s: %s contains no number, and may be a row of units or a second header; convert all costs to one unit, and delete the row"
              .formatted(
                  row.lineNumber(),
                  OptionNames.quote(String.join(String.valueOf(layout.delimiter()), row.cells()))));
    }
  }

  private void checkComment(String comment) {
    if (isItemLine(comment)) {
      throw new InputException(
          "the row %s may be a comment or an item; delete the row, or quote its first cell"
              .formatted(OptionNames.quote("#" + comment)));
    }
    rejectAssignment(comment);
  }

  /** Rejects a title or comment that states a setting for which no option or column exists. */
  private void rejectAssignment(String line) {
    Matcher assignment = ASSIGNMENT.matcher(line);
    ProblemSetting setting =
        assignment.lookingAt() ? ProblemSetting.find(assignment.group(1)).orElse(null) : null;
    if (setting != null
        && setting.formatValue(overrides).isEmpty()
        && !header.settingColumns.containsKey(setting)) {
      throw new InputException(
          "the line %s contains a setting, but titles and comments are not parsed; specify --%s, or add a column %s"
              .formatted(
                  OptionNames.quote(line),
                  OptionNames.formatEnum(setting),
                  setting.getColumnName()));
    }
  }

  private boolean isTotal(TextRow row) {
    String label = row.get(header.idColumn).isEmpty() ? row.get(0) : row.get(header.idColumn);
    if (!row.get(header.ownerColumn).isEmpty() || !TextRow.isTotalLabel(label)) {
      return false;
    } else if (header.isKnapsack() && !isMissing(row.get(header.followerCostColumns.getFirst()))) {
      throw new InputException(
          "line %s: '%s' may be a total or an item; delete or rename the row"
              .formatted(row.lineNumber(), label));
    }
    warnings.accept(
        "line %s: the row '%s' is not an item, and is ignored".formatted(row.lineNumber(), label));
    return true;
  }

  /** Rejects a row whose last cells are shifted by an unquoted delimiter, as in 1,5. */
  private void checkCellCount(TextRow row) {
    int columnCount = header.cells.size();
    boolean isShifted =
        row.cells().size() > columnCount
            && layout.delimiter() == ','
            && !header.isItemColumn(lastNamedColumn)
            && isNumeric(row, lastNamedColumn);
    for (int column = lastNamedColumn + 1; column < row.cells().size(); column++) {
      isShifted |= column < columnCount ? isNumeric(row, column) : !row.get(column).isEmpty();
    }
    if (isShifted) {
      throw createCellCountError(row, lastNamedColumn + 1, "");
    }
  }

  private InputException createCellCountError(TextRow row, int expectedCount, String hint) {
    return new InputException(
        "line %s: %s cells, but the header has %s; %sname each column, and quote each cell that contains '%s'"
            .formatted(
                row.lineNumber(), row.cells().size(), expectedCount, hint, layout.delimiter()));
  }

  /** Returns true if the numbers in {@code row} neither determine nor need a decimal separator. */
  private boolean hasPlainNumbers(TextRow row) {
    for (int column : header.followerCostColumns) {
      if (!decimals.isPlain(row.get(column))) {
        return false;
      }
    }
    return decimals.isPlain(row.get(header.costColumn))
        && decimals.isPlain(row.get(header.sizeColumn));
  }

  /**
   * Returns the number cells of {@code row}.
   *
   * @param includeCommaLists whether to include a d_values cell such as 1,4, which may be a list
   */
  private List<String> getNumberCells(TextRow row, boolean includeCommaLists) {
    List<String> cells = new ArrayList<>(header.followerCostColumns.size() + 2);
    cells.add(row.get(header.costColumn));
    cells.add(row.get(header.sizeColumn));
    for (int column : header.followerCostColumns) {
      String cell = row.get(column);
      if (!CsvInstanceHeader.hasValueList(header.kind)) {
        cells.add(cell);
      } else if (includeCommaLists || cell.contains("|") || !cell.contains(",")) {
        VALUE_SPLITTER.split(cell).forEach(cells::add);
      }
    }
    return cells;
  }

  private void addItem(TextRow row) {
    String id = row.get(header.idColumn);
    Owner owner =
        header.isKnapsack() && row.get(header.ownerColumn).isEmpty()
            ? Owner.FOLLOWER
            : parseCell(
                row, header.ownerColumn, text -> OptionNames.parseEnum(Owner.class, "owner", text));
    Rational cost = parseCell(row, header.costColumn, this::parseNumber);
    Rational size =
        header.isKnapsack() ? parseCell(row, header.sizeColumn, this::parseNumber) : Rational.ZERO;
    List<Rational> followerCosts = parseFollowerCosts(row);
    try {
      if (owner != Owner.LEADER && followerCosts.isEmpty()) {
        throw new InputException(
            "item " + OptionNames.quote(id) + ": the follower's cost d is missing");
      } else if (!header.isKnapsack()) {
        selection.item(id, owner, cost, followerCosts);
      } else if (owner == Owner.FOLLOWER) {
        knapsack.item(id, size, cost, followerCosts);
      } else {
        throw new InputException(
            "in a knapsack (column 'size'), every owner must be the follower; remove the column"
                + " size or owner");
      }
    } catch (InputException e) {
      String hint =
          String.valueOf(e.getMessage()).startsWith("duplicate id")
              ? "; a table has one row for each item, with its scenarios in the columns d1, d2, ..."
                  + " or its possible values in d_values"
              : "";
      throw new InputException(
          "line %s: %s%s".formatted(row.lineNumber(), e.getMessage(), hint), e);
    }
  }

  private List<Rational> parseFollowerCosts(TextRow row) {
    List<Rational> values = new ArrayList<>(header.followerCostColumns.size());
    if (Iterables.all(header.followerCostColumns, column -> isMissing(row.get(column)))) {
      return values;
    }
    for (int column : header.followerCostColumns) {
      if (isMissing(row.get(column))) {
        throw new InputException(
                "the cost is missing; an item's d cells must be all filled or all empty")
            .at(formatLocation(row, column));
      } else if (CsvInstanceHeader.hasValueList(header.kind)) {
        values.addAll(
            parseCell(
                row,
                column,
                text -> VALUE_SPLITTER.splitToStream(text).map(this::parseListElement).toList()));
      } else {
        values.add(parseCell(row, column, this::parseNumber));
      }
    }
    return values;
  }

  private Rational parseListElement(String text) {
    if (text.contains(" ") && !text.contains("/")) {
      throw new InputException(
          OptionNames.quote(text) + " is not a number; separate values as in 1|4");
    }
    return parseNumber(text);
  }

  private Rational parseNumber(String text) {
    return ParameterNumberParser.parseRational(decimals.normalize(text));
  }

  private static boolean isMissing(String cell) {
    return cell.isEmpty()
        || (cell.length() <= 4
            && !Character.isDigit(cell.charAt(0))
            && MISSING_VALUES.contains(Ascii.toLowerCase(cell)));
  }

  private <T> T parseCell(TextRow row, int column, Function<String, T> parser) {
    try {
      if (row.get(column).isEmpty()) {
        throw new InputException("the cell is empty");
      }
      return parser.apply(row.get(column));
    } catch (InputException e) {
      throw e.at(formatLocation(row, column));
    }
  }

  private String formatLocation(TextRow row, int column) {
    return "line " + row.lineNumber() + ", column " + header.cells.get(column);
  }
}
