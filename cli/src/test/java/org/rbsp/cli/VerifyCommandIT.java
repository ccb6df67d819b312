package org.rbsp.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.common.io.MoreFiles;
import com.google.common.io.RecursiveDeleteOption;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.rbsp.execution.external.PluginRegistry;
import org.rbsp.result.csv.CsvRow;
import org.rbsp.result.csv.CsvTable;
import org.rbsp.storage.verification.ResultDirectoryVerifier;

@EnabledOnOs(OS.LINUX)
class VerifyCommandIT {
  private static final Path SMALL_INSTANCE = Path.of("../examples/small.json").toAbsolutePath();
  private static final String STUDY =
      """
      [[program]]
      name = "mine"
      command = ["sh", "mine.sh", "--budget", "100", "--verbose"]
      [[ratio]]
      name = "files"
      files = ["**/*.json", "../outside.json"]
      tie-break = "optimistic"
      algorithms = ["mine", "greedy"]
      [[ratio]]
      family = "vertex-cover"
      parameters = { graph = "wheel.col" }
      algorithms = "greedy"
      [[ratio]]
      family = "uniform"
      parameters = { n = 8, capacity = 3, sense = ["min", "max"] }
      algorithms = "greedy"
      [[ratio]]
      family = "knapsack"
      parameters = { n = 4 }
      algorithms = "envelope"
      [[ratio]]
      library = "subset-sum-10"
      algorithms = "greedy"
      """;

  @TempDir Path tempDirectory;
  private final StringWriter output = new StringWriter();

  private int runCommand(Object... arguments) {
    output.getBuffer().setLength(0);
    PrintWriter writer = new PrintWriter(output);
    return Rbsp.run(
        writer, writer, Arrays.stream(arguments).map(String::valueOf).toArray(String[]::new));
  }

  @ParameterizedTest
  @ValueSource(strings = {"p.txt", "new/p.gz"})
  void certificateIsValidOnlyForItsInstance(String name) {
    Path certificate = tempDirectory.resolve(name);
    assertThat(runCommand("solve", SMALL_INSTANCE, "--certificate", certificate)).isZero();
    assertThat(certificate.getParent().toFile().list()).hasSize(1);
    assertThat(runCommand("verify", SMALL_INSTANCE, certificate)).isZero();
    assertThat(output.toString()).contains("the value 3, and none is better");
    assertThat(runCommand("verify", SMALL_INSTANCE, certificate, "--capacity=3")).isOne();
    assertThat(output.toString()).contains(name + ": line 1: ");
  }

  @ParameterizedTest
  @CsvSource({
    "--time-limit=0s, the time limit was reached",
    "--decisions=continuous, with binary decisions"
  })
  void printsAnswerIfCertificateIsUnavailable(String option, String reason) {
    assertThat(
            runCommand(
                "solve", SMALL_INSTANCE, option, "--certificate", tempDirectory.resolve("p")))
        .isZero();
    assertThat(output.toString()).contains("no certificate", reason, "value ");
    assertThat(tempDirectory).isEmptyDirectory();
  }

  @Test
  void certificateDoesNotOverwriteInstance() throws IOException {
    Path instance = Files.copy(SMALL_INSTANCE, tempDirectory.resolve("a.json"));
    assertThat(runCommand("solve", instance, "--certificate", instance)).isEqualTo(2);
    assertThat(instance).hasSameBinaryContentAs(SMALL_INSTANCE);
  }

  /** Runs the experiment, deletes its inputs, and returns the moved result directory. */
  private Path createRelocatedResults() throws IOException {
    Path experimentDirectory = Files.createDirectory(tempDirectory.resolve("home"));
    Files.copy(SMALL_INSTANCE, experimentDirectory.resolve("a.json"));
    Files.copy(SMALL_INSTANCE, tempDirectory.resolve("outside.json"));
    Files.copy(
        SMALL_INSTANCE.resolveSibling("graphs/wheel.col"),
        experimentDirectory.resolve("wheel.col"));
    Files.writeString(
        experimentDirectory.resolve("mine.sh"),
        "touch " + tempDirectory.resolve("ran") + "; echo '{\"leader\": [\"a\"]}'");
    assertThat(
            runCommand(
                "run",
                Files.writeString(experimentDirectory.resolve("e.toml"), STUDY),
                "--out",
                tempDirectory.resolve("out")))
        .as(output.toString())
        .isZero();
    MoreFiles.deleteRecursively(experimentDirectory, RecursiveDeleteOption.ALLOW_INSECURE);
    Files.delete(tempDirectory.resolve("outside.json"));
    Files.delete(tempDirectory.resolve("ran"));
    return Files.move(tempDirectory.resolve("out"), tempDirectory.resolve("moved"));
  }

