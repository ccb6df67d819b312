package org.rbsp.scripts;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.common.base.Splitter;
import com.google.common.collect.Iterables;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.rbsp.execution.process.PathLookup;
import org.rbsp.result.csv.CsvRow;
import org.rbsp.result.ratio.RatioColumn;

/** Tests the bundled plug-in and program examples, and a faulty plug-in. */
@DisabledOnOs(OS.WINDOWS)
class ExtensionExamplesIT {
  private static final String FAULTY_PLUGIN_SOURCE =
      """
      import java.util.*;
      import org.rbsp.algorithm.*;
      import org.rbsp.model.*;

      public abstract class Faulty implements Algorithm {
        public String name() { return getClass().getSimpleName().toLowerCase(Locale.ROOT); }
        public String summary() { return ""; }
        public List<Claim> claims() { return List.of(new Claim(Scope.SELECTION, Guarantee.NONE, "", "")); }

        public static class Hangs extends Faulty implements Solver {
          public Answer solve(Problem problem, Limits limits) { while (true) {} }
        }
        public static class Exits extends Faulty implements Solver {
          public Answer solve(Problem problem, Limits limits) { System.exit(0); return null; }
        }
        public static class ReturnsNull extends Faulty implements Solver {
          public Answer solve(Problem problem, Limits limits) { return null; }
        }
      /** Returns a valid witness for scenario 0, which is not the worst case. */
        public static class Optimistic extends Faulty implements Solver {
          public Answer solve(Problem problem, Limits limits) {
            Scenarios set = (Scenarios) problem.uncertainty();
            Shares x = Shares.of(problem, Map.of("x", org.rbsp.number.Rational.ONE));
            return Answer.builder(Shares.of(new BitSet()), set.scenario(0), x, x.total(problem.costs())).build();
          }
        }
        public static class Delegates extends Faulty implements Solver {
          public Answer solve(Problem problem, Limits limits) { return Solvers.solver("optimistic").solve(problem, limits); }
        }
        public static class WrongAdversary extends Faulty implements Adversary {
          public Answer evaluate(Problem problem, Decision decision, Limits limits) {
            return new Optimistic().solve(problem, limits);
          }
        }
      }
      """;

  private static final String INSTANCE_JSON =
      """
      {"capacity": 1, "uncertainty": "discrete", "items": [
        {"id": "a", "owner": "leader", "c": 3},
        {"id": "x", "owner": "follower", "c": 1, "d": [0, 1]},
        {"id": "y", "owner": "follower", "c": 5, "d": [1, 0]}]}
      """;

  @TempDir Path directory;

  private ShellResult runRbsp(String commandLine) throws IOException {
    return ShellResult.runRbsp(
        directory, Iterables.toArray(Splitter.on(' ').split(commandLine), String.class));
  }

  private void assertReplayReproducesValue(CsvRow row) throws IOException {
    String script =
        "rbsp() { \"$0\" \"$@\"; }; " + RatioColumn.REPLAY.getCell(row) + " --format json";
    assertThat(
            ShellResult.run(directory.resolve("out"), "bash", "-c", script, ShellResult.LAUNCHER)
                .assertExitCode(0))
        .contains("\"value\":\"" + RatioColumn.VALUE.getCell(row) + "\"");
  }

