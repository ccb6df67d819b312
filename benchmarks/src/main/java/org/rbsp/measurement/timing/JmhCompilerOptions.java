package org.rbsp.measurement.timing;

import com.google.common.base.Suppliers;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import org.openjdk.jmh.runner.CompilerHints;

/**
 * The JVM options that JMH passes to its own forks. They prevent the JIT compiler from inlining the
 * timed call into the benchmark loop, and from eliminating an unused result.
 */
final class JmhCompilerOptions {
  private static final String COMMAND_FILE_OPTION = "-XX:CompileCommandFile=";

  static final Supplier<List<String>> OPTIONS =
      Suppliers.memoize(JmhCompilerOptions::createOptions);

  private JmhCompilerOptions() {}

  /**
   * Converts each line of JMH's temporary hint file to an option. The file would override the
   * user's own compile command file, and would not be deleted after a kill.
   */
  private static List<String> createOptions() {
    List<String> jmhOptions = new ArrayList<>();
    CompilerHints.addCompilerHints(jmhOptions);
    List<String> options = new ArrayList<>();
    try {
      for (String option : jmhOptions) {
        if (option.startsWith(COMMAND_FILE_OPTION)) {
          Path file = Path.of(option.substring(COMMAND_FILE_OPTION.length()));
          Files.readAllLines(file).forEach(line -> options.add("-XX:CompileCommand=" + line));
          Files.delete(file);
        } else {
          options.add(option);
        }
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return List.copyOf(options);
  }
}
