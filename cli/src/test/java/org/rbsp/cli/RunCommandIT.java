package org.rbsp.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.common.base.Splitter;
import com.google.common.collect.ImmutableList;
import com.google.common.collect.Lists;
import com.google.common.collect.Maps;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.rbsp.result.csv.CsvRow;
import org.rbsp.result.csv.CsvTable;
import org.rbsp.result.ratio.RatioColumn;
import org.rbsp.storage.ResultLayout;

class RunCommandIT {
  private static final String FILE_STUDY =
      """
      [[ratio]]
      files = ['*.col']
      algorithms = ['greedy', 'enumeration']
      """;
  private static final String TRIANGLE_GRAPH = "p edge 3 3\ne 1 2\ne 2 3\ne 1 3\n";

  private record RunCommandOutput(int exitCode, String stdout, String stderr) {}

  @TempDir Path directory;

  private static RunCommandOutput runCommand(List<String> args) {
    StringWriter out = new StringWriter();
    StringWriter err = new StringWriter();
    int status = Rbsp.run(new PrintWriter(out), new PrintWriter(err), args.toArray(String[]::new));
    return new RunCommandOutput(status, out.toString(), err.toString());
  }

  private List<String> buildRunArguments(String outputName, String... options) {
    return ImmutableList.<String>builder()
        .add(
            "run",
            directory.resolve("e.toml").toString(),
            "--out",
            directory.resolve(outputName).toString())
        .add(options)
        .build();
  }

  private RunCommandOutput runExperiment(String... options) {
    return runCommand(buildRunArguments("out", options));
  }

  private void writeFile(String file, String text) throws IOException {
    Files.writeString(directory.resolve(file), text);
  }

  private List<CsvRow> readRatioRows(String outputName) throws IOException {
    return CsvTable.read(directory.resolve(outputName).resolve("ratios.csv")).rows();
  }

  private List<Path> listLogFiles() {
    return new ResultLayout(directory.resolve("out")).listFiles("records", Pattern.compile(".*"));
  }

  private long countUnitRecords() throws IOException {
    long count = 0;
    for (Path file : listLogFiles()) {
      count += Files.readString(file).lines().filter(line -> line.contains("\"UNIT\"")).count();
    }
    return count;
  }

  private List<Map<String, String>> readRowsWithoutTimes(String outputName) throws IOException {
    return Lists.transform(
        readRatioRows(outputName),
        row -> Maps.filterKeys(row, column -> !column.matches(".*seconds|answer")));
  }

  @Test
  void tightExamplesMatchPublishedRatios() throws IOException {
    writeFile(
        "e.toml",
        """
        [[ratio]]
        family = 'example-19'
        parameters = { epsilon = 0.01 }
        algorithms = ['greedy']
        [[ratio]]
        family = 'example-20'
        parameters = { epsilon = 0.25 }
        algorithms = ['greedy']
        """);
    assertThat(runExperiment().stdout()).contains("1.99", "1.75");
    assertThat(readRatioRows("out"))
        .map(RatioColumn.RATIO::getCell)
        .containsExactly("1.99", "1.75");
    assertThat(directory.resolve("out/report.html")).isNotEmptyFile();
    assertThat(directory.resolve("out/environment.json"))
        .content()
        .contains("\"processor\"", "example-19");
  }

  @Test
  void replayCommandReproducesRowValue() throws IOException {
    writeFile(
        "e.toml",
        """
        [[ratio]]
        family = 'uniform'
        parameters = { n = 9, shared = '1/3' }
        algorithms = ['greedy']
        """);
    runExperiment();
    CsvRow row = readRatioRows("out").getFirst();
    List<String> commands =
        Splitter.on(" && ").splitToList(RatioColumn.REPLAY.getCell(row) + " --format json");
    List<RunCommandOutput> commandResults =
        commands.stream()
            .map(command ->
                Splitter.on(' ')
                    .splitToStream(command)
                    .skip(1)
                    .map(argument ->
                        argument.endsWith(".json")
                            ? directory.resolve(argument).toString()
                            : argument)
                    .toList())
            .map(RunCommandIT::runCommand)
            .toList();
    assertThat(commandResults.get(1).stdout())
        .containsPattern("\"value\": ?\"" + RatioColumn.VALUE.getCell(row) + "\"");
  }

  @Test
  void runsChangedUnitsAndRetainsEarlierResults() throws IOException {
    writeFile("g.col", TRIANGLE_GRAPH);
    writeFile("e.toml", FILE_STUDY);
    assertThat(runExperiment().exitCode()).isZero();
    assertThat(readRatioRows("out")).map(RatioColumn.OPTIMUM::getCell).containsExactly("5", "5");
    writeFile("out/notes.txt", "mine");

    writeFile("e.toml", "# only a comment\n" + FILE_STUDY);
    assertThat(runExperiment().stderr()).contains("0 of 1 units to do");
    writeFile("e.toml", FILE_STUDY + "time-limit = '5s'");
    assertThat(runExperiment().stderr()).contains("1 of 1 units to do");
    writeFile("e.toml", FILE_STUDY);
    writeFile("g.col", "p edge 2 1\ne 1 2\n");
    assertThat(runExperiment().stderr())
        .contains("1 of 1 units to do", "2 earlier unit(s) are kept");
    assertThat(readRatioRows("out")).map(RatioColumn.OPTIMUM::getCell).containsExactly("3", "3");
    writeFile("g.col", TRIANGLE_GRAPH);
    assertThat(runExperiment().stderr()).contains("0 of 1 units to do");
    assertThat(readRatioRows("out")).map(RatioColumn.OPTIMUM::getCell).containsExactly("5", "5");

    writeFile("g.col", "p edge 2 1\ne 1 2\n");
    assertThat(runExperiment("--overwrite").exitCode()).isZero();
    assertThat(readRatioRows("out")).map(RatioColumn.OPTIMUM::getCell).containsExactly("3", "3");
    assertThat(countUnitRecords()).isOne();
    assertThat(directory.resolve("out/notes.txt")).hasContent("mine");
  }

