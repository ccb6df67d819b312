package org.rbsp.measurement.workload;

import com.google.errorprone.annotations.CanIgnoreReturnValue;
import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.stream.IntStream;
import org.rbsp.execution.worker.ParentConnection;
import org.rbsp.execution.worker.WorkerMessage.Counted;
import org.rbsp.execution.worker.WorkerMessage.Failed;
import org.rbsp.execution.worker.WorkerMessage.Measure;
import org.rbsp.execution.worker.WorkerMessage.Timed;
import org.rbsp.result.CallStatus;
import org.rbsp.result.scaling.ForkTime;
import org.rbsp.result.scaling.Workload;

/**
 * One workload that a fork has to measure, and the connection on which the fork reports about it.
 *
 * @param id the index of the workload in the request
 * @param timeLimit the limit for one call
 */
public record ForkChannel(ParentConnection parent, int id, Workload workload, Duration timeLimit) {
  /** Connects this fork to its parent, and returns a channel for each requested workload. */
  public static List<ForkChannel> openAll() throws IOException {
    ParentConnection parent = new ParentConnection();
    Measure request = (Measure) parent.receive().orElseThrow();
    return IntStream.range(0, request.workloads().size())
        .mapToObj(
            id -> new ForkChannel(parent, id, request.workloads().get(id), request.timeLimit()))
        .toList();
  }

  public void reportTime(ForkTime time) {
    parent.send(new Timed(id, time));
  }

  public void reportSteps(long steps) {
    parent.send(new Counted(id, steps));
  }

  /**
   * Reports a failure and halts this JVM. It never returns; the return type only lets a caller
   * write {@code throw}.
   */
  @CanIgnoreReturnValue
  public AssertionError reportFailure(CallStatus outcome, String message) {
    // The lock is held until the JVM halts, so that no other thread can send a later response.
    synchronized (parent) {
      try {
        parent.send(new Failed(id, outcome, message));
      } finally {
        Runtime.getRuntime().halt(1);
      }
    }
    return new AssertionError();
  }
}
