package org.rbsp.experiment.study.ratio;

import java.time.Duration;
import org.rbsp.result.CallResult;
import org.rbsp.result.CallStatus;

/** Enforces the time limit on built-in algorithms and plug-ins, which only poll their deadline. */
final class LateResultFilter {
  /** The time allowed for an algorithm to return its incumbent after detecting the deadline. */
  private static final double GRACE_PERIOD_SECONDS = 0.1;

  private LateResultFilter() {}

  /**
   * Returns a timeout without a value if {@code call} ignored its deadline and had not reported its
   * value by then. A call with the status {@code TIME_LIMIT} responded to the deadline.
   */
  static CallResult discardIfLate(CallResult call, Duration timeLimit) {
    double maxSeconds = (double) timeLimit.toNanos() / 1e9 + GRACE_PERIOD_SECONDS;
    boolean isLate =
        call.status().isFinished()
            && call.seconds().orElse(0) > maxSeconds
            && call.trace().improvements().stream()
                .filter(improvement -> improvement.seconds() <= maxSeconds)
                .noneMatch(
                    improvement -> call.value().filter(improvement.value()::equals).isPresent());
    return isLate
        ? CallResult.ofFailure(
                call.algorithm(),
                call.seed(),
                CallStatus.TIME_LIMIT,
                "the algorithm returned its answer after the time limit")
            .withProcessData(call.instance(), call.stderr(), call.cpuSeconds(), call.peakBytes())
        : call;
  }
}