  @Test
  void dryRunAndInvalidInputWriteNothingAndPreserveExistingFiles() throws IOException {
    writeFile("g.col", TRIANGLE_GRAPH);
    writeFile("e.toml", FILE_STUDY);
    assertThat(runExperiment("--dry-run").stdout())
        .contains("greedy, enumeration against auto on g.col");
    writeFile("bad.col", "p edge 2 1\ne 1 7\n");
    assertThat(runExperiment())
        .matches(result -> result.exitCode() == 2 && result.stderr().contains("bad.col"));
    assertThat(directory.resolve("out")).doesNotExist();

    Files.delete(directory.resolve("bad.col"));
    Files.createDirectory(directory.resolve("out"));
    writeFile("out/ratios.csv", "mine");
    assertThat(runExperiment().exitCode()).isEqualTo(2);
    assertThat(directory.resolve("out/ratios.csv")).hasContent("mine");
  }

  @Test
  void rerunsCorruptUnitAndExitsWithOneOnFailedCheck() throws IOException {
    writeFile("g.col", TRIANGLE_GRAPH);
    writeFile("e.toml", FILE_STUDY);
    runExperiment();
    Path log = listLogFiles().getFirst();
    String records = Files.readString(log);
    Files.writeString(log, records.substring(0, records.length() - 20));
    assertThat(runExperiment().stderr()).contains("1 of 1 units to do");

    log = listLogFiles().getLast();
    Files.writeString(
        log, Files.readString(log).replace("\"faults\":[]", "\"faults\":[\"they disagree\"]"));
    assertThat(runExperiment())
        .matches(result -> result.exitCode() == 1 && result.stderr().contains("they disagree"));
  }

  @Test
  void timeoutProducesRowWithoutOptimum() throws IOException {
    writeFile(
        "e.toml",
        """
        [[ratio]]
        family = 'all-subsets'
        parameters = { n = 120, nl = 60 }
        algorithms = ['enumeration']
        reference = 'enumeration'
        time-limit = '50ms'
        """);
    assertThat(runExperiment().exitCode()).isZero();
    assertThat(readRatioRows("out").getFirst())
        .containsEntry("status", "time-limit")
        .containsEntry("optimum", "")
        .containsEntry("ratio", "");
  }

  @Test
  void scalingStudyWritesTimingsAndFit() throws IOException {
    writeFile(
        "e.toml",
        """
        [[scaling]]
        family = 'uniform'
        vary = { n = [50] }
        algorithms = ['greedy']
        forks = 1
        warmup-time = '1ms'
        iteration-time = '1ms'
        """);
    assertThat(runExperiment().stdout()).containsPattern("greedy +1/1 .* inconclusive");
    assertThat(CsvTable.read(directory.resolve("out/scaling.csv")).rows().getFirst())
        .containsEntry("status", "ok")
        .containsEntry("n", "50")
        .hasEntrySatisfying("steps", steps -> assertThat(Long.parseLong(steps)).isGreaterThan(50));
    assertThat(CsvTable.read(directory.resolve("out/complexity.csv")).rows()).hasSize(1);
  }

  @Test
  void validatesSlurmSettingsBeforeExecution() throws IOException {
    writeFile("e.toml", FILE_STUDY);
    writeFile("a.col", TRIANGLE_GRAPH);
    assertThat(runExperiment("--memory", "2G").stderr()).contains("require --slurm");
    assertThat(runExperiment("--slurm", "--tasks", "0").stderr())
        .contains("--tasks must be at least 1");
    assertThat(runExperiment("--slurm", "--sbatch=--array=1").stderr())
        .contains("conflicts with an sbatch option");
    assertThat(directory.resolve("out")).doesNotExist();
  }

  @Test
  @Timeout(120)
  void locksDirectoryAndResumesKilledRunWithIdenticalRows() throws Exception {
    writeFile(
        "e.toml",
        """
        [[ratio]]
        family = 'uniform'
        parameters = { n = 12 }
        instances = 400
        algorithms = ['greedy']
        """);
    // Without the JIT, the child process is slow enough to be killed before it finishes.
    List<String> command =
        new ArrayList<>(
            List.of(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-Xint",
                "-cp",
                System.getProperty("java.class.path"),
                Rbsp.class.getName()));
    command.addAll(buildRunArguments("out", "--cores", "1"));
    Process child =
        new ProcessBuilder(command)
            .redirectErrorStream(true)
            .redirectOutput(directory.resolve("log").toFile())
            .start();
    try {
      while (countUnitRecords() < 3) {
        assertThat(child.waitFor(5, TimeUnit.MILLISECONDS)).as("child process exited").isFalse();
      }
      assertThat(runExperiment("--overwrite").stderr()).contains("locked by another rbsp");
    } finally {
      child.destroyForcibly().waitFor();
    }
    assertThat(directory.resolve("out/ratios.csv")).doesNotExist();
    Path firstLogFile = listLogFiles().getFirst();
    String firstLogContent = Files.readString(firstLogFile);

    assertThat(runExperiment("--cores", "3").exitCode()).isZero();
    assertThat(runCommand(buildRunArguments("unbroken", "--cores", "1")).exitCode()).isZero();
    assertThat(firstLogFile).hasContent(firstLogContent);
    assertThat(readRowsWithoutTimes("out"))
        .hasSize(400)
        .isEqualTo(readRowsWithoutTimes("unbroken"));
  }
}
