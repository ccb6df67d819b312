package org.rbsp.storage;

import com.google.common.collect.ImmutableListMultimap;
import com.google.common.collect.Maps;
import com.google.common.collect.Multimaps;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.rbsp.report.ResultKinds;
import org.rbsp.result.ResultFiles;
import org.rbsp.result.RowKey;
import org.rbsp.result.csv.CsvRow;
import org.rbsp.result.csv.CsvTable;
import org.rbsp.result.csv.FormatVersion;

/** Derives the CSV files and the environment from stored units. */
final class ResultTables {
  /** Cached, since a {@link RowKey} contains lambdas and is compared by identity. */
  private static final ImmutableListMultimap<String, RowKey> ROW_KEYS =
      Multimaps.index(
          ResultKinds.ALL.stream().flatMap(kind -> kind.getRowKeys().stream()).toList(),
          RowKey::file);

  private ResultTables() {}

  /** Writes the tables of {@code units}, which must be in the order of {@code manifest}. */
  static RunSummary write(
      ResultLayout layout,
      Manifest manifest,
      List<StoredUnit> units,
      boolean deleteOtherTables,
      List<String> warnings) {
    List<RunSummary.CheckFailure> failures = new ArrayList<>();
    for (int i = 0; i < units.size(); i++) {
      for (String message : units.get(i).faults()) {
        Path instance = layout.getFailureFile(manifest.units().get(i));
        failures.add(new RunSummary.CheckFailure(units.get(i).study(), message, instance));
      }
    }
    Map<String, CsvTable> tables = createTables(units);
    for (String name : ResultLayout.TABLES) {
      CsvTable table = tables.get(name);
      if (table != null) {
        table.write(layout.path().resolve(name));
      } else if (deleteOtherTables) {
        ResultLayout.deleteFile(layout.path().resolve(name));
      }
    }
    JsonFiles.write(
        layout.path().resolve(ResultFiles.ENVIRONMENT_FILE),
        EnvironmentMetadata.of(
            manifest, InputCopier.findOmittedInputs(layout, manifest), units, warnings));
    JsonFiles.write(layout.getManifestFile(), manifest);
    return new RunSummary(
        failures,
        (int) units.stream().filter(unit -> unit.needsRepetition(true)).count(),
        warnings);
  }

  static Map<String, CsvTable> createTables(List<StoredUnit> units) {
    Map<String, CsvTable> tables =
        new LinkedHashMap<>(
            Maps.transformValues(
                Multimaps.index(units, StoredUnit::file).asMap(), ResultTables::concatenateRows));
    ResultKinds.ALL.forEach(kind -> kind.addDerivedData(tables));
    return tables;
  }

  private static CsvTable concatenateRows(Collection<StoredUnit> units) {
    return new CsvTable(
        units.stream()
            .flatMap(unit -> unit.columns().stream())
            .distinct()
            // Units may differ in their columns, and the version is always the last one.
            .sorted(Comparator.comparing(FormatVersion.COLUMN::equals))
            .toList(),
        units.stream().flatMap(unit -> unit.viewRows().stream()).toList());
  }

  static List<RowKey> getRowKeys(String file) {
    return ROW_KEYS.get(file);
  }

  /** Keeps only the first of the rows with the same key, which a merged directory may contain. */
  static List<StoredUnit> removeDuplicateRows(List<StoredUnit> units) {
    Set<List<Object>> seen = new HashSet<>();
    List<StoredUnit> result = new ArrayList<>();
    for (StoredUnit unit : units) {
      Optional<RowKey> key = getRowKeys(unit.file()).stream().filter(RowKey::isUnique).findFirst();
      // The rows of a table without a unique key are identified by their unit.
      boolean isNewUnit = key.isEmpty() && seen.add(List.of(unit.file(), unit.unit()));
      List<Map<String, String>> rows = new ArrayList<>();
      for (Map<String, String> row : unit.viewRows()) {
        if (isNewUnit
            || (key.isPresent()
                && seen.add(
                    List.of(unit.file(), key.get().keyExtractor().apply(CsvRow.of(row)))))) {
          rows.add(row);
        }
      }
      result.add(rows.size() == unit.rows().size() ? unit : unit.withRows(unit.columns(), rows));
    }
    return result;
  }
}
