package org.rbsp.storage;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.google.common.io.MoreFiles;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.time.Duration;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.rbsp.execution.process.ProcessTag;

/** Tests locking on a file system without file locks. */
class DirectoryLockTest {
  private static final FileTime EXPIRED_TIME = FileTime.fromMillis(0);

  @TempDir Path directory;

  private Optional<DirectoryLock> tryAcquireLock() throws IOException {
    return DirectoryLock.tryAcquire(
        directory,
        _ -> {
          throw new IOException("Function not implemented");
        });
  }

  private Path getLockFile(String tag) {
    return directory.resolve(".running" + tag);
  }

  @Test
  void lockFileExistsUntilRelease() throws IOException {
    try (DirectoryLock _ = tryAcquireLock().orElseThrow()) {
      assertThat(getLockFile(ProcessTag.of())).exists();
      assertThat(tryAcquireLock()).isEmpty();
    }
    assertThat(MoreFiles.listFiles(directory)).containsExactly(directory.resolve(".lock"));
  }

  @Test
  void localLockIsValidOnlyWhileProcessIsAlive() throws IOException {
    long liveProcessId = ProcessHandle.current().parent().orElseThrow().pid();
    Path otherLockFile = Files.createFile(getLockFile(ProcessTag.of(liveProcessId)));
    assertThatThrownBy(this::tryAcquireLock).hasMessageContaining("locked by another rbsp");
    assertThat(getLockFile(ProcessTag.of())).doesNotExist();

    Path staleLockFile = Files.move(otherLockFile, getLockFile(ProcessTag.of(Integer.MAX_VALUE)));
    tryAcquireLock().orElseThrow().close();
    assertThat(staleLockFile).doesNotExist();
  }

  @Test
  void remoteLockExpiresWithoutRenewal() throws IOException {
    Path otherLockFile = Files.createFile(getLockFile("-00000000-" + Integer.MAX_VALUE));
    assertThatThrownBy(this::tryAcquireLock)
        .hasMessageContaining(otherLockFile.getFileName() + ": the directory is locked");

    Files.setLastModifiedTime(otherLockFile, EXPIRED_TIME);
    tryAcquireLock().orElseThrow().close();
    assertThat(otherLockFile).doesNotExist();
  }

  @Test
  @Timeout(60)
  void renewsLockFilePeriodically() throws IOException, InterruptedException {
    Path ownLockFile = getLockFile(ProcessTag.of());
    try (LockFile _ = LockFile.acquire(directory, Duration.ofMillis(5))) {
      Files.setLastModifiedTime(ownLockFile, EXPIRED_TIME);
      while (Files.getLastModifiedTime(ownLockFile).equals(EXPIRED_TIME)) {
        Thread.sleep(5);
      }
      assertThat(Files.getLastModifiedTime(ownLockFile)).isGreaterThan(EXPIRED_TIME);
    }
  }

  @Test
  void throwsIfLockFileWasDeleted() throws IOException {
    try (DirectoryLock _ = tryAcquireLock().orElseThrow()) {
      LockFile.requireLocksHeld();
      Files.delete(getLockFile(ProcessTag.of()));
      assertThatThrownBy(LockFile::requireLocksHeld).hasMessageContaining("acquired the lock");
    }
    LockFile.requireLocksHeld();
  }

  @Test
  void fileLockRespectsExistingLockFile() throws IOException {
    Path otherLockFile = Files.createFile(getLockFile("-00000000-1"));
    assertThatThrownBy(() -> DirectoryLock.tryAcquire(directory))
        .hasMessageContaining("another rbsp");
    Files.delete(otherLockFile);
    DirectoryLock.tryAcquire(directory).orElseThrow().close();
  }
}
