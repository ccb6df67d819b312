package org.rbsp.storage.migration;

import com.google.common.collect.Iterables;
import com.google.common.collect.Lists;
import com.google.common.collect.Streams;
import com.google.common.io.MoreFiles;
import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.regex.Pattern;
import org.rbsp.experiment.ExperimentPlan;
import org.rbsp.experiment.source.InputArchiveLayout;
import org.rbsp.experiment.study.CacheKeys;
import org.rbsp.experiment.study.ProgramConfig;
import org.rbsp.experiment.study.WorkUnit;
import org.rbsp.io.TextFiles;
import org.rbsp.report.ReportFiles;
import org.rbsp.result.ParameterCellFormat;
import org.rbsp.result.ResultFiles;
import org.rbsp.storage.JsonFiles;
import org.rbsp.storage.MachineInfo;
import org.rbsp.storage.Manifest;
import org.rbsp.storage.Provenance;
import org.rbsp.storage.RecordLog;
import org.rbsp.storage.Redactor;
import org.rbsp.storage.ResultLayout;
import org.rbsp.storage.StoredUnit;
import org.rbsp.storage.StoredValue;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ArrayNode;
import tools.jackson.databind.node.MissingNode;
import tools.jackson.databind.node.ObjectNode;

/**
 * A directory of layout 1 or 2, which has a JSON file for each unit. Layout 1 numbers them in the
 * order of one experiment. Layout 2 names them by their keys, and has a file for each call too.
 */
final class LegacyDirectory {
  private static final String UNITS = "units";
  private static final String ANSWERS = "answers";
  private static final String SNAPSHOTS = "snapshots";
  private static final Pattern NUMBERED_FILE = Pattern.compile("\\d{6}\\.json");
  private static final Pattern RECORD_FILE =
      Pattern.compile("(\\d{6}|[0-9a-f]{20}|state)\\.json|\\.[0-9a-f-]{36}\\.tmp");

  private final ResultLayout source;
  private final JsonNode manifest;
  private final JsonNode environment;
  private final boolean isNumbered;
  private final Map<String, String> buildsBySnapshot = new HashMap<>();

  /** The names of the instance files and the parameters in the converted rows. */
  private final Set<String> instanceNames = new HashSet<>();

  LegacyDirectory(ResultLayout source) {
    this.source = source;
    manifest = source.readManifest(JsonNode.class);
    environment = readJson(source.path().resolve(ResultFiles.ENVIRONMENT_FILE));
    isNumbered = manifest.path("version").asInt(0) == 1;
  }

  /** Appends all units and calls to the log of {@code target}, and returns its manifest. */
  Manifest convertRecords(ResultLayout target, Optional<ExperimentPlan> requestedPlan) {
    Optional<ExperimentPlan> plan =
        requestedPlan.map(requested ->
            isNumbered
                ? NumberedLayout.findOriginalPlan(source, manifest, environment, requested)
                : requested);
    List<String> planKeys = plan.map(ExperimentPlan::computeKeys).orElse(List.of());
    Map<String, WorkUnit> unitsByKey = new HashMap<>();
    plan.ifPresent(
        value -> Streams.forEachPair(planKeys.stream(), value.units().stream(), unitsByKey::put));
    Redactor redactor =
        new Redactor(
            plan.map(value -> value.experiment().baseDirectory()).orElse(Path.of("")),
            source.path());
    RecordLog log = new RecordLog(target);
    List<String> keys = new ArrayList<>();
    for (Path file : source.listFiles(UNITS, isNumbered ? NUMBERED_FILE : CacheKeys.FILE)) {
      String name = MoreFiles.getNameWithoutExtension(file);
      String key = isNumbered ? getNumberedKey(file, planKeys) : name;
      Optional<StoredUnit> unit = readUnit(file);
      keys.add(key);
      if (unit.isPresent()) {
        StoredUnit upgraded = LegacyRows.upgradeRows(unit.get(), unitsByKey.get(key), redactor);
        log.append(
            new RecordLog.Header(
                RecordLog.Type.UNIT, key, key, List.copyOf(upgraded.fingerprints().keySet())),
            upgraded);
        if (!source.getFailureFile(name).equals(target.getFailureFile(key))) {
          ResultLayout.copyFile(source.getFailureFile(name), target.getFailureFile(key));
        }
        upgraded.viewRows().forEach(this::collectInstanceNames);
      }
    }
    source.listFiles(ANSWERS, CacheKeys.FILE).forEach(file -> convertCall(file, log, redactor));
    return createManifest(isNumbered ? keys : readStrings(manifest.path(UNITS)), redactor);
  }

