package org.rbsp.io;

import org.rbsp.model.InputException;
import org.rbsp.number.Rational;

/** Parses the numbers in parameter values. Invalid text causes an {@link InputException}. */
public final class ParameterNumberParser {
  private ParameterNumberParser() {}

  public static Rational parseRational(String text) {
    try {
      return Rational.parse(text);
    } catch (NumberFormatException e) {
      throw new InputException(String.valueOf(e.getMessage()), e);
    }
  }

  public static Rational parseRationalInRange(String text, long min, long max) {
    Rational value = parseRational(text);
    if (value.compareTo(Rational.of(min)) < 0 || value.compareTo(Rational.of(max)) > 0) {
      throw new InputException("%s is out of range [%s, %s]".formatted(text.strip(), min, max));
    }
    return value;
  }

  public static long parseIntegerInRange(String text, long min, long max) {
    Rational value = parseRationalInRange(text, min, max);
    if (!value.isInteger()) {
      throw new InputException(text.strip() + " is not an integer");
    }
    return value.longValueExact();
  }
}
