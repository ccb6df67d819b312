package org.rbsp.io;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import com.google.common.base.Ascii;
import com.google.common.hash.Hashing;
import com.google.common.io.MoreFiles;
import java.io.BufferedReader;
import java.io.BufferedWriter;
import java.io.EOFException;
import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.Reader;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.Objects;
import java.util.UUID;
import java.util.zip.GZIPOutputStream;
import java.util.zip.ZipException;
import org.apache.commons.io.ByteOrderMark;
import org.apache.commons.io.input.BOMInputStream;
import org.jspecify.annotations.Nullable;
import org.rbsp.model.InputException;
import org.rbsp.model.OptionNames;
import tools.jackson.core.exc.JacksonIOException;

/** Opens, decodes and writes text files. */
public final class TextFiles {
  /** Parses the text of a file. */
  public interface Parser<T> {
    T parse(BufferedReader text) throws IOException;
  }

  /** Parses the bytes of a file, from a stream that supports {@code mark}. */
  public interface ByteParser<T> {
    T parse(InputStream bytes) throws IOException;
  }

  /** Writes the text of a file. */
  public interface Printer {
    void print(Writer out) throws IOException;
  }

  private TextFiles() {}

  /**
   * Parses {@code file}, or standard input for {@code -}, as a stream that may be gzip-compressed.
   * Every error becomes an {@link InputException} whose message starts with {@code file}.
   */
  public static <T> T read(Path file, Parser<T> parser) {
    return read(file, null, parser);
  }

  /**
   * Parses {@code file} as {@link #read(Path, Parser)} does; see {@link #decode} for {@code
   * charset}.
   */
  public static <T> T read(Path file, @Nullable Charset charset, Parser<T> parser) {
    return readBytes(file, bytes -> parser.parse(decode(bytes, charset)));
  }

  /** Decodes {@code bytes} strictly, by their BOM, else as {@code charset}, else as UTF-8. */
  public static BufferedReader decode(InputStream bytes, @Nullable Charset charset)
      throws IOException {
    BOMInputStream input =
        BOMInputStream.builder()
            .setInputStream(bytes)
            .setByteOrderMarks(
                ByteOrderMark.UTF_8,
                ByteOrderMark.UTF_16LE,
                ByteOrderMark.UTF_16BE,
                ByteOrderMark.UTF_32LE,
                ByteOrderMark.UTF_32BE)
            .get();
    Charset effectiveCharset =
        input.hasBOM()
            ? Charset.forName(input.getBOMCharsetName())
            : Objects.requireNonNullElse(charset, UTF_8);
    return new BufferedReader(new ValidatingReader(input, effectiveCharset));
  }

  /** Returns the Java charset with {@code name}, such as {@code windows-1251}. */
  public static Charset parseCharset(String name) {
    try {
      return Charset.forName(OptionNames.IGNORED_WHITESPACE.trimFrom(name));
    } catch (IllegalArgumentException e) {
      throw new InputException(
          "unknown encoding %s; use a name such as UTF-8, windows-1251, ISO-8859-2, GBK or Shift_JIS"
              .formatted(OptionNames.quote(name)),
          e);
    }
  }

  /** Parses {@code file} as {@link #read(Path, Parser)} does, without decoding it. */
  public static <T> T readBytes(Path file, ByteParser<T> parser) {
    try (InputStream rawBytes = open(file);
        InputStream bytes = GzipInput.open(rawBytes)) {
      return parser.parse(bytes);
    } catch (InputException e) {
      throw e.at(file);
    } catch (IOException e) {
      throw new InputException(file + ": " + describeError(file, e), e);
    } catch (UncheckedIOException e) {
      throw new InputException(file + ": " + describeError(file, requireNonNull(e.getCause())), e);
    } catch (JacksonIOException e) {
      throw new InputException(file + ": " + describeError(file, requireNonNull(e.getCause())), e);
    }
  }

