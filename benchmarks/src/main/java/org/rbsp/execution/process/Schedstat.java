package org.rbsp.execution.process;

import com.google.common.base.Splitter;
import java.util.List;
import java.util.Optional;

/** A thread's CPU time and run-queue wait time; see Linux's {@code sched-stats.rst}. */
public record Schedstat(double runSeconds, double waitSeconds) {
  static final Schedstat NONE = new Schedstat(0, 0);

  public static Optional<Schedstat> ofThisThread() {
    return read("/proc/thread-self/schedstat");
  }

  static Optional<Schedstat> read(String file) {
    List<String> nanos = Splitter.on(' ').splitToList(ProcessStat.readFileOrEmpty(file).strip());
    // The third field counts time slices. A kernel that keeps no statistics writes 0.
    return nanos.size() < 3 || nanos.get(2).equals("0")
        ? Optional.empty()
        : Optional.of(
            new Schedstat(
                Double.parseDouble(nanos.get(0)) / 1e9, Double.parseDouble(nanos.get(1)) / 1e9));
  }

  /** Returns the ratio of run plus wait time to run time. */
  double computeSlowdown() {
    return runSeconds == 0 ? Double.NaN : 1 + waitSeconds / runSeconds;
  }
}