  private static void replaceInFiles(
      Path directory, String pathRegex, String regex, String replacement) throws IOException {
    try (Stream<Path> files = Files.walk(directory)) {
      for (Path file :
          files.filter(path -> directory.relativize(path).toString().matches(pathRegex)).toList()) {
        Files.writeString(file, Files.readString(file).replaceAll(regex, replacement));
      }
    }
  }

  @Test
  void verifiesRelocatedDirectoryWithoutExecutingPrograms() throws IOException {
    Path directory = createRelocatedResults();
    assertThat(runCommand("verify", directory)).as(output.toString()).isZero();
    assertThat(output.toString()).contains("9 value(s) against their decisions, on 7 instance(s)");
    assertThat(tempDirectory.resolve("ran")).doesNotExist();
    assertThat(directory.resolve("rbsp-inputs/e.toml")).hasContent(STUDY);
    assertThat(directory.resolve("ratios.csv")).content().doesNotContain(tempDirectory.toString());
    assertThat(directory.resolve("environment.json"))
        .content()
        .contains("\"leftOut\" : [ \"sh on the PATH\" ]");

    assertThat(runCommand("merge", directory, directory, "--out", tempDirectory.resolve("joined")))
        .isZero();
    assertThat(runCommand("verify", tempDirectory.resolve("joined")))
        .as(output.toString())
        .isZero();
    assertThat(output.toString()).contains("9 value(s)");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      quoteCharacter = '`',
      textBlock =
          """
          ratios.csv; ,5,3,1.66666666666667,; ,5,3,1.1,; row 2, column 'ratio'
          ratios.csv; files,a.json,mine.*\\r\\n; ``; found 8 row(s)
          summary.csv; files,files,mine,2,0; files,files,mine,2,2; column 'best_found'
          ratios.csv|records/.*; 1.66666666666667; 1.25; expected 5 / 3
          ratios.csv|records/.*; (?<!:)([,"])5([,"]); $13$2; the worst case of its decision is 5
          ratios.csv|records/.*; (?<!:)([,"])3([,"]); $15$2; but a stored decision has the value 3
          records/.*; "a":"1"; "dear":"1"; has no feasible decision
          records/.*; "type":"CALL"; "type":"DRAFT"; has no feasible decision
          summary.csv; mean_gap; meangap; the column 'mean_gap' is missing
          environment.json; n = 8; n = 9; 'definition' differs from the manifest
          ratios.csv|records/.*; (?<!"status":")feasible; optimal; expected 'feasible' from the call
          ratios.csv|records/.*; feasible; optimal; bound and value differ
          rbsp-inputs/a.json; "c": 9; "c": 8; the SHA-256 hash differs from the manifest
          """)
  void detectsModifiedFile(String files, String regex, String replacement, String expectedMessage)
      throws IOException {
    Path directory = createRelocatedResults();
    replaceInFiles(directory, files, regex, replacement);
    assertThat(runCommand("verify", directory)).as(output.toString()).isOne();
    assertThat(
            String.join(
                "\n",
                ResultDirectoryVerifier.verifyDirectory(directory, PluginRegistry.BUILT_IN)
                    .errors()))
        .contains(expectedMessage);
  }

