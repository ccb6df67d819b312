package org.rbsp.result.csv;

import static java.util.stream.Collectors.joining;

import com.google.common.base.Ascii;
import com.google.common.collect.ImmutableMultiset;
import com.google.common.collect.Interner;
import com.google.common.collect.Interners;
import com.google.common.collect.Iterables;
import com.google.common.collect.Lists;
import com.google.common.collect.Multiset;
import java.io.IOException;
import java.io.StringReader;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.OptionalInt;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.apache.commons.csv.CSVFormat;
import org.jspecify.annotations.Nullable;
import org.rbsp.io.DelimitedReader;
import org.rbsp.io.TextRow;
import org.rbsp.model.GcOverheadGuard;
import org.rbsp.model.InputException;
import org.rbsp.model.OptionNames;

/**
 * A table as spreadsheets export it: with any common delimiter, titles above the header, and blank
 * rows.
 *
 * @param excludedRows the descriptions of the rows below the header that are not in {@code rows}
 */
public record LenientCsvTable(
    char delimiter, TextRow header, List<TextRow> rows, ImmutableMultiset<String> excludedRows) {
  private static final Pattern HORIZONTAL_RULE = Pattern.compile("[-=:+`\\s]*");
  private static final Pattern PARAMETER = Pattern.compile("(?i)^param(eter)?[:_]");
  private static final Pattern BRACKETS = Pattern.compile("[(\\[][^(\\[]*[)\\]]$");

  /** Matches R's output, which has no padding, so that two spaces enclose an empty cell. */
  private static final Pattern R_TABLE_PREFIX =
      Pattern.compile("\"[^\"\\n]*+\"(?: \"[^\"\\n]*+\")++\\R\"");

  private static final int MAX_HEADER_CANDIDATES = 5;

  /** Checks the GC overhead on each row access, because any pass may exhaust the heap. */
  public LenientCsvTable {
    rows =
        Lists.transform(
            rows,
            row -> {
              GcOverheadGuard.checkGcOverhead();
              return row;
            });
  }

  /**
   * Parses {@code text}. The header is the first row of several cells that satisfies {@code
   * isHeader}.
   *
   * @param hasComments whether a line that starts with # is a comment
   * @param missingHeaderError creates the exception for a missing header from the most likely
   *     header row
   */
  public static LenientCsvTable parse(
      String text,
      Predicate<TextRow> isHeader,
      boolean hasComments,
      Function<TextRow, InputException> missingHeaderError) {
    TextRow widestRow = new TextRow(0, List.of());
    InputException defaultError = new InputException("the file is empty");
    for (char delimiter : DelimitedReader.DELIMITERS) {
      List<TextRow> rows = new ArrayList<>();
      List<Integer> commentPositions = new ArrayList<>();
      InputException syntaxError = readRows(text, delimiter, hasComments, rows, commentPositions);
      // Prose contains spaces, so a space is the delimiter only if no other one splits a row.
      boolean isLikely = delimiter != ' ' || widestRow.cells().size() < 2;
      for (int i = 0; isLikely && i < rows.size(); i++) {
        if (rows.get(i).cells().size() > 1
            && isHeader.test(rows.get(i))
            && (delimiter != ' ' || i == 0)) {
          if (syntaxError != null) {
            throw syntaxError;
          }
          int headerIndex = i;
          return new LenientCsvTable(
                  delimiter,
                  rows.get(i),
                  rows.subList(i + 1, rows.size()),
                  commentPositions.stream()
                      .filter(rowCount -> rowCount > headerIndex)
                      .map(_ -> "commented out")
                      .collect(ImmutableMultiset.toImmutableMultiset()))
              .removeNonDataRows();
        }
      }
      for (TextRow row : Iterables.limit(rows, MAX_HEADER_CANDIDATES)) {
        widestRow = isLikely && row.cells().size() > widestRow.cells().size() ? row : widestRow;
      }
      defaultError = delimiter == ',' && syntaxError != null ? syntaxError : defaultError;
    }
    throw widestRow.cells().isEmpty() ? defaultError : missingHeaderError.apply(widestRow);
  }

  /**
   * Adds the rows up to the first syntax error to {@code rows}, and returns that error, if any.
   *
   * @param commentPositions receives, for each comment, the number of rows that precede it
   */
  private static @Nullable InputException readRows(
      String text,
      char delimiter,
      boolean hasComments,
      List<TextRow> rows,
      List<Integer> commentPositions) {
    CSVFormat format =
        DelimitedReader.createFormat(delimiter)
            .setCommentMarker(hasComments ? Character.valueOf('#') : null)
            .setTrailingData(true)
            .get();
    boolean isPadded = delimiter == ' ' && !R_TABLE_PREFIX.matcher(text).lookingAt();
    String normalizedText = isPadded ? text.replaceAll("(?m)^ +", "").replaceAll(" +", " ") : text;
    // Interning saves memory, because most cells of a large table repeat.
    Interner<String> interner = Interners.newStrongInterner();
    Consumer<String> commentHandler = _ -> commentPositions.add(rows.size());
    try {
      DelimitedReader reader =
          new DelimitedReader(new StringReader(normalizedText), format, 0, Integer.MAX_VALUE);
      for (TextRow row = reader.readRow(commentHandler);
          row != null;
          row = reader.readRow(commentHandler)) {
        GcOverheadGuard.checkGcOverhead();
        row.cells().replaceAll(interner::intern);
        rows.add(row);
      }
      return null;
    } catch (InputException e) {
      return e;
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private LenientCsvTable removeNonDataRows() {
    for (TextRow row : rows) {
      if (row.cells().stream().skip(header.cells().size()).anyMatch(cell -> !cell.isEmpty())) {
        throw new InputException(
            formatCellCountError(row)
                + (mayHaveRowNames() ? "; " + TextRow.ROW_NAMES_HINT + "; otherwise" : ";")
                + " quote each cell that contains '"
                + delimiter
                + "'");
      }
    }
    // Concatenated files repeat the header.
    return excludeRows(row -> row.cells().equals(header.cells()), "repeating the header")
        .excludeRows(
            row ->
                row.cells().stream().allMatch(cell -> HORIZONTAL_RULE.matcher(cell).matches())
                    && row.cells().stream().anyMatch(cell -> cell.length() > 2),
            "forming a horizontal rule");
  }

  /** Returns true if each row may start with an R row name, which has no header cell. */
  public boolean mayHaveRowNames() {
    Set<String> names = new HashSet<>();
    return rows.stream()
        .filter(row -> !row.cells().equals(header.cells()))
        .allMatch(row -> row.cells().size() == header.cells().size() + 1 && names.add(row.get(0)));
  }

  /** Returns the start of the error message for {@code row}, whose cell count is wrong. */
  public String formatCellCountError(TextRow row) {
    return "line %s: %s cells, but the header has %s"
        .formatted(row.lineNumber(), row.cells().size(), header.cells().size());
  }

  /**
   * Removes the rows that satisfy {@code test}, and counts them under {@code description}, which
   * must be able to follow "3 rows".
   */
  public LenientCsvTable excludeRows(Predicate<TextRow> test, String description) {
    List<TextRow> kept = rows.stream().filter(test.negate()).toList();
    return new LenientCsvTable(
        delimiter,
        header,
        kept,
        ImmutableMultiset.<String>builder()
            .addAll(excludedRows)
            .addCopies(description, rows.size() - kept.size())
            .build());
  }

  /** Formats the counts in {@code rows}, as in "1 row of totals, 2 rows commented out". */
  public static String formatRowCounts(Multiset<String> rows) {
    return rows.entrySet().stream()
        .map(kind -> formatRowCount(kind.getCount()) + " " + kind.getElement())
        .collect(joining(", "));
  }

  public static String formatRowCount(int count) {
    return count + (count == 1 ? " row" : " rows");
  }

  /** Describes the format, as in "a table with semicolons". */
  public String describeFormat() {
    return "a table with "
        + switch (delimiter) {
          case ',' -> "commas";
          case ';' -> "semicolons";
          case '\t' -> "tabs";
          case '|' -> "bars";
          default -> "spaces";
        };
  }

  /** Returns the index of the column with {@code name}, if there is one. */
  public OptionalInt findColumn(String name) {
    List<Integer> found = findColumnIndices(header, name);
    if (found.size() > 1) {
      throw new InputException(
          "line " + header.lineNumber() + ": duplicate column name '" + name + "'");
    }
    return found.stream().mapToInt(Integer::intValue).findFirst();
  }

  public int requireColumn(String name) {
    return findColumn(name).orElseThrow(() -> createMissingColumnError(name, header));
  }

  /**
   * Returns the columns whose names match {@code name} after {@link OptionNames#normalize}
   * normalization.
   */
  public IntStream findColumnsMatching(Pattern name) {
    return IntStream.range(0, header.cells().size())
        .filter(column -> name.matcher(OptionNames.normalize(header.get(column))).matches());
  }

  /** Returns true if {@code header} has a column for each of {@code names}. */
  public static boolean hasColumns(TextRow header, String... names) {
    return List.of(names).stream().noneMatch(name -> findColumnIndices(header, name).isEmpty());
  }

  /**
   * Returns the columns with {@code name}. An exact match takes precedence, as between U and u.
   * Last, n also matches {@code Param: n}, {@code parameter_n} and {@code n (items)}.
   */
  private static List<Integer> findColumnIndices(TextRow header, String name) {
    List<UnaryOperator<String>> normalizers =
        List.of(
            String::strip,
            OptionNames::normalize,
            cell -> OptionNames.normalize(PARAMETER.matcher(cell).replaceFirst("")),
            cell -> OptionNames.normalize(BRACKETS.matcher(cell).replaceFirst("")));
    for (int i = 0; i < normalizers.size(); i++) {
      UnaryOperator<String> normalizer = normalizers.get(i);
      String expectedName = i == 0 ? name.strip() : OptionNames.normalize(name);
      List<Integer> found =
          IntStream.range(0, header.cells().size())
              .filter(column -> normalizer.apply(header.get(column)).equals(expectedName))
              .boxed()
              .toList();
      if (!found.isEmpty()) {
        return found;
      }
    }
    return List.of();
  }

  public static InputException createMissingColumnError(String name, TextRow header) {
    return new InputException(
        "unknown column '"
            + name
            + "'; the columns are "
            + Ascii.truncate(String.join(", ", header.cells()), 300, "...")
                .replaceAll("\\p{Cntrl}", " "));
  }
}
