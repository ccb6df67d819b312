package org.rbsp.storage.dependency;

import com.google.common.collect.Sets;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.ReadWriteLock;
import java.util.concurrent.locks.ReentrantReadWriteLock;
import java.util.function.BiFunction;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.rbsp.check.ExternalSolution;
import org.rbsp.check.NoSolutionException;
import org.rbsp.check.WrongAnswerException;
import org.rbsp.experiment.study.ProgramConfig;

/**
 * Repeats a program call if a dependency was edited or created during the call, or if the
 * experiment's directory changed while calls overlapped. Calls are serialized while they write to
 * that directory.
 */
final class CallIsolator {
  /** A file that changes in this many consecutive attempts is an output and not a user's edit. */
  private static final int MAX_ATTEMPTS = 3;

  private static final Pattern EXTENSION = Pattern.compile("\\.[a-z]{1,5}$");

  private final ProgramDependencies dependencies;
  private final boolean isClusterTask;
  private final ReadWriteLock directoryLock = new ReentrantReadWriteLock(true);
  private final Map<List<Object>, String> snapshotIdsByThreadAndProgram = new ConcurrentHashMap<>();
  private final Set<Thread> activeThreads = new HashSet<>();
  private final Set<Thread> overlappingThreads = new HashSet<>();
  private volatile boolean isSerial;

  CallIsolator(ProgramDependencies dependencies, boolean isClusterTask) {
    this.dependencies = dependencies;
    this.isClusterTask = isClusterTask;
  }

  /** Returns the snapshot of the last call of {@code program} on this thread. */
  Optional<String> getLastSnapshotId(ProgramConfig program) {
    return Optional.ofNullable(snapshotIdsByThreadAndProgram.get(getKey(program)));
  }

  private static List<Object> getKey(ProgramConfig program) {
    return List.of(Thread.currentThread(), program.program().name());
  }

  ExternalSolution runIsolated(
      ProgramConfig program, BiFunction<Set<Path>, Set<Path>, ExternalSolution> call) {
    try {
      return repeatUntilIsolated(program, call);
    } finally {
      dependencies.setUnclassifiedFiles(Set.of());
    }
  }

  private ExternalSolution repeatUntilIsolated(
      ProgramConfig program, BiFunction<Set<Path>, Set<Path>, ExternalSolution> call) {
    Set<String> alwaysEdited = new TreeSet<>();
    Set<String> unclassified = Set.of();
    for (int attempt = 1; ; attempt++) {
      boolean isExclusive = isSerial || attempt > 1;
      Lock lock = isExclusive ? directoryLock.writeLock() : directoryLock.readLock();
      lock.lock();
      try {
        if (isSerial && !isExclusive) {
          attempt--; // The mode changed while this thread was waiting.
          continue;
        }
        DirectoryScan before = beginCall();
        long startMillis = System.currentTimeMillis();
        Set<Path> loadedFiles = new HashSet<>();
        Set<Path> writtenFiles = new HashSet<>();
        Supplier<ExternalSolution> result =
            captureResult(() -> call.apply(loadedFiles, writtenFiles));
        synchronized (dependencies) {
          DirectoryScan after = dependencies.scanDirectory();
          Set<String> changed = after.findChangedFiles(before);
          Set<String> edited = new TreeSet<>(changed);
          edited.addAll(dependencies.addLoadedFiles(program, loadedFiles, startMillis));
          Set<String> created = new TreeSet<>(after.findCreatedFiles(before));
          Set<String> outputs =
              dependencies.findEvidentOutputs(program, created, changed, writtenFiles);
          created.removeIf(
              name -> outputs.contains(name) || dependencies.isUnrelated(program, name));
          // A file is an output if the repetition rewrites it, or creates another of its type.
          outputs.addAll(
              Sets.intersection(unclassified, Sets.intersection(changed, after.files().keySet())));
          outputs.addAll(filterByExtensions(unclassified, created));
          outputs.addAll(filterByExtensions(created, unclassified));
          created.removeAll(outputs);
          unclassified = attempt < MAX_ATTEMPTS ? created : Set.of();
          dependencies.setUnclassifiedFiles(unclassified);
          edited.removeIf(
              name -> outputs.contains(name) || !dependencies.isDependency(program, name));
          if (attempt == 1) {
            alwaysEdited.addAll(edited);
          }
          alwaysEdited.retainAll(edited);
          if (attempt >= MAX_ATTEMPTS) {
            outputs.addAll(alwaysEdited);
            edited.removeAll(alwaysEdited);
          }
          boolean overlapped = endCall(outputs);
          boolean hasWritten = !after.equals(before);
          isSerial = hasWritten || (isSerial && !isExclusive);
          // Other tasks of a cluster cannot be excluded, and their schedulers write logs.
          boolean mayCollide = hasWritten && (isClusterTask ? !areLogs(changed) : overlapped);
          if ((!mayCollide && edited.isEmpty() && unclassified.isEmpty())
              || Thread.currentThread().isInterrupted()) {
            snapshotIdsByThreadAndProgram.put(getKey(program), dependencies.writeSnapshot(program));
            return result.get();
          } else if (attempt >= MAX_ATTEMPTS) {
            throw NoSolutionException.withReason(
                program.program().name(),
                "the experiment's directory changed during each of %s calls; write files to $RBSP_SCRATCH or outside that directory"
                    .formatted(attempt));
          }
        }
      } finally {
        lock.unlock();
      }
    }
  }

  /** Returns the {@code names} that have the extension of one of {@code others}. */
  private static List<String> filterByExtensions(Set<String> names, Set<String> others) {
    Set<String> extensions =
        others.stream().map(CallIsolator::getExtension).collect(Collectors.toSet());
    return names.stream().filter(name -> extensions.contains(getExtension(name))).toList();
  }

  /** Returns "" for a random suffix, as in the names from {@code mktemp}. */
  private static String getExtension(String name) {
    Matcher matcher = EXTENSION.matcher(name);
    return matcher.find() ? matcher.group() : "";
  }

  private static boolean areLogs(Set<String> names) {
    return !names.isEmpty()
        && names.stream().allMatch(ProgramDependencies.LOG_FILE.asMatchPredicate());
  }

  /** Defers an exception, since the files of a concurrent call may have caused it. */
  private static Supplier<ExternalSolution> captureResult(Supplier<ExternalSolution> call) {
    try {
      ExternalSolution solution = call.get();
      return () -> solution;
    } catch (NoSolutionException | WrongAnswerException e) {
      return () -> {
        throw e;
      };
    }
  }

  private DirectoryScan beginCall() {
    synchronized (dependencies) {
      DirectoryScan previous = dependencies.getLastScan();
      if (activeThreads.isEmpty()) {
        dependencies.storeOutputs(Set.of(), true);
      }
      DirectoryScan scan = dependencies.scanDirectory();
      dependencies.addUnclassifiedFiles(activeThreads, scan.findCreatedFiles(previous));
      activeThreads.add(Thread.currentThread());
      if (activeThreads.size() > 1) {
        overlappingThreads.addAll(activeThreads);
      }
      return scan;
    }
  }

  /** Returns true if another call ran during the call of this thread. */
  private boolean endCall(Set<String> outputs) {
    activeThreads.remove(Thread.currentThread());
    dependencies.storeOutputs(outputs, !activeThreads.isEmpty());
    return overlappingThreads.remove(Thread.currentThread());
  }
}
