package org.rbsp.files;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.google.common.io.CharStreams;
import com.google.common.primitives.Bytes;
import java.io.BufferedReader;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.SequenceInputStream;
import java.io.StringReader;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.rbsp.io.TextFiles;
import org.rbsp.model.InputException;

class TextFilesTest {
  // Long enough that the first accent lies beyond every buffer.
  private static final String TEXT = "1 2\n".repeat(40_000) + "Zoë € Šárka\n".repeat(5_000);

  @TempDir Path directory;

  private String read(byte[] bytes) throws IOException {
    return TextFiles.read(Files.write(directory.resolve("file"), bytes), CharStreams::toString);
  }

  private static byte[] gzip(byte[] bytes) throws IOException {
    ByteArrayOutputStream compressed = new ByteArrayOutputStream();
    try (OutputStream out = new GZIPOutputStream(compressed)) {
      out.write(bytes);
    }
    return compressed.toByteArray();
  }

  @ParameterizedTest
  @CsvSource({
    "UTF-8, false",
    "UTF-8, true",
    "UTF-16LE, true",
    "UTF-16BE, true",
    "UTF-32LE, true",
    "UTF-32BE, true"
  })
  void decodesUnicodeWithAndWithoutGzip(Charset charset, boolean hasBom) throws IOException {
    for (String text : List.of(TEXT, "é", "1", "")) {
      byte[] bytes = ((hasBom ? "\uFEFF" : "") + text).getBytes(charset);
      assertThat(read(bytes)).isEqualTo(text);
      assertThat(read(gzip(bytes))).isEqualTo(text);
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"windows-1250", "UTF-16LE", "UTF-16BE"})
  void usesSpecifiedCharsetUnlessFileHasBom(Charset charset) throws IOException {
    for (byte[] bytes : List.of("Łódź".getBytes(charset), "\uFEFFŁódź".getBytes(UTF_8))) {
      assertThat(TextFiles.decode(new ByteArrayInputStream(bytes), charset).readLine())
          .isEqualTo("Łódź");
    }
  }

  @Test
  void peeksAtMultiMemberGzipOnStandardInput() throws IOException {
    InputStream original = System.in;
    System.setIn(
        new SequenceInputStream(
            new ByteArrayInputStream(gzip("first ".getBytes(UTF_8))),
            new ByteArrayInputStream(gzip("second".getBytes(UTF_8)))));
    try {
      String actual =
          TextFiles.read(
              Path.of("-"),
              text ->
                  TextFiles.peek(text, 3) + "|" + TextFiles.peek(text, 99) + "|" + text.readLine());
      assertThat(actual).isEqualTo("fir|first second|first second");
    } finally {
      System.setIn(original);
    }
  }

  @Test
  void peekConsumesNoInput() throws IOException {
    for (int count : new int[] {0, 4096, 100_000, TEXT.length(), 1_000_000}) {
      BufferedReader text = new BufferedReader(new StringReader(TEXT));
      assertThat(TextFiles.peek(text, count))
          .isEqualTo(TEXT.substring(0, Math.min(count, TEXT.length())));
      assertThat(CharStreams.toString(text)).isEqualTo(TEXT);
    }
  }

  private void assertRejected(byte[] bytes, String cause) {
    assertThatThrownBy(() -> read(bytes))
        .isInstanceOf(InputException.class)
        .hasMessageStartingWith(directory.resolve("file") + ": ")
        .hasMessageContaining(cause);
  }

  @Test
  void rejectsInvalidEncodingAndNonTextFiles() throws IOException {
    assertRejected(
        "Łódź".getBytes(Charset.forName("windows-1250")),
        "not valid UTF-8; save it as UTF-8, or specify its charset with --encoding");
    assertRejected("id,c".getBytes(StandardCharsets.UTF_16LE), "--encoding UTF-16LE");
    assertRejected(
        "version https://git-lfs.github.com/spec/v1\nsize 278\n".getBytes(UTF_8),
        "Git LFS pointer");
    assertRejected(new byte[] {(byte) 0xFF, (byte) 0xFE, 'a', 0, 'b'}, "not valid UTF-16LE");
    assertRejected(new byte[64], "zero byte");
    assertRejected(new byte[] {'P', 'K', 3, 4, 0}, "zip archive or a workbook");
    assertRejected(gzip(gzip(new byte[] {'a'})), "decompress the file first");
  }

  @Test
  void rejectsTruncatedGzipAndExcessiveRatio() throws IOException {
    byte[] compressed = gzip(TEXT.getBytes(UTF_8));
    assertRejected(Arrays.copyOf(compressed, compressed.length - 9), "corrupt or truncated");
    byte[] member = gzip(" ".repeat(4 << 20).getBytes(UTF_8));
    Path file =
        Files.write(
            directory.resolve("large"),
            Bytes.concat(Collections.nCopies(100, member).toArray(byte[][]::new)));
    assertThatThrownBy(() -> TextFiles.read(file, CharStreams::exhaust))
        .hasMessageContaining("500 times the file size");
  }
}