  @Test
  void examplePluginRunsAndInvalidatesResultsOnChange() throws IOException {
    ShellResult.run(
            directory,
            ShellResult.PROJECT_ROOT.resolve("examples/plugin/build").toString(),
            "my.jar")
        .assertExitCode(0);
    Files.writeString(directory.resolve("i.json"), INSTANCE_JSON);
    Files.writeString(
        directory.resolve("e.toml"),
        "[[ratio]]\nfamily = 'dice'\ninstances = 3\nalgorithms = 'two-extremes'");
    assertThat(runRbsp("algorithms i.json --plugin my.jar").assertExitCode(0))
        .contains("two-extremes");
    runRbsp("--plugin my.jar run e.toml --out out").assertExitCode(0);
    List<CsvRow> rows = ShellResult.readDeterministicCells(directory.resolve("out/ratios.csv"));
    assertThat(rows)
        .map(RatioColumn.STATUS::getCell)
        .containsExactly("feasible", "feasible", "feasible");
    assertReplayReproducesValue(rows.get(2));
    assertThat(directory.resolve("out/environment.json")).content().contains("/my.jar\"");

    // Uses a private temporary directory, because another build may hold JMH's lock file.
    String jmhScript =
        "JAVA_OPTS+=' -Djava.io.tmpdir=.'; \"$0\" jmh --plugin my.jar -p algorithm=two-extremes"
            + " -p family=dice -p n=4,8 -f 1 -wi 0 -i 1 -r 1ms -rf json"
            + " && \"$0\" fit jmh-result.json --bound n";
    assertThat(
            ShellResult.run(directory, "bash", "-c", jmhScript, ShellResult.LAUNCHER)
                .assertExitCode(0))
        .contains("Read as JMH's JSON: 1 series from 2 rows");

    PluginJarBuilder.runJdkTool(
        "jar", "uf", directory + "/my.jar", "-C", directory.toString(), "i.json");
    assertThat(runRbsp("run e.toml --out out --plugin=my.jar --dry-run").assertExitCode(0))
        .contains("to do  ")
        .doesNotContain(" done ");
    assertThat(runRbsp("algorithms --plugin i.json").assertExitCode(2))
        .contains("not a jar")
        .hasLineCount(1);
  }

  @Test
  void exampleProgramRunsAndInvalidatesResultsOnChange() throws IOException {
    if (PathLookup.SYSTEM.find("python3").isEmpty()) {
      ShellResult.abortForMissingTool("python3 is not installed");
    }
    for (String file : List.of("half.py", "study.toml")) {
      Files.copy(
          ShellResult.PROJECT_ROOT.resolve("examples/program").resolve(file),
          directory.resolve(file));
    }
    runRbsp("run study.toml --out out").assertExitCode(0);
    List<CsvRow> rows = ShellResult.readDeterministicCells(directory.resolve("out/ratios.csv"));
    assertThat(rows)
        .hasSize(10)
        .allMatch(row -> Double.parseDouble(RatioColumn.RATIO.getCell(row)) >= 1);
    assertReplayReproducesValue(rows.getFirst());

    Files.writeString(directory.resolve("half.py"), "raise SystemExit('broken')");
    assertThat(runRbsp("run study.toml --out out --dry-run").assertExitCode(0))
        .contains("5 of 5 units to do");
    runRbsp("run study.toml --out broken").assertExitCode(0);
    assertThat(runRbsp("compare out broken").assertExitCode(1))
        .contains("status feasible -> error", "regression 5");
    runRbsp("compare broken out").assertExitCode(0);
  }

  @Test
  void faultyPluginAffectsOnlyItsOwnRows() throws IOException {
    PluginJarBuilder.buildJar(
        directory,
        "Faulty",
        FAULTY_PLUGIN_SOURCE,
        "Faulty$Hangs",
        "Faulty$Exits",
        "Faulty$ReturnsNull",
        "Faulty$Optimistic",
        "Faulty$Delegates",
        "Faulty$WrongAdversary");
    Files.writeString(directory.resolve("i.json"), INSTANCE_JSON);
    Files.writeString(
        directory.resolve("e.toml"),
        """
        [[ratio]]
        files = 'i.json'
        algorithms = ['hangs', 'exits', 'returnsnull', 'optimistic', 'greedy']
        time-limit = '1s'
        """);
    assertThat(runRbsp("run e.toml --out out --plugin plugin.jar").assertExitCode(1))
        .contains("worst case is 5");
    assertThat(ShellResult.readDeterministicCells(directory.resolve("out/ratios.csv")))
        .map(row -> RatioColumn.STATUS.getCell(row) + " " + RatioColumn.VALUE.getCell(row))
        .containsExactly("time-limit ", "error ", "error ", "wrong-answer ", "optimal 3");
    assertThat(runRbsp("solve i.json -a delegates --plugin plugin.jar").assertExitCode(1))
        .as("a plug-in looks up another plug-in by name")
        .contains("worst case is 5");
    assertThat(
            runRbsp("evaluate i.json --leader= -a wrongadversary --plugin plugin.jar")
                .assertExitCode(1))
        .contains("worst case is 5");
  }
}
