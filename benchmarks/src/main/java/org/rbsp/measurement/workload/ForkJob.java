package org.rbsp.measurement.workload;

import com.google.common.collect.Iterables;
import com.google.common.collect.ListMultimap;
import com.google.common.collect.Multimaps;
import com.google.common.collect.Streams;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.rbsp.execution.external.PluginRegistry;
import org.rbsp.execution.worker.WorkerMessage.Claimed;
import org.rbsp.execution.worker.WorkerMessage.Completion;
import org.rbsp.execution.worker.WorkerMessage.Counted;
import org.rbsp.execution.worker.WorkerMessage.Failed;
import org.rbsp.execution.worker.WorkerMessage.Generated;
import org.rbsp.execution.worker.WorkerMessage.Measure;
import org.rbsp.execution.worker.WorkerMessage.Response;
import org.rbsp.execution.worker.WorkerMessage.Suspended;
import org.rbsp.execution.worker.WorkerMessage.Timed;
import org.rbsp.execution.worker.WorkerProcess;
import org.rbsp.model.InputException;
import org.rbsp.result.CallStatus;
import org.rbsp.result.scaling.ForkStatistics;
import org.rbsp.result.scaling.ForkTime;
import org.rbsp.result.scaling.Measurement;
import org.rbsp.result.scaling.Workload;

/**
 * Workloads that one fork measures.
 *
 * @param timeLimit the limit for one call
 */
public record ForkJob(List<Workload> workloads, Duration timeLimit) {
  /** Limited, because a long garbage collection is indistinguishable from a suspension. */
  private static final int MAX_RETRIES = 2;

  /**
   * Runs {@code mainClass}, which must call {@link ForkChannel#openAll}, and waits until it
   * terminates. The fork is repeated if a call timed out while it was suspended.
   *
   * @return for each workload its report, or empty if the fork did not complete it. At least one
   *     workload has a report, so a caller that retries the others makes progress.
   * @throws InterruptedException after killing the fork
   */
  public List<Optional<ForkReport>> run(
      PluginRegistry registry, List<String> jvmOptions, Class<?> mainClass, List<String> arguments)
      throws InterruptedException {
    List<String> options = new ArrayList<>(jvmOptions);
    options.add(registry.toJvmOption());
    return runFork(options, mainClass, arguments, MAX_RETRIES);
  }

  private List<Optional<ForkReport>> runFork(
      List<String> options, Class<?> mainClass, List<String> arguments, int retryCount)
      throws InterruptedException {
    try (WorkerProcess fork = new WorkerProcess(options, mainClass, arguments)) {
      fork.send(new Measure(workloads, timeLimit));
      Duration stallTimeout = timeLimit.multipliedBy(3).plus(WorkerProcess.SETUP_TIMEOUT);
      List<Response> responses = new ArrayList<>();
      boolean hasExited;
      boolean hasResponded;
      do {
        hasExited = fork.getProcess().waitFor(stallTimeout);
        hasResponded = responses.addAll(fork.pollResponses());
      } while (!hasExited && hasResponded);
      if (retryCount > 0 && responses.stream().anyMatch(Suspended.class::isInstance)) {
        return runFork(options, mainClass, arguments, retryCount - 1);
      }

      List<Optional<ForkReport>> reports = new ArrayList<>();
      ListMultimap<Integer, Response> responsesById = Multimaps.index(responses, Response::id);
      for (int id = 0; id < workloads.size(); id++) {
        reports.add(createReport(responsesById.get(id), false));
      }
      if (reports.stream().allMatch(Optional::isPresent)
          || responses.stream().anyMatch(Failed.class::isInstance)) {
        return reports;
      } else if (hasExited && fork.getProcess().wasSignalled()) {
        throw new InterruptedException("the measurement was stopped by a signal");
      }
      Failed failure =
          hasExited
              ? fork.diagnoseCrash(0)
              : new Failed(
                  0, CallStatus.TIME_LIMIT, "no result after " + stallTimeout.toSeconds() + "s");
      if (responses.isEmpty()) {
        // The failure does not depend on a workload, so a retry would repeat it.
        failure = new Failed(0, failure.outcome(), "the JVM did not start: " + failure.message());
        return Collections.nCopies(workloads.size(), createReport(List.of(failure), hasExited));
      }
      // The failure belongs to the last active workload or, if that is complete, the first
      // incomplete one.
      int lastId = responses.getLast().id();
      int id =
          reports.get(lastId).isEmpty() ? lastId : reports.indexOf(Optional.<ForkReport>empty());
      reports.set(
          id, createReport(Iterables.concat(responsesById.get(id), List.of(failure)), hasExited));
      return reports;
    } catch (IOException | UncheckedIOException e) {
      throw new InputException("cannot run a child JVM: " + e.getMessage(), e);
    }
  }

  /** Combines the responses about one workload. Returns empty if none is a {@link Completion}. */
  private static Optional<ForkReport> createReport(
      Iterable<Response> responses, boolean hasCrashed) {
    Generated instance =
        findFirst(responses, Generated.class).orElse(new Generated(0, "", Map.of()));
    Optional<Failed> failure = findFirst(responses, Failed.class);
    CallStatus outcome = failure.map(Failed::outcome).orElse(CallStatus.OK);
    Measurement measurement =
        new Measurement(
            outcome,
            failure.map(Failed::message).orElse("").replaceAll("\\p{Cntrl}+", " "),
            findFirst(responses, Claimed.class).map(Claimed::bound).orElse(""),
            instance.kind(),
            instance.sizes(),
            ForkStatistics.NONE,
            findFirst(responses, Counted.class).map(Counted::steps).orElse(null));
    Optional<ForkTime> time = findFirst(responses, Timed.class).map(Timed::time);
    return findFirst(responses, Completion.class)
        .map(_ ->
            new ForkReport(measurement, time, hasCrashed || outcome == CallStatus.OUT_OF_MEMORY));
  }

  private static <T> Optional<T> findFirst(Iterable<Response> responses, Class<T> type) {
    return Streams.stream(Iterables.filter(responses, type)).findFirst();
  }
}
