package org.rbsp.storage;

import com.fasterxml.jackson.annotation.JsonIgnoreProperties;
import com.fasterxml.jackson.annotation.JsonUnwrapped;
import com.google.common.collect.Interner;
import com.google.common.collect.Interners;
import com.google.common.collect.ListMultimap;
import com.google.common.collect.MultimapBuilder;
import java.io.ByteArrayOutputStream;
import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.RandomAccessFile;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.rbsp.model.InputException;
import tools.jackson.databind.JsonNode;

/**
 * The records of a result directory, one line of JSON each, in an append-only file for each writer.
 * Only an index is held in memory. A line that a crash or a full disk has truncated is ignored.
 */
public final class RecordLog {
  /** The types of records. */
  public enum Type {
    /** The result of one call. */
    CALL,
    /** The progress on an unfinished unit. A later {@code UNIT} with its key invalidates it. */
    DRAFT,
    /** The rows of a finished unit. */
    UNIT,
    /** Invalidates all earlier records that involve one of its algorithms. */
    DISCARD
  }

  /**
   * The indexed fields of a record.
   *
   * @param key the hash of all inputs that determine the result; several records may share it
   * @param id the key and a random suffix, which identify one result
   */
  @JsonIgnoreProperties(ignoreUnknown = true)
  public record Header(Type type, String key, String id, List<String> algorithms) {}

  /** A record in the index. */
  record Entry(Header header, LogWriter.Location location) {}

  private record Line(@JsonUnwrapped Header header, Object data) {}

  private final ListMultimap<String, Entry> entriesByKey =
      MultimapBuilder.linkedHashKeys().arrayListValues(1).build();
  private final Interner<List<String>> algorithmLists = Interners.newStrongInterner();
  private final LogWriter writer;

  /** Indexes the existing files, and creates none before the first record is appended. */
  public RecordLog(ResultLayout layout) {
    writer = new LogWriter(layout.path().resolve(ResultLayout.RECORDS));
    layout.listFiles(ResultLayout.RECORDS, LogWriter.FILE_NAME).forEach(this::indexFile);
  }

  private void indexFile(Path file) {
    try (InputStream in = new FileInputStream(file.toFile())) {
      ByteArrayOutputStream line = new ByteArrayOutputStream();
      byte[] buffer = new byte[1 << 16];
      long offset = 0;
      for (int count = in.read(buffer); count >= 0; count = in.read(buffer)) {
        int start = 0;
        for (int end = 0; end < count; end++) {
          if (buffer[end] == '\n') {
            line.write(buffer, start, end + 1 - start);
            LogWriter.Location location = new LogWriter.Location(file, offset, line.size());
            JsonFiles.parse(line.toByteArray(), Header.class)
                .ifPresent(header -> indexRecord(header, location));
            offset += line.size();
            line.reset();
            start = end + 1;
          }
        }
        line.write(buffer, start, count - start);
      }
    } catch (IOException e) {
      throw new InputException(file + ": cannot read the log: " + e.getMessage(), e);
    }
  }

  private void indexRecord(Header header, LogWriter.Location location) {
    if (header.type() == Type.DISCARD) {
      entriesByKey
          .values()
          .removeIf(
              entry -> RerunFilter.matchesAny(header.algorithms(), entry.header().algorithms()));
      return;
    }
    List<Entry> entries = entriesByKey.get(header.key());
    if (header.type() == Type.UNIT) {
      entries.removeIf(entry -> entry.header().type() == Type.DRAFT);
    }
    List<String> algorithms = algorithmLists.intern(header.algorithms());
    entries.add(
        new Entry(new Header(header.type(), header.key(), header.id(), algorithms), location));
  }

  public synchronized void append(Header header, Object data) {
    indexRecord(header, writer.append(new Line(header, data)));
  }

  /** Returns the valid records with {@code key}, newest first. */
  synchronized List<Entry> findEntries(Type type, String key) {
    return entriesByKey.get(key).reversed().stream()
        .filter(entry -> entry.header().type() == type)
        .toList();
  }

  /** Returns all valid records of {@code type}; those with the same key are oldest first. */
  synchronized List<Entry> listEntries(Type type) {
    return entriesByKey.values().stream().filter(entry -> entry.header().type() == type).toList();
  }

  boolean contains(Header header) {
    return findEntries(header.type(), header.key()).stream()
        .anyMatch(entry -> entry.header().id().equals(header.id()));
  }

  /** Returns the record's data, or empty if that is not a valid {@code type}. */
  static <T> Optional<T> readData(Entry entry, Class<T> type) {
    LogWriter.Location location = entry.location();
    try (RandomAccessFile file = new RandomAccessFile(location.file().toFile(), "r")) {
      byte[] line = new byte[location.length()];
      file.seek(location.offset());
      file.readFully(line);
      return JsonFiles.parse(line, JsonNode.class)
          .flatMap(tree -> JsonFiles.fromTree(tree.path("data"), type));
    } catch (IOException e) {
      throw new InputException(location.file() + ": cannot read the log: " + e.getMessage(), e);
    }
  }
}
