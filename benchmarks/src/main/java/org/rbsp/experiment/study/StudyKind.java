package org.rbsp.experiment.study;

import java.util.List;
import java.util.function.Function;
import org.rbsp.model.InputException;

/**
 * A study type and its parser.
 *
 * @param key the top-level TOML key
 * @param reader throws {@link InputException} for an invalid study
 */
public record StudyKind(String key, Function<StudyReader, List<Study>> reader) {
  /** Reads one {@code [[key]]} table. */
  public interface TableReader {
    Study read(String name, TomlTable table, StudyReader reader);
  }

  /** Creates a kind with one {@code [[key]]} table per study. */
  public static StudyKind ofTables(String key, TableReader tableReader) {
    return new StudyKind(
        key,
        reader -> reader.readTables(key, (name, table) -> tableReader.read(name, table, reader)));
  }
}
