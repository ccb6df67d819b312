package org.rbsp.storage;

import static com.google.common.base.Preconditions.checkState;
import static java.util.stream.Collectors.joining;

import com.google.common.collect.Iterables;
import com.google.common.collect.Lists;
import com.google.common.io.MoreFiles;
import com.google.errorprone.annotations.CanIgnoreReturnValue;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.rbsp.experiment.study.CacheKeys;
import org.rbsp.experiment.study.ProgramConfig;
import org.rbsp.model.InputException;
import org.rbsp.report.ResultKinds;
import org.rbsp.result.ResultFiles;
import org.rbsp.result.RowKey;
import org.rbsp.result.csv.CsvRow;
import tools.jackson.databind.JsonNode;

/** Merges result directories. For a duplicate row, the first directory takes precedence. */
public final class ResultMerger {
  private record Observation(Path directory, Map<String, String> attributes) {}

  private final Map<Path, StoredRun> runs;
  private final Map<String, StoredUnit> unitsByKey = new LinkedHashMap<>();
  private final List<String> recordIds = new ArrayList<>();
  private final Map<List<Object>, Observation> observations = new HashMap<>();
  private final Set<String> conflicts = new LinkedHashSet<>();
  private final Set<String> storedWarnings = new LinkedHashSet<>();
  private int duplicateRowCount;

  /**
   * Compares {@code runs} without modifying them.
   *
   * @param runs the runs by command-line path, in order of precedence
   */
  public ResultMerger(Map<Path, StoredRun> runs, Consumer<String> warnings) {
    this.runs = runs;
    runs.forEach(this::addRun);
    if (unitsByKey.isEmpty()) {
      throw new InputException("the input directories contain no finished unit");
    }
    long expectedCount =
        streamManifests().flatMap(manifest -> manifest.units().stream()).distinct().count();
    if (expectedCount > unitsByKey.size()) {
      warnings.accept(
          (expectedCount - unitsByKey.size())
              + " unit(s) are unfinished in all input directories; 'run' with this --out completes"
              + " them");
    }
    if (duplicateRowCount > 0 && conflicts.isEmpty()) {
      warnings.accept(
          duplicateRowCount + " duplicate row(s); the first directory takes precedence");
    }
  }

  /** Returns a line for each conflict. Nothing may be written unless this is empty. */
  public List<String> getConflicts() {
    return List.copyOf(conflicts);
  }

  private Stream<Manifest> streamManifests() {
    return runs.values().stream().map(StoredRun::getManifest);
  }

  private void addRun(Path directory, StoredRun run) {
    run.getUnits()
        .forEach((header, unit) -> {
          compareRows(directory, unit);
          if (unitsByKey.putIfAbsent(header.key(), unit) == null) {
            recordIds.add(header.id());
          }
        });
    run.getManifest()
        .inputs()
        .forEach((name, digest) -> {
          // An interpreter differs between machines, even in the same version.
          if (!name.endsWith(ProgramConfig.ON_PATH)) {
            boolean isMasked =
                streamManifests()
                    .anyMatch(other ->
                        other.inputs().getOrDefault(name, "").startsWith(Manifest.MASK_PREFIX));
            compareAttributes(
                directory,
                List.of("input", name),
                name,
                Map.of("SHA-256", isMasked ? Manifest.maskDigest(name, digest) : digest));
          } else if (streamManifests()
              .anyMatch(other -> !other.inputs().getOrDefault(name, digest).equals(digest))) {
            storedWarnings.add(name + " differs between the merged directories");
          }
        });
    JsonFiles.read(run.getLayout().path().resolve(ResultFiles.ENVIRONMENT_FILE), JsonNode.class)
        .ifPresent(environment -> {
          environment.path("warnings").forEach(text -> storedWarnings.add(text.asString("")));
          for (JsonNode cause : environment.path("staleRows")) {
            conflicts.add(
                "%s: %s; rerun its experiment before merging"
                    .formatted(directory, cause.asString("")));
          }
        });
  }

  private void compareRows(Path directory, StoredUnit unit) {
    List<RowKey> keys = ResultTables.getRowKeys(unit.file());
    // The rows of a table without keys are identified by their unit.
    boolean isDuplicateUnit =
        keys.isEmpty()
            && compareAttributes(
                directory,
                List.of(unit.file(), unit.unit()),
                unit.unit(),
                Map.of("content", CacheKeys.of(Iterables.concat(unit.rows()))));
    for (CsvRow row : Lists.transform(unit.viewRows(), CsvRow::of)) {
      boolean isDuplicate = isDuplicateUnit;
      for (RowKey key : keys) {
        List<String> name = key.keyExtractor().apply(row);
        String label = unit.file() + ", " + String.join(" / ", name);
        isDuplicate |=
            compareAttributes(directory, List.of(key, name), label, key.valueExtractor().apply(row))
                && key.isUnique();
      }
      if (isDuplicate) {
        duplicateRowCount++;
      } else if (unit.hasTimes()) {
        compareTimingProfiles(directory, unit, row);
      }
    }
  }

