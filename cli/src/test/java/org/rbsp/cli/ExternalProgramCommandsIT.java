package org.rbsp.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.common.collect.Lists;
import com.google.common.io.MoreFiles;
import com.google.errorprone.annotations.CanIgnoreReturnValue;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.rbsp.algorithm.Limits;
import org.rbsp.algorithm.Solvers;
import org.rbsp.files.InstanceFiles;
import org.rbsp.model.Instance;
import org.rbsp.model.Problem;
import org.rbsp.result.csv.CsvRow;
import org.rbsp.result.csv.CsvTable;
import org.rbsp.result.ratio.RatioColumn;
import org.rbsp.solver.bruteforce.BruteForce;
import org.rbsp.storage.StoredRun;

/**
 * Tests an external program in studies and merged directories. The program logs each call to a
 * file.
 */
@EnabledOnOs(OS.LINUX)
class ExternalProgramCommandsIT {
  private static final String PROGRAM =
      """
      echo "$1 $RBSP_PARAMETERS $RBSP_SEED" >> calls.log
      echo "seed $RBSP_SEED" >&2
      echo '{"leader": [], "seconds": 0.25}'
      """;
  private static final String STUDY =
      """
      [[program]]
      name = "mine"
      command = ["sh", "mine.sh", "mine"]
      [[program]]
      name = "oracle"
      command = ["sh", "oracle.sh", "oracle"]
      depends = ["oracle.sh"]
      [[ratio]]
      name = "s"
      family = ["uniform", "noisy"]
      parameters = { n = 8, shared = "1/4", leader-only = 0 }
      instances = 2
      repetitions = 2
      reference = "oracle"
      algorithms = ["greedy", { name = "mine", parameters = { steps = [10], rule = "best" } }]
      """;

  @TempDir Path directory;
  private final StringWriter output = new StringWriter();

  @BeforeEach
  void writePrograms() throws IOException {
    Files.writeString(directory.resolve("mine.sh"), PROGRAM);
    Files.writeString(directory.resolve("oracle.sh"), PROGRAM);
  }

  private int runCommand(Object... arguments) {
    output.getBuffer().setLength(0);
    PrintWriter writer = new PrintWriter(output);
    return Rbsp.run(
        writer, writer, Arrays.stream(arguments).map(String::valueOf).toArray(String[]::new));
  }

  /** Runs {@code study}, and returns the logged program calls. */
  @CanIgnoreReturnValue
  private List<String> runStudy(String study, String outputName) throws IOException {
    Path calls = Files.writeString(directory.resolve("calls.log"), "");
    assertThat(
            runCommand(
                "run",
                Files.writeString(directory.resolve("e.toml"), study),
                "--cores=1",
                "--out",
                directory.resolve(outputName)))
        .as(output.toString())
        .isZero();
    return Files.readAllLines(calls);
  }

  private List<CsvRow> readRows(String file) {
    return CsvTable.read(directory.resolve(file)).rows();
  }

  @Test
  void reusesCallsWhenStudyGrowsOrShrinks() throws IOException {
    assertThat(runStudy(STUDY, "out"))
        .hasSize(4 + 8)
        .contains("mine {\"rule\": \"best\", \"steps\": 10} 2", "oracle {} 1");
    assertThat(runStudy(STUDY.replace("[10]", "[10, 20]"), "out"))
        .hasSize(8)
        .allMatch(call -> call.contains("20"));
    assertThat(readRows("out/ratios.csv")).hasSize(24);
    assertThat(readRows("out/pairs.csv"))
        .hasSize(3)
        .allMatch(row -> "4".equals(row.get("instances")));
    assertThat(runStudy(STUDY.replace("instances = 2", "instances = 3"), "out")).hasSize(2 + 4);
    assertThat(runStudy(STUDY.replace("repetitions = 2", "repetitions = 1"), "out")).isEmpty();
    assertThat(readRows("out/ratios.csv")).hasSize(8);
    // Four scenarios are the default.
    assertThat(runStudy(STUDY.replace("n = 8", "n = 8, scenarios = [4, 5]"), "out")).hasSize(4 + 8);
    Files.writeString(directory.resolve("mine.sh"), PROGRAM + "# changed\n");
    assertThat(runStudy(STUDY, "out")).hasSize(8).allMatch(call -> call.startsWith("mine"));
  }

