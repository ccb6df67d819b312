package org.rbsp.result;

import static java.util.Objects.requireNonNull;

import com.google.common.collect.ImmutableList;
import com.google.common.collect.Lists;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.rbsp.io.JsonErrorHints;
import org.rbsp.io.TextFiles;
import org.rbsp.model.InputException;
import org.rbsp.result.csv.CsvColumn;
import org.rbsp.result.csv.CsvRow;
import org.rbsp.result.csv.CsvTable;
import org.rbsp.result.csv.FormatVersion;
import org.rbsp.result.csv.ReportNumbers;
import tools.jackson.core.JacksonException;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.ObjectMapper;

/** Reads, validates and caches the files of a result directory. */
public final class ResultFiles {
  public static final String ENVIRONMENT_FILE = "environment.json";

  /** The columns that must not be blank; a row without them may be a user's annotation. */
  static final ImmutableList<String> KEY_COLUMNS =
      ImmutableList.of("study", "instance", "algorithm");

  private static final int MAX_JSON_LENGTH = 100_000_000;
  private static final int MAX_TABLE_LENGTH = 1_000_000_000;

  private final Path directory;
  private final @Nullable Charset charset;
  private final Map<String, ParsedResultTable> tables = new HashMap<>();
  private final Map<Class<?>, Object> derivedValueCache = new HashMap<>();
  private final List<String> formatNotes = new ArrayList<>();

  public ResultFiles(Path directory) {
    this(directory, null);
  }

  /** Uses {@code charset} to decode the tables, or detects the encoding if it is null. */
  public ResultFiles(Path directory, @Nullable Charset charset) {
    this.charset = charset;
    if (!Files.isDirectory(directory.toAbsolutePath())) {
      throw new InputException(
              Files.exists(directory) ? "expected a directory, got a file" : "no such directory")
          .at(directory);
    }
    this.directory = directory;
  }

  /** Returns the rows of {@link #readTable}, or an empty list if the file is missing. */
  public List<CsvRow> readRows(
      String fileName, List<CsvColumn> requiredColumns, List<CsvColumn> numericColumns) {
    return readTable(fileName, requiredColumns, numericColumns)
        .map(CsvTable::rows)
        .orElse(List.of());
  }

  /** Returns the table if it has rows. Cells of {@code numericColumns} must be numbers or empty. */
  public Optional<CsvTable> readTable(
      String fileName, List<CsvColumn> requiredColumns, List<CsvColumn> numericColumns) {
    if (!Files.exists(directory.resolve(fileName))) {
      return Optional.empty();
    }
    List<String> requiredHeaders = Lists.transform(requiredColumns, CsvColumn::getHeader);
    ParsedResultTable parsedTable =
        tables.computeIfAbsent(
            fileName, _ -> parseFile(directory.resolve(fileName), requiredHeaders));
    validateTable(
        fileName,
        parsedTable,
        requiredHeaders,
        numericColumns.stream().map(CsvColumn::getHeader).toList());
    return Optional.of(parsedTable.table()).filter(table -> !table.rows().isEmpty());
  }

  private ParsedResultTable parseFile(Path file, List<String> expectedColumns) {
    return TextFiles.read(
        file,
        charset,
        text ->
            ParsedResultTable.parse(
                TextFiles.readAll(text, MAX_TABLE_LENGTH),
                expectedColumns,
                note -> formatNotes.add(file + ": " + note)));
  }

  /** Returns true if the table {@code fileName} has been read and was saved by another program. */
  boolean isExternallySaved(String fileName) {
    ParsedResultTable parsedTable = tables.get(fileName);
    return parsedTable != null && parsedTable.isExternallySaved();
  }

  /** Returns a description of the detected format of each table that another program saved. */
  public List<String> getFormatNotes() {
    return List.copyOf(formatNotes);
  }

  /** Returns the cached value for {@code type}; only the first call computes it. */
  public <T> T getOrCompute(Class<T> type, Supplier<T> supplier) {
    if (!derivedValueCache.containsKey(type)) {
      derivedValueCache.put(type, supplier.get());
    }
    return type.cast(requireNonNull(derivedValueCache.get(type)));
  }

  private void validateTable(
      String fileName,
      ParsedResultTable parsedTable,
      List<String> requiredColumns,
      List<String> numericColumns) {
    for (String column : requiredColumns) {
      if (!parsedTable.table().columns().contains(column)) {
        throw ParsedResultTable.createMissingColumnError(column).at(directory.resolve(fileName));
      }
    }

    for (int i = 0; i < parsedTable.lineNumbers().size(); i++) {
      CsvRow row = parsedTable.table().rows().get(i);
      long line = parsedTable.lineNumbers().get(i);
      for (String column : KEY_COLUMNS) {
        if (row.containsKey(column) && row.getOrDefault(column, "").isBlank()) {
          throw createFileError(
              fileName, "row %s, column '%s': the cell is empty".formatted(line, column));
        }
      }
      requireKnownVersion(fileName, FormatVersion.getVersion(row));
      for (String column : numericColumns) {
        String cell = row.getOrDefault(column, "");
        if (!cell.isEmpty() && ReportNumbers.parseRational(cell).isEmpty()) {
          throw createFileError(
              fileName, "row %s, column '%s': '%s' is not a number".formatted(line, column, cell));
        }
      }
    }
  }

  /** Returns the content of {@code environment.json}, or a missing node if the file is absent. */
  public JsonNode readEnvironment() {
    Path file = directory.resolve(ENVIRONMENT_FILE);
    String text =
        Files.exists(file)
            ? TextFiles.read(file, reader -> TextFiles.readAll(reader, MAX_JSON_LENGTH))
            : "";
    try {
      JsonNode content = new ObjectMapper().readTree(text);
      requireKnownVersion(
          ENVIRONMENT_FILE, content.path("version").asString(FormatVersion.CURRENT));
      return content;
    } catch (JacksonException e) {
      throw createFileError(
          ENVIRONMENT_FILE, String.valueOf(JsonErrorHints.explainError(e, text, 0).getMessage()));
    }
  }

  private void requireKnownVersion(String fileName, String version) {
    try {
      FormatVersion.requireSupported(version);
    } catch (IllegalArgumentException e) {
      throw createFileError(fileName, String.valueOf(e.getMessage()));
    }
  }

  /** Runs {@code parser}, and adds the path of the file {@code fileName} to its exceptions. */
  public <T> T runParser(String fileName, Supplier<T> parser) {
    try {
      return parser.get();
    } catch (InputException e) {
      throw e.getMessage() != null && e.getMessage().startsWith(directory.toString())
          ? e
          : e.at(directory.resolve(fileName));
    } catch (IllegalArgumentException e) {
      throw createFileError(
          fileName,
          (e instanceof NumberFormatException ? "a cell is not a number: " : "") + e.getMessage());
    }
  }

  private InputException createFileError(String fileName, String cause) {
    return new InputException(cause).at(directory.resolve(fileName));
  }
}
