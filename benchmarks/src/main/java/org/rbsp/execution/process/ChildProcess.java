package org.rbsp.execution.process;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.common.collect.ImmutableList;
import com.google.common.collect.Lists;
import com.google.common.io.MoreFiles;
import com.google.common.util.concurrent.Uninterruptibles;
import java.io.File;
import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;
import java.util.stream.Stream;
import org.rbsp.algorithm.Deadline;
import org.rbsp.algorithm.Limits;
import org.rbsp.check.NoSolutionException;

/**
 * A child process with time and output limits: an external program, plug-in worker or timing fork.
 *
 * <p>Closing it kills all descendants. On Linux, a {@link ProcessTree} tracks them, and a cleanup
 * process kills them even after a {@code kill -9} of this JVM.
 */
public final class ChildProcess implements AutoCloseable {
  private static final Duration GRACE_PERIOD = Duration.ofSeconds(1);

  private static final long MAX_OUTPUT_BYTES = 1L << 28;
  public static final int TAIL_BYTES = 4096;
  private static final int CAUSE_BYTES = 1 << 16;

  /** Kills process group $0 and each process with the environment variable $1. */
  private static final String KILL_ALL =
      "kill -s KILL -- \"-$0\" $(grep -ls \"$1=\" /proc/[0-9]*/environ | tr -cd '0-9\\n')";

  /** Unused on Windows, where Cygwin's process group IDs differ from native process IDs. */
  private static final Optional<Path> SETSID =
      PathLookup.WINDOWS ? Optional.empty() : PathLookup.SYSTEM.find("setsid");

  /** The exit statuses after SIGHUP, SIGINT and SIGTERM. */
  private static final ImmutableList<Integer> SIGNAL_EXIT_STATUSES =
      ImmutableList.of(129, 130, 143);

  private final ProcessTree tree = new ProcessTree();
  private final long startNanos;
  private final Process process;
  private final List<File> outputs;
  private final Path log;
  private final Optional<Process> cleanupProcess;

  /**
   * Starts the process. {@code builder} must redirect stdout to a file; stderr goes to {@code log}.
   */
  public ChildProcess(ProcessBuilder builder, Path log) throws IOException {
    this.log = log;
    builder.redirectError(ProcessBuilder.Redirect.appendTo(log.toFile()));
    outputs = List.of(log.toFile(), builder.redirectOutput().file());
    builder.environment().put(tree.getMarkerVariable(), "1");
    startNanos = System.nanoTime();
    process = builder.command(prependSetsid(builder.command())).start();
    tree.setRootPid(process.pid());
    cleanupProcess =
        SETSID.flatMap(_ ->
            startCleanupProcess(KILL_ALL, Long.toString(process.pid()), tree.getMarkerVariable()));
  }

  /**
   * Starts a shell that runs {@code script} when its stdin closes, at the latest when this JVM
   * exits. {@code arguments} start at {@code $0}. Returns empty if no shell is available.
   */
  static Optional<Process> startCleanupProcess(String script, String... arguments) {
    List<String> command =
        Lists.newArrayList("sh", "-c", "trap '' HUP INT QUIT TERM; read -r _; " + script);
    command.addAll(List.of(arguments));
    try {
      return PathLookup.WINDOWS
          ? Optional.empty()
          : Optional.of(new ProcessBuilder(prependSetsid(command)).start());
    } catch (IOException e) {
      return Optional.empty();
    }
  }

  private static List<String> prependSetsid(List<String> command) {
    return Stream.concat(SETSID.map(Path::toString).stream(), command.stream()).toList();
  }

  public ProcessTree getProcessTree() {
    return tree;
  }

  public double getElapsedSeconds() {
    return (double) (System.nanoTime() - startNanos) / 1e9;
  }

  public Writer getStdin() {
    return process.outputWriter(UTF_8);
  }

  /** Waits without polling, so that this JVM takes no CPU time from a measurement. */
  public boolean waitFor(Duration time) throws InterruptedException {
    return process.waitFor(time.toMillis(), TimeUnit.MILLISECONDS);
  }

