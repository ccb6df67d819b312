package org.rbsp.storage;

import com.google.common.collect.Interner;
import com.google.common.collect.Interners;
import com.google.common.collect.Maps;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.rbsp.result.csv.CsvTable;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.MissingNode;

/** A read-only view of the records in a result directory. */
public final class StoredRun {
  private final ResultLayout layout;
  private final Manifest manifest;
  private final RecordLog log;
  private final Map<RecordLog.Header, StoredUnit> units = new LinkedHashMap<>();
  private final Map<String, RecordLog.Entry> callsById = new LinkedHashMap<>();

  /** The directory must have the current layout. */
  public StoredRun(Path directory) {
    layout = new ResultLayout(directory);
    manifest = layout.readManifest(Manifest.class);
    log = new RecordLog(layout);
    Interner<Object> interner = Interners.newStrongInterner();
    for (int i = 0; i < manifest.units().size(); i++) {
      Optional<String> id =
          i < manifest.records().size() ? Optional.of(manifest.records().get(i)) : Optional.empty();
      // An unfinished run has selected no records, and only a run can check their fingerprints.
      log.findEntries(RecordLog.Type.UNIT, manifest.units().get(i)).stream()
          .filter(entry -> id.map(entry.header().id()::equals).orElse(true))
          .findFirst()
          .ifPresent(entry ->
              StoredUnit.read(entry, interner)
                  .filter(unit -> id.isPresent() || !unit.hasFingerprints())
                  .ifPresent(unit -> units.put(entry.header(), unit)));
    }
    log.listEntries(RecordLog.Type.CALL)
        .forEach(entry -> callsById.put(entry.header().id(), entry));
  }

  ResultLayout getLayout() {
    return layout;
  }

  RecordLog getLog() {
    return log;
  }

  public Manifest getManifest() {
    return manifest;
  }

  /** Returns the units that the tables consist of, excluding missing and corrupt records. */
  Map<RecordLog.Header, StoredUnit> getUnits() {
    return units;
  }

  /** Returns the tables derived from the units, by file name. */
  public Map<String, CsvTable> createTables() {
    return ResultTables.createTables(ResultTables.removeDuplicateRows(List.copyOf(units.values())));
  }

  /** Returns the fingerprints of programs. Migrated rows of other algorithms have one too. */
  public List<String> getProgramFingerprints() {
    return units.values().stream()
        .flatMap(unit -> Maps.filterKeys(unit.fingerprints(), this::isProgram).values().stream())
        .flatMap(List::stream)
        .distinct()
        .toList();
  }

  private boolean isProgram(String algorithm) {
    return manifest.programs().keySet().stream()
        .anyMatch(name -> algorithm.equals(name) || algorithm.startsWith(name + "["));
  }

  public int countMissingUnits() {
    return manifest.units().size() - units.size();
  }

  /** Returns the number of stored units that the tables omit. */
  public long countOtherUnits() {
    return countOtherUnits(log, manifest);
  }

  static long countOtherUnits(RecordLog log, Manifest manifest) {
    Set<String> keys = Set.copyOf(manifest.units());
    return log.listEntries(RecordLog.Type.UNIT).stream()
        .map(entry -> entry.header().key())
        .filter(key -> !keys.contains(key))
        .distinct()
        .count();
  }

  public Set<String> getCallIds() {
    return callsById.keySet();
  }

  /** Returns the result of a call, or a missing node if no valid record has this ID. */
  public JsonNode readCall(String id) {
    return Optional.ofNullable(callsById.get(id))
        .flatMap(entry -> RecordLog.readData(entry, StoredValue.class))
        .map(StoredValue::value)
        .orElse(MissingNode.getInstance());
  }
}
