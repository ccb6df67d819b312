package org.rbsp.experiment.library;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.rbsp.io.instance.SelectionFormat;
import org.rbsp.model.InputException;
import org.rbsp.model.OptionNames;
import org.rbsp.number.Rational;
import org.rbsp.result.csv.CsvColumn;
import org.rbsp.result.csv.CsvRow;
import org.rbsp.result.csv.CsvTable;
import org.rbsp.result.csv.FormatVersion;
import org.rbsp.result.csv.TableSchema;

/** Reads and writes the library table as CSV. */
public final class LibraryCsv {
  /** The format version, which is independent of the version of result files. */
  private static final String FORMAT_VERSION = "1";

  private enum TableColumn implements CsvColumn {
    NAME,
    DIFFICULTY,
    SECONDS,
    VALUE,
    BOUND,
    VALUE_BY,
    BOUND_BY,
    CERTIFIED,
    MACHINE,
    LEADER
  }

  private LibraryCsv() {}

  public static List<LibraryEntry> read(Path file) {
    CsvTable table = CsvTable.read(file);
    try {
      return parseEntries(table);
    } catch (InputException e) {
      throw e.at(file);
    }
  }

  static List<LibraryEntry> parseEntries(CsvTable table) {
    List<LibraryEntry> entries = new ArrayList<>();
    for (CsvRow row : table.rows()) {
      try {
        entries.add(parseEntry(row));
      } catch (InputException | NumberFormatException e) {
        throw new InputException("line " + (entries.size() + 2) + ": " + e.getMessage(), e);
      }
    }
    return List.copyOf(entries);
  }

  private static LibraryEntry parseEntry(CsvRow row) {
    String version = row.getOrDefault(FormatVersion.COLUMN, "");
    if (!version.equals(FORMAT_VERSION) || !row.containsKey(TableColumn.LEADER.getHeader())) {
      throw new InputException(
          "expected a library table of version %s with a 'leader' column, got version '%s'"
              .formatted(FORMAT_VERSION, version));
    }
    return new LibraryEntry(
        InstanceLibrary.getSpec(TableColumn.NAME.getCell(row)),
        OptionNames.parseEnum(Difficulty.class, "difficulty", TableColumn.DIFFICULTY.getCell(row)),
        TableColumn.SECONDS.getCell(row),
        TableColumn.MACHINE.getCell(row),
        Rational.parse(TableColumn.VALUE.getCell(row)),
        SelectionFormat.parse("leader", TableColumn.LEADER.getCell(row)),
        TableColumn.VALUE_BY.getCell(row),
        Rational.parse(TableColumn.BOUND.getCell(row)),
        TableColumn.BOUND_BY.getCell(row),
        Boolean.parseBoolean(TableColumn.CERTIFIED.getCell(row)));
  }

  public static void write(List<LibraryEntry> entries, Path file) {
    TableSchema.of(TableColumn.class, LibraryCsv::getCell)
        .toCsvTable(entries, FORMAT_VERSION)
        .write(file);
  }

  private static Object getCell(LibraryEntry entry, TableColumn column) {
    return switch (column) {
      case NAME -> entry.getName();
      case DIFFICULTY -> OptionNames.formatEnum(entry.difficulty());
      case SECONDS -> entry.seconds();
      case VALUE -> entry.value();
      case BOUND -> entry.bound();
      case VALUE_BY -> entry.valueFinder();
      case BOUND_BY -> entry.boundProver();
      case CERTIFIED -> entry.isCertified();
      case MACHINE -> entry.machine();
      case LEADER -> SelectionFormat.format(entry.leader());
    };
  }
}
