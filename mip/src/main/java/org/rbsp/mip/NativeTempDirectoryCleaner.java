package org.rbsp.mip;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import com.google.common.io.MoreFiles;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Deletes the temporary directory into which OR-Tools extracts its libraries, which a killed JVM
 * would leak.
 */
final class NativeTempDirectoryCleaner {
  private static final Pattern DIRECTORY_PATTERN = Pattern.compile("/(ortools-java\\d+)/");

  private NativeTempDirectoryCleaner() {}

  /**
   * Deletes the directory once the libraries are loaded. Only Linux reveals which directory belongs
   * to this JVM.
   */
  static void deleteDirectory() {
    try {
      Matcher matcher =
          DIRECTORY_PATTERN.matcher(Files.readString(Path.of("/proc/self/maps"), ISO_8859_1));
      if (matcher.find()) {
        MoreFiles.deleteRecursively(
            Path.of(System.getProperty("java.io.tmpdir"), matcher.group(1)));
      }
    } catch (IOException _) {
      // OR-Tools still deletes the directory on a normal exit.
    }
  }
}
