package org.rbsp.storage;

import com.google.common.cache.CacheBuilder;
import com.google.common.cache.CacheLoader;
import com.google.common.cache.LoadingCache;
import com.google.common.collect.Interner;
import com.google.common.collect.Lists;
import com.google.common.collect.Maps;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.rbsp.experiment.study.UnitResult;

/**
 * The data of a finished unit in the {@link RecordLog}.
 *
 * @param finished the completion time, in ISO 8601
 * @param origins the provenance of the unit and its calls
 * @param fingerprints the dependency fingerprints of its calls, by algorithm
 * @param rows cells in the order of {@code columns}
 */
public record StoredUnit(
    String study,
    String unit,
    String finished,
    List<Provenance> origins,
    Map<String, List<String>> fingerprints,
    UnitResult.UnitStatus ending,
    List<String> faults,
    String file,
    List<String> columns,
    List<List<String>> rows) {

  /** Caches the column indices for each distinct header. */
  private static final LoadingCache<List<String>, Map<String, Integer>> COLUMN_INDICES =
      CacheBuilder.newBuilder()
          .maximumSize(100)
          .build(CacheLoader.from(header -> Maps.toMap(header, header::indexOf)));

  /** Returns the unit of {@code entry} with interned components, or empty if it is corrupt. */
  static Optional<StoredUnit> read(RecordLog.Entry entry, Interner<Object> interner) {
    return RecordLog.readData(entry, StoredUnit.class)
        .filter(StoredUnit::hasValidShape)
        .map(unit -> unit.internComponents(interner));
  }

  public boolean hasValidShape() {
    return ResultLayout.TABLES.contains(file)
        && !origins.isEmpty()
        && rows.stream().allMatch(row -> row.size() == columns.size());
  }

  /** A study may have 100,000 units, which are equal in most components and cells. */
  private StoredUnit internComponents(Interner<Object> interner) {
    return new StoredUnit(
        intern(study, interner),
        unit,
        intern(finished, interner),
        intern(origins, interner),
        intern(fingerprints, interner),
        ending,
        List.copyOf(faults),
        intern(file, interner),
        intern(columns, interner),
        rows.stream()
            .map(row -> List.copyOf(Lists.transform(row, cell -> intern(cell, interner))))
            .toList());
  }

  @SuppressWarnings("unchecked") // The interner returns an equal object.
  private static <T> T intern(T value, Interner<Object> interner) {
    return (T) interner.intern(value);
  }

  /** Returns views of the rows by column name. */
  public List<Map<String, String>> viewRows() {
    Map<String, Integer> indices = COLUMN_INDICES.getUnchecked(columns);
    return Lists.transform(rows, row -> Maps.transformValues(indices, row::get));
  }

  /** Returns true if the unit has no times, or measured all of them under {@code profile}. */
  boolean matchesProfile(String profile) {
    return !hasTimes()
        || origins.stream().allMatch(origin -> origin.getTimingProfile().equals(profile));
  }

  boolean hasFingerprints() {
    return fingerprints.values().stream().flatMap(List::stream).anyMatch(text -> !text.isEmpty());
  }

  boolean hasTimes() {
    return columns.contains("seconds");
  }

  /** Returns false after a failed check, since a second attempt might hide the failure. */
  boolean needsRepetition(boolean retryOutOfMemory) {
    return faults.isEmpty()
        && switch (ending) {
          case DONE -> false;
          case OUT_OF_MEMORY -> retryOutOfMemory;
          case ERROR, ERROR_AND_OUT_OF_MEMORY -> true;
        };
  }

  public StoredUnit withRows(List<String> newColumns, List<? extends Map<String, String>> newRows) {
    return new StoredUnit(
        study,
        unit,
        finished,
        origins,
        fingerprints,
        ending,
        faults,
        file,
        newColumns,
        newRows.stream()
            .map(row -> newColumns.stream().map(column -> row.getOrDefault(column, "")).toList())
            .toList());
  }
}
