package org.rbsp.measurement.steps;

import static java.util.Objects.requireNonNull;

import com.google.common.collect.Lists;
import com.google.common.io.Resources;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.jar.Attributes;
import java.util.jar.JarEntry;
import java.util.jar.JarOutputStream;
import java.util.jar.Manifest;
import org.rbsp.execution.external.PluginRegistry;
import org.rbsp.execution.process.TempDirectories;
import org.rbsp.measurement.workload.ForkJob;
import org.rbsp.model.InputException;
import org.rbsp.result.CallStatus;
import org.rbsp.result.scaling.Measurement;
import org.rbsp.result.scaling.Workload;

/**
 * Counts steps in an untimed fork. A step is a call, a loop iteration, or an array element that is
 * allocated or copied, in the algorithm, its libraries, {@code java.util} and {@code java.math}.
 */
public final class StepCountRunner {
  /** The factor by which the time limit is extended for instrumented code. */
  private static final int TIME_LIMIT_FACTOR = 20;

  private static final String AGENT_FILE_NAME = "agent.jar";

  private StepCountRunner() {}

  /**
   * Returns {@code timed} with the step count of {@code counted}, or the reason why it has none.
   */
  public static Measurement mergeStepCount(Measurement timed, Measurement counted) {
    if (counted.outcome() == CallStatus.WRONG_ANSWER) {
      return counted;
    }
    return timed.withSteps(
        counted.steps(), counted.steps() == null ? "no steps: " + counted.message() : "");
  }

  /**
   * Counts the steps of each workload on one thread. The workloads share a fork until one fails.
   *
   * @param timeLimit the limit for a call without instrumentation
   */
  public static List<Measurement> countSteps(
      List<Workload> workloads,
      List<String> jvmOptions,
      Duration timeLimit,
      PluginRegistry registry)
      throws InterruptedException {
    List<Workload> singleThreadedWorkloads = Lists.transform(workloads, Workload::withSingleThread);
    List<Measurement> results = new ArrayList<>();
    Path agentJar = writeAgentJar();
    List<String> options = new ArrayList<>(jvmOptions);
    // The C2 compiler would replace JDK loops, including some sorts, by intrinsics without counter
    // updates, at a time that differs between runs.
    options.addAll(
        List.of("-javaagent:" + agentJar, "-XX:+TieredCompilation", "-XX:TieredStopAtLevel=1"));
    // The C1 compiler has such an intrinsic too, for the loop that compares arrays.
    options.addAll(
        List.of("-XX:+UnlockDiagnosticVMOptions", "-XX:DisableIntrinsic=_vectorizedMismatch"));
    try {
      while (results.size() < singleThreadedWorkloads.size()) {
        new ForkJob(
                singleThreadedWorkloads.subList(results.size(), singleThreadedWorkloads.size()),
                timeLimit.multipliedBy(TIME_LIMIT_FACTOR))
            .run(registry, options, StepAgent.class, List.of()).stream()
                .takeWhile(Optional::isPresent)
                .forEach(report -> results.add(report.orElseThrow().measurement()));
      }
    } finally {
      TempDirectories.delete(requireNonNull(agentJar.getParent()));
    }
    return results;
  }

  /** Writes the agent's jar, which puts the counter on the boot class path, to a new directory. */
  private static Path writeAgentJar() {
    Manifest manifest = new Manifest();
    Attributes attributes = manifest.getMainAttributes();
    attributes.put(Attributes.Name.MANIFEST_VERSION, "1.0");
    attributes.putValue("Premain-Class", StepAgent.class.getName());
    attributes.putValue("Can-Retransform-Classes", "true");
    attributes.putValue("Boot-Class-Path", AGENT_FILE_NAME);
    String counterResource = StepCounter.class.getName().replace('.', '/') + ".class";
    try {
      Path jar = TempDirectories.createDirectory().resolve(AGENT_FILE_NAME);
      try (JarOutputStream out = new JarOutputStream(Files.newOutputStream(jar), manifest)) {
        out.putNextEntry(new JarEntry(counterResource));
        Resources.copy(Resources.getResource(StepCounter.class, "/" + counterResource), out);
      }
      return jar;
    } catch (IOException e) {
      throw new InputException(
          "cannot write the temporary file " + AGENT_FILE_NAME + ": " + e.getMessage(), e);
    }
  }
}
