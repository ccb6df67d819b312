package org.rbsp.storage;

import com.google.common.util.concurrent.ThreadFactoryBuilder;
import java.io.Closeable;
import java.io.IOException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.time.Duration;
import java.time.Instant;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import org.rbsp.execution.process.ProcessTag;
import org.rbsp.model.InputException;

/**
 * A lock for file systems without file locking. Each process creates its own file before it checks
 * for other lock files, so at least one of two concurrent processes detects the other.
 */
final class LockFile implements Closeable {
  private static final String FILE_PREFIX = ".running";
  private static final Duration RENEWAL_INTERVAL = Duration.ofSeconds(10);

  /** Allows for a stalled file system and for clock skew. */
  private static final Duration EXPIRATION_TIMEOUT = Duration.ofMinutes(5);

  private static final ScheduledExecutorService RENEWAL_EXECUTOR =
      Executors.newSingleThreadScheduledExecutor(
          new ThreadFactoryBuilder().setDaemon(true).build());

  private static final Set<Path> HELD_FILES = ConcurrentHashMap.newKeySet();

  private final Path file;
  private final Future<?> renewalTask;

  private LockFile(Path file, Duration renewalInterval) {
    this.file = file;
    HELD_FILES.add(file);
    renewalTask =
        RENEWAL_EXECUTOR.scheduleWithFixedDelay(
            () -> renewLock(file),
            renewalInterval.toMillis(),
            renewalInterval.toMillis(),
            TimeUnit.MILLISECONDS);
  }

  /** Creates a lock file, and throws if another process has a valid one in {@code directory}. */
  static LockFile acquire(Path directory) throws IOException {
    return acquire(directory, RENEWAL_INTERVAL);
  }

  static LockFile acquire(Path directory, Duration renewalInterval) throws IOException {
    Path ownFile = Files.write(getOwnFile(directory), new byte[1]);
    ownFile.toFile().deleteOnExit();
    try {
      requireNoOtherLock(directory, Files.getLastModifiedTime(ownFile).toInstant());
    } catch (IOException | RuntimeException e) {
      Files.deleteIfExists(ownFile);
      throw e;
    }
    return new LockFile(ownFile, renewalInterval);
  }

  /** Throws if a process on a node without file locking has a lock file in {@code directory}. */
  static void requireUnlocked(Path directory) throws IOException {
    requireNoOtherLock(directory, Instant.now());
  }

  private static Path getOwnFile(Path directory) {
    return directory.resolve(FILE_PREFIX + ProcessTag.of());
  }

  private static void requireNoOtherLock(Path directory, Instant now) throws IOException {
    try (DirectoryStream<Path> lockFiles =
        Files.newDirectoryStream(directory, FILE_PREFIX + "-*")) {
      for (Path otherFile : lockFiles) {
        if (!otherFile.equals(getOwnFile(directory))) {
          deleteStaleLockOrThrow(otherFile, now);
        }
      }
    }
  }

  /** Throws if another process has deleted an expired lock file of this process. */
  static void requireLocksHeld() {
    for (Path file : HELD_FILES) {
      if (Files.notExists(file)) {
        throw new InputException(
            "%s: another rbsp process acquired the lock while this process was suspended; run the same command later to resume"
                .formatted(file.getParent()));
      }
    }
  }

  private static void deleteStaleLockOrThrow(Path otherFile, Instant now) throws IOException {
    try {
      if (!ProcessTag.isOwnerTerminated(otherFile)
          && Files.getLastModifiedTime(otherFile)
              .toInstant()
              .plus(EXPIRATION_TIMEOUT)
              .isAfter(now)) {
        throw new InputException(
            "%s: the directory is locked by another rbsp process; wait, or choose another --out. If that process was killed, delete this file or wait %s minutes"
                .formatted(otherFile, EXPIRATION_TIMEOUT.toMinutes()));
      }
      Files.delete(otherFile);
    } catch (NoSuchFileException e) {
      // The other process has just released its lock.
    }
  }

  private static void renewLock(Path file) {
    try {
      Files.write(file, new byte[1], StandardOpenOption.WRITE);
    } catch (IOException e) {
      // The next renewal may succeed before the lock expires.
    }
  }

  @Override
  public void close() throws IOException {
    renewalTask.cancel(false);
    HELD_FILES.remove(file);
    Files.deleteIfExists(file);
  }
}
