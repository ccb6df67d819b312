package org.rbsp.storage.dependency;

import com.google.common.collect.HashMultimap;
import com.google.common.collect.SetMultimap;
import com.google.common.collect.Sets;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.rbsp.experiment.Experiment;
import org.rbsp.experiment.study.ProgramConfig;
import org.rbsp.io.OutputKind;
import org.rbsp.model.InputException;
import org.rbsp.storage.DependencyTracker;
import org.rbsp.storage.ResultLayout;

/**
 * The files that an experiment's programs may have read: those that they loaded and, unless a
 * program declares {@code depends}, all under the experiment's directory. Instances, logs and the
 * files that programs wrote are excluded, and so are {@linkplain #isUnrelated unrelated} files.
 */
public final class ProgramDependencies implements DependencyTracker {
  static final Pattern LOG_FILE = Pattern.compile(".*\\.log|(.*/)?(nohup|slurm-[\\d_]+)\\.out");
  private static final Pattern VIRTUAL_FILE = Pattern.compile("/(proc|sys|dev|run)/.*");

  private static final Pattern STUDY_HEADER =
      Pattern.compile("\\s*\\[\\[\\s*(ratio|gap|scaling)\\s*]]");

  /** The nodes of a cluster may have other system files than the host that compares them. */
  private static final Pattern SYSTEM_FILE = Pattern.compile("/(usr|lib|lib64|bin|etc)/.*");

  private final List<ProgramConfig> programs;
  private final Path resultDirectory;
  private final Path root;
  private final boolean isClusterTask;
  private final SnapshotStore store;
  private final Set<String> ignoredFiles = new HashSet<>();
  private final Set<String> experimentInputs = new HashSet<>();
  private final Map<String, FileVersion> outputs;
  private final Set<String> siblingOutputs;

  /** The files created during each thread's call, which its repetition will classify. */
  private final SetMultimap<Thread, String> unclassifiedFiles = HashMultimap.create();

  private final Map<List<Object>, Boolean> isRbspFileByVersion = new HashMap<>();
  private final SetMultimap<String, String> loadedByProgram = HashMultimap.create();
  private final Map<List<String>, Boolean> validityByFingerprint = new HashMap<>();
  private final List<Object> standardStreamKeys =
      Stream.of("/dev/stdout", "/dev/stderr")
          .map(Path::of)
          .flatMap(stream -> readFileKey(stream).stream())
          .toList();
  private final CallIsolator isolator;
  private @Nullable DirectoryScan lastScan;

  /** Intercepts all later calls of the experiment's programs. */
  public ProgramDependencies(
      Experiment experiment, Path experimentFile, ResultLayout layout, boolean isClusterTask) {
    programs = experiment.getPrograms();
    resultDirectory = layout.path().toAbsolutePath().normalize();
    this.isClusterTask = isClusterTask;
    root = experiment.baseDirectory().toAbsolutePath().normalize();
    store = new SnapshotStore(layout);
    outputs = store.readOutputs(root);
    siblingOutputs = store.readSiblingOutputs(root);
    ignoredFiles.add(getName(experimentFile));
    experiment
        .getSources()
        .forEach(source ->
            source.getInputFiles().forEach(file -> ignoredFiles.add(getName(file.path()))));
    experiment.getInputFiles().forEach(file -> experimentInputs.add(getName(file.path())));
    isolator = new CallIsolator(this, isClusterTask);
    for (ProgramConfig declared : programs) {
      declared.program().setInterceptor(call -> isolator.runIsolated(declared, call));
    }
  }

  /** Removes the programs' outputs from the files that their commands name. */
  public static Experiment excludeOutputs(Experiment experiment, ResultLayout layout) {
    Set<String> outputs =
        new SnapshotStore(layout).readOutputs(experiment.baseDirectory()).keySet();
    return outputs.isEmpty()
        ? experiment
        : experiment.withTrackedFiles(name -> !outputs.contains(name));
  }

  @Override
  public String getFingerprint(String algorithm) {
    return findProgram(algorithm)
        .map(program -> isolator.getLastSnapshotId(program).orElseGet(() -> writeSnapshot(program)))
        .orElse("");
  }

