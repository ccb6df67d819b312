package org.rbsp.scripts;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.google.common.collect.Maps;
import com.google.common.collect.ObjectArrays;
import com.google.errorprone.annotations.CanIgnoreReturnValue;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Assumptions;
import org.rbsp.result.csv.CsvRow;
import org.rbsp.result.csv.CsvTable;

/** The exit code and the output of a command. */
record ShellResult(int exitCode, String output) {
  static final Path PROJECT_ROOT = Path.of("..").toAbsolutePath().normalize();
  static final String LAUNCHER = PROJECT_ROOT.resolve("scripts/rbsp").toString();

  /** Runs {@code command} in {@code workingDirectory}, merging stdout and stderr. */
  static ShellResult run(Path workingDirectory, String... command) throws IOException {
    ProcessBuilder builder =
        new ProcessBuilder(command).directory(workingDirectory.toFile()).redirectErrorStream(true);
    // These options reduce the startup time of short-lived JVMs.
    builder.environment().put("JAVA_OPTS", "-XX:TieredStopAtLevel=1 -XX:-UsePerfData");
    Process process = builder.start();
    process.getOutputStream().close();
    String output = new String(process.getInputStream().readAllBytes(), UTF_8);
    return new ShellResult(process.onExit().join().exitValue(), output);
  }

  static ShellResult runRbsp(Path workingDirectory, String... arguments) throws IOException {
    return run(workingDirectory, ObjectArrays.concat(LAUNCHER, arguments));
  }

  /** Asserts that the exit code is {@code expected} and returns the output. */
  @CanIgnoreReturnValue
  String assertExitCode(int expected) {
    assertThat(exitCode).as(output).isEqualTo(expected);
    return output;
  }

  /** Skips the test, or fails it if {@code RBSP_REQUIRE_TOOLS} is set. */
  static void abortForMissingTool(String reason) {
    assertThat(System.getenv("RBSP_REQUIRE_TOOLS"))
        .as("RBSP_REQUIRE_TOOLS is set, but %s", reason)
        .isNull();
    System.out.println("Skipping a test: " + reason);
    Assumptions.abort(reason);
  }

  /** Reads a result file without the timing, allocation and call ID columns. */
  static List<CsvRow> readDeterministicCells(Path file) {
    return CsvTable.read(file).rows().stream()
        .map(row ->
            Maps.filterKeys(
                row,
                column ->
                    !column.matches(
                        ".*seconds.*|allocated_bytes|answer|settled|disturbed|slowdown")))
        .map(CsvRow::of)
        .toList();
  }
}
