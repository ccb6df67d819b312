package org.rbsp.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.rbsp.execution.process.JvmOptions;
import org.rbsp.family.Families;
import org.rbsp.files.InstanceFiles;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.ObjectMapper;

/** Tests how the JVM of a command ends on a signal and on a full heap, and what it prints. */
@EnabledOnOs(OS.LINUX)
class TerminationIT {
  private static final Duration TIMEOUT = Duration.ofMinutes(1);

  @TempDir Path directory;

  private Process startCommand(String commandLine, String... jvmOptions) throws IOException {
    List<String> options = new ArrayList<>(JvmOptions.PERMISSIONS);
    options.addAll(List.of(jvmOptions));
    List<String> command = new ArrayList<>(JvmOptions.buildCommand(options, Rbsp.class.getName()));
    command.addAll(List.of(commandLine.split(" ")));
    return new ProcessBuilder(command)
        .directory(directory.toFile())
        .redirectOutput(directory.resolve("out").toFile())
        .redirectError(directory.resolve("err").toFile())
        .start();
  }

  private static void waitUntil(Process process, Callable<Boolean> condition) throws Exception {
    long deadline = System.nanoTime() + TIMEOUT.toNanos();
    while (!condition.call() && process.isAlive() && System.nanoTime() < deadline) {
      Thread.sleep(50);
    }
  }

  private static int waitForExit(Process process) throws InterruptedException {
    try {
      assertThat(process.waitFor(TIMEOUT)).as("process exits within %s", TIMEOUT).isTrue();
      return process.exitValue();
    } finally {
      process.destroyForcibly();
    }
  }

  /** SIGTERM takes the same path as SIGINT, which a build in the background would ignore. */
  @ParameterizedTest
  @ValueSource(strings = {"graph.json", "--certificate=proof"})
  void signalPrintsBestAnswerAndSkipsRemainingFiles(String lastArgument) throws Exception {
    InstanceFiles.write(
        Families.named("vertex-cover").generate(Map.of("size", "300", "density", "0.1"), 1),
        directory.resolve("graph.json"));
    Process process =
        startCommand(
            "solve --threads 1 --format json graph.json " + lastArgument,
            "-Xlog:class+load:file=classes.log");
    Path classLog = directory.resolve("classes.log");
    // This class is loaded when the search starts.
    waitUntil(
        process,
        () ->
            Files.exists(classLog)
                && Files.readString(classLog).contains(ProgressLine.class.getName()));
    Thread.sleep(500);
    process.destroy();

    assertThat(waitForExit(process)).isEqualTo(128 + 15);
    assertThat(directory.resolve("out")).content().hasLineCount(1);
    JsonNode answer = new ObjectMapper().readTree(directory.resolve("out"));
    assertThat(answer.get("status").asString()).isEqualTo("time-limit");
    // By Theorem 15, each decision on a graph with 300 vertices costs from 300 to 600.
    assertThat(Integer.parseInt(answer.get("value").asString())).isBetween(300, 600);
    assertThat(directory.resolve("err")).content().doesNotContain("cannot write");
    assertThat(directory.toFile().list())
        .containsExactlyInAnyOrder("graph.json", "classes.log", "out", "err");
  }

  @Test
  void signalPrintsLastAnswerOfProgram() throws Exception {
    Files.copy(Path.of("../examples/small.json"), directory.resolve("a.json"));
    Files.writeString(
            directory.resolve("program.sh"),
            """
            echo '{"leader": ["a"]}'
            trap 'echo "{\\"leader\\": [\\"b\\"]}"; exit' TERM
            touch started
            sleep 60 & wait
            """)
        .toFile()
        .setExecutable(true);
    Process process = startCommand("solve a.json --format json --program ./program.sh");
    waitUntil(process, () -> Files.exists(directory.resolve("started")));
    process.destroy();
    assertThat(waitForExit(process)).isEqualTo(128 + 15);
    assertThat(directory.resolve("out"))
        .content()
        .contains("\"status\":\"time-limit\",\"value\":\"3\"");
  }

  @Test
  void generateFailsIfInstanceExceedsHeap() throws Exception {
    Process process =
        startCommand("generate uniform --n 19000000", "-Xmx256m", "-XX:+UseParallelGC");
    assertThat(waitForExit(process)).isEqualTo(2);
    assertThat(directory.resolve("err")).content().contains("out of memory", "-Xmx");
  }

  @Test
  void outputIsUtf8UnderAnyDefaultCharset() throws Exception {
    Files.writeString(
        directory.resolve("a.json"),
        "{\"capacity\": 1, \"items\": [{\"id\": \"Łódź\", \"owner\": \"leader\", \"c\": 1}]}");
    Process process =
        startCommand("solve a.json", "-Dfile.encoding=ISO-8859-1", "-Dstdout.encoding=US-ASCII");
    assertThat(waitForExit(process)).isZero();
    assertThat(directory.resolve("out")).content(UTF_8).contains("Łódź");
  }
}
