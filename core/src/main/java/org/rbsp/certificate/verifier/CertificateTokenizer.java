package org.rbsp.certificate.verifier;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.math.BigInteger;
import org.rbsp.model.OptionNames;
import org.rbsp.number.Rational;

/** Splits the lines of a certificate into tokens, and holds at most one token at a time. */
final class CertificateTokenizer {
  private static final int MAX_TOKEN_LENGTH = 2000;

  /** An integer of at most this many characters always fits a {@code long}. */
  private static final int MAX_LONG_DIGITS = 18;

  private final InputStream input;
  private final byte[] buffer = new byte[1 << 16];
  private int position;
  private int bufferLimit;
  private long lineNumber = 1;

  CertificateTokenizer(InputStream input) {
    this.input = input;
  }

  long getLineNumber() {
    return lineNumber;
  }

  /** Returns the next byte without consuming it, or −1 at the end of the input. */
  private int peekByte() {
    try {
      if (position == bufferLimit) {
        position = 0;
        bufferLimit = input.readNBytes(buffer, 0, buffer.length);
      }
      return bufferLimit == 0 ? -1 : buffer[position] & 0xff;
    } catch (IOException _) {
      throw new InvalidCertificateException("the file is corrupt or truncated");
    }
  }

  /** Reads the rest of the line, which may have up to {@code maxBytes} bytes. */
  byte[] readRestOfLine(long maxBytes) {
    ByteArrayOutputStream text = new ByteArrayOutputStream();
    for (int next = peekByte(); next >= 0 && next != '\n'; next = peekByte()) {
      text.write(buffer[position++]);
      if (text.size() > maxBytes) {
        throw new InvalidCertificateException(
            "the line is too long: the limit for this instance is " + maxBytes + " bytes");
      }
    }
    return text.toByteArray();
  }

  /** Returns true if the current line has another token. */
  boolean hasNextToken() {
    while (peekByte() == ' ' || peekByte() == '\r') {
      position++;
    }
    return peekByte() >= 0 && peekByte() != '\n';
  }

  /** Advances to the next line, and returns false at the end of the input. */
  boolean nextLine() {
    if (hasNextToken()) {
      throw new InvalidCertificateException(
          "expected the end of the line, got '" + nextToken() + "'");
    }
    position += peekByte() < 0 ? 0 : 1;
    lineNumber += peekByte() < 0 ? 0 : 1;
    return peekByte() >= 0;
  }

  String nextToken() {
    if (!hasNextToken()) {
      throw new InvalidCertificateException("expected another token, got the end of the line");
    }
    StringBuilder token = new StringBuilder();
    for (int next = peekByte();
        next >= 0 && next != ' ' && next != '\r' && next != '\n';
        next = peekByte()) {
      if (next < ' ' || next > '~') {
        throw new InvalidCertificateException("expected printable ASCII, got the byte " + next);
      } else if (token.length() == MAX_TOKEN_LENGTH) {
        throw new InvalidCertificateException(
            "a token must have at most " + MAX_TOKEN_LENGTH + " characters");
      }
      token.append((char) buffer[position++]);
    }
    return token.toString();
  }

  Rational nextInteger() {
    String token = nextToken();
    try {
      return token.length() <= MAX_LONG_DIGITS
          ? Rational.of(Long.parseLong(token))
          : Rational.of(new BigInteger(token));
    } catch (NumberFormatException _) {
      throw new InvalidCertificateException("expected an integer, got " + OptionNames.quote(token));
    }
  }

  int nextIntInRange(int min, int max) {
    Rational number = nextInteger();
    if (number.compareTo(Rational.of(min)) < 0 || number.compareTo(Rational.of(max)) > 0) {
      throw new InvalidCertificateException(
          "expected an integer in [%s, %s], got %s"
              .formatted(min, max, OptionNames.quote(number.toString())));
    }
    return number.intValueExact();
  }

  /** Reads a number in [1, {@code count}], and returns it as a zero-based index. */
  int nextIndex(int count) {
    return nextIntInRange(1, count) - 1;
  }
}