  @Test
  void reusesProvenReferenceAfterTimeLimitChange() throws IOException {
    String study = STUDY.replace("\"oracle\"\nalgorithms", "\"exact\"\nalgorithms");
    runStudy(study, "out");
    List<String> before =
        Lists.transform(readRows("out/ratios.csv"), RatioColumn.REFERENCE_SECONDS::getCell);
    assertThat(runStudy(study + "time-limit = '5s'", "out")).hasSize(8);
    assertThat(readRows("out/ratios.csv"))
        .map(RatioColumn.REFERENCE_SECONDS::getCell)
        .isEqualTo(before);
  }

  @Test
  void rowReferencesDecisionAndLog() throws IOException {
    runStudy(STUDY, "out");
    Map<String, String> row = readRows("out/ratios.csv").get(3);
    assertThat(row)
        .containsAllEntriesOf(
            Map.of(
                "algorithm",
                "mine[rule=best,steps=10]",
                "repetition",
                "2",
                "run_seed",
                "2",
                "own_seconds",
                "0.25",
                "param_shared",
                "0.25",
                "param_leader_only",
                "0",
                "U",
                "4",
                "nl",
                "2",
                "b",
                "4"));
    assertThat(RatioColumn.REPLAY.getCell(row))
        .contains("'--algorithm=mine[rule=best,steps=10]'", "--seed=2");
    String callId = RatioColumn.ANSWER.getCell(row);
    assertThat(new StoredRun(directory.resolve("out")).readCall(callId).has("leader")).isTrue();
    Path stderrLog = MoreFiles.listFiles(directory.resolve("out.rbsp-private/stderr")).getFirst();
    assertThat(Files.readAllLines(stderrLog))
        .anyMatch(line -> line.contains(callId) && line.contains("seed 2"));
    assertThat(readRows("out/traces.csv"))
        .filteredOn(step -> RatioColumn.ALGORITHM.getCell(step).startsWith("mine"))
        .hasSize(8);
  }

  @Test
  void mergesDirectoriesUnlessTheyConflict() throws IOException {
    runStudy(STUDY, "a");
    runStudy(STUDY.replace("[10]", "[20]"), "b");
    Path mergedDirectory = directory.resolve("joined");
    assertThat(
            runCommand(
                "merge", directory.resolve("a"), directory.resolve("b"), "--out", mergedDirectory))
        .as(output.toString())
        .isZero();
    assertThat(readRows("joined/ratios.csv")).hasSize(24);
    assertThat(runStudy(STUDY.replace("[10]", "[10, 20]"), "joined")).isEmpty();
    assertThat(runCommand("merge", directory.resolve("a"), "--out", mergedDirectory)).isEqualTo(2);
    assertThat(runCommand("merge", mergedDirectory, "--out", mergedDirectory, "--overwrite"))
        .isEqualTo(2);

    Files.writeString(directory.resolve("mine.sh"), PROGRAM + "# changed\n");
    runStudy(STUDY + "time-limit = '5s'", "c");
    assertThat(
            runCommand(
                "merge",
                directory.resolve("a"),
                directory.resolve("c"),
                "--out",
                directory.resolve("none")))
        .isEqualTo(1);
    assertThat(output.toString()).contains("conflict", "the time_limit is 60 in");
    assertThat(directory.resolve("none")).doesNotExist();
  }

  @Test
  void fitsSelfReportedTimeAgainstBound() throws IOException {
    Files.writeString(
        directory.resolve("square.sh"),
        "n=$(grep -c owner); echo \"{\\\"leader\\\": [], \\\"seconds\\\": $((n * n))e-6}\"");
    runStudy(
        """
        [[program]]
        name = "square"
        command = ["sh", "square.sh"]
        bound = "n"
        [[scaling]]
        family = "uniform"
        parameters = { leader-only = 0 }
        vary = { n = [10, 20, 40, 80, 160] }
        algorithms = ["square"]
        forks = 2
        """,
        "out");
    assertThat(readRows("out/complexity.csv").get(0))
        .containsEntry("exponent", "2")
        .containsEntry("verdict", "exceeds");
  }

  @Test
  void writesInstancesWithoutReplacingFiles() throws IOException {
    Path experiment = Files.writeString(directory.resolve("e.toml"), STUDY);
    Object[] arguments = {
      "run",
      experiment,
      "--dry-run",
      "--out",
      directory.resolve("out"),
      "--write-instances",
      directory.resolve("all")
    };
    assertThat(runCommand(arguments)).as(output.toString()).isZero();
    assertThat(runCommand(arguments)).isZero();
    List<Path> files = MoreFiles.listFiles(directory.resolve("all"));
    assertThat(files).hasSize(4).allMatch(file -> InstanceFiles.read(file).size() == 8);
    Files.writeString(files.get(0), "mine");
    assertThat(runCommand(arguments)).isEqualTo(2);
    assertThat(files.get(0)).hasContent("mine");
  }