  /**
   * Waits until {@code condition} holds or the process terminates.
   *
   * @throws NoSolutionException a second after the timeout, on an interrupt, or on excessive output
   */
  public void await(String name, Optional<Duration> timeout, BooleanSupplier condition) {
    Deadline deadline =
        timeout.map(time -> Limits.of(time.plus(GRACE_PERIOD))).orElse(Limits.none()).start();
    while (!condition.getAsBoolean() && pollIsAlive(name)) {
      if (deadline.isReached()) {
        throw NoSolutionException.forTimeLimit(name);
      }
    }
  }

  /** Polls until the process terminates. Returns false if the timeout expires first. */
  public boolean awaitExit(String name, Optional<Duration> timeout, Runnable monitor) {
    double deadlineSeconds =
        timeout.map(time -> (double) time.toNanos() / 1e9).orElse(Double.POSITIVE_INFINITY);
    try {
      while (pollIsAlive(name) && getElapsedSeconds() <= deadlineSeconds) {
        monitor.run();
      }
    } catch (NoSolutionException e) {
      // An interrupt acts as the time limit, so that the program's best answer is not lost.
      if (Thread.currentThread().isInterrupted()) {
        return false;
      }
      throw e;
    }
    return getElapsedSeconds() <= deadlineSeconds;
  }

  /**
   * Sends SIGTERM, and polls for up to a second for the response.
   *
   * @return false, without waiting, if no process can respond to the signal
   */
  public boolean requestTermination(String name, Runnable monitor) {
    if (ProcessTree.isMeasurable()) {
      if (!tree.terminate()) {
        return false;
      }
    } else if (process.supportsNormalTermination()) {
      Stream.concat(Stream.of(process.toHandle()), process.descendants())
          .toList()
          .forEach(ProcessHandle::destroy);
    } else {
      return false;
    }
    double deadlineSeconds = getElapsedSeconds() + GRACE_PERIOD.toSeconds();
    boolean interrupted = Thread.interrupted();
    try {
      // A shell may terminate before the program that it has started can answer.
      while (getElapsedSeconds() < deadlineSeconds && (pollIsAlive(name) || !tree.isEmpty())) {
        monitor.run();
        LockSupport.parkNanos(2_000_000);
      }
    } finally {
      if (interrupted) {
        Thread.currentThread().interrupt();
      }
    }
    return true;
  }

  private boolean pollIsAlive(String name) {
    if (outputs.stream().anyMatch(file -> file.length() > MAX_OUTPUT_BYTES)) {
      throw NoSolutionException.withReason(
          name, "its output exceeds the limit of " + (MAX_OUTPUT_BYTES >> 20) + " MB");
    }
    try {
      return !process.waitFor(2, TimeUnit.MILLISECONDS);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw NoSolutionException.forTimeLimit(name);
    }
  }

  public int getExitStatus() {
    return process.exitValue();
  }

  /** Returns true if a user or scheduler terminated the process, which is no algorithm failure. */
  public boolean wasSignalled() {
    return SIGNAL_EXIT_STATUSES.contains(getExitStatus());
  }

  /** Creates an exception with the exit status and the end of stderr. */
  public NoSolutionException createCrashException(String name) throws IOException {
    if (wasSignalled()) {
      // A scheduler signals all processes of a job. Wait for this JVM's signal to avoid storing a
      // crash.
      Uninterruptibles.sleepUninterruptibly(GRACE_PERIOD);
    }
    String cause = StderrParser.extractCause(readTail(log, CAUSE_BYTES));
    return NoSolutionException.withReason(
        name,
        "it exited with status "
            + getExitStatus()
            + (getExitStatus() == 128 + 9
                ? " (SIGKILL, possibly from the out-of-memory killer)"
                : "")
            + (cause.isEmpty() ? "" : ": " + cause));
  }

  public static String readTail(Path log, int bytes) throws IOException {
    return MoreFiles.asByteSource(log)
        .slice(Math.max(0, Files.size(log) - bytes), bytes)
        .asCharSource(UTF_8)
        .read();
  }

  @Override
  public void close() throws IOException {
    List<ProcessHandle> descendants = process.descendants().toList();
    process.destroyForcibly();
    descendants.forEach(ProcessHandle::destroyForcibly);
    tree.kill();
    if (cleanupProcess.isPresent()) {
      cleanupProcess.get().getOutputStream().close();
      cleanupProcess.get().onExit().join();
    }
    process.onExit().join();
  }
}
