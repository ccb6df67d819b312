package org.rbsp.storage.dependency;

import com.fasterxml.jackson.annotation.JsonIgnoreProperties;
import com.google.common.collect.Maps;
import com.google.common.collect.Sets;
import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.UUID;
import java.util.function.Consumer;
import org.rbsp.experiment.source.ExcludedDirectories;
import org.rbsp.experiment.study.CacheKeys;
import org.rbsp.storage.JsonFiles;
import org.rbsp.storage.ResultLayout;
import org.rbsp.storage.StoredRun;

/**
 * Stores the versions of programs' dependencies in the private directory. Results refer to such a
 * snapshot by a random ID, which reveals neither names nor hashes.
 */
public final class SnapshotStore {
  private static final String SNAPSHOTS = "snapshots";
  private static final String STATE = "programs.json";

  @JsonIgnoreProperties(ignoreUnknown = true)
  private record Snapshot(Map<String, FileVersion> files) {}

  /**
   * @param root the experiment's directory, relative to the private directory
   * @param outputs the files that programs or rbsp wrote, each with its last version
   * @param running whether a call is in progress, so that the outputs may have later versions
   */
  private record State(String root, Map<String, FileVersion> outputs, boolean running) {
    /** Omits outputs that were edited between runs, which count as inputs. */
    Set<String> findUneditedOutputs(Path directory) {
      return Maps.filterEntries(
              outputs,
              output -> {
                FileVersion current =
                    FileVersion.readAttributes(directory.resolve(output.getKey()));
                return running
                    || output.getValue().equals(FileVersion.IGNORED)
                    || current.size() <= 0
                    || current.equals(output.getValue());
              })
          .keySet();
    }
  }

  private final ResultLayout layout;
  private final Map<Map<String, FileVersion>, String> idsBySnapshot = new HashMap<>();
  private final Map<Path, FileVersion> hashedVersions = new HashMap<>();

  public SnapshotStore(ResultLayout layout) {
    this.layout = layout;
  }

  private Optional<State> readState() {
    return JsonFiles.read(layout.getPrivateDirectory().resolve(STATE), State.class);
  }

  private Path resolveRoot(State state) {
    return layout.getPrivateDirectory().resolve(state.root()).normalize();
  }

  void writeState(Path root, Map<String, FileVersion> outputs, boolean running) {
    JsonFiles.write(
        layout.createPrivateDirectory().resolve(STATE),
        new State(layout.relativizeToPrivateDirectory(root), outputs, running));
  }

  /** Returns the outputs that are unchanged since this or a sibling experiment wrote them. */
  Map<String, FileVersion> readOutputs(Path root) {
    Map<String, FileVersion> outputs = new TreeMap<>();
    readState()
        .ifPresent(state -> {
          outputs.putAll(state.outputs());
          outputs
              .keySet()
              .retainAll(Sets.union(state.findUneditedOutputs(root), readSiblingOutputs(root)));
        });
    return outputs;
  }

  /** Returns the outputs of the experiments in {@code root} whose results are beside these. */
  Set<String> readSiblingOutputs(Path root) {
    Set<String> names = new HashSet<>();
    Path directory = layout.getPrivateDirectory();
    String suffix = ExcludedDirectories.PRIVATE_DIRECTORY_SUFFIX;
    for (File sibling :
        Objects.requireNonNullElse(
            directory.resolveSibling("").toFile().listFiles((_, name) -> name.endsWith(suffix)),
            new File[0])) {
      Path file = sibling.toPath().resolve(STATE);
      if (!sibling.toPath().equals(directory) && Files.isReadable(file)) {
        JsonFiles.read(file, State.class)
            .filter(state -> resolveRoot(state).equals(ResultLayout.toCanonicalPath(root)))
            .ifPresent(state -> names.addAll(state.findUneditedOutputs(root)));
      }
    }
    return names;
  }

