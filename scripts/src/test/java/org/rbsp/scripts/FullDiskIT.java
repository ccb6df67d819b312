package org.rbsp.scripts;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.common.io.MoreFiles;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/** Simulates a full disk with a file size limit, which causes partial writes without root. */
@DisabledOnOs(OS.WINDOWS)
class FullDiskIT {
  @TempDir Path directory;

  private ShellResult runWithFileSizeLimit(int kilobytes) throws IOException {
    return ShellResult.run(
        directory,
        "bash",
        "-c",
        "ulimit -f $1; exec \"$0\" run e.toml --out out --cores 1",
        ShellResult.LAUNCHER,
        "" + kilobytes);
  }

  /** Returns the complete lines of the stored units. */
  private List<String> readUnitRecords() throws IOException {
    List<String> records = new ArrayList<>();
    for (Path file : MoreFiles.listFiles(directory.resolve("out/records"))) {
      String text = Files.readString(file);
      text.substring(0, text.lastIndexOf('\n') + 1)
          .lines()
          .filter(line -> line.contains("\"type\":\"UNIT\""))
          .forEach(records::add);
    }
    return records;
  }

  @Test
  void resumesAfterFailedWritesWithoutDataLoss() throws IOException {
    String studyTemplate =
        """
        [[ratio]]
        name = '%s'
        family = 'uniform'
        parameters = { n = 8 }
        instances = 4
        algorithms = 'greedy'
        """;
    // Each unit of the second study takes about 12 KB, so the log exceeds 32 KB within that study.
    Files.writeString(
        directory.resolve("e.toml"),
        studyTemplate.replace("%s", "small") + studyTemplate.replace("%s", "x".repeat(5000)));

    assertThat(runWithFileSizeLimit(32).assertExitCode(2))
        .contains("records: cannot write the log")
        .doesNotContain("Exception");
    List<String> recordsAfterFailure = readUnitRecords();
    assertThat(recordsAfterFailure).hasSizeBetween(4, 7);
    assertThat(directory.resolve("out/ratios.csv")).doesNotExist();

    assertThat(ShellResult.runRbsp(directory, "run", "e.toml", "--out", "out").assertExitCode(0))
        .contains((8 - recordsAfterFailure.size()) + " of 8 units to do");
    List<String> recordsAfterResume = readUnitRecords();
    assertThat(recordsAfterResume).hasSize(8).containsAll(recordsAfterFailure);

    assertThat(runWithFileSizeLimit(16).assertExitCode(2))
        .contains("0 of 8 units to do", "ratios.csv: cannot write the file");
    assertThat(ShellResult.runRbsp(directory, "run", "e.toml", "--out", "out").assertExitCode(0))
        .contains("0 of 8 units to do");
    assertThat(readUnitRecords()).isEqualTo(recordsAfterResume);
    ShellResult.runRbsp(directory, "run", "e.toml", "--out", "uninterrupted").assertExitCode(0);
    assertThat(ShellResult.readDeterministicCells(directory.resolve("out/ratios.csv")))
        .hasSize(8)
        .isEqualTo(
            ShellResult.readDeterministicCells(directory.resolve("uninterrupted/ratios.csv")));
  }
}
