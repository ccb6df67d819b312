package org.rbsp.execution.external;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import org.rbsp.execution.process.TempDirectories;
import org.rbsp.files.InstanceFiles;
import org.rbsp.model.Problem;

/** A temporary directory with the files of one program invocation. */
record InvocationDirectory(Path directory) implements AutoCloseable {
  static InvocationDirectory of(Problem problem) throws IOException {
    InvocationDirectory files = new InvocationDirectory(TempDirectories.createDirectory());
    try (Writer out = Files.newBufferedWriter(files.getInstanceFile(), UTF_8)) {
      InstanceFiles.write(problem, out);
    } catch (IOException e) {
      files.close();
      throw e;
    }
    return files;
  }

  Path getInstanceFile() {
    return directory.resolve("instance.json");
  }

  Path getStdoutFile() {
    return directory.resolve("answer.json");
  }

  Path getStderrFile() {
    return directory.resolve("log");
  }

  LoadLog getLoadLog() {
    return new LoadLog(directory.resolve("loaded"));
  }

  Path getScratchDirectory() {
    return directory.resolve("scratch");
  }

  @Override
  public void close() {
    TempDirectories.delete(directory);
  }
}
