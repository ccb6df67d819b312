package org.rbsp.family;

import static java.util.stream.Collectors.joining;

import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.rbsp.io.ParameterNumberParser;
import org.rbsp.model.InputException;
import org.rbsp.model.OptionNames;
import org.rbsp.number.Rational;

/**
 * A typed parameter of a {@link Family}. It is required unless it has a default or is optional.
 * Declare it as a constant, and read its value with {@link Parameters#get}.
 *
 * @param <T> the type of its value
 */
public final class Parameter<T> {
  /** The syntax of a value. */
  public enum Type {
    INTEGER,
    NUMBER,
    RANGE,
    CHOICE,
    FLAG,
    FILE,
    TEXT
  }

  private final String name;
  private final String description;
  private final Type type;
  private final Function<String, T> parser;
  private final @Nullable String defaultValue;
  private final boolean required;

  private Parameter(
      String name,
      String description,
      Type type,
      Function<String, T> parser,
      @Nullable String defaultValue,
      boolean required) {
    this.name = name;
    this.description = description;
    this.type = type;
    this.parser = parser;
    this.defaultValue = defaultValue;
    this.required = required;
  }

  /**
   * Creates a parameter whose {@code parser} rejects invalid text with an {@link InputException}.
   */
  public static <T> Parameter<T> of(
      String name, String description, Type type, Function<String, T> parser) {
    return new Parameter<>(name, description, type, parser, null, true);
  }

  /** Creates a parameter for an integer in [{@code min}, {@code max}]. */
  public static Parameter<Integer> integer(String name, String description, int min, int max) {
    return of(
        name,
        description,
        Type.INTEGER,
        text -> (int) ParameterNumberParser.parseIntegerInRange(text, min, max));
  }

  /** Creates a parameter for a rational number, written as a decimal or a fraction. */
  public static Parameter<Rational> number(String name, String description) {
    return of(name, description, Type.NUMBER, ParameterNumberParser::parseRational);
  }

  /** Creates a parameter for a rational number in [0, 1]. */
  public static Parameter<Rational> part(String name, String description) {
    return of(
        name,
        description,
        Type.NUMBER,
        text -> ParameterNumberParser.parseRationalInRange(text, 0, 1));
  }

  /**
   * Creates a parameter for an enum constant in kebab case. Appends the choices to {@code
   * description}.
   */
  public static <E extends Enum<E>> Parameter<E> choice(
      String name, String description, Class<E> choices) {
    String choiceList =
        Arrays.stream(choices.getEnumConstants())
            .map(OptionNames::formatEnum)
            .collect(joining(", "));
    return of(
        name,
        description + ": " + choiceList,
        Type.CHOICE,
        text -> OptionNames.parseEnum(choices, "value", text));
  }

  /**
   * Creates a boolean parameter with the default {@code false}. Its command-line option takes no
   * value.
   */
  public static Parameter<Boolean> flag(String name, String description) {
    return of(name, description, Type.FLAG, Parameter::parseBoolean).withDefault("false");
  }

  /** Creates a parameter for a file path. Validation does not open the file. */
  public static Parameter<Path> file(String name, String description) {
    return of(name, description, Type.FILE, Parameter::parsePath);
  }

  private static boolean parseBoolean(String text) {
    if (!OptionNames.areEquivalent(text, "true") && !OptionNames.areEquivalent(text, "false")) {
      throw OptionNames.createUnknownNameException("value", text, List.of("true", "false"));
    }
    return OptionNames.areEquivalent(text, "true");
  }

  private static Path parsePath(String text) {
    try {
      return Path.of(text);
    } catch (InvalidPathException e) {
      throw new InputException("invalid path " + OptionNames.quote(text) + ": " + e.getReason(), e);
    }
  }

  /** Returns a copy with the default {@code text}, in command-line syntax. */
  public Parameter<T> withDefault(String text) {
    return new Parameter<>(name, description, type, parser, text, false);
  }

  /** Returns a copy that may have no value; read it with {@link Parameters#find}. */
  public Parameter<T> optional() {
    return new Parameter<>(name, description, type, parser, null, false);
  }

  public String name() {
    return name;
  }

  /** Returns the help text, a phrase without a final period. */
  public String description() {
    return description;
  }

  public Type type() {
    return type;
  }

  public Optional<String> defaultValue() {
    return Optional.ofNullable(defaultValue);
  }

  public boolean isRequired() {
    return required;
  }

  T parse(String text) {
    try {
      return parser.apply(text);
    } catch (InputException e) {
      throw e.at("parameter " + name);
    }
  }

  @Override
  public String toString() {
    return name;
  }
}
