package org.rbsp.execution.external;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.BooleanSupplier;
import org.rbsp.algorithm.Limits;
import org.rbsp.check.ExternalSolution;
import org.rbsp.check.NoSolutionException;
import org.rbsp.execution.process.JvmOptions;
import org.rbsp.execution.worker.WorkerMessage.Answered;
import org.rbsp.execution.worker.WorkerMessage.Completion;
import org.rbsp.execution.worker.WorkerMessage.Counted;
import org.rbsp.execution.worker.WorkerMessage.DecisionData;
import org.rbsp.execution.worker.WorkerMessage.Failed;
import org.rbsp.execution.worker.WorkerMessage.Improved;
import org.rbsp.execution.worker.WorkerMessage.Invoke;
import org.rbsp.execution.worker.WorkerMessage.Response;
import org.rbsp.execution.worker.WorkerMessage.Timed;
import org.rbsp.execution.worker.WorkerProcess;
import org.rbsp.files.InstanceFiles;
import org.rbsp.model.Decision;
import org.rbsp.model.Problem;
import org.rbsp.model.Shares;
import org.rbsp.model.Status;
import org.rbsp.number.Rational;
import org.rbsp.result.CallStatus;

/**
 * A pool of JVMs that run plug-in algorithms, each one call at a time. A worker is reused until it
 * crashes or exceeds a time limit.
 */
final class PluginWorkers {
  private final String pluginOption;
  private final Queue<WorkerProcess> idleWorkers = new ConcurrentLinkedQueue<>();
  private final AtomicInteger nextCallId = new AtomicInteger();

  PluginWorkers(String pluginOption) {
    this.pluginOption = pluginOption;
    Runtime.getRuntime()
        .addShutdownHook(new Thread(() -> idleWorkers.forEach(WorkerProcess::close)));
  }

  /** Solves {@code problem} or, if {@code decision} is present, evaluates that decision. */
  ExternalSolution invoke(
      String algorithm, Problem problem, Optional<Decision> decision, Limits limits) {
    try {
      WorkerProcess idleWorker = idleWorkers.poll();
      WorkerProcess worker = idleWorker == null ? startWorker() : idleWorker;
      Completion completion;
      boolean isReusable = false;
      try {
        Path instanceFile = worker.getDirectory().resolve("instance.json");
        InstanceFiles.write(problem, instanceFile);
        int id = nextCallId.getAndIncrement();
        worker.truncateLog();
        worker.send(
            new Invoke(
                id,
                algorithm,
                instanceFile,
                decision.map(given -> DecisionData.of(problem, given)),
                limits.timeLimit(),
                limits.threads(),
                limits.seed(),
                limits.epsilon()));
        Optional<Completion> received = awaitCompletion(worker, algorithm, limits);
        isReusable = received.isPresent();
        completion = isReusable ? received.get() : worker.diagnoseCrash(id);
      } finally {
        if (isReusable) {
          idleWorkers.add(worker);
        } else {
          worker.close();
        }
      }
      return switch (completion) {
        case Answered answer -> toReply(answer, problem);
        case Failed(_, CallStatus outcome, _) when outcome == CallStatus.TIME_LIMIT ->
            throw NoSolutionException.forTimeLimit(algorithm);
        case Failed(_, CallStatus outcome, _) when outcome == CallStatus.OUT_OF_MEMORY ->
            throw NoSolutionException.forMemoryLimit(algorithm, "its JVM's heap");
        case Failed failure -> throw NoSolutionException.withReason(algorithm, failure.message());
        case Timed _, Counted _ ->
            throw new IllegalStateException("unexpected response " + completion);
      };
    } catch (IOException | UncheckedIOException e) {
      throw NoSolutionException.withReason(
          algorithm, "cannot run its worker JVM: " + e.getMessage());
    }
  }

  private WorkerProcess startWorker() throws IOException {
    List<String> options = new ArrayList<>(JvmOptions.inherited().toList());
    options.add(pluginOption);
    return new WorkerProcess(options, PluginWorkerMain.class, List.of());
  }

  /** Forwards progress reports while it waits. Returns empty if the worker terminates first. */
  private static Optional<Completion> awaitCompletion(
      WorkerProcess worker, String algorithm, Limits limits) {
    List<Response> responses = new ArrayList<>();
    BooleanSupplier isComplete =
        () -> {
          for (Response response : worker.pollResponses()) {
            if (response instanceof Improved(_, Rational value, Rational bound)) {
              limits.progress().improved(value, bound);
            } else {
              responses.add(response);
            }
          }
          return responses.stream().anyMatch(Completion.class::isInstance);
        };
    // The time limit starts with the response Started, after the instance has been read.
    worker
        .getProcess()
        .await(
            algorithm,
            Optional.of(WorkerProcess.SETUP_TIMEOUT),
            () -> isComplete.getAsBoolean() || !responses.isEmpty());
    worker.getProcess().await(algorithm, limits.timeLimit(), isComplete);
    return isComplete.getAsBoolean()
        ? Optional.of((Completion) responses.getLast())
        : Optional.empty();
  }

  private static ExternalSolution toReply(Answered answer, Problem problem) {
    // An interrupted search may not know the worst case of its decision.
    boolean hasValue = answer.status() != Status.TIME_LIMIT || answer.worstCaseProven();
    ExternalSolution.Witness witness =
        new ExternalSolution.Witness(
            problem.ids().stream()
                .map(id -> answer.scenario().getOrDefault(id, Rational.ZERO))
                .toList(),
            Shares.of(problem, answer.follower()));
    return new ExternalSolution(
        answer.decision().toDecision(problem),
        hasValue ? Optional.of(answer.value()) : Optional.empty(),
        answer.status(),
        answer.bound(),
        answer.tolerance(),
        hasValue ? Optional.of(witness) : Optional.empty(),
        Rational.ZERO,
        OptionalDouble.of(answer.seconds()),
        ReplyStats.of(answer.stats(), 0),
        answer.seconds(),
        Optional.empty());
  }
}