  /** Reads all of {@code text}, for formats that cannot be streamed. */
  public static String readAll(Reader text, int maxLength) throws IOException {
    StringBuilder content = new StringBuilder();
    char[] buffer = new char[1 << 14];
    for (int count = text.read(buffer); count >= 0; count = text.read(buffer)) {
      if (content.length() + count > maxLength) {
        throw new InputException(
            "the file is longer than the limit of " + maxLength + " characters");
      }
      content.append(buffer, 0, count);
    }
    return content.toString();
  }

  /** Returns up to {@code count} characters of {@code text} without consuming them. */
  public static String peek(BufferedReader text, int count) throws IOException {
    // A mark allocates its whole read-ahead limit, so the limit grows only for long files.
    for (int readAheadLimit = Math.min(count, 1 << 12);
        ;
        readAheadLimit = (int) Math.min(count, 16L * readAheadLimit)) {
      text.mark(readAheadLimit + 1);
      char[] start = new char[readAheadLimit];
      int length = 0;
      for (int read = 0; read >= 0 && length < readAheadLimit; length += Math.max(0, read)) {
        read = text.read(start, length, readAheadLimit - length);
      }
      text.reset();
      if (length < readAheadLimit || readAheadLimit == count) {
        return new String(start, 0, length);
      }
    }
  }

  private static InputStream open(Path file) throws IOException {
    if (!file.toString().equals("-")) {
      return Files.newInputStream(file);
    }
    return new FilterInputStream(System.in) {
      @Override
      public void close() {
        // Standard input is shared by the process, so it stays open.
      }
    };
  }

  /**
   * Writes {@code file} atomically in UTF-8, with gzip if its name ends in {@code .gz}. Creates
   * missing directories.
   */
  public static void write(Path file, Printer printer) {
    boolean isCompressed = Ascii.toLowerCase(file.toString()).endsWith(".gz");
    try {
      if (Files.exists(file) && !Files.isRegularFile(file)) {
        // A pipe or device must be written to, not replaced.
        print(file, isCompressed, printer);
        return;
      }
      Path target = Files.exists(file) ? file.toRealPath() : file.toAbsolutePath();
      Path directory = requireNonNull(target.getParent());
      if (!Files.isDirectory(directory)) {
        Files.createDirectories(directory);
      }
      Path temporaryFile = directory.resolve("." + UUID.randomUUID() + ".tmp");
      try {
        print(temporaryFile, isCompressed, printer);
        Files.move(temporaryFile, target, StandardCopyOption.ATOMIC_MOVE);
      } finally {
        Files.deleteIfExists(temporaryFile);
      }
    } catch (IOException e) {
      throw new InputException(file + ": cannot write the file: " + describeError(file, e), e);
    }
  }

  private static void print(Path file, boolean isCompressed, Printer printer) throws IOException {
    try (OutputStream bytes = Files.newOutputStream(file);
        Writer out =
            new BufferedWriter(
                new OutputStreamWriter(
                    isCompressed ? new GZIPOutputStream(bytes, 1 << 16) : bytes,
                    UTF_8.newEncoder()))) {
      printer.print(out);
    } catch (JacksonIOException e) {
      throw e.getCause();
    }
  }

  private static String describeError(Path file, IOException e) {
    if (Files.isDirectory(file)) {
      return "is a directory, expected a file";
    } else if (e instanceof NoSuchFileException) {
      return "no such file";
    } else if (e instanceof AccessDeniedException) {
      return "permission denied";
    } else if (e instanceof FileAlreadyExistsException) {
      return e.getMessage() + " is a file, expected a directory";
    } else if (e instanceof CharacterCodingException) {
      return "the text contains an unpaired surrogate character";
    } else if (e instanceof ZipException || e instanceof EOFException) {
      return "the gzip data is corrupt or truncated";
    }
    return String.valueOf(e.getMessage());
  }

  public static String computeSha256(Path path) {
    try {
      return MoreFiles.asByteSource(path).hash(Hashing.sha256()).toString();
    } catch (IOException e) {
      throw new InputException(path + ": cannot read the file", e);
    }
  }
}
