package org.rbsp.storage;

import static com.google.common.base.Preconditions.checkState;
import static java.util.stream.Collectors.joining;

import com.google.common.base.Suppliers;
import com.google.common.collect.ContiguousSet;
import com.google.common.collect.Maps;
import com.google.common.collect.Multimaps;
import com.google.common.collect.SetMultimap;
import com.google.common.collect.Streams;
import com.google.common.collect.TreeMultimap;
import com.google.errorprone.annotations.CanIgnoreReturnValue;
import java.nio.file.Path;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.UUID;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.rbsp.experiment.ExperimentPlan;
import org.rbsp.experiment.study.ProgramConfig;
import org.rbsp.experiment.study.UnitResult;
import org.rbsp.experiment.study.WorkUnit;
import org.rbsp.files.InstanceFiles;
import org.rbsp.model.InputException;
import org.rbsp.result.csv.CsvRow;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

/**
 * Stores the results of a plan, together with those of earlier versions of its experiment. Any
 * thread may store a record, and the process may be killed at any time. Writing requires the
 * {@linkplain ResultLayout#acquireLease lease}, except in a cluster job.
 */
public final class ResultDirectory {
  private static final String STDERR = "stderr";

  /** The call IDs (by key) and fingerprints (by algorithm) that an unfinished unit has used. */
  private record Usage(Map<String, String> callIds, SetMultimap<String, String> fingerprints) {}

  private final ResultLayout layout;
  private final ExperimentPlan plan;
  private final DependencyTracker tracker;
  private final Redactor redactor;
  private final Manifest manifest;
  private final Supplier<RecordLog> log;
  private final Supplier<LogWriter> stderrLog;
  private final Map<Integer, Usage> usages = new ConcurrentHashMap<>();
  private final AtomicReference<@Nullable String> firstCrashMessage = new AtomicReference<>();
  private Provenance provenance =
      new Provenance(BuildInfo.getVersion(), BuildInfo.getBuildHash(), MachineInfo.current());

  /** Performs no I/O on {@code directory}. */
  public ResultDirectory(Path directory, ExperimentPlan plan, DependencyTracker tracker) {
    this.plan = plan;
    this.tracker = tracker;
    layout = new ResultLayout(directory);
    redactor = new Redactor(plan.experiment().baseDirectory(), directory);
    manifest = Manifest.of(plan, redactor);
    log = Suppliers.memoize(() -> new RecordLog(layout));
    stderrLog =
        Suppliers.memoize(() -> new LogWriter(layout.createPrivateDirectory().resolve(STDERR)));
  }

  /** Throws if the plan of this cluster job differs from the submitted plan. */
  public void requireSubmittedPlan() {
    Manifest submitted = layout.readManifest(Manifest.class);
    if (!submitted.units().equals(manifest.units())) {
      throw new InputException(
          layout.path()
              + ": the experiment or one of its files has changed since submission; rerun the"
              + " experiment"
              + Maps.difference(submitted.inputs(), manifest.inputs())
                  .entriesDiffering()
                  .keySet()
                  .stream()
                  .filter(name -> name.endsWith(ProgramConfig.ON_PATH))
                  .map(name ->
                      ". "
                          + name
                          + " differs on this node; start a node-local executable from a script")
                  .collect(joining()));
    }
  }

  /** Throws if the directory has result files but no manifest. */
  public void requireResumable() {
    if (layout.readVersion() == 0) {
      layout.requireNoResults();
    }
  }

  /** Stores the manifest and the copies of the inputs. Call it before any other write or lookup. */
  public void initialize(boolean overwrite) {
    if (overwrite) {
      layout.deleteResults();
    } else {
      requireResumable();
    }
    layout.deleteTemporaryFiles();
    JsonFiles.write(layout.getManifestFile(), manifest);
    InputCopier.copyInputs(layout, manifest, plan.experiment());
  }

  /**
   * Returns the indices of the units to run; {@code retryOutOfMemory} includes out-of-memory
   * failures.
   */
  public List<Integer> findMissingUnits(boolean retryOutOfMemory, boolean onCluster) {
    UnitSelector selector = createSelector(retryOutOfMemory);
    Set<Integer> missingIndices = new TreeSet<>();
    for (List<Integer> indices : groupByStudy()) {
      List<List<UnitSelector.Candidate>> study = findCandidates(selector, indices);
      if (selector.selectCompleteStudy(study).map(selector::needsRepetition).orElse(true)) {
        String profile =
            onCluster ? selector.predictClusterProfile(study) : provenance.getTimingProfile();
        IntStream.range(0, indices.size())
            .filter(i -> selector.isMissing(study.get(i), profile))
            .forEach(i -> missingIndices.add(indices.get(i)));
      }
    }
    return List.copyOf(missingIndices);
  }

