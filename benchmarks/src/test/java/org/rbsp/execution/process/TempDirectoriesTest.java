package org.rbsp.execution.process;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.common.io.MoreFiles;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.rbsp.algorithm.Limits;
import org.rbsp.execution.external.ExternalProgramSolver;
import org.rbsp.files.InstanceFiles;

@EnabledOnOs(OS.LINUX)
class TempDirectoriesTest {
  /** Runs a program that creates the file {@code started} and then sleeps. */
  public static void main(String[] args) {
    ExternalProgramSolver.ofShell("touch started; sleep 120")
        .invoke(
            InstanceFiles.parse(
                """
                {"capacity": 1, "uncertainty": "discrete",
                 "items": [{"id": "a", "owner": "both", "c": 3, "d": [1]}]}
                """),
            Optional.empty(),
            Limits.none());
  }

  private static Path createTaggedDirectory(Path temporary, String tag) throws IOException {
    Path directory = Files.createDirectory(temporary.resolve("rbsp" + tag + "-a-1"));
    Files.createFile(directory.resolve("log"));
    return directory;
  }

  @Test
  @Timeout(60)
  void deletesStaleDirectoriesAndCleansUpAfterKill(@TempDir Path root) throws Exception {
    Path temporary = Files.createDirectory(root.resolve("a [b] $c"));
    long terminatedPid = new ProcessBuilder("true").start().onExit().join().pid();
    Path staleDirectory = createTaggedDirectory(temporary, ProcessTag.of(terminatedPid));
    Path inUse = createTaggedDirectory(temporary, ProcessTag.of());
    Path ofAnotherHost = createTaggedDirectory(temporary, "-00000000-" + terminatedPid);
    Process run =
        new ProcessBuilder(
                JvmOptions.buildCommand(
                    List.of("-Djava.io.tmpdir=" + temporary), TempDirectoriesTest.class.getName()))
            .directory(root.toFile())
            .start();
    try {
      while (!Files.exists(root.resolve("started"))) {
        assertThat(run.waitFor(10, TimeUnit.MILLISECONDS)).as("it ended early").isFalse();
      }
      assertThat(MoreFiles.listFiles(temporary)).hasSize(3).doesNotContain(staleDirectory);
    } finally {
      run.destroyForcibly().waitFor();
    }
    while (MoreFiles.listFiles(temporary).size() > 2) {
      Thread.sleep(10);
    }
    assertThat(MoreFiles.listFiles(temporary)).containsExactlyInAnyOrder(inUse, ofAnotherHost);
  }
}
