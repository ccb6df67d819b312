package org.rbsp.cli;

import static java.util.stream.Collectors.joining;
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
import org.rbsp.result.ratio.RatioColumn;

/**
 * Tests costs that overflow a {@code long}, on instances whose optima follow from the definition.
 */
class ExactNumbersTest {
  /**
   * The objective value (leader's plus follower's item cost) is 2 + 0 or 2 + 3 for X = {a},
   * depending on the scenario, and 3 + 0 in both scenarios for X = {b}.
   */
  private static final String PENALTY_INSTANCE =
      """
      {"capacity": 2, "items": [{"id": "a", "owner": "both", "c": 2, "d": [3, 3]},
        {"id": "b", "owner": "both", "c": 3, "d": [4, 1]},
        {"id": "dear", "owner": "follower", "c": 9, "d": [2, 4]},
        {"id": "free", "owner": "follower", "c": 0, "d": [1, 2]},
        {"id": "banned", "owner": "leader", "c": 1e30}]}
      """;

  private static final String CLOSE_COSTS_INSTANCE =
      """
      {"capacity": 1, "items": [{"id": "a", "owner": "leader", "c": 1},
        {"id": "b", "owner": "follower", "c": 1.000000000000000000000000000001, "d": 0}]}
      """;

  @TempDir Path directory;

  @Test
  void studyReportsExactOptimaAndRatios() throws IOException {
    Files.writeString(directory.resolve("penalty.json"), PENALTY_INSTANCE);
    Files.writeString(directory.resolve("close.json"), CLOSE_COSTS_INSTANCE);
    Path study =
        Files.writeString(
            directory.resolve("e.toml"),
            "[[ratio]]\nfiles = ['penalty.json', 'close.json']\nalgorithms = ['greedy', 'exact']");
    PrintWriter output = new PrintWriter(new StringWriter());
    assertThat(
            Rbsp.run(
                output,
                output,
                "run",
                study.toString(),
                "--out",
                directory.resolve("out").toString()))
        .isZero();
    assertThat(CsvTable.read(directory.resolve("out/ratios.csv")).rows())
        .map(row ->
            Stream.of(
                    RatioColumn.VALUE,
                    RatioColumn.OPTIMUM,
                    RatioColumn.RATIO,
                    RatioColumn.TOLERANCE)
                .map(column -> column.getCell(row))
                .collect(joining(" ")))
        .containsExactlyInAnyOrder("5 3 1.66666666666667 0", "3 3 1 0", "1 1 1 0", "1 1 1 0");
  }
}
