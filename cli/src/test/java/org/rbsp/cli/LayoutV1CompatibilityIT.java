package org.rbsp.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.google.common.collect.ImmutableList;
import com.google.common.collect.Lists;
import com.google.common.collect.Maps;
import com.google.common.io.MoreFiles;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.rbsp.report.Report;
import org.rbsp.report.page.Section;
import org.rbsp.result.csv.CsvTable;
import org.rbsp.result.ratio.RatioColumn;
import org.rbsp.storage.BuildInfo;
import org.rbsp.storage.StoredRun;

/** Tests a layout 1 directory with every type of unit. Do not modify the sample. */
class LayoutV1CompatibilityIT {
  private static final Path SAMPLE = Path.of("src/test/resources/results-v1");

  // Excludes the verdicts, whose derivation may change between releases.
  private static final ImmutableList<String> TABLES =
      ImmutableList.of("ratios.csv", "gaps.csv", "scaling.csv", "paper.csv", "figures.csv");

  @TempDir Path directory;
  private final StringWriter output = new StringWriter();

  @BeforeEach
  void copySample() throws IOException {
    try (Stream<Path> files = Files.walk(SAMPLE)) {
      for (Path file : files.skip(1).toList()) {
        Files.copy(file, directory.resolve(SAMPLE.relativize(file)));
      }
    }
  }

  private int runCommand(Object... arguments) {
    PrintWriter writer = new PrintWriter(output);
    return Rbsp.run(
        writer, writer, Arrays.stream(arguments).map(String::valueOf).toArray(String[]::new));
  }

  @Test
  void resumesOnlyMissingUnitsAndReportsBothVersions() throws IOException {
    // One reproduction unit, the ratio unit and the gap unit.
    List<String> missing = List.of("000001.json", "000014.json", "000015.json");
    for (String unit : missing) {
      Files.delete(directory.resolve("units").resolve(unit));
    }
    for (String name : TABLES) {
      Files.delete(directory.resolve(name));
    }
    assertThat(runCommand("run", SAMPLE.resolve("sample.toml"), "--out", directory))
        .as(output.toString())
        .isZero();
    assertThat(output.toString()).contains(": 3 of 19 units");
    assertThat(new StoredRun(directory).countMissingUnits()).isZero();
    assertThat(directory.resolve("report.html"))
        .content(UTF_8)
        .contains("16 by 0.1.0", "3 by " + BuildInfo.getVersion());
    assertThat(runCommand("compare", SAMPLE, directory)).isZero();
    assertThat(output.toString())
        .contains("Rows in both runs: 76; regression 0, improvement 0, changed 0");
  }

  @Test
  void rerunsIncompleteSeriesAndRetainsOldRecords() throws IOException {
    Files.delete(directory.resolve("units/000019.json"));
    Files.writeString(directory.resolve("speedups.csv"), "the user's own");
    assertThat(runCommand("run", SAMPLE.resolve("sample.toml"), "--out", directory))
        .as(output.toString())
        .isZero();
    assertThat(output.toString()).contains(": 4 of 19 units", "speedups.csv: not overwritten");
    CsvTable stored = CsvTable.read(SAMPLE.resolve("scaling.csv"));
    CsvTable merged = CsvTable.read(directory.resolve("scaling.csv"));
    assertThat(merged.columns()).containsSubsequence(stored.columns()).endsWith("version");
    assertThat(merged.rows())
        .hasSize(4)
        .noneMatch(row -> row.getOrDefault("settled", "").isEmpty());

    assertThat(directory.resolve("speedups.csv")).hasContent("the user's own");
    assertThat(
            Files.readString(
                MoreFiles.listFiles(directory.resolve("records")).stream()
                    .sorted()
                    .toList()
                    .getFirst()))
        .contains(stored.rows().getFirst().get("fork_seconds"));
    // Step counts include method calls, so versions differ by a constant factor.
    assertThat(runCommand("compare", SAMPLE, directory, "--all", "--step-threshold", "50"))
        .isZero();
    assertThat(output.toString()).contains("the times cannot be compared");
  }

  @Test
  void extendedExperimentPreservesStoredValues() throws IOException {
    Path extendedExperiment = directory.resolve("grown.toml");
    Files.writeString(
        extendedExperiment,
        Files.readString(SAMPLE.resolve("sample.toml"))
            .replaceFirst("algorithms = \\[", "algorithms = [\"greedy-blackbox\", "));
    assertThat(runCommand("run", extendedExperiment, "--out", directory))
        .as(output.toString())
        .isZero();
    assertThat(output.toString()).contains(": 1 of 19 units");
    CsvTable stored = CsvTable.read(SAMPLE.resolve("ratios.csv"));
    assertThat(CsvTable.read(directory.resolve("ratios.csv")).rows())
        .hasSize(stored.rows().size() + 1)
        .filteredOn(row -> !RatioColumn.FAMILY.getCell(row).equals("knapsack"))
        .allMatch(row -> !row.getOrDefault("nl", "").isEmpty());
    assertThat(CsvTable.read(directory.resolve("ratios.csv")).rows())
        .map(row -> List.of(RatioColumn.ALGORITHM.getCell(row), RatioColumn.VALUE.getCell(row)))
        .containsAll(
            Lists.transform(
                stored.rows(),
                row ->
                    List.of(RatioColumn.ALGORITHM.getCell(row), RatioColumn.VALUE.getCell(row))));
  }

  @Test
  void mergesWithIdenticalCopy() {
    assertThat(runCommand("merge", SAMPLE, directory, "--out", directory.resolve("joined")))
        .as(output.toString())
        .isZero();
    assertThat(runCommand("compare", SAMPLE, directory.resolve("joined"))).isZero();
    assertThat(output.toString())
        .contains("Rows in both runs: 76; regression 0, improvement 0, changed 0");
  }

  @Test
  void regeneratesTablesFromStoredUnits() throws IOException {
    Path experiment = SAMPLE.resolve("sample.toml");
    for (String name : TABLES) {
      Files.delete(directory.resolve(name));
    }
    assertThat(runCommand("run", experiment, "--out", directory)).as(output.toString()).isZero();
    assertThat(output.toString()).contains(": 0 of ");
    for (String name : TABLES) {
      CsvTable stored = CsvTable.read(SAMPLE.resolve(name));
      assertThat(CsvTable.read(directory.resolve(name)).rows())
          .as(name)
          .map(row -> Maps.filterKeys(row, stored.columns()::contains))
          .isEqualTo(stored.rows());
    }
  }

  @Test
  void reportsAndComparesLegacyTables() {
    assertThat(Report.of(SAMPLE).page().sections())
        .extracting(Section::id)
        .contains("scaling", "ratios", "solvers", "gaps", "paper", "environment");
    assertThat(runCommand("compare", SAMPLE, directory)).isZero();
    assertThat(output.toString())
        .contains("Rows in both runs: 76; regression 0, improvement 0, changed 0");
  }

  @ParameterizedTest
  @CsvSource({
    "ratios.csv,true",
    "gaps.csv,true",
    "scaling.csv,true",
    "paper.csv,true",
    "complexity.csv,false",
    "figures.csv,false"
  })
  void rejectsNewerFormatVersionAndNamesFile(String name, boolean isCompared) throws IOException {
    Path file = directory.resolve(name);
    Files.writeString(file, Files.readString(file).replaceAll("(?m),1$", ",2"));
    assertThat(runCommand("report", directory)).isEqualTo(2);
    assertThat(output.toString()).contains(name, "version 2");
    assertThat(runCommand("compare", SAMPLE, directory)).isEqualTo(isCompared ? 2 : 0);
  }
}
