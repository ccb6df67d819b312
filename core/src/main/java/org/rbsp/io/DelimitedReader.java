package org.rbsp.io;

import static java.util.Objects.requireNonNull;

import com.google.common.collect.ImmutableList;
import java.io.FilterReader;
import java.io.IOException;
import java.io.Reader;
import java.io.UncheckedIOException;
import java.util.Arrays;
import java.util.Iterator;
import java.util.function.Consumer;
import org.apache.commons.csv.CSVException;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;
import org.jspecify.annotations.Nullable;
import org.rbsp.model.InputException;
import org.rbsp.model.OptionNames;

/** Streams the nonempty rows of a delimited table: instances, measurements or results. */
public final class DelimitedReader {
  public static final int MAX_ROW_LENGTH = 1_000_000;

  /** The supported delimiters, in the order in which they are tried. */
  public static final ImmutableList<Character> DELIMITERS =
      ImmutableList.of(',', ';', '\t', '|', ' ');

  private static final int READ_AHEAD_LENGTH = 1 << 14;

  private final CSVParser parser;
  private final Iterator<CSVRecord> records;
  private final long lineOffset;
  private final int maxRowLength;
  private long lastLineNumber;
  private long pendingLength;

  /**
   * Creates a reader of {@code text}.
   *
   * @param lineOffset the number of lines of the file that precede {@code text}
   */
  public DelimitedReader(Reader text, CSVFormat format, long lineOffset, int maxRowLength)
      throws IOException {
    this.lineOffset = lineOffset;
    this.maxRowLength = maxRowLength;
    lastLineNumber = lineOffset;
    parser = format.parse(limitRowLength(text));
    records = parser.iterator();
  }

  /** Returns the dialect that spreadsheets export, with {@code #} comments. */
  public static CSVFormat.Builder createFormat(char delimiter) {
    return CSVFormat.DEFAULT
        .builder()
        .setDelimiter(delimiter)
        .setCommentMarker('#')
        .setIgnoreSurroundingSpaces(delimiter != '\t' && delimiter != ' ');
  }

  /**
   * Returns the next nonempty row with its cells trimmed, or null at the end of the text.
   *
   * @param commentHandler receives each comment line that precedes the row
   */
  public @Nullable TextRow readRow(Consumer<String> commentHandler) throws IOException {
    try {
      while (records.hasNext()) {
        CSVRecord record = records.next();
        pendingLength = 0;
        if (record.hasComment()) {
          record.getComment().lines().forEach(commentHandler);
        }
        lastLineNumber = lineOffset + parser.getCurrentLineNumber();
        String[] cells = record.values();
        Arrays.setAll(cells, i -> OptionNames.IGNORED_WHITESPACE.trimFrom(cells[i]));
        TextRow row = new TextRow(lastLineNumber, Arrays.asList(cells));
        if (!row.isEmpty()) {
          return row;
        }
      }
    } catch (UncheckedIOException e) {
      if (e.getCause() instanceof CSVException) {
        throw new InputException(
            "line %s: a quote is not closed, or text follows the closing quote"
                .formatted(lastLineNumber + 1),
            e);
      }
      throw requireNonNull(e.getCause());
    }
    if (parser.hasTrailerComment()) {
      parser.getTrailerComment().lines().forEach(commentHandler);
    }
    return null;
  }

  /** Bounds the row length, because Commons CSV buffers a row of any length. */
  private Reader limitRowLength(Reader text) {
    return new FilterReader(text) {
      @Override
      public int read(char[] buffer, int offset, int length) throws IOException {
        int count = in.read(buffer, offset, Math.min(length, READ_AHEAD_LENGTH));
        pendingLength += Math.max(0, count);
        if (pendingLength - READ_AHEAD_LENGTH > maxRowLength) {
          throw new InputException(
              "line %s: the row is longer than the limit of %s characters, or a quote is not closed"
                  .formatted(lastLineNumber + 1, maxRowLength));
        }
        return count;
      }
    };
  }
}
