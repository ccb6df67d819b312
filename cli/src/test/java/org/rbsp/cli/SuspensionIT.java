package org.rbsp.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.rbsp.execution.process.JvmOptions;
import org.rbsp.result.csv.CsvTable;

@EnabledOnOs(OS.LINUX)
class SuspensionIT {
  @TempDir Path directory;

  /** The first call suspends rbsp for longer than the time limit. */
  @Test
  void suspendedCallIsRepeated() throws Exception {
    Files.copy(
        Path.of("src/test/resources/results-v2-program/a.json"), directory.resolve("a.json"));
    Files.writeString(
        directory.resolve("main.sh"),
        """
        if mkdir suspended; then kill -STOP $PPID; sleep 2; kill -CONT $PPID; sleep 9; fi
        echo '{"leader": ["p"]}'
        """);
    Files.writeString(
        directory.resolve("e.toml"),
        """
        program = [{name = "mine", command = ["sh", "main.sh"]}]
        ratio = [{files = ["a.json"], algorithms = ["mine"], time-limit = "1s"}]
        """);
    List<String> command =
        new ArrayList<>(JvmOptions.buildCommand(JvmOptions.PERMISSIONS, Rbsp.class.getName()));
    command.addAll(List.of("run", "e.toml", "--out=out"));
    Process process =
        new ProcessBuilder(command)
            .directory(directory.toFile())
            .redirectErrorStream(true)
            .redirectOutput(ProcessBuilder.Redirect.DISCARD)
            .start();
    try {
      assertThat(process.waitFor(Duration.ofMinutes(1))).isTrue();
    } finally {
      process.destroyForcibly();
    }
    assertThat(CsvTable.read(directory.resolve("out/ratios.csv")).rows().getFirst())
        .containsEntry("status", "feasible")
        .containsEntry("value", "34");
  }
}
