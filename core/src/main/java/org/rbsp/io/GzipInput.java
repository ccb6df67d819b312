package org.rbsp.io;

import com.google.common.io.CountingInputStream;
import java.io.BufferedInputStream;
import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.util.zip.GZIPInputStream;
import org.rbsp.model.InputException;

/** Decompresses gzip within size limits, and rejects known non-text file types by name. */
final class GzipInput {
  private static final long MAX_BYTES = 8L << 30;

  // Real instances have a far lower compression ratio, so a decompression bomb fails early.
  private static final int MAX_COMPRESSION_RATIO = 500;
  private static final long RATIO_CHECK_THRESHOLD_BYTES = 32L << 20;

  private static final int BUFFER_SIZE = 1 << 16;

  private GzipInput() {}

  /** Returns the decompressed bytes of {@code source}, as a stream that supports {@code mark}. */
  static InputStream open(InputStream source) throws IOException {
    CountingInputStream compressed =
        new CountingInputStream(new AlwaysAvailableInputStream(source));
    InputStream bytes = new BufferedInputStream(compressed, BUFFER_SIZE);
    if (peekBytes(bytes, 2).equals("\037\213")) {
      bytes =
          new BufferedInputStream(
              limitSize(new GZIPInputStream(bytes, BUFFER_SIZE), compressed), BUFFER_SIZE);
    }
    String prefix = peekBytes(bytes, 32);
    if (prefix.startsWith("PK\003\004") || prefix.startsWith("\320\317\021\340")) {
      throw new InputException(
          "the file is a zip archive or a workbook, not text; extract it, or save the sheet as"
              + " CSV");
    } else if (prefix.matches("(?s)(BZh\\d1AY&SY|\3757zXZ|\\(\265/\375|\037\213).*")) {
      throw new InputException(
          "unsupported compression, expected one layer of gzip; decompress the file first");
    } else if (prefix.startsWith("version https://git-lfs.")) {
      throw new InputException("the file is a Git LFS pointer, not the data; run git lfs pull");
    } else if (prefix.matches(
        "(?s)(\223NUMPY|MATLAB \\d|\211HDF|PAR1\025|\200[\002-\005][^\0]|X\n\0\0).*")) {
      throw new InputException(
          "the file has a binary format of NumPy, MATLAB, HDF5, Parquet, pickle or R; convert it to"
              + " CSV");
    }
    return bytes;
  }

  /** Returns the first {@code count} bytes as ISO-8859-1 text, without consuming them. */
  static String peekBytes(InputStream bytes, int count) throws IOException {
    bytes.mark(count);
    byte[] prefix = bytes.readNBytes(count);
    bytes.reset();
    return new String(prefix, StandardCharsets.ISO_8859_1);
  }

  private static InputStream limitSize(InputStream decompressed, CountingInputStream compressed) {
    return new FilterInputStream(decompressed) {
      private long totalBytes;

      @Override
      public int read(byte[] buffer, int offset, int length) throws IOException {
        int count = in.read(buffer, offset, length);
        totalBytes += Math.max(0, count);
        if (totalBytes > MAX_BYTES) {
          throw new InputException(
              "the decompressed size exceeds the limit of " + (MAX_BYTES >> 30) + " GB");
        } else if (totalBytes > RATIO_CHECK_THRESHOLD_BYTES
            && totalBytes > MAX_COMPRESSION_RATIO * compressed.getCount()) {
          throw new InputException(
              "the decompressed size exceeds the limit of "
                  + MAX_COMPRESSION_RATIO
                  + " times the file size");
        }
        return count;
      }
    };
  }

  /**
   * Reports available bytes, because gzip would treat a pause in a pipe as its last member's end.
   */
  private static final class AlwaysAvailableInputStream extends FilterInputStream {
    AlwaysAvailableInputStream(InputStream source) {
      super(source);
    }

    @Override
    public int available() {
      return 1;
    }
  }
}
