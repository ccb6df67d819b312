package org.rbsp.execution.process;

import com.google.common.io.MoreFiles;
import com.google.common.io.RecursiveDeleteOption;
import com.google.common.util.concurrent.Uninterruptibles;
import java.io.IOException;
import java.nio.file.DirectoryIteratorException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import java.util.concurrent.ThreadLocalRandom;
import java.util.concurrent.TimeUnit;
import org.rbsp.model.InputException;

/**
 * Temporary directories for inter-process communication. A cleanup process deletes them when this
 * JVM exits; if that fails, the next rbsp process does.
 */
public final class TempDirectories {
  private static final int PROBE_BYTES = 1 << 20;
  private static final Path ROOT = Path.of(System.getProperty("java.io.tmpdir")).toAbsolutePath();

  /** The random part protects the directories of a later process with the same PID. */
  private static final String PREFIX =
      "rbsp"
          + ProcessTag.of()
          + "-"
          + Integer.toHexString(ThreadLocalRandom.current().nextInt())
          + "-";

  /** Deletes twice, since a terminating child may still write. */
  @SuppressWarnings("UnusedVariable") // The reference keeps the pipe open.
  private static final Optional<Process> CLEANUP_PROCESS =
      ChildProcess.startCleanupProcess(
          "rm -rf -- \"$0\"*; sleep 1; rm -rf -- \"$0\"*", ROOT.resolve(PREFIX).toString());

  static {
    deleteStaleDirectories();
  }

  private TempDirectories() {}

  /** Creates a directory, which the caller should {@link #delete}. */
  public static Path createDirectory() throws IOException {
    return Files.createTempDirectory(ROOT, PREFIX);
  }

  /**
   * Deletes a directory with retries, since a terminating child may still modify it. A failure is
   * left to the cleanup process, so that a finished measurement is not lost.
   */
  public static void delete(Path directory) {
    for (int attempt = 0; attempt < 20 && Files.exists(directory); attempt++) {
      try {
        MoreFiles.deleteRecursively(directory, RecursiveDeleteOption.ALLOW_INSECURE);
      } catch (IOException e) {
        Uninterruptibles.sleepUninterruptibly(25, TimeUnit.MILLISECONDS);
      }
    }
  }

  /**
   * Throws {@link InputException} if {@code PROBE_BYTES} bytes cannot be written to {@code ROOT},
   * so that a full file system is not recorded as an algorithm failure.
   */
  public static void requireFreeSpace() {
    try {
      Path probe = Files.createTempFile(ROOT, PREFIX, ".probe");
      try {
        Files.write(probe, new byte[PROBE_BYTES]);
      } finally {
        Files.delete(probe);
      }
    } catch (IOException e) {
      throw new InputException(
          System.getProperty("java.io.tmpdir")
              + ": cannot write to the temporary directory: "
              + e.getMessage(),
          e);
    }
  }

  private static void deleteStaleDirectories() {
    try (DirectoryStream<Path> files = Files.newDirectoryStream(ROOT, "rbsp-*")) {
      for (Path file : files) {
        try {
          if (ProcessTag.isOwnerTerminated(file)) {
            MoreFiles.deleteRecursively(file, RecursiveDeleteOption.ALLOW_INSECURE);
          }
        } catch (IOException e) {
          // Another user owns the file, or another rbsp process has deleted it.
        }
      }
    } catch (IOException | DirectoryIteratorException e) {
      // The error is reported when a directory is created.
    }
  }
}
