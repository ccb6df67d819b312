package org.rbsp.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.rbsp.execution.process.JvmOptions;

/** Tests help, usage errors and shell completion. */
class UsageTest {
  private static String runCommand(int expectedStatus, String commandLine) {
    StringWriter output = new StringWriter();
    PrintWriter writer = new PrintWriter(output);
    assertThat(Rbsp.run(writer, writer, commandLine.split(" ", -1)))
        .as("%s", output)
        .isEqualTo(expectedStatus);
    return output.toString();
  }

  @ParameterizedTest
  @CsvSource({
    "help, --help",
    "help solve, solve --help",
    "help generate ties, generate ties --help"
  })
  void helpSubcommandMatchesHelpOption(String subcommand, String option) {
    assertThat(runCommand(0, subcommand))
        .startsWith("Usage: rbsp")
        .isEqualTo(runCommand(0, option));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      value = {
        "solv | unknown command 'solv'; did you mean 'solve'?",
        "sovle solve | unknown command 'sovle'",
        "help solv | unknown command 'solv'",
        "algorithms a b | unexpected argument 'b'",
        "solve a --algoritm x | did you mean '--algorithm'?",
        "solve a --threads x | 'x' is not an integer",
        "solve a --threads 9999999999 | '9999999999' is out of range",
        "jmh -prof gc -p n=5 -p algorithm=gredy | did you mean 'greedy'?",
        "generate ties --seed 1.5 | '1.5' is not an integer"
      })
  void reportsUsageErrorInOneLine(String commandLine, String expectedMessage) {
    assertThat(runCommand(2, commandLine)).contains(expectedMessage).hasLineCount(1);
  }

  @DisabledOnOs({OS.WINDOWS, OS.MAC})
  @Test
  void bashCompletesCommandsFamiliesOptionsAndValues(@TempDir Path directory) throws IOException {
    Files.writeString(directory.resolve("rbsp.bash"), CompletionScriptGenerator.generateScript());
    String script =
        """
        source rbsp.bash
        tab() {
          COMP_WORDS=(rbsp "$@"); COMP_CWORD=$#; COMP_LINE="rbsp $*"; COMPREPLY=()
          _complete_rbsp 2>/dev/null
          echo "${COMPREPLY[*]}"
        }
        tab sol
        tab generate vert
        tab generate vertex-cover --comp
        tab solve --constraint at-m
        tab solve -a loc
        tab evaluate --algorithm adversary-
        tab jm
        tab jmh -lpr
        tab jmh -prof j
        tab jmh -p fam
        """;
    Process bash =
        new ProcessBuilder("bash", "-c", script)
            .directory(directory.toFile())
            .redirectErrorStream(true)
            .start();
    assertThat(new String(bash.getInputStream().readAllBytes(), UTF_8).lines().map(String::strip))
        .containsExactly(
            "solve",
            "vertex-cover",
            "--complement",
            "at-most",
            "local-search",
            "adversary-paper",
            "jmh",
            "-lprof",
            "jfr",
            "family=");
  }

  @Test
  void launcherOptionsIncludeChildJvmPermissions() throws IOException {
    assertThat(Files.readAllLines(Path.of("src/main/bin/jvm.options")))
        .containsAll(JvmOptions.PERMISSIONS);
  }
}
