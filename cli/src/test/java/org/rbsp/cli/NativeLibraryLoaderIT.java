package org.rbsp.cli;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import com.google.common.base.Splitter;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.regex.Pattern;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.rbsp.algorithm.Limits;
import org.rbsp.algorithm.Solvers;
import org.rbsp.execution.process.JvmOptions;
import org.rbsp.family.Families;
import org.rbsp.files.InstanceFiles;
import org.rbsp.model.Problem;

/**
 * Tests when the native libraries of OR-Tools are loaded, and the fallback without them. Each case
 * needs a new JVM.
 */
class NativeLibraryLoaderIT {
  private static final Pattern NATIVE_JAR = Pattern.compile("ortools-(linux|darwin|win32)");
  private static final String LOADER = "com.google.ortools.Loader";

  private record ChildJvmResult(int exitStatus, String out, String err, boolean triedToLoad) {}

  private Path directory = Path.of("");

  @BeforeEach
  void writeSmallInstance(@TempDir Path tempDirectory) {
    directory = tempDirectory;
    InstanceFiles.write(
        Families.named("example-19").generate(Map.of(), 1), directory.resolve("small.json"));
  }

  private ChildJvmResult runCommand(boolean withNatives, String commandLine, String... jvmOptions)
      throws Exception {
    String classPath =
        Splitter.on(File.pathSeparatorChar)
            .splitToStream(System.getProperty("java.class.path"))
            .filter(entry -> withNatives || !NATIVE_JAR.matcher(entry).find())
            .collect(joining(File.pathSeparator));
    List<String> command = new ArrayList<>();
    command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
    command.addAll(JvmOptions.PERMISSIONS);
    command.add("-XX:TieredStopAtLevel=1");
    command.addAll(List.of(jvmOptions));
    command.addAll(
        List.of(
            "-Xlog:class+load:file=classes.log",
            "-cp",
            directory + File.pathSeparator + classPath,
            Rbsp.class.getName()));
    command.addAll(Splitter.on(' ').splitToList(commandLine));
    Process child =
        new ProcessBuilder(command)
            .directory(directory.toFile())
            .redirectOutput(directory.resolve("out").toFile())
            .redirectError(directory.resolve("err").toFile())
            .start();
    try {
      assertThat(child.waitFor(3, TimeUnit.MINUTES))
          .as("child process exits within the timeout")
          .isTrue();
    } finally {
      child.destroyForcibly();
    }
    return new ChildJvmResult(
        child.exitValue(),
        readFile("out"),
        readFile("err"),
        readFile("classes.log").contains(LOADER));
  }

  private String readFile(String name) throws IOException {
    return Files.readString(directory.resolve(name));
  }

  @ParameterizedTest
  @ValueSource(strings = {"solve small.json", "export small.json --to mps"})
  void skipsLoadingForSmallInstances(String commandLine) throws Exception {
    ChildJvmResult result = runCommand(true, commandLine);
    assertThat(result.exitStatus()).as(result.err()).isZero();
    assertThat(result.triedToLoad()).isFalse();
  }

  @Test
  void plainMipReportsMissingLibraries() throws Exception {
    ChildJvmResult result = runCommand(false, "solve small.json --algorithm plain-mip");
    assertThat(result.exitStatus()).isEqualTo(2);
    assertThat(result.triedToLoad()).isTrue();
    assertThat(result.out()).isEmpty();
    assertThat(result.err()).hasLineCount(1).contains("cannot be loaded", "use exact");
  }

  /**
   * The hypergraph is hard enough that the solver requests CP-SAT. The expected value is computed
   * with CP-SAT.
   */
  @Test
  void exactFallsBackToPureJava() throws Exception {
    Problem problem =
        Families.named("hitting-set").generate(Map.of("vertices", "230", "edges", "215"), 1);
    InstanceFiles.write(problem, directory.resolve("graph.json"));
    ChildJvmResult result =
        runCommand(false, "solve graph.json --algorithm exact --threads 1 --format json");
    assertThat(result.exitStatus()).as(result.err()).isZero();
    assertThat(result.err())
        .hasLineCount(1)
        .startsWith("rbsp: warning: ")
        .contains("continuing in pure Java");
    assertThat(result.out())
        .contains(
            "\"status\":\"optimal\"",
            "\"value\":\"" + Solvers.auto().solve(problem, Limits.none()).value() + "\"");
  }

  @Test
  void probeDetectsCrashAndAcceptsWorkingLibraries() throws Exception {
    String commandLine = "solve small.json --algorithm plain-mip";
    assertThat(runCommand(true, commandLine, "-Drbsp.tryNatives=true").out()).contains("optimal");

    Path source =
        Files.writeString(
            directory.resolve("Loader.java"),
            "package com.google.ortools; public class Loader { public static void"
                + " loadNativeLibraries() { Runtime.getRuntime().halt(134); } }");
    assertThat(
            ToolProvider.getSystemJavaCompiler()
                .run(null, null, null, "-proc:none", "-d", directory.toString(), source.toString()))
        .isZero();
    ChildJvmResult result = runCommand(true, commandLine, "-Drbsp.tryNatives=true");
    assertThat(result.exitStatus()).isEqualTo(2);
    assertThat(result.err()).contains("crash this JVM", "use exact");
  }
}