  @Test
  void validatesAndAppliesBuiltInSettings() {
    assertThat(runCommand("solve", "../examples/small.json", "-a", "local-search[moves=0]"))
        .isZero();
    assertThat(output.toString()).contains("value      5", "local-search[moves=0]");
    assertThat(
            runCommand(
                "solve", "../examples/small.json", "-a", "local-search[moves=50]", "--seed", 7))
        .isZero();
    assertThat(output.toString()).contains("value      3");
    assertThat(runCommand("solve", "../examples/small.json", "-a", "local-search[move=1]"))
        .isEqualTo(2);
    assertThat(output.toString()).contains("did you mean 'moves'");
    assertThat(runCommand("solve", "../examples/small.json", "-a", "greedy[moves=1]")).isEqualTo(2);
  }

  /** Uses the worked example of docs/start/problem.md. */
  @Test
  void explainShowsOrderCutoffAndScenarios() {
    assertThat(runCommand("evaluate", "../examples/small.json", "--leader", "a", "--explain"))
        .isZero();
    assertThat(output.toString())
        .containsPattern(
            "1 +b +1 +3 +follower\n-- he stops here: her 1 and his 1 make b = 2\n2 +free")
        .containsPattern("scenario 2 +5 +worst\nscenario 1 +2\n");
  }

  @Test
  void hardestSupportsProgramAndMaxSense() {
    Path instanceFile = directory.resolve("found.json");
    assertThat(
            runCommand(
                "generate",
                "hardest",
                "--program",
                "exit 3",
                "--n",
                2,
                "--time-limit",
                "20s",
                "-o",
                instanceFile))
        .isEqualTo(1);
    assertThat(output.toString()).contains("status 3");
    assertThat(
            runCommand(
                "generate", "hardest", "--sense", "max", "--effort", 3000, "-o", instanceFile))
        .as(output.toString())
        .isZero();
    Problem problem = InstanceFiles.read(instanceFile);
    assertThat(Solvers.solver("greedy").solve(problem, Limits.none()).value())
        .isLessThan(new BruteForce((Instance) problem).getOptimum());
  }

  private static final String PARTITION_STUDY =
      "[[ratio]]\nfamily = 'partition'\nparameters = { count = 8 }\nreference = 'exact'\n";

  @Test
  void reusesProvenRowAfterTimeLimitChange() throws IOException {
    runStudy(PARTITION_STUDY + "algorithms = 'exact'\n", "out");
    String optimum = RatioColumn.VALUE.getCell(readRows("out/ratios.csv").get(0));
    runStudy(PARTITION_STUDY + "algorithms = 'exact'\ntime-limit = '1ms'", "out");
    assertThat(readRows("out/ratios.csv").get(0))
        .containsEntry("optimum", optimum)
        .containsEntry("reference_status", "optimal");
  }

  @Test
  void mergeSharesOptimaAndRejectsIncompatibleRows() throws IOException {
    runStudy(STUDY.replace("instances = 2", "instances = 3"), "a");
    runStudy(STUDY, "a");
    String other =
        STUDY
            .replace("\"oracle\"\nalgorithms", "\"exact\"\nalgorithms")
            .replaceFirst("algorithms = .*", "algorithms = 'local-search'");
    runStudy(other, "b");
    assertThat(
            runCommand(
                "merge",
                directory.resolve("a"),
                directory.resolve("b"),
                "--out",
                directory.resolve("ab")))
        .as(output.toString())
        .isZero();
    assertThat(readRows("ab/ratios.csv"))
        .hasSize(24)
        .noneMatch(row -> RatioColumn.RATIO.getCell(row).isEmpty());
    StoredRun merged = new StoredRun(directory.resolve("ab"));
    assertThat(merged.getManifest().units().size() + merged.countOtherUnits()).isEqualTo(6 + 4);
    runStudy(other + "threads = 2", "c");
    assertThat(
            runCommand(
                "merge",
                directory.resolve("a"),
                directory.resolve("c"),
                "--out",
                directory.resolve("ac")))
        .isEqualTo(1);
    runStudy(other.replace("n = 8", "n = 8, scenarios = 4"), "d");
    assertThat(
            runCommand(
                "merge",
                directory.resolve("a"),
                directory.resolve("d"),
                "--out",
                directory.resolve("ad")))
        .isEqualTo(1);
    assertThat(output.toString()).contains("the instance is");
  }
}
