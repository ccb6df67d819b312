package org.rbsp.execution.external;

import static com.google.common.base.Preconditions.checkState;
import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.concurrent.atomic.AtomicReference;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.rbsp.algorithm.Deadline;
import org.rbsp.algorithm.Limits;
import org.rbsp.execution.process.Watchdog;
import org.rbsp.execution.worker.ParentConnection;
import org.rbsp.execution.worker.WorkerMessage.Answered;
import org.rbsp.execution.worker.WorkerMessage.Completion;
import org.rbsp.execution.worker.WorkerMessage.DecisionData;
import org.rbsp.execution.worker.WorkerMessage.Failed;
import org.rbsp.execution.worker.WorkerMessage.Improved;
import org.rbsp.execution.worker.WorkerMessage.Invoke;
import org.rbsp.execution.worker.WorkerMessage.Started;
import org.rbsp.files.InstanceFiles;
import org.rbsp.model.Answer;
import org.rbsp.model.Decision;
import org.rbsp.model.Instance;
import org.rbsp.model.Problem;
import org.rbsp.model.Status;
import org.rbsp.number.Rational;
import org.rbsp.result.CallStatus;

/** The main class of a JVM of {@link PluginWorkers}. It serves one {@link Invoke} at a time. */
final class PluginWorkerMain {
  private final ParentConnection parent = new ParentConnection();
  private final PluginRegistry registry = PluginRegistry.loadInherited();

  /** The watchdog sends it, so that frequent reports do not slow the timed call. */
  private final AtomicReference<@Nullable Improved> pendingProgress = new AtomicReference<>();

  private int runningCallId = -1;

  PluginWorkerMain() throws IOException {}

  void main() throws IOException {
    Watchdog.start(this::flushProgress);
    while (parent.receive().orElse(null) instanceof Invoke request) {
      setRunningCall(request.id());
      Completion completion = invoke(request);
      flushProgress();
      setRunningCall(-1);
      parent.send(completion);
    }
    System.exit(0);
  }

  private synchronized void setRunningCall(int id) {
    runningCallId = id;
  }

  /** Drops the report of a thread that has outlived its call. */
  private synchronized void flushProgress() {
    Improved progress = pendingProgress.getAndSet(null);
    if (progress != null && progress.id() == runningCallId) {
      parent.send(progress);
    }
  }

  private Completion invoke(Invoke request) {
    int id = request.id();
    String name = request.algorithm();
    Problem problem = InstanceFiles.read(request.instanceFile());
    Decision decision = request.decision().map(data -> data.toDecision(problem)).orElse(null);
    Limits limits =
        request
            .timeLimit()
            .map(Limits::of)
            .orElse(Limits.none())
            .withThreads(request.threads())
            .withSeed(request.seed())
            .withEpsilon(request.epsilon())
            .withProgress((value, bound) ->
                pendingProgress.set(
                    new Improved(
                        id, requireNonNull(value, "value"), requireNonNull(bound, "bound"))));
    try {
      registry.getAlgorithm(name).prepare();
      parent.send(new Started(id));
      long startNanos = System.nanoTime();
      Answer answer =
          decision == null
              ? registry.getSolver(name).solve(problem, limits)
              : registry.getAdversary(name).evaluate(problem, decision, limits);
      double seconds = (double) (System.nanoTime() - startNanos) / 1e9;
      return toResponse(
          id, problem, requireNonNull(answer, "the algorithm returned null"), seconds);
    } catch (Deadline.Reached e) {
      return new Failed(id, CallStatus.TIME_LIMIT, e.toString());
    } catch (RuntimeException | Error e) {
      return new Failed(
          id,
          e instanceof OutOfMemoryError ? CallStatus.OUT_OF_MEMORY : CallStatus.ERROR,
          e.toString());
    } finally {
      // An interrupt that the algorithm left set would end the next call at once.
      Thread.interrupted();
    }
  }

  private static Answered toResponse(int id, Problem problem, Answer answer, double seconds) {
    checkState(
        answer.tolerance().signum() >= 0,
        "tolerance must not be negative, got %s",
        answer.tolerance());
    Map<String, Rational> scenario = new LinkedHashMap<>();
    (problem instanceof Instance instance
            ? instance.followerItems().stream()
            : IntStream.range(0, problem.size()))
        .forEach(item -> scenario.put(problem.ids().get(item), answer.scenario().get(item)));
    return new Answered(
        id,
        DecisionData.of(problem, answer.decision()),
        scenario,
        answer.follower().byId(problem),
        answer.value(),
        answer.ranOutOfMemory() ? Status.TIME_LIMIT : answer.status(),
        answer.bound(),
        answer.tolerance(),
        answer.worstCaseProven(),
        answer.stats(),
        seconds);
  }
}
