package org.rbsp.measurement.timing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.rbsp.execution.external.PluginRegistry;
import org.rbsp.execution.process.PathLookup;
import org.rbsp.result.CallStatus;
import org.rbsp.result.scaling.Measurement;
import org.rbsp.result.scaling.Workload;

class TimingRunnerIT {
  private static final Optional<IterationSettings> SHORT_ITERATIONS =
      Optional.of(new IterationSettings(1, Duration.ofMillis(10)));

  /** Checkpoints in memory, which interrupt the run after a given number of writes. */
  private static final class InMemoryCheckpoints implements TimingRunner.CheckpointStore {
    final Map<Workload, TimingCheckpoint> saved = new HashMap<>();
    final List<String> writeOrder = new ArrayList<>();
    int remainingWrites = Integer.MAX_VALUE;

    @Override
    public TimingCheckpoint read(Workload workload) {
      return saved.getOrDefault(workload, TimingCheckpoint.NONE);
    }

    @Override
    public void write(Workload workload, TimingCheckpoint progress) throws InterruptedException {
      if (remainingWrites-- == 0) {
        throw new InterruptedException();
      }
      saved.put(workload, progress);
      writeOrder.add(workload.algorithm());
    }
  }

  private static TimingSettings createSettings(int forks, String heap, Duration timeLimit) {
    return new TimingSettings(
        new ForkSchedule(TimingPreset.QUICK, SHORT_ITERATIONS, SHORT_ITERATIONS),
        Optional.of(forks),
        Optional.empty(),
        Optional.empty(),
        Optional.of(heap),
        timeLimit);
  }

  private static Workload createWorkload(String algorithm, int n) {
    return new Workload(
        algorithm, "uniform", Map.of("n", "" + n, "shared", "0", "scenarios", "3"), 1, 1);
  }

  private static List<Measurement> measure(
      TimingSettings settings, InMemoryCheckpoints checkpoints, Workload... workloads)
      throws InterruptedException {
    return List.copyOf(
        new TimingRunner(
                List.of(workloads),
                settings,
                TimingRunner.createJvmForkRunner(settings, PluginRegistry.BUILT_IN),
                checkpoints)
            .runRemainingForks()
            .values());
  }

  @Test
  void interleavesAlgorithmsAndResumesFromCheckpoints() throws InterruptedException {
    TimingSettings settings = createSettings(2, "64m", Duration.ofMinutes(1));
    Workload[] workloads = {
      createWorkload("adversary", 100),
      createWorkload("sort", 100),
      createWorkload("adversary", 200)
    };
    InMemoryCheckpoints checkpoints = new InMemoryCheckpoints();
    checkpoints.remainingWrites = 3;
    assertThatThrownBy(() -> measure(settings, checkpoints, workloads))
        .isInstanceOf(InterruptedException.class);
    double firstForkSeconds = checkpoints.read(workloads[0]).forks().get(0).seconds();

    Measurement measured = measure(settings, checkpoints, workloads).get(0);
    assertThat(checkpoints.writeOrder)
        .containsExactly("adversary", "adversary", "sort", "adversary", "adversary", "sort");
    assertThat(measured.outcome()).as(measured.message()).isEqualTo(CallStatus.OK);
    assertThat(measured.times().forkSeconds())
        .hasSize(2)
        .startsWith(firstForkSeconds)
        .allMatch(seconds -> seconds > 0);
    assertThat(measured.times().allocatedBytes()).isPositive();
    assertThat(measured.bound()).isEqualTo("U*n");
    assertThat(measured.kind()).isEqualTo("binary discrete disjoint");
    assertThat(measured.sizes()).isEqualTo(Map.of("n", 100.0, "nl", 50.0, "b", 50.0, "U", 3.0));
  }

  @ParameterizedTest
  @CsvSource({
    "1, TIME_LIMIT, ignored the time limit",
    "2, OUT_OF_MEMORY, heap",
    "4, WRONG_ANSWER, failed its check",
    "7, ERROR, status 137",
    "11, ERROR, returned null"
  })
  void isolatesFailureToItsSize(int failingSize, CallStatus outcome, String message)
      throws InterruptedException {
    List<Measurement> measured =
        measure(
            createSettings(1, "64m", Duration.ofSeconds(failingSize == 1 ? 2 : 60)),
            new InMemoryCheckpoints(),
            createWorkload("control-faulty", 8),
            createWorkload("control-faulty", failingSize),
            createWorkload("control-faulty", 9));
    assertThat(measured)
        .map(Measurement::outcome)
        .containsExactly(CallStatus.OK, outcome, CallStatus.OK);
    assertThat(measured)
        .map(measurement -> measurement.times().forkSeconds().size())
        .containsExactly(1, 0, 1);
    assertThat(measured.get(1).message()).contains(message);
  }

  @Test
  void reportsJvmOutputOnStartupFailure() throws InterruptedException {
    assertThat(
            measure(
                createSettings(1, "1m", Duration.ofMinutes(1)),
                new InMemoryCheckpoints(),
                createWorkload("sort", 8),
                createWorkload("sort", 9)))
        .hasSize(2)
        .allSatisfy(measurement ->
            assertThat(measurement.message()).contains("did not start", "Too small"));
  }

  /** Runs a parent whose fork would spin for an hour. */
  public static void main(String[] args) throws InterruptedException {
    measure(
        createSettings(1, "64m", Duration.ofHours(1)),
        new InMemoryCheckpoints(),
        createWorkload("control-faulty", 1));
  }

  @Test
  @Timeout(120)
  void forksTerminateWhenParentIsKilled(@TempDir Path root) throws Exception {
    Path directory = Files.createDirectory(root.resolve("with space"));
    Process parent =
        new ProcessBuilder(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-Djava.io.tmpdir=" + directory,
                "-cp",
                System.getProperty("java.class.path"),
                getClass().getName())
            .start();
    List<ProcessHandle> children;
    try {
      while (!hasStarted(directory)) {
        assertThat(parent.isAlive()).isTrue();
        Thread.sleep(50);
      }
      children = parent.descendants().toList();
    } finally {
      parent.destroyForcibly();
    }
    assertThat(children)
        .as(
            "the fork, the cleanup process of the temporary directories, and that of the process"
                + " group")
        .hasSize(PathLookup.SYSTEM.find("setsid").isPresent() ? 3 : 2);
    // A zombie process counts as alive, but has no command.
    while (children.stream()
        .anyMatch(child -> child.isAlive() && child.info().command().isPresent())) {
      Thread.sleep(50);
    }
    assertThat(directory).isEmptyDirectory();
  }

  private static boolean hasStarted(Path directory) throws IOException {
    try (Stream<Path> workerDirectories = Files.list(directory)) {
      for (Path responseFile :
          workerDirectories
              .map(workerDirectory -> workerDirectory.resolve("responses.jsonl"))
              .toList()) {
        if (Files.exists(responseFile) && Files.readString(responseFile).contains("Claimed")) {
          return true;
        }
      }
      return false;
    }
  }
}
