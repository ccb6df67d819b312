package org.rbsp.experiment.study;

import com.google.common.collect.Lists;
import com.google.common.collect.Maps;
import com.google.common.math.LongMath;
import com.google.common.primitives.Ints;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;
import org.rbsp.algorithm.AlgorithmConfig;
import org.rbsp.model.InputException;
import org.rbsp.model.OptionNames;
import org.rbsp.result.csv.CellFormat;
import tools.jackson.core.JacksonException;
import tools.jackson.core.exc.StreamConstraintsException;
import tools.jackson.databind.DeserializationFeature;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.cfg.JsonNodeFeature;
import tools.jackson.databind.node.MissingNode;
import tools.jackson.databind.node.ObjectNode;
import tools.jackson.dataformat.toml.TomlMapper;

/** A table of an experiment file. Accessors throw an {@link InputException} that names the key. */
public final class TomlTable {
  private static final int MAX_PLAIN_EXPONENT = 100;
  private static final int MAX_SETTINGS = 1000;

  private final JsonNode node;

  private TomlTable(JsonNode node) {
    if (!node.isObject()) {
      throw new InputException("expected a table such as { n = 20 }, got " + node);
    }
    this.node = node;
  }

  public static TomlTable parse(String text) {
    String lines = text.replaceAll("\r\n?", "\n");
    try {
      return new TomlTable(
          TomlMapper.builder()
              .enable(DeserializationFeature.USE_BIG_DECIMAL_FOR_FLOATS)
              .enable(JsonNodeFeature.STRIP_TRAILING_BIGDECIMAL_ZEROES)
              .build()
              .readTree(lines));
    } catch (StreamConstraintsException | StackOverflowError e) {
      // Deeply nested inline tables overflow the stack of the recursive parser.
      throw new InputException(
          "the file exceeds the limit of 1000 levels of nesting, or of 1000 digits in a number", e);
    } catch (JacksonException e) {
      throw TomlErrorHints.toInputException(e, lines);
    }
  }

  /** Rejects duplicates and any key not in {@code keys}, suggesting the closest match. */
  public void rejectUnknownKeys(List<String> keys) {
    Set<String> seen = new HashSet<>();
    for (Map.Entry<String, JsonNode> entry : node.properties()) {
      String actualKey = entry.getKey();
      if (keys.stream().noneMatch(key -> OptionNames.areEquivalent(key, actualKey))) {
        throw OptionNames.createUnknownNameException("key", actualKey, keys);
      } else if (!seen.add(OptionNames.normalize(actualKey))) {
        throw new InputException(
            "duplicate key " + OptionNames.quote(actualKey) + "; remove one occurrence");
      }
    }
  }

  TomlTable withoutKey(String key) {
    return new TomlTable(((ObjectNode) node).deepCopy().without(key));
  }

  public boolean has(String key) {
    return !get(key).isMissingNode();
  }

  /** Looks up {@code key}, ignoring case, spaces, hyphens and underscores. */
  private JsonNode get(String key) {
    return node.has(key)
        ? node.path(key)
        : node.propertyStream()
            .filter(entry -> OptionNames.areEquivalent(entry.getKey(), key))
            .map(Map.Entry::getValue)
            .findFirst()
            .orElse(MissingNode.getInstance());
  }

  /** Applies {@code parser} to the string form of the scalar at {@code key}. */
  public <T> Optional<T> getValue(String key, Function<String, T> parser) {
    return read(key, value -> parser.apply(toScalarString(value)));
  }

  public Optional<Integer> getInteger(String key, int min, int max) {
    return getValue(
        key,
        text -> {
          Integer number = Ints.tryParse(text);
          if (number == null || number < min || number > max) {
            throw new InputException(
                "expected an integer in [%s, %s], got '%s'".formatted(min, max, text));
          }
          return number;
        });
  }

  public boolean getBoolean(String key) {
    return read(
            key,
            value -> {
              if (!value.isBoolean()) {
                throw new InputException("expected true or false, got " + value);
              }
              return value.booleanValue();
            })
        .orElse(false);
  }

  /** Returns a required list of distinct values. A scalar counts as a one-element list. */
  public <T> List<T> getList(String key, Function<String, T> parser) {
    return read(
            key,
            list ->
                parseDistinct(
                    streamElements(list).map(TomlTable::toScalarString), parser, value -> value))
        .orElseThrow(() -> createMissingKeyException(key));
  }

