package org.rbsp.measurement.steps;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.common.collect.Collections2;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.rbsp.execution.external.PluginRegistry;
import org.rbsp.result.CallStatus;
import org.rbsp.result.scaling.Measurement;
import org.rbsp.result.scaling.ScalingSeriesFit;
import org.rbsp.result.scaling.Workload;

class StepCountRunnerIT {
  private static Workload createWorkload(String algorithm, int n) {
    return new Workload(algorithm, "uniform", Map.of("n", "" + n), 1, 1);
  }

  private static List<Measurement> countSteps(Workload... workloads) throws InterruptedException {
    return StepCountRunner.countSteps(
        List.of(workloads),
        List.of("-XX:+UseSerialGC", "-Xmx256m"),
        Duration.ofSeconds(30),
        PluginRegistry.BUILT_IN);
  }

  @Test
  void detectsViolatedBoundsAndAcceptsValidBound() throws InterruptedException {
    Map<StepSeries, ScalingSeriesFit> verdicts =
        StepSeries.countAndFit(
            StepSeries.parse(
                "control-pairs control-shifts control-jdk-sort control-library-sort sort | uniform"
                    + " scenarios=1 | n 256 512 1024 2048 4096 8192"));
    assertThat(verdicts.values())
        .extracting(series -> series.algorithm() + " " + series.stepFit().verdict())
        .as("%s", Collections2.transform(verdicts.values(), ScalingSeriesFit::stepFit))
        .containsExactly(
            "control-pairs exceeds",
            "control-shifts exceeds",
            "control-jdk-sort exceeds",
            "control-library-sort exceeds",
            "sort tight");
  }

  @Test
  void countsAreExactAndDeterministicAcrossForks() throws InterruptedException {
    Workload greedy = createWorkload("greedy", 3000);
    Workload inapplicable =
        new Workload("prefixes", "uniform", Map.of("uncertainty", "interval"), 1, 1);
    List<Measurement> counts =
        countSteps(
            greedy,
            createWorkload("control-pairs", 100),
            createWorkload("control-pairs", 200),
            greedy,
            createWorkload("control-faulty", 3),
            createWorkload("control-faulty", 5),
            inapplicable,
            greedy,
            createWorkload("control-faulty", 6));

    // The loops of control-pairs run n * n + n iterations.
    assertThat(counts.get(2).steps() - counts.get(1).steps())
        .isEqualTo((200 * 200 + 200) - (100 * 100 + 100));
    assertThat(counts.get(0).steps())
        .isPositive()
        .isEqualTo(counts.get(3).steps())
        .isEqualTo(counts.get(7).steps());
    assertThat(counts.subList(4, 7))
        .extracting(Measurement::outcome)
        .containsExactly(CallStatus.ERROR, CallStatus.TIME_LIMIT, CallStatus.NOT_APPLICABLE);
    assertThat(counts.get(4).message()).contains("on purpose");
    assertThat(counts.get(8).steps()).isNull();
    assertThat(counts.get(8).message()).isEqualTo(ClassInstrumenter.NATIVE_CODE_REASON);
  }

  @Test
  void countsLoopsOfArrayHashingAndComparison() throws InterruptedException {
    List<Measurement> counts =
        countSteps(createWorkload("control-arrays", 1000), createWorkload("control-arrays", 3000));
    // Hashing takes one iteration per element, and comparing one per two elements.
    assertThat(counts.get(1).steps() - counts.get(0).steps()).isEqualTo(2000 + 2000 / 2);
  }

  @Test
  @DisabledOnOs(OS.WINDOWS)
  void repeatsForkThatTimedOutWhileSuspended(@TempDir Path directory) throws InterruptedException {
    Path marker = directory.resolve("suspended");
    // Step counting extends the limit to 1 s, and the first fork is suspended for 2 s.
    List<Measurement> counts =
        StepCountRunner.countSteps(
            List.of(createWorkload("control-faulty", 14)),
            List.of("-Dmarker=" + marker),
            Duration.ofMillis(50),
            PluginRegistry.BUILT_IN);
    assertThat(marker).exists();
    assertThat(counts).map(Measurement::outcome).containsExactly(CallStatus.OK);
  }

  @Test
  void rejectsCountsThatOmitOtherThreadsOrForeignFunctions() throws InterruptedException {
    assertThat(
            countSteps(createWorkload("control-faulty", 12), createWorkload("control-faulty", 13)))
        .allMatch(measurement -> measurement.steps() == null)
        .map(Measurement::message)
        .containsExactly(StepAgent.MULTITHREADED_REASON, ClassInstrumenter.NATIVE_CODE_REASON);
  }
}
