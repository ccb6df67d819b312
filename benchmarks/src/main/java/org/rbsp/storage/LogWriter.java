package org.rbsp.storage;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.common.io.MoreFiles;
import com.google.errorprone.annotations.CanIgnoreReturnValue;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import java.util.UUID;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.rbsp.model.InputException;

/**
 * Appends lines to a file that no other writer uses, so it needs no lock on a shared file system.
 * Only the last line of a file can be incomplete: after a failed write, it starts a new file.
 */
final class LogWriter {
  /** A sequence number, which orders the files by age, and a suffix that makes the name unique. */
  static final Pattern FILE_NAME = Pattern.compile("\\d{6}-[0-9a-f-]{36}\\.jsonl");

  /** The location of a line, with {@code offset} and {@code length} in bytes. */
  record Location(Path file, long offset, int length) {}

  private final Path directory;
  private @Nullable Path file;
  private long size;

  LogWriter(Path directory) {
    this.directory = directory;
  }

  /** Appends {@code value} as a line of JSON. */
  @CanIgnoreReturnValue
  synchronized Location append(Object value) {
    byte[] line = (JsonFiles.toLine(value) + "\n").getBytes(UTF_8);
    try {
      if (file == null) {
        file = createFile();
        size = 0;
      }
      // An interrupt would close a channel, but not this stream. NFS reports errors on close.
      try (OutputStream out = new FileOutputStream(file.toFile(), true)) {
        out.write(line);
      }
      size += line.length;
      return new Location(file, size - line.length, line.length);
    } catch (IOException e) {
      file = null;
      throw new InputException(directory + ": cannot write the log: " + e.getMessage(), e);
    }
  }

  private Path createFile() throws IOException {
    Files.createDirectories(directory);
    int lastNumber =
        new ResultLayout(directory)
            .listFiles("", FILE_NAME).stream()
                .mapToInt(
                    other -> Integer.parseInt(MoreFiles.getNameWithoutExtension(other), 0, 6, 10))
                .max()
                .orElse(0);
    return Files.createFile(
        directory.resolve(
            String.format(Locale.ROOT, "%06d-%s.jsonl", lastNumber + 1, UUID.randomUUID())));
  }
}
