package org.rbsp.scripts;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/** Checks that decimal commas, Turkish case mapping and the C locale do not affect output. */
@DisabledOnOs(OS.WINDOWS)
class LocaleIT {
  /** Written to a file, so that this JVM's locale does not encode its non-ASCII characters. */
  private static final String SCRIPT =
      """
      set -eu
      rbsp=$1
      export LC_ALL=$2 JAVA_OPTS="$JAVA_OPTS -Duser.language=$3 -Duser.country=$4"
      rm -rf paper run
      printf 'ID;OWNER;C;D_MIN;D_MAX\\nİı;LEADER;1234,5;;\\né;BOTH;0,25;0;2\\nü;FOLLOWER;3;1;1\\n' > größe.csv
      printf '[[ratio]]\\nname = "größe"\\nfiles = "grö*.csv"\\ncapacity = 2\\nalgorithms = "greedy"\\n' > e.toml
      printf '[[ratio]]\\nfamily = "uniform"\\nparameters = { shared = 0.5 }\\nalgorithms = "greedy"\\n' >> e.toml
      "$rbsp" generate uniform --n 9 --shared 0.5 --uncertainty INTERVAL
      "$rbsp" solve größe.csv --capacity 2 --tie-break PESSIMISTIC --format json
      "$rbsp" evaluate größe.csv --capacity 2 --leader İı --format json
      "$rbsp" export größe.csv --capacity 2 --to mps
      "$rbsp" reproduce --out paper > /dev/null 2>&1
      "$rbsp" run e.toml --out run > /dev/null 2>&1
      cat paper/*.csv
      rm größe.csv
      """;

  @TempDir Path directory;

  private String runScript(String locale, String language, String country) throws IOException {
    Files.writeString(directory.resolve("session"), SCRIPT);
    return ShellResult.run(
                directory, "bash", "session", ShellResult.LAUNCHER, locale, language, country)
            .assertExitCode(0)
            .replaceAll("\"seconds\":\\d+\\.\\d+", "")
        + ShellResult.readDeterministicCells(directory.resolve("run/ratios.csv"));
  }

  @Test
  void outputIsIndependentOfLocale() throws IOException {
    String expectedOutput = runScript("C", "en", "US");
    assertThat(expectedOutput)
        .contains("\"file\":\"größe.csv\"", "\"value\":\"3.25\"", "\"leader\":{\"İı\":\"1\"}")
        .contains("\"value\":\"1237.5\"", "instance=größe.csv");
    assertThat(runScript("C.UTF-8", "de", "DE")).isEqualTo(expectedOutput);
    assertThat(runScript("C.UTF-8", "tr", "TR")).isEqualTo(expectedOutput);
  }
}
