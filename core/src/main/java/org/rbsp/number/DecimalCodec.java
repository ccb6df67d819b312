package org.rbsp.number;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Converts between rationals and their decimal representation. */
final class DecimalCodec {
  static final int MAX_DIGITS = 1000;
  private static final int MAX_EXPONENT = 1000;
  private static final BigInteger FIVE = BigInteger.valueOf(5);
  private static final Pattern DECIMAL =
      Pattern.compile("([+-]?(?:\\d++\\.?\\d*+|\\.\\d++))(?:[eE]([+-]?\\d++))?");

  private DecimalCodec() {}

  static Rational parse(String text, int maxDigits) {
    int slashIndex = text.indexOf('/');
    if (slashIndex < 0) {
      return parseDecimal(text.strip(), text, maxDigits);
    }
    Rational divisor = parseDecimal(text.substring(slashIndex + 1).strip(), text, maxDigits);
    if (divisor.signum() == 0) {
      throw createFormatException(text, "has the denominator 0");
    }
    return parseDecimal(text.substring(0, slashIndex).strip(), text, maxDigits).dividedBy(divisor);
  }

  private static Rational parseDecimal(String text, String fullText, int maxDigits) {
    Rational shortValue = tryParseShortDecimal(text);
    if (shortValue != null) {
      return shortValue;
    }
    Matcher matcher = DECIMAL.matcher(text);
    if (!matcher.matches()) {
      throw createFormatException(
          fullText, "is not a number; expected a decimal such as -1.5 or a fraction such as 1/3");
    }
    if (matcher.group(1).chars().filter(Character::isDigit).count() > maxDigits) {
      throw createFormatException(fullText, "has more digits than the limit of " + maxDigits);
    }
    String exponent = matcher.group(2);
    if (exponent != null
        && (exponent.length() > 9 || Math.abs(Integer.parseInt(exponent)) > MAX_EXPONENT)) {
      throw createFormatException(
          fullText, "has an exponent that exceeds the limit of " + MAX_EXPONENT);
    }
    return Rational.of(new BigDecimal(text));
  }

  /**
   * Parses a decimal with at most 18 digits and no exponent, without intermediate allocation.
   * Returns null for any other {@code text}.
   */
  private static @Nullable Rational tryParseShortDecimal(String text) {
    long value = 0;
    long denominator = 1;
    int digitCount = 0;
    boolean afterPoint = false;
    boolean negative = text.startsWith("-");
    for (int i = negative ? 1 : 0; i < text.length(); i++) {
      char character = text.charAt(i);
      if (character == '.' && !afterPoint) {
        afterPoint = true;
      } else if (character >= '0' && character <= '9' && digitCount++ < 18) {
        value = value * 10 + (character - '0');
        denominator *= afterPoint ? 10 : 1;
      } else {
        return null;
      }
    }
    return digitCount == 0 ? null : Rational.of(negative ? -value : value, denominator);
  }

  private static NumberFormatException createFormatException(String text, String cause) {
    String truncatedText = text.length() > 40 ? text.substring(0, 37) + "..." : text;
    return new NumberFormatException("'" + truncatedText + "' " + cause);
  }

  /** Returns the decimal equal to {@code value}, or null if its expansion does not terminate. */
  static @Nullable BigDecimal toExactDecimal(Rational value) {
    BigInteger denominator = value.denominator();
    int exponentOfTwo = denominator.getLowestSetBit();
    int exponentOfFive = 0;
    for (BigInteger cofactor = denominator.shiftRight(exponentOfTwo);
        !cofactor.equals(BigInteger.ONE);
        exponentOfFive++) {
      BigInteger[] quotientAndRemainder = cofactor.divideAndRemainder(FIVE);
      if (quotientAndRemainder[1].signum() != 0) {
        return null;
      }
      cofactor = quotientAndRemainder[0];
    }
    int scale = Math.max(exponentOfTwo, exponentOfFive);
    return new BigDecimal(
        value
            .numerator()
            .shiftLeft(scale - exponentOfTwo)
            .multiply(FIVE.pow(scale - exponentOfFive)),
        scale);
  }
}
