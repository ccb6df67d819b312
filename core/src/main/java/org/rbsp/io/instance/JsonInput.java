package org.rbsp.io.instance;

import com.google.common.collect.Iterables;
import java.io.IOException;
import java.io.Reader;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.rbsp.model.InputException;
import org.rbsp.model.OptionNames;
import org.rbsp.number.Rational;
import tools.jackson.core.JsonParser;
import tools.jackson.core.JsonToken;
import tools.jackson.core.ObjectReadContext;
import tools.jackson.core.StreamReadConstraints;
import tools.jackson.core.TokenStreamLocation;
import tools.jackson.core.exc.StreamConstraintsException;
import tools.jackson.core.exc.StreamReadException;
import tools.jackson.core.json.JsonFactory;

/** A stream of JSON tokens, read as typed values. Errors name the line and the column. */
final class JsonInput {
  private static final int MAX_TOKEN_LENGTH = 100_000;
  private static final JsonFactory JSON =
      JsonFactory.builder()
          .streamReadConstraints(
              StreamReadConstraints.builder()
                  .maxNumberLength(MAX_TOKEN_LENGTH)
                  .maxNameLength(MAX_TOKEN_LENGTH)
                  .maxStringLength(MAX_TOKEN_LENGTH)
                  .build())
          .build();

  /** Reads the value at the current token. */
  interface ValueReader<T> {
    T read(JsonInput in) throws IOException;
  }

  private final JsonParser parser;

  private JsonInput(JsonParser parser) {
    this.parser = parser;
  }

  /** Parses {@code text}, which must hold one JSON object, with {@code reader}. */
  static <T> T parseDocument(Reader text, ValueReader<T> reader) throws IOException {
    TailBufferReader tailReader = new TailBufferReader(text);
    try (JsonParser parser = JSON.createParser(ObjectReadContext.empty(), tailReader)) {
      try {
        if (parser.nextToken() == null) {
          throw new InputException("the file is empty");
        }
        T result = reader.read(new JsonInput(parser));
        if (parser.nextToken() != null) {
          throw new InputException(
              "unexpected text after the closing brace; expected one object per file");
        }
        return result;
      } catch (InputException e) {
        throw e.at(formatLocation(parser.currentTokenLocation()));
      } catch (StreamConstraintsException e) {
        throw new InputException(
                "a string or number is longer than the limit of %s characters"
                    .formatted(MAX_TOKEN_LENGTH),
                e)
            .at(formatLocation(parser.currentTokenLocation()));
      } catch (StreamReadException e) {
        throw tailReader.explainError(e);
      }
    }
  }

  private static String formatLocation(TokenStreamLocation location) {
    return "line " + location.getLineNr() + ", column " + Math.max(1, location.getColumnNr());
  }

  void expectObject(String description) throws IOException {
    expect(parser.isExpectedStartObjectToken(), description, "an object in braces");
  }

  void expectList(String description) throws IOException {
    expect(parser.isExpectedStartArrayToken(), description, "a list in brackets");
  }

  private void expect(boolean isMatch, String description, String expectedType) throws IOException {
    if (!isMatch) {
      throw new InputException(
          "%s must be %s, got %s"
              .formatted(description, expectedType, OptionNames.quote(parser.getString())));
    }
  }

  /** Returns an iterator over the fields of the object at the current token. */
  FieldIterator iterateFields(List<String> known) {
    return new FieldIterator(known);
  }

  /**
   * Iterates over fields. Names are normalized and must be unique; a null value counts as absent.
   */
  final class FieldIterator {
    private final List<String> knownNames;
    private final BitSet seenIndices = new BitSet();

    private FieldIterator(List<String> knownNames) {
      this.knownNames = knownNames;
    }

    /**
     * Advances to the next value, and returns its canonical field name, or null at the object's
     * end.
     */
    @Nullable String next() throws IOException {
      for (String name = parser.nextName(); name != null; name = parser.nextName()) {
        int field = indexOf(name);
        if (seenIndices.get(field)) {
          throw new InputException("duplicate field '" + knownNames.get(field) + "'");
        }
        seenIndices.set(field);
        if (parser.nextToken() != JsonToken.VALUE_NULL) {
          return knownNames.get(field);
        }
      }
      return null;
    }

    private int indexOf(String name) {
      int exactIndex = knownNames.indexOf(name);
      int field =
          exactIndex >= 0
              ? exactIndex
              : Iterables.indexOf(
                  knownNames, knownName -> OptionNames.areEquivalent(knownName, name));
      if (field < 0) {
        throw OptionNames.createUnknownNameException("field", name, knownNames);
      }
      return field;
    }
  }

  /** Advances to the next list element. Returns false at the end of the list. */
  boolean nextElement() throws IOException {
    return parser.nextToken() != JsonToken.END_ARRAY;
  }

  /** Returns the trimmed text of the current string or number token. */
  String readText(String description) throws IOException {
    expect(isStringOrNumber(), description, "a string");
    return OptionNames.IGNORED_WHITESPACE.trimFrom(parser.getString());
  }

  private boolean isStringOrNumber() {
    return parser.currentToken() == JsonToken.VALUE_STRING || parser.currentToken().isNumeric();
  }

  <E extends Enum<E>> E readEnum(Class<E> type, String description) throws IOException {
    return OptionNames.parseEnum(type, description, readText(description));
  }

  /** Parses the current token exactly, without conversion to {@code double}. */
  Rational readNumber(String description) throws IOException {
    if (parser.currentToken() == JsonToken.VALUE_NUMBER_INT && parser.getStringLength() < 19) {
      return Rational.of(parser.getLongValue());
    }
    expect(isStringOrNumber(), description, "a number");
    try {
      return Rational.parse(parser.getString());
    } catch (NumberFormatException e) {
      throw new InputException(description + ": " + e.getMessage(), e);
    }
  }

  /** Parses a list of numbers, or a single number. */
  List<Rational> readNumbers(String description) throws IOException {
    List<Rational> numbers = new ArrayList<>();
    if (!parser.isExpectedStartArrayToken()) {
      numbers.add(readNumber(description));
      return numbers;
    }
    while (nextElement()) {
      numbers.add(readNumber(description));
    }
    return numbers;
  }
}