  /** Returns a content hash, which matches no plan, if {@code planKeys} lacks the index. */
  private static String getNumberedKey(Path file, List<String> planKeys) {
    int index = Integer.parseInt(MoreFiles.getNameWithoutExtension(file)) - 1;
    return index >= 0 && index < planKeys.size()
        ? planKeys.get(index)
        : CacheKeys.of(List.of(TextFiles.computeSha256(file)));
  }

  private void collectInstanceNames(Map<String, String> row) {
    instanceNames.add(row.getOrDefault("instance", ""));
    instanceNames.addAll(ParameterCellFormat.parse(row.getOrDefault("parameters", "")).values());
  }

  private Manifest createManifest(List<String> keys, Redactor redactor) {
    JsonNode description = isNumbered ? environment : manifest;
    Map<String, Manifest.ProgramInvocation> programs = new TreeMap<>();
    manifest
        .path("programs")
        .forEachEntry((name, launch) ->
            programs.put(
                name,
                new Manifest.ProgramInvocation(
                    readStrings(launch.path("command")),
                    redactor.redactText(launch.path("folder").asString("")),
                    launch.path("bound").asString(""))));
    String definition = description.path("definition").asString("");
    Set<String> publicInputs = listPublicInputs();
    Map<String, String> inputs = new TreeMap<>();
    readInputs(manifest)
        .forEach((name, sha256) -> {
          if (name.endsWith(ProgramConfig.ON_PATH)
              || publicInputs.contains(InputArchiveLayout.getArchivePath(name, sha256))) {
            inputs.put(name, sha256);
          } else {
            inputs.put(Manifest.maskName(name, definition), Manifest.maskDigest(name, sha256));
          }
        });
    return new Manifest(
        Manifest.VERSION,
        description.path("experiment").asString(""),
        definition,
        inputs,
        readStrings(manifest.path("plugins")).stream().map(redactor::redactText).toList(),
        programs,
        keys,
        keys);
  }

  static Map<String, String> readInputs(JsonNode manifest) {
    Map<String, String> inputs = new TreeMap<>();
    manifest.path("inputs").forEachEntry((name, digest) -> inputs.put(name, digest.asString("")));
    return inputs;
  }

  /** Returns empty if {@code file} is corrupt. */
  private Optional<StoredUnit> readUnit(Path file) {
    if (!(readJson(file) instanceof ObjectNode unit)) {
      return Optional.empty();
    }
    JsonNode snapshots = unit.path(SNAPSHOTS);
    List<String> snapshotKeys =
        snapshots.valueStream().flatMap(keys -> readStrings(keys).stream()).distinct().toList();
    Set<Provenance> origins = new LinkedHashSet<>();
    for (JsonNode producer : Iterables.concat(List.of(unit), unit.path("earlier"))) {
      for (String snapshot : snapshotKeys.isEmpty() ? List.of("") : snapshotKeys) {
        readProvenance(producer, snapshot).ifPresent(origins::add);
      }
    }
    ArrayNode originArray = unit.putArray("origins");
    origins.forEach(origin -> originArray.add(JsonFiles.toTree(origin)));
    unit.set("fingerprints", snapshots.isObject() ? snapshots : unit.objectNode());
    unit.remove(List.of("rbsp", "machine", "earlier", SNAPSHOTS));
    unit.putIfAbsent("study", unit.stringNode(""));
    if (snapshots.isEmpty()) {
      addEmptyFingerprints(unit);
    }
    return JsonFiles.fromTree(unit, StoredUnit.class).filter(StoredUnit::hasValidShape);
  }

  /** Without snapshots, only the rows name the algorithms of a unit. */
  private static void addEmptyFingerprints(ObjectNode unit) {
    for (String column : List.of("algorithm", "reference")) {
      int index = readStrings(unit.path("columns")).indexOf(column);
      for (JsonNode row : unit.path("rows")) {
        unit.withObjectProperty("fingerprints").putArray(row.path(index).asString("")).add("");
      }
    }
  }

