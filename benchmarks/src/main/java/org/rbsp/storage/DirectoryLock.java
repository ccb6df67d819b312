package org.rbsp.storage;

import java.io.Closeable;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.channels.FileChannel;
import java.nio.channels.FileLock;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/** An exclusive lock on a directory: an operating-system file lock, or else a {@link LockFile}. */
final class DirectoryLock implements AutoCloseable {
  /** On POSIX, closing a second channel to the lock file would release this process's lock. */
  private static final Set<Path> LOCKED_DIRECTORIES = ConcurrentHashMap.newKeySet();

  private final Path directory;
  private final Closeable lockHandle;

  /** Requests a file lock; returns null if another process holds it. */
  interface LockProvider {
    @Nullable FileLock tryLock(FileChannel channel) throws IOException;
  }

  private DirectoryLock(Path directory, Closeable lockHandle) {
    this.directory = directory;
    this.lockHandle = lockHandle;
    LOCKED_DIRECTORIES.add(directory);
  }

  /** Returns empty if another run holds the lock. */
  static Optional<DirectoryLock> tryAcquire(Path directory) throws IOException {
    return tryAcquire(directory, FileChannel::tryLock);
  }

  static synchronized Optional<DirectoryLock> tryAcquire(Path directory, LockProvider lockProvider)
      throws IOException {
    Path realPath = directory.toRealPath();
    if (LOCKED_DIRECTORIES.contains(realPath)) {
      return Optional.empty();
    }
    FileChannel channel =
        FileChannel.open(
            realPath.resolve(".lock"), StandardOpenOption.CREATE, StandardOpenOption.WRITE);
    boolean isAcquired = false;
    try {
      try {
        if (lockProvider.tryLock(channel) == null) {
          return Optional.empty();
        }
      } catch (IOException e) {
        // Lustre with noflock, or NFS without a lock service. Java does not expose the errno.
        return Optional.of(new DirectoryLock(realPath, LockFile.acquire(realPath)));
      }
      LockFile.requireUnlocked(realPath);
      isAcquired = true;
      return Optional.of(new DirectoryLock(realPath, channel));
    } finally {
      if (!isAcquired) {
        channel.close();
      }
    }
  }

  @Override
  public void close() {
    try {
      lockHandle.close();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    } finally {
      LOCKED_DIRECTORIES.remove(directory);
    }
  }
}