  @Override
  public synchronized boolean isCurrent(String algorithm, String fingerprint) {
    Optional<ProgramConfig> program = findProgram(algorithm);
    if (program.isEmpty()) {
      return true;
    }
    DirectoryScan _ = getLastScan(); // A new scan clears the cache, so it must precede the lookup.
    return validityByFingerprint.computeIfAbsent(
        List.of(algorithm, fingerprint),
        _ ->
            store
                .readSnapshot(fingerprint)
                .filter(files -> isCurrent(program.get(), files))
                .isPresent());
  }

  private boolean isCurrent(ProgramConfig program, Map<String, FileVersion> snapshot) {
    return store.findChangedFiles(root, snapshot).isEmpty()
        && streamDirectoryInputs(program)
            .allMatch(name -> snapshot.containsKey(name) || experimentInputs.contains(name));
  }

  /** Clears the cached file state, so that later lookups detect edits made during the run. */
  public synchronized void invalidateCache() {
    lastScan = null;
    validityByFingerprint.clear();
  }

  /** Stores the location of the experiment's directory for {@code verify}. Requires the lease. */
  public void storeLocation() {
    if (!programs.isEmpty()) {
      storeOutputs(Set.of(), false);
    }
  }

  private Optional<ProgramConfig> findProgram(String algorithm) {
    return ProgramConfig.findByAlgorithm(algorithm, programs);
  }

  private String getName(Path file) {
    return DirectoryScan.getName(root, file);
  }

  private Stream<String> streamDirectoryInputs(ProgramConfig program) {
    if (program.hasDepends()) {
      return Stream.empty();
    } else if (!getLastScan().isComplete()) {
      throw new InputException(
          "%s has more than %s files; list those that '%s' reads in its 'depends'"
              .formatted(root, DirectoryScan.MAX_FILES, program.program().name()));
    }
    return getLastScan().files().keySet().stream()
        .filter(name -> isInput(name) && !isUnrelated(program, name));
  }

  private boolean isInput(String name) {
    return !outputs.containsKey(name)
        && !unclassifiedFiles.containsValue(name)
        && !ignoredFiles.contains(name)
        && !LOG_FILE.matcher(name).matches();
  }

  /** Returns true if an edit of the file invalidates the results of {@code program}. */
  synchronized boolean isDependency(ProgramConfig program, String name) {
    return isInput(name)
        && (program.hasDepends() ? isLoaded(program, name) : !isUnrelated(program, name));
  }

  private boolean isLoaded(ProgramConfig program, String name) {
    return loadedByProgram.containsEntry(program.program().name(), name);
  }

  /**
   * Returns true for another experiment, an output of its programs, or a file that rbsp wrote,
   * unless {@code program} loaded the file or the experiment names it.
   */
  synchronized boolean isUnrelated(ProgramConfig program, String name) {
    FileVersion version = getLastScan().files().getOrDefault(name, FileVersion.ABSENT);
    return !isLoaded(program, name)
        && !experimentInputs.contains(name)
        && (siblingOutputs.contains(name)
            || isRbspFileByVersion.computeIfAbsent(
                List.of(name, version), _ -> isRbspFile(root.resolve(name))));
  }

  private static boolean isRbspFile(Path file) {
    if (!file.toString().endsWith(".toml")) {
      return OutputKind.isGeneratedArtifact(file);
    }
    try (Stream<String> lines = Files.lines(file, StandardCharsets.ISO_8859_1)) {
      return lines.anyMatch(line -> STUDY_HEADER.matcher(line).lookingAt());
    } catch (IOException _) {
      return false;
    }
  }

  /**
   * Returns the files of a call that are outputs without a repetition: created files that are logs,
   * were open for writing, or differ from an output only in their digits; and rewritten outputs of
   * other experiments.
   */
  synchronized Set<String> findEvidentOutputs(
      ProgramConfig program, Set<String> created, Set<String> changed, Set<Path> writtenFiles) {
    Set<String> names = new TreeSet<>(Sets.intersection(changed, siblingOutputs));
    names.removeIf(name -> !isUnrelated(program, name));
    if (!created.isEmpty()) {
      Set<Path> written =
          writtenFiles.stream().map(ResultLayout::toCanonicalPath).collect(Collectors.toSet());
      Set<String> patterns =
          outputs.keySet().stream()
              .map(ProgramDependencies::maskDigits)
              .collect(Collectors.toSet());
      created.stream()
          .filter(name ->
              LOG_FILE.matcher(name).matches()
                  || patterns.contains(maskDigits(name))
                  || written.contains(ResultLayout.toCanonicalPath(root.resolve(name))))
          .forEach(names::add);
    }
    return names;
  }

