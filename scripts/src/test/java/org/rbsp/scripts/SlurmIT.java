package org.rbsp.scripts;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

/** Tests against real Slurm daemons with a maximum array size of four. */
@EnabledOnOs(value = OS.LINUX, disabledReason = "Slurm runs on Linux")
class SlurmIT {
  private static final int NOT_INSTALLED_EXIT_CODE = 77;
  private static final String OUTPUT_DIRECTORY_NAME = "it's $(touch injected) 100%j";

  private static final String EXPERIMENT_TOML =
      """
      [slurm]
      partition = 'other'
      account = 'my-project'
      time = '0:05:00'
      memory = '1G'
      options = ['--hold', '--quiet', '--comment=a `touch injected` b']

      [[ratio]]
      name = '$(touch injected)'
      family = 'dice'
      instances = 6
      algorithms = ['greedy']

      [[scaling]]
      family = 'dice'
      vary = { n = 50 }
      algorithms = ['two-extremes']
      forks = 1
      warmup-iterations = 1
      warmup-time = '10ms'
      iterations = 1
      iteration-time = '10ms'
      heap = '128m'
      """;

  /** Submits held jobs, so that the task is cancelled before it has stored a unit. */
  private static final String SCRIPT =
      """
      set -eu
      rbsp=$0 out=$1
      export SBATCH_WAIT=1 SBATCH_ARRAY_INX=0-1 SLURM_JOB_EXCLUSIVE=NODE
      run() { "$rbsp" run e.toml --plugin example.jar --out "$out" "$@"; }
      wait_for_jobs() {
        scontrol release "$(squeue -h -o %F | sort -u | paste -sd,)"
        for _ in {1..600}; do [[ -z $(squeue -h) ]] && return; sleep 0.2; done
        squeue; exit 1
      }
      run --slurm > first 2>&1
      squeue -h -o '%P %a %l %m %k' | sort -u > settings
      run --overwrite > rejected 2>&1 || echo "status $?" >> rejected
      scancel "$(squeue -h -o %F | sort -n | head -n 1)_1"
      wait_for_jobs
      cat "$out"/records/* | grep '"type":"UNIT"' > stored
      run --slurm --partition main --account mine --time 7 --memory 1000M --tasks 3 \\
        --sbatch=--comment=again > second 2>&1
      squeue -h -o '%P %a %l %m %k' | sort -u > overridden
      wait_for_jobs
      """;

  @TempDir Path directory;

  @Test
  void resubmitsOnlyCancelledUnitsAndMatchesLocalRun() throws IOException {
    Files.writeString(directory.resolve("e.toml"), EXPERIMENT_TOML);
    ShellResult.run(
            directory,
            ShellResult.PROJECT_ROOT.resolve("examples/plugin/build").toString(),
            "example.jar")
        .assertExitCode(0);
    String clusterScript = ShellResult.PROJECT_ROOT.resolve("scripts/test-cluster").toString();
    ShellResult result =
        ShellResult.run(
            directory,
            clusterScript,
            "bash",
            "-c",
            SCRIPT,
            ShellResult.LAUNCHER,
            OUTPUT_DIRECTORY_NAME);
    if (result.exitCode() == NOT_INSTALLED_EXIT_CODE) {
      ShellResult.abortForMissingTool(result.output().strip());
    }
    result.assertExitCode(0);

    Path outputDirectory = directory.resolve(OUTPUT_DIRECTORY_NAME);
    assertThat(directory.resolve("first"))
        .content()
        .contains("6 unit(s) in 4 task(s)", "1 unit(s) in 1 task(s)");
    assertThat(directory.resolve("settings"))
        .hasContent("other my-project 5:00 1G a `touch injected` b");
    assertThat(directory.resolve("overridden")).hasContent("main mine 7:00 1000M again");
    assertThat(directory.resolve("rejected"))
        .content()
        .contains("Slurm jobs are pending or running", "status 2");
    assertThat(directory.resolve("stored")).content().hasLineCount(5);
    assertThat(Path.of(outputDirectory + ".rbsp-private").resolve("slurm/1/merge.log"))
        .content()
        .contains("2 of 7 units to do");
    assertThat(directory.resolve("second"))
        .content()
        .contains("2 unit(s) in 2 task(s)")
        .doesNotContain("exclusive");
    assertThat(Path.of(outputDirectory + ".rbsp-private").resolve("slurm/2/merge.log"))
        .content()
        .contains("Results in");
    assertThat(outputDirectory.resolve("report.html")).isNotEmptyFile();
    assertThat(directory.resolve("injected")).doesNotExist();

    Map<String, Integer> unitCountsByAllocation = new TreeMap<>();
    for (JsonNode machine :
        new JsonMapper()
            .readTree(outputDirectory.resolve("environment.json").toFile())
            .path("machines")) {
      assertThat(machine.toString()).doesNotContain("\"n1\"", "\"n2\"");
      assertThat(machine.path("heapMegabytes").asInt())
          .as("heap size in MB, 60%% of the job's memory")
          .isBetween(500, 615);
      unitCountsByAllocation.merge(
          machine.path("allocation").asString(""), machine.path("units").asInt(), Integer::sum);
    }
    assertThat(unitCountsByAllocation).isEqualTo(Map.of("shared", 6, "exclusive", 1));

    ShellResult.runRbsp(directory, "run", "e.toml", "--plugin", "example.jar", "--out", "local")
        .assertExitCode(0);
    for (String file : List.of("ratios.csv", "scaling.csv")) {
      assertThat(ShellResult.readDeterministicCells(outputDirectory.resolve(file)))
          .isEqualTo(ShellResult.readDeterministicCells(directory.resolve("local").resolve(file)));
    }
    assertThat(
            ShellResult.readDeterministicCells(outputDirectory.resolve("scaling.csv"))
                .getFirst()
                .get("steps"))
        .matches("\\d+");
  }
}
