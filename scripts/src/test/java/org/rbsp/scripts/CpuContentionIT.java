package org.rbsp.scripts;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.rbsp.result.csv.CsvRow;
import org.rbsp.result.csv.CsvTable;

/** Tests timings of a plug-in and a program that each share a core with a busy loop. */
class CpuContentionIT {
  /** Pins thread $1 to one core and runs a busy loop on that core until the thread exits. */
  private static final String CONTENTION_SCRIPT =
      """
      core=$(taskset -pc $1 | sed 's/.*[ ,-]//')
      taskset -pc $core $1 >/dev/null
      taskset -c $core sh -c "while [ -d /proc/$1 ]; do :; done" >/dev/null 2>&1 &
      """;

  /** Allocates nothing after the first calls. Throws if the JVM lacks JMH's compiler hints. */
  private static final String PLUGIN_SOURCE =
      """
      import java.nio.file.*;
      import java.util.*;
      import org.rbsp.algorithm.*;
      import org.rbsp.model.*;

      public class Mine implements Solver {
        Answer cachedAnswer;
        Thread pinnedThread;

        public String name() { return "mine"; }
        public String summary() { return ""; }
        public List<Claim> claims() { return List.of(new Claim(Scope.SELECTION, Guarantee.NONE, "n", "")); }
        public Answer solve(Problem problem, Limits limits) {
          if (cachedAnswer == null) {
            String options = java.lang.management.ManagementFactory.getRuntimeMXBean().getInputArguments().toString();
            if (!options.contains("dontinline,*.*_avgt_jmhStub")) throw new IllegalStateException(options);
            return cachedAnswer = Solvers.solver("greedy").solve(problem, limits);
          }
          if (pinnedThread == null) startContention();
          for (long end = System.nanoTime() + 30_000_000; System.nanoTime() < end; ) {}
          return cachedAnswer;
        }

        void startContention() {
          try {
            pinnedThread = Thread.currentThread();
            String thread = Path.of("/proc/thread-self").toRealPath().getFileName().toString();
            new ProcessBuilder("sh", "contend.sh", thread).start().waitFor();
          } catch (Exception e) {
            throw new IllegalStateException(e);
          }
        }
      }
      """;

  private static final String PROGRAM_SCRIPT =
      """
      sh contend.sh $$
      i=0
      while [ $i -lt 50000 ]; do i=$((i + 1)); done
      echo '{"leader": [], "seconds": 0.1}'
      """;

  private static final String EXPERIMENT_TOML =
      """
      [[program]]
      name = 'script'
      command = ['sh', 'program.sh']
      [[scaling]]
      family = 'uniform'
      parameters = { leader-only = 0 }
      vary.n = [10]
      algorithms = ['mine', 'script']
      forks = 1
      warmup-time = '100ms'
      iterations = 1
      iteration-time = '200ms'
      heap = '64m'
      steps = false
      """;

  @TempDir Path directory;

  @Test
  void flagsContendedTimingsAsDisturbed() throws IOException {
    assumeTrue(Files.exists(Path.of("/proc/self/schedstat")));
    assumeTrue(Files.isExecutable(Path.of("/usr/bin/taskset")));
    PluginJarBuilder.buildJar(directory, "Mine", PLUGIN_SOURCE, "Mine");
    Files.writeString(directory.resolve("contend.sh"), CONTENTION_SCRIPT);
    Files.writeString(directory.resolve("program.sh"), PROGRAM_SCRIPT);
    Files.writeString(directory.resolve("e.toml"), EXPERIMENT_TOML);
    Path recordingDirectory = Files.createDirectory(directory.resolve("jfr"));
    String runCommand = "\"$0\" run e.toml --out out --overwrite --plugin plugin.jar 2>err";

    assertThat(
            ShellResult.run(directory, "bash", "-c", runCommand, ShellResult.LAUNCHER)
                .assertExitCode(0))
        .contains("idle machine: mine at n=10 in scaling 1; script at n=10 in scaling 1.");
    assertThat(directory.resolve("out/report.html")).content().contains("inflated by a shared");
    List<CsvRow> rows = CsvTable.read(directory.resolve("out/scaling.csv")).rows();
    assertThat(rows).map(row -> row.get("disturbed")).containsExactly("1", "1");

    assertThat(Long.parseLong(rows.getFirst().get("allocated_bytes"))).isLessThan(200);

    // Flight Recorder's threads allocate memory, so recording is tested in a separate run.
    String recordingCommand =
        "JAVA_OPTS=\"$JAVA_OPTS -XX:StartFlightRecording=filename=jfr,settings=none\" "
            + runCommand;
    ShellResult.run(directory, "bash", "-c", recordingCommand, ShellResult.LAUNCHER)
        .assertExitCode(0);
    assertThat(recordingDirectory.toFile().list()).as("recordings of rbsp and its fork").hasSize(2);
  }
}