  private static String maskDigits(String name) {
    return name.replaceAll("\\d+", "0");
  }

  /** Replaces the unclassified files of the current thread. */
  synchronized void setUnclassifiedFiles(Set<String> names) {
    if (!unclassifiedFiles.replaceValues(Thread.currentThread(), names).equals(names)) {
      validityByFingerprint.clear();
    }
  }

  synchronized void addUnclassifiedFiles(Set<Thread> threads, Set<String> names) {
    threads.forEach(thread -> unclassifiedFiles.putAll(thread, names));
  }

  synchronized DirectoryScan getLastScan() {
    return lastScan == null ? scanDirectory() : lastScan;
  }

  synchronized DirectoryScan scanDirectory() {
    DirectoryScan scan =
        DirectoryScan.scan(root, path -> isResultFile(path) || isStandardStream(path));
    if (!scan.equals(lastScan)) {
      validityByFingerprint.clear();
    }
    lastScan = scan;
    return scan;
  }

  private boolean isResultFile(Path path) {
    return path.equals(resultDirectory)
        || (resultDirectory.equals(path.getParent())
            && ResultLayout.isReservedName(String.valueOf(path.getFileName())));
  }

  /** Detects a file to which rbsp's own output is redirected, and excludes it from later runs. */
  private boolean isStandardStream(Path file) {
    if (readFileKey(file).filter(standardStreamKeys::contains).isPresent()) {
      outputs.put(getName(file), FileVersion.IGNORED);
    }
    return FileVersion.IGNORED.equals(outputs.get(getName(file)));
  }

  /** Returns the identity of {@code file}, or empty if it does not exist. */
  private static Optional<Object> readFileKey(Path file) {
    try {
      return Optional.ofNullable(Files.readAttributes(file, BasicFileAttributes.class).fileKey());
    } catch (IOException _) {
      return Optional.empty();
    }
  }

  /** Records {@code files}, and returns those modified since {@code startMillis}. */
  synchronized List<String> addLoadedFiles(
      ProgramConfig program, Set<Path> files, long startMillis) {
    List<String> names =
        files.stream()
            .map(this::getName)
            .filter(name -> !VIRTUAL_FILE.matcher(name).matches())
            .filter(name -> !(isClusterTask && SYSTEM_FILE.matcher(name).matches()))
            .filter(name -> Files.isRegularFile(root.resolve(name)))
            .toList();
    loadedByProgram.putAll(program.program().name(), names);
    long endMillis = System.currentTimeMillis();
    return names.stream()
        .filter(name -> {
          long modifiedMillis = FileVersion.readAttributes(root.resolve(name)).modified() / 1000;
          return startMillis <= modifiedMillis && modifiedMillis <= endMillis;
        })
        .toList();
  }

  /** Adds {@code names} to the outputs, and stores the current versions of all outputs. */
  synchronized void storeOutputs(Set<String> names, boolean running) {
    names.forEach(name -> outputs.putIfAbsent(name, FileVersion.ABSENT));
    outputs.replaceAll((name, version) ->
        version.equals(FileVersion.IGNORED)
            ? version
            : FileVersion.readAttributes(root.resolve(name)));
    if (!names.isEmpty()) {
      validityByFingerprint.clear();
    }
    store.writeState(root, outputs, running);
  }

  /** Stores the current versions of the dependencies of {@code program}, and returns their ID. */
  synchronized String writeSnapshot(ProgramConfig program) {
    Map<String, FileVersion> files = new TreeMap<>();
    Stream.concat(
            streamDirectoryInputs(program),
            loadedByProgram.get(program.program().name()).stream().filter(this::isInput))
        .forEach(name -> files.put(name, store.readVersion(root.resolve(name))));
    // In a copy of the project, a file outside the root may be loaded by its relative path.
    for (String name : List.copyOf(files.keySet())) {
      Path file = root.resolve(name);
      if (!file.startsWith(root)
          && Objects.equals(file.getRoot(), root.getRoot())
          && !SYSTEM_FILE.matcher(name).matches()) {
        files.put(root.relativize(file).toString(), store.readVersion(file));
      }
    }
    Sets.intersection(ignoredFiles, getLastScan().files().keySet())
        .forEach(name -> files.put(name, FileVersion.IGNORED));
    return store.writeSnapshot(files);
  }
}
