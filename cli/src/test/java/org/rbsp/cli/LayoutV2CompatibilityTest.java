package org.rbsp.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.rbsp.result.csv.CsvTable;

/** Tests a layout 2 directory that release 0.2.0 wrote. Do not modify the sample. */
class LayoutV2CompatibilityTest {
  private static final Path SAMPLE = Path.of("src/test/resources/results-v2");

  @Test
  void reusesStoredUnitsAndRegeneratesTables(@TempDir Path directory) throws IOException {
    try (Stream<Path> files = Files.walk(SAMPLE)) {
      for (Path file : files.skip(1).filter(file -> !file.toString().endsWith(".csv")).toList()) {
        Files.copy(file, directory.resolve(SAMPLE.relativize(file)));
      }
    }
    StringWriter output = new StringWriter();
    PrintWriter writer = new PrintWriter(output);
    assertThat(
            Rbsp.run(writer, writer, "run", SAMPLE + "/sample.toml", "--out", directory.toString()))
        .isZero();
    assertThat(Rbsp.run(writer, writer, "compare", SAMPLE.toString(), directory.toString()))
        .isZero();
    assertThat(output.toString())
        .contains(": 0 of 3 units", "regression 0, improvement 0, changed 0");
    assertThat(CsvTable.read(directory.resolve("ratios.csv")).rows())
        .isNotEmpty()
        .allMatch(row -> row.getOrDefault("instance_sha256", "").matches("[0-9a-f]{64}"));
  }
}