  /** Returns true if the unit has no usable record with the timing profile of this process. */
  public boolean isMissingOnThisMachine(int index, boolean retryOutOfMemory) {
    UnitSelector selector = createSelector(retryOutOfMemory);
    return selector.isMissing(
        selector.findCandidates(getKey(index)), provenance.getTimingProfile());
  }

  /** Returns the indices of the units that have no usable record from any machine. */
  public List<Integer> findUnfinishedUnits() {
    UnitSelector selector = createSelector(false);
    return IntStream.range(0, manifest.units().size())
        .filter(index -> selector.findCandidates(getKey(index)).isEmpty())
        .boxed()
        .toList();
  }

  /** Returns the number of stored units that the plan does not contain. */
  public long countOtherUnits() {
    return StoredRun.countOtherUnits(log.get(), manifest);
  }

  private UnitSelector createSelector(boolean retryOutOfMemory) {
    return new UnitSelector(log.get(), tracker, provenance, retryOutOfMemory);
  }

  private Collection<List<Integer>> groupByStudy() {
    return Multimaps.asMap(
            Multimaps.index(
                ContiguousSet.closedOpen(0, plan.units().size()),
                index -> plan.units().get(index).getStudyLabel()))
        .values();
  }

  private List<List<UnitSelector.Candidate>> findCandidates(
      UnitSelector selector, List<Integer> indices) {
    return indices.stream().map(index -> selector.findCandidates(getKey(index))).toList();
  }

  /** Invalidates the results of these algorithms, also in units that the plan does not contain. */
  public void discardResults(RerunFilter rerunFilter) {
    if (!rerunFilter.getNames().isEmpty()) {
      append(RecordLog.Type.DISCARD, "", rerunFilter.getNames(), Map.of());
    }
  }

  /** Sets the Slurm allocation type for subsequent records. */
  public void setAllocation(String allocation) {
    provenance =
        new Provenance(
            provenance.rbsp(), provenance.build(), provenance.machine().withAllocation(allocation));
  }

  public void storeUnit(int index, UnitResult result) {
    checkState(
        ResultLayout.TABLES.contains(result.file()),
        "no kind in ResultKinds.ALL has the file %s",
        result.file());
    result
        .failingInstance()
        .ifPresent(problem -> InstanceFiles.write(problem, layout.getFailureFile(getKey(index))));
    WorkUnit unit = plan.units().get(index);
    Usage usage = getUsage(index);
    usages.remove(index);
    List<String> columns = result.rows().columns();
    List<List<String>> rows = new ArrayList<>();
    Set<String> crashMessages = new LinkedHashSet<>();
    for (CsvRow row : result.rows().rows()) {
      row.values().stream().filter(Redactor::quotesStandardError).forEach(crashMessages::add);
      Map<String, String> cells = redactor.redactRow(row);
      rows.add(
          cells.values().stream().map(cell -> usage.callIds().getOrDefault(cell, cell)).toList());
    }
    for (String message : crashMessages) {
      stderrLog.get().append(Map.of("unit", unit.describe(), "message", message));
      firstCrashMessage.compareAndSet(null, message);
    }
    append(
        RecordLog.Type.UNIT,
        getKey(index),
        unit.getAlgorithmNames(),
        new StoredUnit(
            unit.getStudyLabel(),
            unit.describe(),
            Instant.now().truncatedTo(ChronoUnit.SECONDS).toString(),
            List.of(provenance),
            Maps.transformValues(usage.fingerprints().asMap(), List::copyOf),
            result.status(),
            result.violations().stream().map(redactor::redactText).toList(),
            result.file(),
            columns,
            rows));
  }

  /** Stores the component {@code stderr} of {@code call} in the private directory. */
  public void storeCall(int index, String key, Record call) {
    ObjectNode value = JsonFiles.toTree(call);
    String stderr = value.path(STDERR).asString("");
    value.put(STDERR, "").put("message", redactor.redactText(value.path("message").asString("")));
    String algorithm = value.path("algorithm").asString("");
    String id = storeValue(index, RecordLog.Type.CALL, key, algorithm, value);
    getUsage(index).callIds().put(key, id);
    if (!stderr.isEmpty()) {
      stderrLog.get().append(Map.of("id", id, "algorithm", algorithm, STDERR, stderr));
    }
  }

  /** Returns the newest call under {@code key} that is valid and satisfies {@code isUsable}. */
  public <T> Optional<T> findCall(int index, String key, Class<T> type, Predicate<T> isUsable) {
    return findValue(index, RecordLog.Type.CALL, key, type, isUsable);
  }

