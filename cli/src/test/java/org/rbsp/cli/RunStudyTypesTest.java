package org.rbsp.cli;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.rbsp.execution.process.PathLookup;
import org.rbsp.experiment.study.paper.PaperFiles;
import org.rbsp.experiment.study.paper.ReproductionTables;
import org.rbsp.experiment.study.paper.ReproductionTarget;
import org.rbsp.result.csv.CsvTable;
import org.rbsp.result.ratio.RatioColumn;

class RunStudyTypesTest {
  @TempDir Path directory;

  private String runExperiment(String experiment) throws IOException {
    Path file = Files.writeString(directory.resolve("e.toml"), experiment);
    StringWriter out = new StringWriter();
    StringWriter err = new StringWriter();
    int status =
        Rbsp.run(
            new PrintWriter(out),
            new PrintWriter(err),
            "run",
            file.toString(),
            "--out",
            directory.resolve("out").toString());
    assertThat(status).as(err.toString()).isZero();
    return out.toString();
  }

  private CsvTable readTable(String file) throws IOException {
    return CsvTable.read(directory.resolve("out").resolve(file));
  }

  @Test
  void runsReproductionWithoutStudies() throws IOException {
    assertThat(runExperiment("reproduce = true"))
        .contains("66 of 71 printed values agree; the rest are known slips");
    assertThat(readTable("paper.csv"))
        .isEqualTo(
            ReproductionTables.createPaperTable(PaperFiles.BUILT_IN, ReproductionTarget.values()));
    assertThat(readTable("figures.csv"))
        .isEqualTo(ReproductionTables.createFigureTable(PaperFiles.BUILT_IN));
  }

  @Test
  void gapStudyWritesTableAndSummaryLine() throws IOException {
    String summary =
        runExperiment(
"""
[[gap]]
name = 'chain'
family = 'fractional'
parameters = { n = [6, 18], shift = 2 }
""");
    assertThat(readTable("gaps.csv").rows().get(0).get("replay")).endsWith("--time-limit=60s");
    assertThat(summary).containsPattern("chain +2/2 +2 +1.5 +1\\R");
    assertThat(readTable("gaps.csv").rows())
        .extracting(row ->
            Stream.of("binary", "continuous", "gap", "relative_gap")
                .map(row::get)
                .collect(joining(" ")))
        .containsExactly("6 5.5 0.5 0.0833333333333333", "18 16.5 1.5 0.0833333333333333");
  }

  @Test
  void solvesDeterministicGraphOnce() throws IOException {
    Files.writeString(directory.resolve("g.col"), "p edge 2 1\ne 1 2\n");
    String study =
"""
[[ratio]]
family = 'vertex-cover'
instances = 3
algorithms = ['greedy']
parameters =\
""";
    runExperiment(
        study
            + "{ kind = ['cycle', 'random'], size = 4 }\n"
            + study
            + "{ graph = 'g.col' }\n"
            + study
            + "{ size = 3, density = 1 }");
    assertThat(readTable("ratios.csv").rows())
        .extracting(RatioColumn.INSTANCE::getCell)
        .containsExactly(
            "vertex-cover kind=cycle size=4",
            "vertex-cover kind=random size=4 seed=1000000",
            "vertex-cover kind=random size=4 seed=1000001",
            "vertex-cover kind=random size=4 seed=1000002",
            "vertex-cover graph=g.col",
            "vertex-cover size=3 density=1");
  }

  @Test
  void summaryDoesNotRoundRatioUpToTwo() throws IOException {
    Files.writeString(
        directory.resolve("i.json"),
"""
{"capacity": 1, "uncertainty": "discrete", "items": [
  {"id": "a", "owner": "leader", "c": 1}, {"id": "x", "owner": "follower", "c": 1.999999999, "d": 0}]}
""");
    assumeTrue(PathLookup.SYSTEM.find("echo").isPresent());
    assertThat(
            runExperiment(
"""
[[program]]
name = 'idle'
command = ['echo', '{"leader": []}']
[[ratio]]
files = ['i.json']
algorithms = ['idle']
"""))
        .containsPattern("idle +1 +1 +0.0% +1.999999999 +1.999999999 ");
  }
}
