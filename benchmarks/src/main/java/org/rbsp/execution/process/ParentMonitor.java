package org.rbsp.execution.process;

import com.google.common.base.Strings;
import com.google.common.primitives.Longs;
import java.util.Optional;

/**
 * Detects the termination of the process that started this JVM: rbsp for a worker, or a client such
 * as the Python package. A killed process cannot terminate its children itself.
 */
public final class ParentMonitor {
  /** The environment variable in which that process passes its process ID. */
  public static final String PID_VARIABLE = "RBSP_CLIENT";

  private ParentMonitor() {}

  /**
   * Runs {@code exitAction} soon after that process terminates, if {@link #PID_VARIABLE} is set.
   */
  public static void onParentExit(Runnable exitAction) {
    Long pid = Longs.tryParse(Strings.nullToEmpty(System.getenv(PID_VARIABLE)));
    if (pid == null) {
      return;
    }
    // A terminated process stays listed until it is reaped, but its children are reparented at
    // once.
    Optional<Long> parentPid = getParentPid();
    Watchdog.start(() -> {
      if (ProcessHandle.of(pid).isEmpty() || !getParentPid().equals(parentPid)) {
        exitAction.run();
      }
    });
  }

  private static Optional<Long> getParentPid() {
    return ProcessHandle.current().parent().map(ProcessHandle::pid);
  }
}
