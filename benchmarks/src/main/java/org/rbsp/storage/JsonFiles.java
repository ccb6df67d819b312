package org.rbsp.storage;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import org.rbsp.io.TextFiles;
import tools.jackson.core.JacksonException;
import tools.jackson.core.StreamWriteFeature;
import tools.jackson.core.util.DefaultIndenter;
import tools.jackson.core.util.DefaultPrettyPrinter;
import tools.jackson.databind.DeserializationFeature;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.MapperFeature;
import tools.jackson.databind.ObjectWriter;
import tools.jackson.databind.SerializationFeature;
import tools.jackson.databind.json.JsonMapper;
import tools.jackson.databind.node.ObjectNode;

/** Reads and writes JSON files, with LF line endings on every platform. */
public final class JsonFiles {
  private static final JsonMapper MAPPER =
      JsonMapper.builder()
          .disable(StreamWriteFeature.AUTO_CLOSE_TARGET)
          .enable(DeserializationFeature.FAIL_ON_NULL_CREATOR_PROPERTIES)
          .enable(DeserializationFeature.FAIL_ON_MISSING_CREATOR_PROPERTIES)
          .enable(DeserializationFeature.FAIL_ON_UNKNOWN_PROPERTIES)
          .enable(MapperFeature.INFER_RECORD_GETTERS_FROM_COMPONENTS_ONLY)
          .disable(MapperFeature.SORT_PROPERTIES_ALPHABETICALLY)
          .enable(SerializationFeature.ORDER_MAP_ENTRIES_BY_KEYS)
          .build();
  private static final ObjectWriter WRITER =
      MAPPER
          .writer()
          .with(new DefaultPrettyPrinter().withObjectIndenter(new DefaultIndenter("  ", "\n")));

  private JsonFiles() {}

  public static void write(Path file, Object value) {
    TextFiles.write(
        file,
        out -> {
          WRITER.writeValue(out, value);
          out.write('\n');
        });
  }

  /** Returns empty if {@code file} is missing or does not contain a valid {@code type}. */
  public static <T> Optional<T> read(Path file, Class<T> type) {
    return Files.exists(file)
        ? TextFiles.readBytes(file, bytes -> parse(bytes.readAllBytes(), type))
        : Optional.empty();
  }

  /** Returns empty if {@code json} is not a valid {@code type}. */
  static <T> Optional<T> parse(byte[] json, Class<T> type) {
    try {
      return Optional.ofNullable(MAPPER.readValue(json, type));
    } catch (JacksonException e) {
      return Optional.empty();
    }
  }

  static String toLine(Object value) {
    return MAPPER.writeValueAsString(value);
  }

  public static ObjectNode toTree(Record value) {
    return MAPPER.valueToTree(value);
  }

  /** Returns empty if {@code tree} is not a valid {@code type}. */
  public static <T> Optional<T> fromTree(JsonNode tree, Class<T> type) {
    try {
      return tree.isObject() ? Optional.of(MAPPER.treeToValue(tree, type)) : Optional.empty();
    } catch (JacksonException e) {
      return Optional.empty();
    }
  }
}
