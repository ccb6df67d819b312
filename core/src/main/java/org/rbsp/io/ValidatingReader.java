package org.rbsp.io;

import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.Reader;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import org.rbsp.model.GcOverheadGuard;
import org.rbsp.model.InputException;

/** Decodes bytes strictly, and rejects NUL characters, which occur in UTF-16 read as UTF-8. */
final class ValidatingReader extends Reader {
  private final Reader text;
  private final Charset charset;

  ValidatingReader(InputStream bytes, Charset charset) {
    text = new InputStreamReader(bytes, charset.newDecoder());
    this.charset = charset;
  }

  @Override
  public int read(char[] buffer, int offset, int length) throws IOException {
    GcOverheadGuard.checkGcOverhead();
    try {
      int count = text.read(buffer, offset, length);
      for (int i = 0; i < count; i++) {
        if (buffer[offset + i] == 0) {
          throw new InputException(
              "the file contains a zero byte, so it is binary, or UTF-16 without a byte-order mark;"
                  + " for UTF-16, specify --encoding UTF-16LE or UTF-16BE");
        }
      }
      return count;
    } catch (CharacterCodingException e) {
      throw new InputException(
          "the file is not valid %s; save it as UTF-8, or specify its charset with --encoding (in an experiment, the key encoding), such as windows-1252"
              .formatted(charset),
          e);
    }
  }

  @Override
  public void close() throws IOException {
    text.close();
  }
}
