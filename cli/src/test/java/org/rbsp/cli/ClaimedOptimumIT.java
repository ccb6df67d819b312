package org.rbsp.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.ObjectMapper;

@EnabledOnOs(OS.LINUX)
class ClaimedOptimumIT {
  private static String runCommand(String... args) {
    StringWriter out = new StringWriter();
    StringWriter err = new StringWriter();
    assertThat(Rbsp.run(new PrintWriter(out), new PrintWriter(err), args)).as("%s", err).isZero();
    return out.toString();
  }

  /** The instance is unsolved, so rbsp can neither prove nor refute the claimed optimum. */
  @Test
  void terminalAndPlotMarkClaimedOptimum(@TempDir Path directory) throws IOException {
    JsonNode entry =
        new ObjectMapper()
            .readTree(
                runCommand("library", "vertex-cover-256", "--format=json", "--out=" + directory));
    Path answerFile =
        Files.writeString(
            directory.resolve("answer"),
            "{\"status\": \"optimal\", \"leader\": %s}".formatted(entry.get("leader")));
    Path plotFile = directory.resolve("plot.html");
    String expectedStatus = "optimal (claimed; rbsp could neither prove nor refute it)";
    assertThat(
            runCommand(
                "solve",
                directory.resolve("vertex-cover-256.json").toString(),
                "--program=cat " + answerFile,
                "--plot=" + plotFile))
        .contains(expectedStatus);
    assertThat(Files.readAllLines(plotFile)).anyMatch(line -> line.contains(expectedStatus));
  }
}
