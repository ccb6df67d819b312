package org.rbsp.result.csv;

import static com.google.common.base.Preconditions.checkArgument;
import static java.util.Objects.requireNonNull;

import com.google.common.collect.ImmutableMap;
import com.google.common.collect.ImmutableSet;
import com.google.common.collect.Maps;
import java.io.IOException;
import java.io.Reader;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;
import org.rbsp.io.TextFiles;
import org.rbsp.model.InputException;

/**
 * An immutable table of strings, stored as RFC 4180 CSV in UTF-8. Text that a spreadsheet would
 * evaluate as a formula is escaped on writing and unescaped on reading.
 */
public record CsvTable(List<String> columns, List<CsvRow> rows) {
  private static final CSVFormat FORMAT =
      CSVFormat.RFC4180.builder().setIgnoreEmptyLines(true).get();

  /** Makes missing cells empty; throws {@link IllegalArgumentException} for unknown columns. */
  public CsvTable {
    ImmutableSet<String> names = ImmutableSet.copyOf(columns);
    checkArgument(names.size() == columns.size(), "duplicate column name in %s", columns);
    columns = names.asList();
    rows = alignRows(columns, rows);
  }

  public CsvTable(List<String> columns, Collection<? extends Map<String, String>> rows) {
    this(columns, alignRows(columns, rows));
  }

  private static List<CsvRow> alignRows(
      List<String> columns, Collection<? extends Map<String, String>> rows) {
    ImmutableMap<String, Integer> indices = Maps.toMap(columns, columns::indexOf);
    return rows.stream().map(row -> CsvRow.alignColumns(indices, row)).toList();
  }

  /** Reads {@code file} strictly. Any error is an {@link InputException} with the path. */
  public static CsvTable read(Path file) {
    return TextFiles.read(file, CsvTable::parse);
  }

  /** Parses a header and rows. Malformed input causes an {@link IOException} with the line. */
  public static CsvTable parse(Reader reader) throws IOException {
    CSVParser parser = FORMAT.parse(reader);
    try {
      Iterator<CSVRecord> records = parser.iterator();
      if (!records.hasNext()) {
        throw new IOException("the file is empty; expected a header row");
      }
      List<String> columns = records.next().stream().map(FormulaEscaper::unescape).toList();
      if (Set.copyOf(columns).size() < columns.size()) {
        throw new IOException("duplicate column name in the header " + columns);
      }
      List<Map<String, String>> rows = new ArrayList<>();
      while (records.hasNext()) {
        CSVRecord cells = records.next();
        if (cells.size() != columns.size()) {
          throw new IOException(
              "line %s: %s cells, but the header has %s"
                  .formatted(parser.getCurrentLineNumber(), cells.size(), columns.size()));
        }
        Map<String, String> row = new HashMap<>();
        for (int i = 0; i < columns.size(); i++) {
          row.put(columns.get(i), FormulaEscaper.unescape(cells.get(i)));
        }
        rows.add(row);
      }
      return new CsvTable(columns, rows);
    } catch (UncheckedIOException e) {
      throw requireNonNull(e.getCause());
    }
  }

  /** Writes {@code file} atomically. */
  public void write(Path file) {
    TextFiles.write(file, this::print);
  }

  /** Prints the header and the rows, and leaves the writer open. */
  public void print(Writer writer) throws IOException {
    FORMAT.printRecord(writer, columns.stream().map(FormulaEscaper::escape).toArray());
    for (CsvRow row : rows) {
      FORMAT.printRecord(writer, row.values().stream().map(FormulaEscaper::escape).toArray());
    }
  }
}
