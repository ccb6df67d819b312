package org.rbsp.scripts;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.rbsp.result.csv.CsvTable;

/** Tests a scaling study with a plug-in from the command line. */
@DisabledOnOs(OS.WINDOWS)
class ScalingIT {
  /** Takes n^2 steps but claims n. Throws unless the JVM has the expected heap size and G1. */
  private static final String PLUGIN_SOURCE =
      """
      import java.lang.management.*;
      import java.util.*;
      import org.rbsp.algorithm.*;
      import org.rbsp.model.*;

      public class Mine implements Solver {
        static volatile long sink;
        static final boolean HAS_EXPECTED_OPTIONS = Runtime.getRuntime().maxMemory() >> 20 == Long.getLong("heap", 0)
            && ManagementFactory.getGarbageCollectorMXBeans().get(0).getName().startsWith("G1");
        final Map<Problem, Answer> cache = new IdentityHashMap<>();

        public String name() { return "mine"; }
        public String summary() { return ""; }
        public List<Claim> claims() { return List.of(new Claim(Scope.SELECTION, Guarantee.NONE, "n", "")); }
        public Answer solve(Problem problem, Limits limits) {
          if (!HAS_EXPECTED_OPTIONS) throw new IllegalStateException("expected the heap size and G1 from the JVM options");
          for (int i = 0; i < problem.size() * problem.size(); i++) sink = i;
          return cache.computeIfAbsent(problem, key -> Solvers.solver("greedy").solve(key, limits));
        }
      }
      """;

  private static final String EXPERIMENT_TOML =
      """
      [[ratio]]
      family = 'uniform'
      algorithms = 'mine'
      [[scaling]]
      family = 'uniform'
      vary.n = [50, 100, 200, 400]
      algorithms = ['mine', 'sort']
      forks = 1
      warmup-time = '5ms'
      iterations = 1
      iteration-time = '5ms'
      """;

  @TempDir Path directory;

  @Test
  void forwardsJvmOptionsAndReportsExceededBoundFirst() throws IOException {
    PluginJarBuilder.buildJar(directory, "Mine", PLUGIN_SOURCE, "Mine");
    Files.writeString(directory.resolve("e.toml"), EXPERIMENT_TOML);
    String runCommand =
        "JAVA_TOOL_OPTIONS=-Xms256m _JAVA_OPTIONS=-Xmx512m"
            + " JAVA_OPTS=\"$JAVA_OPTS -XX:+UseG1GC -Dheap=512\""
            + " \"$0\" run e.toml --out out --plugin plugin.jar \"$@\" 2>err";
    assertThat(
            ShellResult.run(directory, "bash", "-c", runCommand, ShellResult.LAUNCHER)
                .assertExitCode(0))
        .startsWith("BOUND EXCEEDED: mine in scaling 1 grows faster than n");
    assertThat(ShellResult.readDeterministicCells(directory.resolve("out/ratios.csv")))
        .map(row -> row.get("message"))
        .containsExactly("");
    assertThat(ShellResult.readDeterministicCells(directory.resolve("out/scaling.csv")))
        .hasSize(8)
        .allSatisfy(
            row -> assertThat(row).containsEntry("status", "ok").containsEntry("message", ""));
    assertThat(CsvTable.read(directory.resolve("out/speedups.csv")).rows()).hasSize(4);
    assertThat(CsvTable.read(directory.resolve("out/claims.csv")).rows())
        .map(row -> row.get("verdict"))
        .containsOnly("not-tested");
    assertThat(directory.resolve("out/environment.json")).content().contains("-XX:+UseG1GC");
    assertThat(directory.resolve("out/report.html"))
        .content()
        .contains("\"severity\":\"CRITICAL\"");
    ShellResult.run(directory, "bash", "-c", runCommand, ShellResult.LAUNCHER, "--fail-if-exceeded")
        .assertExitCode(1);
  }
}
