package org.rbsp.execution.slurm;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.rbsp.experiment.Experiment;
import org.rbsp.experiment.ExperimentPlan;
import org.rbsp.experiment.SlurmSettings;

class JobArrayTest {
  @TempDir Path directory;

  private Experiment parseExperiment(String text) throws IOException {
    return Experiment.read(
        Files.writeString(
            directory.resolve("e.toml"),
            """
            [[ratio]]
            family = 'uniform'
            parameters = { n = 6 }
            instances = 5
            algorithms = ['greedy']
            """
                + text));
  }

  @Test
  void respectsArrayLimitAndKeepsScalingStudyInOneTask() throws IOException {
    ExperimentPlan plan =
        ExperimentPlan.of(
            parseExperiment(
                "[[scaling]]\nfamily = 'uniform'\nvary = { n = [8, 16] }\nalgorithms = 'greedy'"));
    assertThat(JobArray.of(plan, List.of(0, 1, 3, 4, 5, 6), 3, 100))
        .containsExactly(
            new JobArray(false, 1, List.of(List.of(0, 4), List.of(1), List.of(3))),
            new JobArray(true, 1, List.of(List.of(5, 6))));
  }

  @Test
  void usesMinimumOfArrayLimits() {
    assertThat(SlurmClient.parseMaxArraySize("A = 1\nMaxArraySize   = 1001\n")).isEqualTo(1001);
    assertThat(
            SlurmClient.parseMaxArraySize(
                "MaxArraySize = 1001\nSchedulerParameters = a,max_array_tasks=50"))
        .isEqualTo(50);
    assertThatThrownBy(() -> SlurmClient.parseMaxArraySize("MaxArraySize = 0"))
        .hasMessageContaining("job arrays are disabled");
  }

  @Test
  void convertsSettingsToOptionsWithoutChangingKeys() throws IOException {
    Experiment tuned =
        parseExperiment("[slurm]\naccount = 'a b'\nmemory = '2G'\noptions = ['--qos=low']");
    assertThat(SlurmSettings.of(tuned).options())
        .containsExactly("--account=a b", "--mem=2G", "--qos=low");
    assertThat(ExperimentPlan.of(tuned).computeKeys())
        .isEqualTo(ExperimentPlan.of(parseExperiment("")).computeKeys());
    assertThatThrownBy(() -> parseExperiment("[slurm]\npartiton = 'x'"))
        .hasMessageContaining("did you mean 'partition'");
    assertThatThrownBy(() -> parseExperiment("[slurm]\noptions = ['--array=1']"))
        .hasMessageContaining("conflicts with an sbatch option");
    assertThatThrownBy(() -> parseExperiment("[slurm]\noptions = ['--overs']"))
        .hasMessageContaining("conflicts with an sbatch option");
  }

  @Test
  void commandLineOverridesSlurmTable() throws IOException {
    SlurmSettings table = SlurmSettings.of(parseExperiment("[slurm]\nmemory = '2G'\ntasks = 9"));
    assertThat(table.with(Map.of(), List.of(), Optional.empty())).isEqualTo(table);
    assertThat(table.with(Map.of("memory", "4G"), List.of("--wait-all-nodes=1"), Optional.of(5)))
        .isEqualTo(new SlurmSettings(List.of("--mem=2G", "--mem=4G", "--wait-all-nodes=1"), 5));
  }
}