  /** Copies the snapshots and the list of outputs of a directory that is merged into this one. */
  public void copyFrom(ResultLayout source) {
    Path sourceState = source.getPrivateDirectory();
    // A directory that has not been migrated contains its snapshots itself.
    for (Path parent : List.of(sourceState, sourceState.resolve("legacy"), source.path())) {
      for (Path file : new ResultLayout(parent).listFiles(SNAPSHOTS, CacheKeys.FILE)) {
        ResultLayout.copyFile(
            file, layout.createPrivateDirectory().resolve(SNAPSHOTS).resolve(file.getFileName()));
      }
    }
    SnapshotStore sourceStore = new SnapshotStore(source);
    sourceStore
        .readState()
        .ifPresent(state -> {
          Map<String, FileVersion> outputs =
              new HashMap<>(readState().map(State::outputs).orElse(Map.of()));
          outputs.putAll(state.outputs());
          writeState(sourceStore.resolveRoot(state), outputs, false);
        });
  }

  /** Returns the ID of the snapshot. */
  String writeSnapshot(Map<String, FileVersion> files) {
    return idsBySnapshot.computeIfAbsent(
        files,
        _ -> {
          String id = CacheKeys.of(List.of(UUID.randomUUID().toString()));
          JsonFiles.write(
              layout.createPrivateDirectory().resolve(SNAPSHOTS, id + ".json"),
              new Snapshot(files));
          return id;
        });
  }

  /** Also finds the snapshots that the migration has moved. */
  Optional<Map<String, FileVersion>> readSnapshot(String id) {
    String name = id + ".json";
    Path directory = layout.getPrivateDirectory();
    return CacheKeys.FILE.matcher(name).matches()
        ? JsonFiles.read(directory.resolve(SNAPSHOTS, name), Snapshot.class)
            .or(() -> JsonFiles.read(directory.resolve("legacy", SNAPSHOTS, name), Snapshot.class))
            .map(Snapshot::files)
        : Optional.empty();
  }

  /** Hashes {@code file} unless it is unmodified since the last call. */
  FileVersion readVersion(Path file) {
    FileVersion attributes = FileVersion.readAttributes(file);
    FileVersion cached = hashedVersions.get(file);
    FileVersion version =
        cached != null && cached.hasSameContent(attributes) ? cached : attributes.withHash(file);
    hashedVersions.put(file, version);
    return version;
  }

  List<String> findChangedFiles(Path root, Map<String, FileVersion> snapshot) {
    return snapshot.entrySet().stream()
        .filter(entry -> !entry.getValue().equals(FileVersion.IGNORED))
        .filter(entry -> {
          FileVersion current = readVersion(root.resolve(entry.getKey()).normalize());
          // A file outside the root is also listed by its absolute path, which detects a deletion.
          return !entry.getValue().hasSameContent(current)
              && !(current.equals(FileVersion.ABSENT) && Path.of(entry.getKey()).startsWith(".."));
        })
        .map(Map.Entry::getKey)
        .sorted()
        .toList();
  }

  /**
   * Returns a message for each dependency of the programs' rows that was modified or deleted.
   *
   * @param skippedChecks receives a description if a snapshot or the experiment's directory is
   *     unavailable, as for a published copy
   */
  public List<String> checkDependencies(StoredRun run, Consumer<String> skippedChecks) {
    Optional<Path> root = readState().map(this::resolveRoot);
    Set<String> changed = new TreeSet<>();
    boolean isComplete = true;
    for (String id : run.getProgramFingerprints()) {
      Optional<List<String>> names =
          root.flatMap(directory ->
              readSnapshot(id)
                  .filter(snapshot -> containsAnyFile(directory, snapshot.keySet()))
                  .map(snapshot -> findChangedFiles(directory, snapshot)));
      names.ifPresent(changed::addAll);
      isComplete &= names.isPresent();
    }
    if (!isComplete) {
      skippedChecks.accept(
          "whether the programs' files have changed, as the private directory or the experiment's"
              + " directory is unavailable; 'rbsp run' checks them");
    }
    return changed.stream()
        .map(name ->
            name
                + ": the file has changed since a program's rows were computed; run the experiment"
                + " again")
        .toList();
  }

  /** Returns false if {@code root} is an unrelated directory, because only the results moved. */
  private static boolean containsAnyFile(Path root, Set<String> names) {
    return names.stream()
        .map(name -> root.resolve(name).normalize())
        .anyMatch(file -> file.startsWith(root) && Files.exists(file));
  }
}