  /**
   * Returns a required algorithm list, expanding each {@code {name, parameters}} table as a grid.
   */
  public <T> List<T> getAlgorithms(
      String key, Function<String, T> parser, Function<T, String> name) {
    return read(
            key,
            list ->
                parseDistinct(streamElements(list).flatMap(TomlTable::expandEntry), parser, name))
        .orElseThrow(() -> createMissingKeyException(key));
  }

  private static Stream<String> expandEntry(JsonNode entry) {
    return entry.isObject()
        ? new TomlTable(entry).expandSettings().stream()
        : Stream.of(toScalarString(entry));
  }

  private List<String> expandSettings() {
    rejectUnknownKeys(List.of("name", "parameters"));
    String name =
        getValue("name", String::strip).orElseThrow(() -> createMissingKeyException("name"));
    Map<String, List<String>> axes = getAxes("parameters");
    if (computeGridSize(axes) > MAX_SETTINGS) {
      throw new InputException(name + " exceeds the limit of " + MAX_SETTINGS + " settings");
    }
    return Lists.transform(
        expandGrid(axes), values -> new AlgorithmConfig(name, values).toString());
  }

  static long computeGridSize(Map<String, List<String>> axes) {
    return axes.values().stream().mapToLong(List::size).reduce(1, LongMath::saturatedMultiply);
  }

  /** Returns the Cartesian product of {@code axes}; the last axis varies fastest. */
  static List<Map<String, String>> expandGrid(Map<String, List<String>> axes) {
    List<String> keys = List.copyOf(axes.keySet());
    return Lists.transform(
        Lists.cartesianProduct(List.copyOf(axes.values())),
        values -> Maps.toMap(keys, key -> values.get(keys.indexOf(key))));
  }

  /** Returns untrimmed strings, allowing duplicates; empty if {@code key} is absent. */
  public List<String> getStrings(String key) {
    return read(key, list -> streamElements(list).map(TomlTable::toRawString).toList())
        .orElse(List.of());
  }

  private static String toRawString(JsonNode value) {
    return value.isString() ? value.stringValue() : toScalarString(value);
  }

  /** Parses the {@code [key]} table. */
  public <T> Optional<T> getTable(String key, Function<TomlTable, T> parser) {
    return read(key, value -> parser.apply(new TomlTable(value)));
  }

  /** Returns a table of lists in file order; empty if {@code key} is absent. */
  public Map<String, List<String>> getAxes(String key) {
    return read(key, value -> new TomlTable(value).toLists()).orElse(Map.of());
  }

  private Map<String, List<String>> toLists() {
    return Maps.toMap(node.propertyNames(), key -> getList(key, text -> text));
  }

  /** Returns the {@code [[key]]} tables. */
  List<TomlTable> getTables(String key) {
    JsonNode tables = get(key);
    if (has(key) && !(tables.isArray() && tables.valueStream().allMatch(JsonNode::isObject))) {
      throw new InputException(
          "'%s' must be an array of tables; start each table with [[%s]]".formatted(key, key));
    }
    return tables.valueStream().map(TomlTable::new).toList();
  }

  public static InputException createMissingKeyException(String key) {
    return new InputException("the key '" + key + "' is missing");
  }

  private <T> Optional<T> read(String key, Function<JsonNode, T> reader) {
    try {
      return get(key).asOptional().map(reader);
    } catch (InputException e) {
      throw e.at(key);
    }
  }

  private static Stream<JsonNode> streamElements(JsonNode list) {
    return list.isArray() ? list.valueStream() : Stream.of(list);
  }

  /** Parses {@code texts}, and rejects two values with the same {@code identity}. */
  private static <T> List<T> parseDistinct(
      Stream<String> texts, Function<String, T> parser, Function<T, ?> identity) {
    Map<Object, T> values = new LinkedHashMap<>();
    texts.forEachOrdered(text -> {
      T value = parser.apply(text);
      if (values.put(identity.apply(value), value) != null) {
        throw new InputException("duplicate value '" + text + "'");
      }
    });
    if (values.isEmpty()) {
      throw new InputException("the list is empty");
    }
    return List.copyOf(values.values());
  }

  private static String toScalarString(JsonNode value) {
    if (value.isContainer()) {
      throw new InputException(
          "expected a single value, got a " + (value.isArray() ? "list" : "table"));
    }
    if (value.isBigDecimal() && Math.abs(value.decimalValue().scale()) <= MAX_PLAIN_EXPONENT) {
      return CellFormat.formatNumber(value.decimalValue());
    }
    return OptionNames.IGNORED_WHITESPACE.trimFrom(value.asString(""));
  }
}