  /** Makes the newest valid call under {@code key} available under {@code newKey} too. */
  public void copyCall(String key, String newKey) {
    for (RecordLog.Entry entry : log.get().findEntries(RecordLog.Type.CALL, key)) {
      Optional<StoredValue> call = readIfValid(entry);
      if (call.isPresent()) {
        RecordLog.Header header = entry.header();
        RecordLog.Header copy =
            new RecordLog.Header(header.type(), newKey, header.id(), header.algorithms());
        if (!log.get().contains(copy)) {
          log.get().append(copy, call.get());
        }
        return;
      }
    }
  }

  /** Stores the progress on a unit that has one algorithm. */
  public void storeDraft(int index, Record draft) {
    String algorithm = plan.units().get(index).getAlgorithmNames().getFirst();
    storeValue(index, RecordLog.Type.DRAFT, getKey(index), algorithm, JsonFiles.toTree(draft));
  }

  public <T> Optional<T> findDraft(int index, Class<T> type) {
    return findValue(index, RecordLog.Type.DRAFT, getKey(index), type, _ -> true);
  }

  @CanIgnoreReturnValue
  private String storeValue(
      int index, RecordLog.Type type, String key, String algorithm, JsonNode value) {
    String fingerprint = tracker.getFingerprint(algorithm);
    getUsage(index).fingerprints().put(algorithm, fingerprint);
    return append(type, key, List.of(algorithm), new StoredValue(value, provenance, fingerprint));
  }

  private <T> Optional<T> findValue(
      int index, RecordLog.Type type, String key, Class<T> valueType, Predicate<T> isUsable) {
    for (RecordLog.Entry entry : log.get().findEntries(type, key)) {
      Optional<StoredValue> stored = readIfValid(entry);
      Optional<T> value =
          stored.flatMap(data -> JsonFiles.fromTree(data.value(), valueType)).filter(isUsable);
      if (value.isPresent()) {
        Usage usage = getUsage(index);
        usage.callIds().put(key, entry.header().id());
        usage.fingerprints().put(getAlgorithm(entry), stored.orElseThrow().fingerprint());
        return value;
      }
    }
    return Optional.empty();
  }

  /** A call or draft is valid if it has the current timing profile and unchanged dependencies. */
  private Optional<StoredValue> readIfValid(RecordLog.Entry entry) {
    return RecordLog.readData(entry, StoredValue.class)
        .filter(stored -> stored.origin().getTimingProfile().equals(provenance.getTimingProfile()))
        .filter(stored -> tracker.isCurrent(getAlgorithm(entry), stored.fingerprint()));
  }

  private static String getAlgorithm(RecordLog.Entry entry) {
    return entry.header().algorithms().getFirst();
  }

  /** Returns the ID of the new record. */
  @CanIgnoreReturnValue
  private String append(RecordLog.Type type, String key, List<String> algorithms, Object data) {
    LockFile.requireLocksHeld();
    String id = key + "-" + UUID.randomUUID().toString().substring(0, 8);
    log.get().append(new RecordLog.Header(type, key, id, algorithms), data);
    return id;
  }

  private Usage getUsage(int index) {
    return usages.computeIfAbsent(index, _ -> new Usage(new HashMap<>(), TreeMultimap.create()));
  }

  /** Writes the CSV files, in the plan's order, and the environment. No unit may be missing. */
  public RunSummary writeTables() {
    LockFile.requireLocksHeld();
    UnitSelector selector = createSelector(false);
    Map<Integer, UnitSelector.Candidate> selected = new TreeMap<>();
    for (List<Integer> indices : groupByStudy()) {
      List<List<UnitSelector.Candidate>> study = findCandidates(selector, indices);
      Streams.forEachPair(
          indices.stream(),
          selector
              .selectCompleteStudy(study)
              .orElseThrow(() -> createIncompleteStudyException(indices, study))
              .stream(),
          selected::put);
    }
    RunSummary summary =
        ResultTables.write(
            layout,
            manifest.withRecords(
                selected.values().stream()
                    .map(candidate -> candidate.entry().header().id())
                    .toList()),
            selected.values().stream().map(UnitSelector.Candidate::unit).toList(),
            countOtherUnits() > 0,
            List.of());
    List<String> crashes =
        Stream.ofNullable(firstCrashMessage.get()).map("the first crash: %s"::formatted).toList();
    return new RunSummary(summary.checkFailures(), summary.failedUnitCount(), crashes);
  }

  private InputException createIncompleteStudyException(
      List<Integer> indices, List<List<UnitSelector.Candidate>> study) {
    return new InputException(
        plan.units().get(indices.getFirst()).getStudyLabel()
            + (study.stream().anyMatch(List::isEmpty)
                ? ": a unit is missing, or its program's files have changed; run the experiment"
                    + " again"
                : ": its units ran on different processors or JVMs, so their times are not"
                    + " comparable; select one node type with --constraint, and rerun the"
                    + " experiment"));
  }

  private String getKey(int index) {
    return manifest.units().get(index);
  }
}
