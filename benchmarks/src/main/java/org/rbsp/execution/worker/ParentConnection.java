package org.rbsp.execution.worker;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedReader;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.util.Optional;
import org.rbsp.execution.process.ParentMonitor;

/** The worker's end of the protocol. A worker JVM opens one, before it loads any algorithm. */
public final class ParentConnection {
  /** The system property that holds the path of the response file. */
  static final String RESPONSE_FILE_PROPERTY = "rbsp.responses";

  private final BufferedReader requests =
      new BufferedReader(new InputStreamReader(System.in, UTF_8));

  /** Not an NIO channel, which an interrupt of the algorithm's thread would close. */
  private final OutputStream responses;

  /** Connects to the parent. From now on, this JVM terminates when the parent does. */
  public ParentConnection() throws IOException {
    responses = new FileOutputStream(System.getProperty(RESPONSE_FILE_PROPERTY), true);
    // An algorithm that reads standard input must not consume requests.
    System.setIn(InputStream.nullInputStream());
    ParentMonitor.onParentExit(() -> {
      ProcessHandle.current().descendants().forEach(ProcessHandle::destroyForcibly);
      Runtime.getRuntime().halt(1);
    });
  }

  /** Blocks until the next request arrives. Returns empty if the parent has closed the pipe. */
  public Optional<WorkerMessage> receive() throws IOException {
    return Optional.ofNullable(requests.readLine()).map(MessageCodec::decode);
  }

  public synchronized void send(WorkerMessage.Response response) {
    try {
      responses.write(MessageCodec.encode(response).getBytes(UTF_8));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
