package org.rbsp.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.common.collect.Iterables;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.rbsp.experiment.Experiment;
import org.rbsp.experiment.study.scaling.ScalingStudy;
import org.rbsp.report.Report;
import org.rbsp.result.CallStatus;
import org.rbsp.result.scaling.ForkStatistics;
import org.rbsp.result.scaling.Measurement;
import org.rbsp.result.scaling.ScalingCsv;
import org.rbsp.result.scaling.ScalingRow;
import org.rbsp.result.scaling.Workload;
import tools.jackson.databind.ObjectMapper;

class ReportCommandTest {
  @TempDir Path directory;
  private final StringWriter err = new StringWriter();

  private int runCommand(Object... arguments) {
    return Rbsp.run(
        new PrintWriter(new StringWriter()),
        new PrintWriter(err),
        Arrays.stream(arguments).map(String::valueOf).toArray(String[]::new));
  }

  @Test
  void rebuildsIdenticalPageAndKeepsUserLatex() throws IOException {
    assertThat(runCommand("reproduce", "--out", directory)).isZero();
    String page = Files.readString(directory.resolve("report.html"));
    Files.delete(directory.resolve("report.html"));
    Path userFile = Files.writeString(directory.resolve("latex/mine.tex"), "mine");
    assertThat(runCommand("report", directory)).isZero();
    assertThat(Files.readString(directory.resolve("report.html")).equals(page)).isTrue();
    assertThat(directory.resolve("latex/chart-figure-3.tex")).content().contains("(1.5,-0.5)");

    Files.delete(directory.resolve("figures.csv"));
    assertThat(runCommand("report", directory)).isZero();
    assertThat(directory.resolve("latex/chart-figure-3.tex")).doesNotExist();
    assertThat(userFile).hasContent("mine");
  }

  @Test
  void rejectsDirectoryWithoutResults() {
    assertThat(runCommand("report", directory)).isEqualTo(2);
    assertThat(err.toString()).hasLineCount(1).contains("contains no result file");
    assertThat(directory).isEmptyDirectory();
  }

  @Test
  void solvePlotsEachFileAndReplacesNoInstance() throws IOException {
    Path knapsack = directory.resolve("k.json");
    assertThat(runCommand("generate", "knapsack", "--n=5", "-o", knapsack)).isZero();
    assertThat(runCommand("solve", "--plot", knapsack, "../examples/small.json")).isEqualTo(2);
    Path page = directory.resolve("plot.html");
    assertThat(runCommand("solve", "--plot", page, knapsack, "../examples/small.json")).isZero();
    assertThat(Files.readAllLines(page))
        .filteredOn(line -> line.contains("id=\"data\""))
        .singleElement()
        .asString()
        .contains("k.json", "\"label\":\"capacity\"", "small.json", "The leader takes b.");
  }

  @Test
  @DisabledOnOs(OS.WINDOWS)
  void replayCommandRecreatesScalingStudy() throws Exception {
    String name = "it's $(touch x) `touch y` \\n \"%s\"";
    Workload workload =
        new Workload("greedy", "uniform", Map.of("n", "30", "shared", "1/3"), 7_000_000, 2);
    Measurement timedOutMeasurement =
        new Measurement(CallStatus.TIME_LIMIT, "", "n", "", Map.of(), ForkStatistics.NONE, null);
    ScalingCsv.toTable(List.of(new ScalingRow(name, "n", workload, timedOutMeasurement)))
        .write(directory.resolve(ScalingCsv.FILE));
    ObjectMapper json = new ObjectMapper();
    String definition =
        "[[scaling]]\nname = "
            + json.writeValueAsString(name)
            + "\nforks = 5\ntime-limit = \"3s\"\n";
    json.writeValue(
        directory.resolve("environment.json").toFile(),
        Map.of("definition", definition, "plugins", List.of("/a.jar", name)));
    String command =
        Iterables.getLast(
            Iterables.getLast(Report.of(directory).page().sections().get(0).tables())
                .rows()
                .get(0));

    Path shellDirectory = Files.createDirectory(directory.resolve("shell"));
    assertThat(
            new ProcessBuilder(
                    "sh", "-c", "rbsp() { printf '%s\\n' \"$@\" > ../words; }; " + command)
                .directory(shellDirectory.toFile())
                .start()
                .waitFor())
        .isZero();
    assertThat(Files.readAllLines(directory.resolve("words")))
        .startsWith("run", "rbsp-replay.toml")
        .endsWith("--plugin=/a.jar", "--plugin=" + name);
    assertThat(shellDirectory.toFile().list()).containsExactly("rbsp-replay.toml");
    ScalingStudy study =
        (ScalingStudy)
            Iterables.getOnlyElement(
                Experiment.read(shellDirectory.resolve("rbsp-replay.toml")).studies());
    assertThat(study.name()).isEqualTo(name);
    assertThat(study.instances().get(0).parameters().given()).isEqualTo(workload.parameters());
    assertThat(study.instances().get(0).seed()).isEqualTo(7_000_000);
    assertThat(study.threads()).isEqualTo(2);
    assertThat(study.settings().forks()).contains(5);
    assertThat(study.settings().timeLimit()).hasSeconds(3);
  }
}
