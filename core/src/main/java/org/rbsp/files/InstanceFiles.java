package org.rbsp.files;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.common.base.Ascii;
import com.google.common.hash.Funnels;
import com.google.common.hash.Hasher;
import com.google.common.hash.Hashing;
import java.io.BufferedWriter;
import java.io.IOException;
import java.io.OutputStreamWriter;
import java.io.StringReader;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.nio.file.Path;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.rbsp.io.TextFiles;
import org.rbsp.io.instance.CsvInstanceWriter;
import org.rbsp.io.instance.InstanceOverrides;
import org.rbsp.io.instance.InstanceParser;
import org.rbsp.io.instance.JsonInstanceReader;
import org.rbsp.io.instance.JsonInstanceWriter;
import org.rbsp.model.InputException;
import org.rbsp.model.Problem;
import org.rbsp.number.Internal;

/** Reads and writes problems as JSON or CSV. Invalid input causes an {@link InputException}. */
public final class InstanceFiles {
  private static final Pattern TABLE_FILE_NAME = Pattern.compile("(?is).*\\.([ct])sv(\\.gz)?");

  private InstanceFiles() {}

  /** Reads a JSON file, or a CSV file with a capacity column. */
  public static Problem read(Path file) {
    return readWithOverrides(file, InstanceOverrides.NONE);
  }

  /**
   * Reads a CSV or JSON file. Unknown columns are ignored if they hold only text.
   *
   * @param capacity a number of items, or {@code LOW..HIGH} for a knapsack
   */
  public static Problem read(Path file, String capacity) {
    return readWithOverrides(file, InstanceOverrides.ofTable(capacity, null, null));
  }

  /** Reads a CSV or JSON file with budgeted uncertainty. */
  public static Problem read(Path file, String capacity, int budget) {
    return readWithOverrides(file, InstanceOverrides.ofTable(capacity, null, budget));
  }

  private static Problem readWithOverrides(Path file, InstanceOverrides overrides) {
    return TextFiles.read(file, text -> InstanceParser.parse(text, overrides, _ -> {}));
  }

  public static Problem parse(String json) {
    try {
      return JsonInstanceReader.read(new StringReader(json), InstanceOverrides.NONE);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /**
   * Writes {@code problem} atomically, with the same bytes on every platform. The format is JSON,
   * or a table without the capacity if {@code file} ends in {@code .csv} or {@code .tsv}. A further
   * {@code .gz} selects gzip compression.
   */
  public static void write(Problem problem, Path file) {
    Matcher table = TABLE_FILE_NAME.matcher(file.toString());
    if (table.matches()) {
      char delimiter = Ascii.equalsIgnoreCase(table.group(1), "c") ? ',' : '\t';
      TextFiles.write(file, out -> CsvInstanceWriter.write(problem, out, delimiter));
    } else {
      TextFiles.write(file, out -> write(problem, out));
    }
  }

  /** Returns true if {@link #write(Problem, Path)} writes a table to {@code file}. */
  @Internal
  public static boolean hasTableExtension(Path file) {
    return TABLE_FILE_NAME.matcher(file.toString()).matches();
  }

  public static void write(Problem problem, Writer out) throws IOException {
    new JsonInstanceWriter(out).write(problem);
  }

  /**
   * Returns the SHA-256 of the JSON form of {@code problem}, which is independent of its source.
   */
  @Internal
  public static String computeSha256(Problem problem) {
    Hasher hasher = Hashing.sha256().newHasher();
    try (Writer out =
        new BufferedWriter(new OutputStreamWriter(Funnels.asOutputStream(hasher), UTF_8))) {
      write(problem, out);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return hasher.hash().toString();
  }

  public static String toJson(Problem problem) {
    StringWriter out = new StringWriter();
    try {
      write(problem, out);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return out.toString();
  }
}
