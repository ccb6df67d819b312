package org.rbsp.io.instance;

import java.io.IOException;
import java.io.Reader;
import org.rbsp.io.JsonErrorHints;
import org.rbsp.model.InputException;
import tools.jackson.core.JacksonException;

/** Buffers the last characters read from a stream, so that a syntax error can show its line. */
final class TailBufferReader extends Reader {
  /** The minimum buffer length, which exceeds the parser's read-ahead. */
  private static final int MIN_TAIL_LENGTH = 1 << 14;

  private final Reader text;
  private final StringBuilder tail = new StringBuilder();
  private long discardedCount;

  TailBufferReader(Reader text) {
    this.text = text;
  }

  @Override
  public int read(char[] buffer, int offset, int length) throws IOException {
    if (tail.length() > 4 * MIN_TAIL_LENGTH) {
      discardedCount += tail.length() - MIN_TAIL_LENGTH;
      tail.delete(0, tail.length() - MIN_TAIL_LENGTH);
    }
    int count = text.read(buffer, offset, length);
    tail.append(buffer, offset, Math.max(0, count));
    return count;
  }

  InputException explainError(JacksonException error) throws IOException {
    // The line may continue past the parser's position.
    int _ = read(new char[1 << 10]);
    return JsonErrorHints.explainError(error, tail.toString(), discardedCount);
  }

  /** Leaves the underlying reader open; the caller owns it. */
  @Override
  public void close() {}
}
