package org.rbsp.report.latex;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.common.hash.Hashing;
import com.google.common.io.MoreFiles;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.rbsp.io.TextFiles;
import org.rbsp.model.InputException;

/**
 * Stores LaTeX sources so that no edit is lost and no generated name holds outdated data. The first
 * line of each file has a checksum of its name and generated content, which reveals both.
 */
public final class LatexDirectory {
  private static final String HEADER_PREFIX = "% Written by rbsp";

  private LatexDirectory() {}

  /**
   * Writes {@code sources} by file name. An edited file stays in place while its generated content
   * is unchanged. Otherwise it is renamed, and {@code warnings} receives the new name.
   */
  public static void write(Path directory, Map<String, String> sources, Consumer<String> warnings) {
    deleteUnedited(directory);
    sources.forEach((name, source) -> {
      Path file = directory.resolve(name);
      String header = formatHeader(name, source);
      if (Files.exists(file)) {
        String text = readText(file);
        if (text.contains(header)) {
          return;
        }
        // Releases without a checksum wrote another first line above the same content.
        if (!text.startsWith(HEADER_PREFIX) || !stripHeader(text).equals(source)) {
          warnings.accept(
              "%s: regenerated from the current results; the previous file is now %s"
                  .formatted(file, moveToBackup(file).getFileName()));
        }
      }
      TextFiles.write(file, out -> out.write(header + source));
    });
  }

  /** Deletes the files in {@code directory} that match their checksum. */
  public static void deleteUnedited(Path directory) {
    try {
      for (Path file :
          Files.isDirectory(directory) ? MoreFiles.listFiles(directory) : List.<Path>of()) {
        String name = String.valueOf(file.getFileName());
        if (name.endsWith(".tex") && Files.isRegularFile(file)) {
          String text = readText(file);
          if (text.startsWith(formatHeader(name, stripHeader(text)))) {
            Files.delete(file);
          }
        }
      }
    } catch (IOException e) {
      throw new InputException(directory + ": cannot replace the LaTeX sources: " + e, e);
    }
  }

  private static String formatHeader(String name, String source) {
    return "%s. Before an update, an edited file is renamed to *.edited-N.tex. Checksum %s\n"
        .formatted(HEADER_PREFIX, Hashing.farmHashFingerprint64().hashString(name + source, UTF_8));
  }

  private static String stripHeader(String text) {
    return text.substring(text.indexOf('\n') + 1);
  }

  /** Reads {@code file} with LF line endings, because Git's conversion of them is not an edit. */
  private static String readText(Path file) {
    try {
      return new String(Files.readAllBytes(file), UTF_8).replace("\r\n", "\n");
    } catch (IOException e) {
      throw new InputException(file + ": cannot read the file: " + e, e);
    }
  }

  private static Path moveToBackup(Path file) {
    String stem = MoreFiles.getNameWithoutExtension(file);
    Path backup = file;
    for (int i = 1; Files.exists(backup); i++) {
      backup = file.resolveSibling(stem + ".edited-" + i + ".tex");
    }
    try {
      return Files.move(file, backup);
    } catch (IOException e) {
      throw new InputException(file + ": cannot rename the file to " + backup + ": " + e, e);
    }
  }
}
