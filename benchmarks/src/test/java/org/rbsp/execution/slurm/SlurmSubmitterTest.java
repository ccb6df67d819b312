package org.rbsp.execution.slurm;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.google.common.base.Splitter;
import com.google.common.collect.Iterables;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.rbsp.experiment.Experiment;
import org.rbsp.experiment.ExperimentPlan;
import org.rbsp.experiment.SlurmSettings;
import org.rbsp.storage.ResultLayout;

@DisabledOnOs(OS.WINDOWS)
class SlurmSubmitterTest {
  /** Ten units for one array, and two for another. */
  private static final String STUDIES =
      """
      [[ratio]]
      family = 'uniform'
      parameters = { n = 6 }
      instances = 10
      algorithms = ['greedy']

      [[ratio]]
      name = 'wide'
      family = 'uniform'
      parameters = { n = 7 }
      instances = 2
      threads = 2
      algorithms = ['greedy']

      [slurm]
      """;

  @TempDir Path directory;
  private final List<String> warnings = new ArrayList<>();

  private SlurmStubs getStubs() {
    return new SlurmStubs(directory);
  }

  @BeforeEach
  void installStubs() throws IOException {
    getStubs().writeStub("scontrol", "echo MaxArraySize = 8");
    getStubs().writeStub("sbatch", "echo 7");
    getStubs().writeStub("scancel", "");
  }

  private void submit(String table, Map<String, String> variables) throws IOException {
    Experiment experiment =
        Experiment.read(Files.writeString(directory.resolve("e.toml"), STUDIES + table));
    ExperimentPlan plan = ExperimentPlan.of(experiment);
    assertThat(
            new SlurmSubmitter(directory, getStubs().createEnvironment(variables))
                .submit(
                    plan,
                    IntStream.range(0, plan.units().size()).boxed().toList(),
                    SlurmSettings.of(experiment),
                    List.of("echo", "run"),
                    warnings::add))
        .contains("Job 7: merges");
  }

  @ParameterizedTest
  @CsvSource({"100, 8, 2, 0", "8, 5, 2, 0", "4, 2, 1, 0", "3, 1, 1, 0", "2, 1, 1, 1", "1, 1, 1, 1"})
  void limitsTotalJobCount(int tasks, int firstArraySize, int secondArraySize, int warningCount)
      throws IOException {
    submit("tasks = " + tasks, Map.of());
    assertThat(getStubs().readCalls())
        .filteredOn(call -> call.startsWith("sbatch"))
        .satisfiesExactly(
            call -> assertThat(call).contains("--array=0-" + (firstArraySize - 1) + " "),
            call -> assertThat(call).contains("--array=0-" + (secondArraySize - 1) + " "),
            call -> assertThat(call).doesNotContain("--array"));
    assertThat(resolveScript("shared-1cpu.units")).content().hasLineCount(firstArraySize);
    assertThat(warnings).hasSize(warningCount).allMatch(text -> text.contains("minimum of 3 jobs"));
  }

  @Test
  void reportsSubmitAndCancelErrorsWithRemedy() throws IOException {
    getStubs()
        .writeStub("sbatch", "case $* in *merge*) echo over the limit; exit 1;; esac; echo 7");
    getStubs().writeStub("scancel", "echo timed out; exit 1");
    assertThatThrownBy(() -> submit("", Map.of()))
        .hasMessageStartingWith(
            "sbatch failed: over the limit; during cancellation, scancel failed: timed out")
        .hasMessageEndingWith("remaining jobs with " + Iterables.getLast(getStubs().readCalls()));
  }

  @Test
  void cancelsByNameWhenJobIdIsMissing() throws IOException {
    getStubs().writeStub("sbatch", "");
    assertThatThrownBy(() -> submit("", Map.of())).hasMessageContaining("printed no job id");
    List<String> calls = getStubs().readCalls();
    assertThat(calls).hasSize(3);
    assertThat(calls.get(2)).startsWith("scancel --name=rbsp-");
    assertThat(calls.get(1)).contains(calls.get(2).replace("scancel --name", "--job-name"));
  }

  @Test
  void filtersQuietOptionAndConflictingVariables() throws IOException {
    getStubs().writeStub("sbatch", "export -p >\"${0%/*}/variables\"; echo 7");
    submit(
        "options = ['--quiet', '--qui', '--qos=long']",
        Map.of(
            "SBATCH_WAIT",
            "1",
            "SBATCH_ARRAY_INX",
            "1-9",
            "SLURM_MEM_PER_NODE",
            "9",
            "SLURM_JOB_EXCLUSIVE",
            "NODE",
            "SCANCEL_STATE",
            "RUNNING",
            "SBATCH_PARTITION",
            "mine"));
    assertThat(Iterables.getLast(getStubs().readCalls()))
        .contains("--qos=long")
        .doesNotContain("--qui");
    assertThat(directory.resolve("variables"))
        .content()
        .contains("SBATCH_PARTITION")
        .doesNotContain("SBATCH_WAIT", "SBATCH_ARRAY", "SLURM_MEM", "SLURM_JOB_EX", "SCANCEL_");
  }

  @ParameterizedTest
  @ValueSource(strings = {"SBATCH_CLUSTERS", "SLURM_CLUSTERS"})
  void passesSubmissionClusterToAllCommands(String variable) throws IOException {
    getStubs().writeStub("sbatch", "echo '7;far'");
    getStubs().writeStub("squeue", "echo CLUSTER: far; echo 7");
    submit("", Map.of(variable, "far"));
    SlurmSubmitter later =
        new SlurmSubmitter(directory, getStubs().createEnvironment(Map.of(variable, "near")));
    assertThatThrownBy(later::requireNoJobs).hasMessageEndingWith("scancel --clusters=far 7");
    assertThat(getStubs().readCalls())
        .hasSize(5)
        .allMatch(call -> call.matches("\\w+ --clusters=far .*"));
    assertThatThrownBy(() -> submit("", Map.of(variable, "far,near")))
        .hasMessageContaining("must name one cluster");
  }

  @ParameterizedTest
  @CsvSource({
    "SLURM_MEM_PER_NODE=2048, -XX:ErgoHeapSizeLimit=1228m -XX:InitialRAMPercentage=0 run",
    "SLURM_MEM_PER_CPU=500 SLURM_CPUS_ON_NODE=3, -XX:ErgoHeapSizeLimit=900m"
        + " -XX:InitialRAMPercentage=0 run",
    "SLURM_MEM_PER_NODE=0, run",
    "SLURM_CPUS_ON_NODE=3, run"
  })
  void passesJobMemoryLimitToJvm(String variables, String expected) throws IOException {
    submit("", Map.of());
    ProcessBuilder job = new ProcessBuilder("/bin/sh", resolveScript("merge.sh").toString());
    job.environment().keySet().removeIf(name -> name.startsWith("SLURM_"));
    job.environment().putAll(Splitter.on(' ').withKeyValueSeparator('=').split(variables));
    assertThat(job.start().onExit().join().exitValue()).isZero();
    assertThat(resolveScript("merge.log")).hasContent(expected + " " + SlurmSubmitter.MERGE_OPTION);
  }

  private Path resolveScript(String name) {
    return new ResultLayout(directory).getPrivateDirectory().resolve("slurm/1").resolve(name);
  }
}
