package org.rbsp.execution.worker;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.common.collect.ImmutableList;
import java.io.ByteArrayOutputStream;
import java.io.FileInputStream;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import org.rbsp.execution.process.ChildProcess;
import org.rbsp.execution.process.JvmOptions;
import org.rbsp.execution.process.ParentMonitor;
import org.rbsp.execution.process.TempDirectories;
import org.rbsp.execution.worker.WorkerMessage.Failed;
import org.rbsp.execution.worker.WorkerMessage.Response;
import org.rbsp.result.CallStatus;

/** The parent's end of the protocol: a running worker JVM and its temporary directory. */
public final class WorkerProcess implements AutoCloseable {
  /** The maximum time to start a worker, load an instance and check an answer. */
  public static final Duration SETUP_TIMEOUT = Duration.ofMinutes(10);

  /** The exit status that {@code -XX:+ExitOnOutOfMemoryError} causes. */
  private static final int OUT_OF_MEMORY_STATUS = 3;

  /** Environment variables that would add JVM options to those on the command line. */
  private static final ImmutableList<String> OPTION_VARIABLES =
      ImmutableList.of("JAVA_TOOL_OPTIONS", "JDK_JAVA_OPTIONS", "_JAVA_OPTIONS");

  private final Path directory = TempDirectories.createDirectory();
  private final Path logFile = directory.resolve("log");
  private final InputStream responses;
  private final ByteArrayOutputStream partialLine = new ByteArrayOutputStream();
  private final ChildProcess process;

  /** Starts {@code mainClass}, which must open a {@link ParentConnection}. */
  public WorkerProcess(List<String> jvmOptions, Class<?> mainClass, List<String> arguments)
      throws IOException {
    Path responseFile = Files.createFile(directory.resolve("responses.jsonl"));
    List<String> options = new ArrayList<>(jvmOptions);
    options.add("-D" + ParentConnection.RESPONSE_FILE_PROPERTY + "=" + responseFile);
    // A killed JVM cannot delete its temporary files, and no two JVMs may share JMH's lock file.
    options.add("-Djava.io.tmpdir=" + directory);
    options.add("-XX:ErrorFile=" + directory.resolve("crash.log"));
    options.addAll(List.of("-XX:+ExitOnOutOfMemoryError", "-XX:-UsePerfData"));
    ProcessBuilder builder =
        new ProcessBuilder(new ArrayList<>(JvmOptions.buildCommand(options, mainClass.getName())))
            .redirectOutput(ProcessBuilder.Redirect.appendTo(logFile.toFile()));
    builder.command().addAll(arguments);
    builder.environment().keySet().removeAll(OPTION_VARIABLES);
    builder
        .environment()
        .put(ParentMonitor.PID_VARIABLE, Long.toString(ProcessHandle.current().pid()));
    responses = new FileInputStream(responseFile.toFile());
    process = new ChildProcess(builder, logFile);
  }

  public ChildProcess getProcess() {
    return process;
  }

  public Path getDirectory() {
    return directory;
  }

  /**
   * Sends {@code request}. If the worker has terminated, {@link #diagnoseCrash} gives the cause.
   */
  public void send(WorkerMessage request) {
    try {
      process.getStdin().append(MessageCodec.encode(request)).flush();
    } catch (IOException _) {
      // The pipe is broken. The caller detects the termination when it waits for a response.
    }
  }

  /** Returns the responses that have arrived since the last call, without blocking. */
  public List<Response> pollResponses() {
    List<Response> received = new ArrayList<>();
    try {
      for (byte next : responses.readAllBytes()) {
        if (next == '\n') {
          received.add((Response) MessageCodec.decode(partialLine.toString(UTF_8)));
          partialLine.reset();
        } else {
          partialLine.write(next);
        }
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return received;
  }

  /** Discards the worker's output, so that none of it is attributed to the next call. */
  public void truncateLog() throws IOException {
    new FileOutputStream(logFile.toFile()).close();
  }

  /**
   * Returns the failure of request {@code id} in a worker that terminated without completing it.
   */
  public Failed diagnoseCrash(int id) throws IOException {
    if (process.getExitStatus() == OUT_OF_MEMORY_STATUS
        && ChildProcess.readTail(logFile, ChildProcess.TAIL_BYTES)
            .contains(OutOfMemoryError.class.getName())) {
      return new Failed(id, CallStatus.OUT_OF_MEMORY, "the heap is exhausted");
    }
    TempDirectories.requireFreeSpace();
    return new Failed(id, CallStatus.ERROR, process.createCrashException("the JVM").getReason());
  }

  /** Kills the worker and deletes its directory. */
  @Override
  public void close() {
    try (responses) {
      process.close();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    } finally {
      TempDirectories.delete(directory);
    }
  }
}
