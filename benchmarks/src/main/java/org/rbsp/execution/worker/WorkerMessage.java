package org.rbsp.execution.worker;

import com.fasterxml.jackson.annotation.JsonTypeInfo;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.rbsp.model.Capacity;
import org.rbsp.model.Decision;
import org.rbsp.model.Problem;
import org.rbsp.model.Shares;
import org.rbsp.model.Status;
import org.rbsp.number.Rational;
import org.rbsp.result.CallStatus;
import org.rbsp.result.scaling.ForkTime;
import org.rbsp.result.scaling.Workload;

/** A message between rbsp and a worker JVM. The JSON field {@code type} names its record. */
@JsonTypeInfo(use = JsonTypeInfo.Id.SIMPLE_NAME, property = "type")
public sealed interface WorkerMessage {
  /** Requests measurements. The ID of a workload is its index; {@code timeLimit} is per call. */
  record Measure(List<Workload> workloads, Duration timeLimit) implements WorkerMessage {}

  /** Requests one call of a solver or, if {@code decision} is present, of an adversary. */
  record Invoke(
      int id,
      String algorithm,
      Path instanceFile,
      Optional<DecisionData> decision,
      Optional<Duration> timeLimit,
      int threads,
      long seed,
      Rational epsilon)
      implements WorkerMessage {}

  /** A message from the worker. */
  sealed interface Response extends WorkerMessage {
    /** Returns the ID of the workload or call that this response refers to. */
    int id();
  }

  /** The workload or call starts or resumes, so a crash from now on is attributed to it. */
  record Started(int id) implements Response {}

  /** The workload's instance has been generated. */
  record Generated(int id, String kind, Map<String, Double> sizes) implements Response {}

  /** The workload's algorithm applies to its instance, and claims this running time. */
  record Claimed(int id, String bound) implements Response {}

  /** The algorithm's latest progress report, which nothing has verified. */
  record Improved(int id, Rational value, Rational bound) implements Response {}

  /** The JVM was suspended during the call, so the timeout that follows may be spurious. */
  record Suspended(int id) implements Response {}

  /** The last response to a workload or call. */
  sealed interface Completion extends Response {}

  record Timed(int id, ForkTime time) implements Completion {}

  record Counted(int id, long steps) implements Completion {}

  /**
   * The unverified answer to an {@link Invoke}. The maps are keyed by item ID.
   *
   * @param scenario the costs of the follower's items
   * @param seconds the duration of the call alone
   */
  record Answered(
      int id,
      DecisionData decision,
      Map<String, Rational> scenario,
      Map<String, Rational> follower,
      Rational value,
      Status status,
      Optional<Rational> bound,
      Rational tolerance,
      boolean worstCaseProven,
      Map<String, Rational> stats,
      double seconds)
      implements Completion {}

  record Failed(int id, CallStatus outcome, String message) implements Completion {}

  /** A decision: the {@code capacity} of a knapsack, or else the leader's shares by item ID. */
  record DecisionData(Map<String, Rational> leader, Optional<Rational> capacity) {
    public static DecisionData of(Problem problem, Decision decision) {
      return switch (decision) {
        case Shares shares -> new DecisionData(shares.byId(problem), Optional.empty());
        case Capacity(Rational value) -> new DecisionData(Map.of(), Optional.of(value));
      };
    }

    public Decision toDecision(Problem problem) {
      return capacity.isPresent() ? new Capacity(capacity.get()) : Shares.of(problem, leader);
    }
  }
}
