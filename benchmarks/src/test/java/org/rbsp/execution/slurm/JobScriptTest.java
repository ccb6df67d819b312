package org.rbsp.execution.slurm;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.common.base.Splitter;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.rbsp.experiment.source.ShellCommandFormatter;

@DisabledOnOs(OS.WINDOWS)
class JobScriptTest {
  @TempDir Path directory;

  @ParameterizedTest
  @CsvSource({
    "-XX:MaxRAMPercentage=60, 300",
    "-XX:MaxRAMPercentage=60 -XX:MaxRAMPercentage=80.0, 400",
    "-XX:MaxRAMPercentage=60 -Xmx700m, 700",
    "-XX:MaxRAMPercentage=60 -Xms400m, 400"
  })
  void derivesDefaultHeapFromJobMemory(String options, long megabytes) throws IOException {
    List<String> command = new ArrayList<>();
    command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
    command.addAll(Splitter.on(' ').splitToList(options));
    command.addAll(List.of("-XX:+UseParallelGC", "-XX:+PrintCommandLineFlags", "-version"));
    Path log = directory.resolve("log");
    String script = JobScript.of(ShellCommandFormatter.quoteArgument(log.toString()), command);
    assertThat(script).as("deprecated in Java 26").doesNotContain("-XX:MaxRAM=");
    ProcessBuilder job = new ProcessBuilder("/bin/sh", "-c", script);
    job.environment().put("SLURM_MEM_PER_NODE", "500");
    assertThat(job.start().onExit().join().exitValue()).isZero();
    assertThat(Files.readString(log))
        .contains("-XX:MaxHeapSize=" + (megabytes << 20) + " ")
        .doesNotContain("deprecated");
  }
}