  /** Uses the path of {@code file} as the ID, to match the {@code answer} cells of legacy rows. */
  private void convertCall(Path file, RecordLog log, Redactor redactor) {
    if (!(readJson(file) instanceof ObjectNode call)) {
      return;
    }
    String snapshot = call.path(SNAPSHOTS).path(0).asString("");
    Optional<Provenance> origin = readProvenance(call, snapshot);
    if (call.path("rbsp").asString("").equals("0.1.0")) {
      // The call was derived from a row of layout 1, which stored no decisions.
      call.remove("leader");
    }
    call.remove(List.of("rbsp", "machine", SNAPSHOTS));
    call.put("stderr", "").put("message", redactor.redactText(call.path("message").asString("")));
    origin.ifPresent(value ->
        log.append(
            new RecordLog.Header(
                RecordLog.Type.CALL,
                MoreFiles.getNameWithoutExtension(file),
                ANSWERS + "/" + file.getFileName(),
                List.of(call.path("algorithm").asString(""))),
            new StoredValue(call, value, snapshot)));
  }

  private Optional<Provenance> readProvenance(JsonNode producer, String snapshot) {
    if (!(producer.path("machine") instanceof ObjectNode machine)) {
      return Optional.empty();
    }
    machine.remove(List.of("host", "node"));
    machine.putIfAbsent("allocation", machine.stringNode("local"));
    machine.putIfAbsent("jvmOptions", machine.stringNode(""));
    String version = producer.path("rbsp").asString("");
    return JsonFiles.fromTree(machine, MachineInfo.class)
        .map(value ->
            new Provenance(
                version.isEmpty() ? manifest.path("rbsp").asString("") : version,
                buildsBySnapshot.computeIfAbsent(snapshot, this::readBuildHash),
                value));
  }

  private String readBuildHash(String snapshot) {
    String name = snapshot + ".json";
    return CacheKeys.FILE.matcher(name).matches()
        ? readJson(source.path().resolve(SNAPSHOTS).resolve(name)).path("build").asString("")
        : "";
  }

  /** Copies the publishable inputs and stale-row warnings. Call after {@link #convertRecords}. */
  void copyPublicFiles(ResultLayout target) {
    listPublicInputs()
        .forEach(name ->
            ResultLayout.copyFile(source.path().resolve(name), target.path().resolve(name)));
    // The text after the colon lists private files.
    List<String> causes =
        readStrings(environment.path("warnings")).stream()
            .filter(warning -> warning.matches("(?s)(the rows of|a command names|calls ran) .*"))
            .map(warning -> warning.replaceFirst("(?s): .*", ""))
            .toList();
    JsonFiles.write(
        target.path().resolve(ResultFiles.ENVIRONMENT_FILE), Map.of("staleRows", causes));
  }

  private Set<String> listPublicInputs() {
    Set<String> paths = new HashSet<>();
    readInputs(manifest)
        .forEach((name, sha256) -> {
          String path = InputArchiveLayout.getArchivePath(name, sha256);
          if (instanceNames.contains(name)
              || name.startsWith(InputArchiveLayout.PLUGIN_NAME_PREFIX)
              || InputArchiveLayout.isPublishableCode(name, source.path().resolve(path))) {
            paths.add(path);
          }
        });
    return paths;
  }

  /** Returns the relative paths of the files to archive. Call after {@link #convertRecords}. */
  List<String> listPrivateFiles() {
    List<String> names = Lists.newArrayList(ResultFiles.ENVIRONMENT_FILE, ReportFiles.HTML_FILE);
    names.add(ReportFiles.LATEX_DIRECTORY + "/table-machines.tex");
    for (String subdirectory : List.of(UNITS, ANSWERS, SNAPSHOTS, "unfinished")) {
      source.listFiles(subdirectory, RECORD_FILE).forEach(file -> names.add(relativize(file)));
    }
    source
        .listFiles(ResultLayout.FAILURES, NUMBERED_FILE)
        .forEach(file -> names.add(relativize(file)));
    source.listFiles("slurm", Pattern.compile("\\d+")).forEach(file -> names.add(relativize(file)));
    Set<String> publicInputs = listPublicInputs();
    Path copies = source.path().resolve(InputArchiveLayout.DIRECTORY_NAME);
    for (Path file : MoreFiles.fileTraverser().breadthFirst(copies)) {
      if (Files.isRegularFile(file)
          && !publicInputs.contains(relativize(file))
          && !InputArchiveLayout.isPublishableCode(copies.relativize(file).toString(), file)) {
        names.add(relativize(file));
      }
    }
    return names;
  }

  private String relativize(Path file) {
    return source.path().relativize(file).toString().replace(File.separatorChar, '/');
  }

  private static JsonNode readJson(Path file) {
    return JsonFiles.read(file, JsonNode.class).orElse(MissingNode.getInstance());
  }

  private static List<String> readStrings(JsonNode array) {
    return array.valueStream().map(element -> element.asString("")).toList();
  }
}
