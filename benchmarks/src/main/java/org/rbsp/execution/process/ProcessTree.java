package org.rbsp.execution.process;

import com.google.common.util.concurrent.Uninterruptibles;
import java.time.Duration;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalLong;
import java.util.Set;
import java.util.concurrent.ThreadLocalRandom;
import java.util.function.BinaryOperator;

/**
 * A child process, its descendants and their resource usage. It is empty without {@code /proc}.
 *
 * <p>A daemon leaves its parent and session, so it is identified by an inherited marker variable.
 */
public final class ProcessTree {
  private static final long MIN_SAMPLE_INTERVAL_NANOS = 10_000_000;

  /** The minimum ratio of the sampling interval to the duration of a sample. */
  private static final int SAMPLE_INTERVAL_FACTOR = 20;

  private final String marker =
      "RBSP_CALL_" + Long.toHexString(ThreadLocalRandom.current().nextLong());

  /** Each process is classified once, when it first appears. */
  private Set<Long> classifiedPids = new HashSet<>(ProcessStat.listPids());

  /** Parents come before their children. */
  private Map<Long, ProcessStat> members = new LinkedHashMap<>();

  private final Set<String> openedFiles = new HashSet<>();
  private final Set<String> writtenFiles = new HashSet<>();
  private long rootPid;
  private long nextSampleNanos;
  private long lastSampleNanos;
  private double terminatedCpuSeconds;
  private double cpuSeconds;
  private long peakBytes;
  private Schedstat busiestThread = Schedstat.NONE;

  ProcessTree() {}

  public static boolean isMeasurable() {
    return ProcessStat.AVAILABLE;
  }

  /** Returns the environment variable to set in the root process. */
  String getMarkerVariable() {
    return marker;
  }

  void setRootPid(long pid) {
    rootPid = pid;
    classifiedPids.remove(pid);
    nextSampleNanos = System.nanoTime() + MIN_SAMPLE_INTERVAL_NANOS;
  }

  /** Returns empty if the process terminated before the first sample. */
  public OptionalDouble getCpuSeconds() {
    return peakBytes == 0 ? OptionalDouble.empty() : OptionalDouble.of(cpuSeconds);
  }

  public OptionalLong getPeakBytes() {
    return peakBytes == 0 ? OptionalLong.empty() : OptionalLong.of(peakBytes);
  }

  /** Returns the busiest thread's slowdown from run-queue waits, or NaN if not sampled. */
  public double getSlowdown() {
    return busiestThread.computeSlowdown();
  }

  /** Returns the executables and the files that were open for reading in any sample. */
  public Set<String> getOpenedFiles() {
    return openedFiles;
  }

  /** Returns the files that were open for writing in any sample. */
  public Set<String> getWrittenFiles() {
    return writtenFiles;
  }

  public void sampleIfDue() {
    long start = System.nanoTime();
    if (start - nextSampleNanos < 0) {
      return;
    }
    Collection<ProcessStat> processes = refreshMembers();
    processes.forEach(member -> member.collectOpenFiles(openedFiles, writtenFiles));
    cpuSeconds =
        Math.max(
            cpuSeconds,
            terminatedCpuSeconds + processes.stream().mapToDouble(ProcessStat::cpuSeconds).sum());
    processes.forEach(member -> peakBytes = Math.max(peakBytes, member.readPeakBytes()));
    if (processes.size() > 1
        && processes.stream().mapToLong(ProcessStat::readResidentBytes).sum() > peakBytes) {
      // Forked workers share most of their pages, which must count once.
      peakBytes =
          Math.max(
              peakBytes, processes.stream().mapToLong(ProcessStat::readProportionalBytes).sum());
    }
    busiestThread =
        processes.stream()
            .flatMap(member -> member.readThreadStats().stream())
            .reduce(
                busiestThread,
                BinaryOperator.maxBy(Comparator.comparingDouble(Schedstat::runSeconds)));
    long end = System.nanoTime();
    // The minimum of two durations ignores a single outlier.
    long sampleNanos = Math.min(lastSampleNanos, end - start);
    lastSampleNanos = end - start;
    nextSampleNanos =
        end + Math.max(MIN_SAMPLE_INTERVAL_NANOS, SAMPLE_INTERVAL_FACTOR * sampleNanos);
  }

  boolean isEmpty() {
    return refreshMembers().isEmpty();
  }

  /**
   * Sends SIGTERM to the processes that handle it and their descendants, for which a shell's trap
   * waits. Other processes, such as {@code tee}, may have to forward the response.
   *
   * @return whether any process expects the signal
   */
  boolean terminate() {
    Set<Long> signalled = new LinkedHashSet<>();
    for (ProcessStat member : refreshMembers()) {
      if (member.handlesSigterm() || signalled.contains(member.parentPid())) {
        signalled.add(member.pid());
      }
    }
    signalled.forEach(pid -> ProcessHandle.of(pid).ifPresent(ProcessHandle::destroy));
    return !signalled.isEmpty();
  }

  /** Kills all members repeatedly, since a process may fork just before it is killed. */
  void kill() {
    for (int attempt = 0; attempt < 200 && !isEmpty(); attempt++) {
      members
          .keySet()
          .forEach(pid -> ProcessHandle.of(pid).ifPresent(ProcessHandle::destroyForcibly));
      Uninterruptibles.sleepUninterruptibly(Duration.ofMillis(2));
    }
  }

  private Collection<ProcessStat> refreshMembers() {
    Map<Long, ProcessStat> running = new LinkedHashMap<>();
    for (ProcessStat previous : members.values()) {
      Optional<ProcessStat> current = ProcessStat.of(previous.pid());
      current.ifPresent(member -> running.put(member.pid(), member));
      if (current.isEmpty() && !members.containsKey(previous.parentPid())) {
        // A parent in the tree would include this CPU time in its own.
        terminatedCpuSeconds += previous.cpuSeconds();
      }
    }
    List<Long> pids = ProcessStat.listPids();
    for (long pid : pids) {
      if (!classifiedPids.contains(pid)) {
        ProcessStat.of(pid)
            .filter(next ->
                pid == rootPid
                    || next.sessionId() == rootPid
                    || running.containsKey(next.parentPid())
                    || next.hasVariable(marker))
            .ifPresent(member -> running.put(pid, member));
      }
    }
    classifiedPids = new HashSet<>(pids);
    members = running;
    return members.values();
  }
}