  /** Fits and speed-ups combine the times of a study, and a summary those of one algorithm. */
  private void compareTimingProfiles(Path directory, StoredUnit unit, CsvRow row) {
    boolean combinesAlgorithms =
        ResultKinds.ALL.stream()
            .anyMatch(kind -> kind.comparesTimes() && kind.getFileNames().contains(unit.file()));
    String label =
        "%s, %s%s"
            .formatted(
                unit.file(),
                row.get("study"),
                combinesAlgorithms ? "" : " / " + row.get("algorithm"));
    for (Provenance origin : unit.origins()) {
      compareAttributes(
          directory,
          List.of("timing profile", label),
          label + " (measure on one machine type, or use distinct study names)",
          Map.of("origin of the times", origin.getTimingProfile()));
    }
  }

  /** Returns true if {@code subject} was observed before. An empty value matches any value. */
  @CanIgnoreReturnValue
  private boolean compareAttributes(
      Path directory, List<Object> subject, String label, Map<String, String> attributes) {
    Observation first =
        observations.putIfAbsent(subject, new Observation(directory, new HashMap<>(attributes)));
    if (first == null) {
      return false;
    }
    new TreeMap<>(attributes)
        .forEach((attribute, value) -> {
          String firstValue = first.attributes().getOrDefault(attribute, "");
          if (firstValue.isEmpty()) {
            first.attributes().put(attribute, value);
          } else if (!value.isEmpty() && !value.equals(firstValue)) {
            conflicts.add(
                "%s: the %s is %s in %s, but %s in %s"
                    .formatted(label, attribute, firstValue, first.directory(), value, directory));
          }
        });
    return true;
  }

  /**
   * Writes the merged directory, or resumes a killed merge. Requires the lease on {@code output}.
   */
  public RunSummary write(ResultLayout output, boolean overwrite) {
    checkState(conflicts.isEmpty(), "unresolved conflicts: %s", conflicts);
    Manifest manifest = createManifest();
    if (overwrite) {
      output.deleteResults();
    } else if (!JsonFiles.read(output.getManifestFile(), Manifest.class)
        .equals(Optional.of(manifest))) {
      output.requireNoResults();
    }
    output.deleteTemporaryFiles();
    JsonFiles.write(output.getManifestFile(), manifest);
    RecordLog log = new RecordLog(output);
    for (StoredRun run : runs.values()) {
      copyRecords(run, output, log);
    }
    InputCopier.copyInputs(
        output, manifest, runs.values().stream().map(run -> run.getLayout().path()).toList());
    return ResultTables.write(
        output,
        manifest,
        ResultTables.removeDuplicateRows(List.copyOf(unitsByKey.values())),
        false,
        List.copyOf(storedWarnings));
  }

  /** Copies all records, including those that the tables omit, since a later run may reuse them. */
  private void copyRecords(StoredRun run, ResultLayout output, RecordLog log) {
    Set<String> selectedIds = Set.copyOf(recordIds);
    for (RecordLog.Type type : List.of(RecordLog.Type.CALL, RecordLog.Type.UNIT)) {
      for (RecordLog.Entry entry : run.getLog().listEntries(type)) {
        RecordLog.Header header = entry.header();
        // A duplicate would supersede the first directory's unit in a later run.
        boolean isDuplicate =
            unitsByKey.containsKey(header.key()) && !selectedIds.contains(header.id());
        if (!isDuplicate && !log.contains(header)) {
          RecordLog.readData(entry, JsonNode.class).ifPresent(data -> log.append(header, data));
        }
      }
    }
    for (Path file : run.getLayout().listFiles(ResultLayout.FAILURES, CacheKeys.FILE)) {
      ResultLayout.copyFile(file, output.getFailureFile(MoreFiles.getNameWithoutExtension(file)));
    }
  }

  /** Comments out multiple definitions, since their concatenation is not valid TOML. */
  private Manifest createManifest() {
    List<String> definitions = streamManifests().map(Manifest::definition).distinct().toList();
    Map<String, String> inputs = new TreeMap<>();
    streamManifests().forEach(manifest -> inputs.putAll(manifest.inputs()));
    Map<String, Manifest.ProgramInvocation> programs = new TreeMap<>();
    streamManifests().forEach(manifest -> manifest.programs().forEach(programs::putIfAbsent));
    return new Manifest(
        Manifest.VERSION,
        streamManifests().map(Manifest::experiment).distinct().collect(joining(" + ")),
        definitions.size() == 1
            ? definitions.getFirst()
            : definitions.stream()
                .map(text -> text.replaceAll("(?m)^", "# "))
                .collect(joining("\n")),
        inputs,
        streamManifests().flatMap(manifest -> manifest.plugins().stream()).distinct().toList(),
        programs,
        List.copyOf(unitsByKey.keySet()),
        recordIds);
  }
}
