package org.rbsp.measurement.workload;

import static java.util.Objects.requireNonNull;

import java.math.BigDecimal;
import java.time.Duration;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.rbsp.algorithm.Deadline;
import org.rbsp.algorithm.Limits;
import org.rbsp.algorithm.NotApplicableException;
import org.rbsp.check.WrongAnswerException;
import org.rbsp.execution.external.PluginRegistry;
import org.rbsp.execution.process.Watchdog;
import org.rbsp.execution.worker.WorkerMessage.Claimed;
import org.rbsp.execution.worker.WorkerMessage.Generated;
import org.rbsp.execution.worker.WorkerMessage.Started;
import org.rbsp.execution.worker.WorkerMessage.Suspended;
import org.rbsp.model.Answer;
import org.rbsp.model.InputException;
import org.rbsp.model.Problem;
import org.rbsp.model.Status;
import org.rbsp.result.CallStatus;
import org.rbsp.result.scaling.Workload;

/**
 * An algorithm with its input, which a fork runs repeatedly under a watchdog. Any failure is
 * reported to the parent and halts the JVM.
 */
public final class MonitoredInvocation {
  /** Algorithms must return within a second of their time limit. */
  private static final Duration GRACE_PERIOD = Duration.ofSeconds(2);

  /** A longer interval between two checks of the watchdog indicates that the JVM was suspended. */
  private static final Duration MAX_CHECK_INTERVAL = Duration.ofSeconds(1);

  private static volatile long lastCheckNanos = System.nanoTime();

  /** The call that the watchdog checks. A JVM runs only one call at a time. */
  private static volatile @Nullable MonitoredInvocation activeCall;

  static {
    Watchdog.start(() -> {
      MonitoredInvocation call = activeCall;
      if (call != null) {
        call.failIfTimedOut();
      }
      lastCheckNanos = System.nanoTime();
    });
  }

  private final ForkChannel channel;
  private final Supplier<Object> work;
  private final Consumer<Answer> answerCheck;
  private final Duration timeLimit;

  /**
   * Enforces the time limit without reading a clock in the timed code. It is incremented when a run
   * starts and ends, so a run has timed out if the watchdog reads the same odd value for too long.
   */
  private final AtomicLong runSequence = new AtomicLong();

  private long observedSequence;
  private long observedSinceNanos;

  /** The value of {@link #runSequence} at the last suspension. */
  private volatile long suspendedSequence = -1;

  private MonitoredInvocation(
      ForkChannel channel, Supplier<Object> work, Consumer<Answer> answerCheck) {
    this.channel = channel;
    this.work = work;
    this.answerCheck = answerCheck;
    this.timeLimit = channel.timeLimit();
  }

  /** Generates the instance, and reports its sizes and the claimed bound. */
  public static MonitoredInvocation prepare(ForkChannel channel, PluginRegistry registry) {
    activeCall = null;
    channel.parent().send(new Started(channel.id()));
    try {
      Workload workload = channel.workload();
      Problem problem =
          registry.getFamily(workload.family()).generate(workload.parameters(), workload.seed());
      channel
          .parent()
          .send(
              new Generated(
                  channel.id(), ProblemClassifier.classify(problem), SizeParameters.of(problem)));
      Limits limits = Limits.of(channel.timeLimit()).withThreads(workload.threads());
      Invocation invocation = Invocation.of(workload, problem, registry, limits);
      channel.parent().send(new Claimed(channel.id(), invocation.bound()));
      MonitoredInvocation call =
          new MonitoredInvocation(channel, invocation.work(), invocation.answerCheck());
      activeCall = call;
      return call;
    } catch (RuntimeException | Error e) {
      throw reportFailure(channel, e);
    }
  }

  /** Makes this the call that the watchdog monitors, and to which a crash is attributed. */
  public void resume() {
    channel.parent().send(new Started(channel.id()));
    activeCall = this;
  }

  /** Runs the algorithm once. A result that is missing or incomplete is a failure. */
  public Object run() {
    runSequence.lazySet(runSequence.get() + 1);
    try {
      Object result = requireNonNull(work.get(), "the algorithm returned null");
      if (result instanceof Answer answer && answer.ranOutOfMemory()) {
        throw channel.reportFailure(CallStatus.OUT_OF_MEMORY, "the heap is exhausted");
      } else if (result instanceof Answer answer && answer.status() == Status.TIME_LIMIT) {
        throw reportTimeout("a call reached the time limit of " + formatTimeLimit());
      }
      runSequence.lazySet(runSequence.get() + 1);
      return result;
    } catch (Deadline.Reached _) {
      throw reportTimeout("a call reached the time limit of " + formatTimeLimit());
    } catch (RuntimeException | Error e) {
      throw reportFailure(channel, e);
    }
  }

  /** Verifies a {@code result} of {@link #run}, in a separate step that is not measured. */
  public void verifyResult(Object result) {
    try {
      if (result instanceof Answer answer) {
        answerCheck.accept(answer);
      }
    } catch (RuntimeException | Error e) {
      throw reportFailure(channel, e);
    }
  }

  private void failIfTimedOut() {
    long sequence = runSequence.get();
    if (isWatchdogOverdue()) {
      suspendedSequence = sequence;
    }
    if (sequence != observedSequence) {
      observedSequence = sequence;
      observedSinceNanos = System.nanoTime();
    } else if (sequence % 2 == 1
        && System.nanoTime() - observedSinceNanos > timeLimit.plus(GRACE_PERIOD).toNanos()) {
      throw reportTimeout(
          "a call ignored the time limit of " + formatTimeLimit() + " and was killed");
    }
  }

  private static boolean isWatchdogOverdue() {
    return System.nanoTime() - lastCheckNanos > MAX_CHECK_INTERVAL.toNanos();
  }

  private AssertionError reportTimeout(String message) {
    // After a suspension, the algorithm's thread may get here before the watchdog has run again.
    if (isWatchdogOverdue() || suspendedSequence == runSequence.get()) {
      channel.parent().send(new Suspended(channel.id()));
    }
    return channel.reportFailure(CallStatus.TIME_LIMIT, message);
  }

  private String formatTimeLimit() {
    return BigDecimal.valueOf(timeLimit.toMillis(), 3).stripTrailingZeros().toPlainString() + "s";
  }

  private static AssertionError reportFailure(ForkChannel channel, Throwable cause) {
    CallStatus outcome =
        switch (cause) {
          case NotApplicableException _ -> CallStatus.NOT_APPLICABLE;
          case WrongAnswerException _ -> CallStatus.WRONG_ANSWER;
          case OutOfMemoryError _ -> CallStatus.OUT_OF_MEMORY;
          default -> CallStatus.ERROR;
        };
    boolean isUnexpected = outcome == CallStatus.ERROR && !(cause instanceof InputException);
    return channel.reportFailure(
        outcome, isUnexpected ? cause.toString() : String.valueOf(cause.getMessage()));
  }
}
