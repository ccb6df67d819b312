package org.rbsp.storage.dependency;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.concurrent.TimeUnit;
import org.rbsp.io.TextFiles;

/**
 * Identifies the content of a file. The component names are JSON keys of snapshots.
 *
 * @param modified in microseconds since 1970
 * @param content the SHA-256 hash; empty if the file was not read
 */
record FileVersion(long size, long modified, String content) {
  static final FileVersion ABSENT = new FileVersion(-1, 0, "");

  /** Marks a file that is not a dependency, such as an instance. */
  static final FileVersion IGNORED = new FileVersion(-2, 0, "");

  private static final long MAX_HASHED_BYTES = 4 << 20;

  /** Reads only the size and the modification time. */
  static FileVersion readAttributes(Path file) {
    try {
      BasicFileAttributes attributes = Files.readAttributes(file, BasicFileAttributes.class);
      return new FileVersion(
          attributes.size(), attributes.lastModifiedTime().to(TimeUnit.MICROSECONDS), "");
    } catch (IOException _) {
      return ABSENT;
    }
  }

  /** Adds the hash of {@code file}, unless that is large or unreadable. */
  FileVersion withHash(Path file) {
    return size <= MAX_HASHED_BYTES && Files.isRegularFile(file) && Files.isReadable(file)
        ? new FileVersion(size, modified, TextFiles.computeSha256(file))
        : this;
  }

  /** Compares the hashes if both are known, and otherwise the modification times. */
  boolean hasSameContent(FileVersion other) {
    return size == other.size
        && ((content.isEmpty() || other.content.isEmpty())
            ? modified == other.modified
            : content.equals(other.content));
  }
}