  @ParameterizedTest
  @CsvSource({
    "rbsp-run.json, the tables cannot be verified",
    "records, missing or damaged",
    "environment.json, environment.json: the file is missing",
    "summary.csv, summary.csv: the file is missing",
    "traces.csv, traces.csv: the file is missing"
  })
  void reportsMissingFile(String name, String expectedMessage) throws IOException {
    Path directory = createRelocatedResults();
    MoreFiles.deleteRecursively(directory.resolve(name), RecursiveDeleteOption.ALLOW_INSECURE);
    assertThat(runCommand("verify", directory)).isOne();
    assertThat(output.toString()).contains(expectedMessage);
  }

  @Test
  void reportsTableFromOtherRun() throws IOException {
    Path directory = createRelocatedResults();
    Files.copy(Path.of("src/test/resources/results-v2/gaps.csv"), directory.resolve("gaps.csv"));
    assertThat(runCommand("verify", directory)).isOne();
    assertThat(output.toString()).contains("gaps.csv: no stored record contains its rows");
  }

  @Test
  void rejectsSymbolicLink() throws IOException {
    Path directory = createRelocatedResults();
    Files.delete(directory.resolve("rbsp-inputs/a.json"));
    Files.createSymbolicLink(
        directory.resolve("rbsp-inputs/a.json"),
        Files.copy(SMALL_INSTANCE, tempDirectory.resolve("a.json")));
    assertThat(runCommand("verify", directory)).isOne();
    assertThat(output.toString()).contains("a.json: not a regular file");
  }

  @ParameterizedTest
  @ValueSource(strings = {"results-v1", "results-v2", "results-v2-snapshots/out"})
  void verifiesLegacyDirectories(String sample) {
    assertThat(runCommand("verify", "src/test/resources/" + sample)).as(output.toString()).isZero();
    assertThat(output.toString()).contains("checked: ratios.csv matches the stored records");
  }

  @Test
  void studyUsesInfimumAsOptimum() throws IOException {
    // The leader selects 1 - epsilon of a and blocks b, so the follower adds the zero-cost item:
    // infimum 2.
    String study =
        "[[ratio]]\n"
            + "decisions = 'continuous-leader'\n"
            + "algorithms = ['auto', 'single-level']\n"
            + "files = '"
            + SMALL_INSTANCE
            + "'";
    Path out = tempDirectory.resolve("out");
    assertThat(
            runCommand(
                "run", Files.writeString(tempDirectory.resolve("e.toml"), study), "--out", out))
        .isZero();
    List<CsvRow> rows = CsvTable.read(out.resolve("ratios.csv")).rows();
    assertThat(rows.get(0))
        .containsEntry("optimum", "2")
        .containsEntry("attained", "false")
        .containsEntry("ratio", "1");
    assertThat(rows.get(1))
        .containsEntry("reference_attained", "false")
        .containsEntry("attained", "")
        .containsEntry("ratio", "2.5");
    assertThat(CsvTable.read(out.resolve("summary.csv")).rows())
        .map(row -> row.get("proven") + row.get("best_found"))
        .containsExactly("11", "00");
    assertThat(CsvTable.read(out.resolve("summary.csv")).rows().get(0))
        .containsEntry("mean_gap", "0");
    assertThat(runCommand("verify", out)).as(output.toString()).isZero();
  }

  /** A positive share of b blocks it, so the cost is about 2. Otherwise the follower adds b. */
  @ParameterizedTest
  @EnabledOnOs(OS.LINUX)
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          {"a": 0.999999999999, "b": 1e-12}               | value      2.000000000001
          {"a": 0.999999999999, "b": 1e-12}, "value": 2.0 | value      2.000000000001
          {"a": 0.999999999999, "b": 1e-12}, "value": 5.0 | value      5
          {"a": 0.999999999999, "b": 3e-12}               | the near-zero share of 'b' was rounded to 0
          """)
  void smallShareBlocksItemUnlessRoundingError(String leader, String expected) throws IOException {
    Path answer =
        Files.writeString(tempDirectory.resolve("answer"), "{\"leader\": " + leader + "}");
    assertThat(
            runCommand(
                "solve",
                SMALL_INSTANCE,
                "--decisions",
                "continuous-leader",
                "--program",
                "cat " + answer))
        .as(output.toString())
        .isZero();
    assertThat(output.toString()).contains(expected);
  }
}
