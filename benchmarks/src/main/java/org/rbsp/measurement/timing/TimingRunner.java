package org.rbsp.measurement.timing;

import static java.util.Objects.requireNonNull;

import com.google.common.base.Stopwatch;
import com.google.common.collect.ImmutableMap;
import com.google.common.collect.Maps;
import com.google.common.collect.Multimaps;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.rbsp.execution.external.PluginRegistry;
import org.rbsp.execution.process.SuspensionDetector;
import org.rbsp.measurement.workload.ForkReport;
import org.rbsp.result.scaling.Measurement;
import org.rbsp.result.scaling.Workload;

/**
 * Times algorithms on several sizes each. An algorithm's failure is reported as an outcome and
 * throws no exception.
 */
public final class TimingRunner {
  private final List<Workload> workloads;
  private final ForkRunner forkRunner;
  private final CheckpointStore checkpoints;
  private final ImmutableMap<String, TimedSeries> seriesByAlgorithm;

  /** Resumes from {@code checkpoints}. */
  public TimingRunner(
      List<Workload> workloads,
      TimingSettings settings,
      ForkRunner forkRunner,
      CheckpointStore checkpoints) {
    this.workloads = workloads;
    this.forkRunner = forkRunner;
    this.checkpoints = checkpoints;
    seriesByAlgorithm =
        ImmutableMap.copyOf(
            Maps.transformValues(
                Multimaps.index(workloads, Workload::algorithm).asMap(),
                sizes -> new TimedSeries(Maps.toMap(sizes, checkpoints::read), settings)));
  }

  /** Stores the state after each fork, so that an interrupted run loses at most one fork. */
  public interface CheckpointStore {
    TimingCheckpoint read(Workload workload);

    void write(Workload workload, TimingCheckpoint checkpoint) throws InterruptedException;
  }

  /** Times the given sizes of one algorithm once. A size that was not completed has no report. */
  public interface ForkRunner {
    List<Optional<ForkReport>> run(List<Workload> sizes) throws InterruptedException;
  }

  /** Returns a runner that starts a new JVM with JMH for each call. */
  public static ForkRunner createJvmForkRunner(TimingSettings settings, PluginRegistry registry) {
    return sizes -> TimingFork.run(sizes, settings, registry);
  }

  /**
   * Runs one fork for each algorithm that needs one, so that temporary machine load affects all
   * algorithms equally.
   *
   * @return false if no algorithm needed a fork
   * @throws InterruptedException after killing the running fork
   */
  public boolean runNextForks() throws InterruptedException {
    boolean advanced = false;
    for (TimedSeries series : seriesByAlgorithm.values()) {
      List<Workload> fork = series.selectNextFork();
      if (!fork.isEmpty()) {
        Stopwatch stopwatch = Stopwatch.createUnstarted();
        List<Optional<ForkReport>> reports =
            SuspensionDetector.repeatIfSuspended(() -> {
              stopwatch.reset().start();
              return forkRunner.run(fork);
            });
        series.recordFork(fork, reports, stopwatch.elapsed().toMillis() / 1e3);
        for (Workload size : fork) {
          checkpoints.write(size, series.getCheckpoint(size));
        }
        advanced = true;
      }
    }
    return advanced;
  }

  /** Runs all remaining forks, and returns the measurement of each workload, in input order. */
  public Map<Workload, Measurement> runRemainingForks() throws InterruptedException {
    while (runNextForks()) {}
    return new LinkedHashMap<>(
        Maps.toMap(
            workloads,
            size -> requireNonNull(seriesByAlgorithm.get(size.algorithm())).getMeasurement(size)));
  }
}
