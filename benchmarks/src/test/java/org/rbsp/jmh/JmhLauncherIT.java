package org.rbsp.jmh;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.google.common.base.Splitter;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.rbsp.execution.external.PluginRegistry;
import org.rbsp.model.InputException;
import org.rbsp.result.scaling.Workload;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.ObjectMapper;

class JmhLauncherIT {
  private static final String SHORT_RUN_OPTIONS = " -wi 0 -i 1 -r 1ms";

  @TempDir Path directory;

  /** Another build on this machine may hold JMH's lock. */
  @BeforeAll
  static void disableJmhLock() {
    System.setProperty("jmh.ignoreLock", "true");
  }

  /** Runs the command {@code line}, in which an underscore encodes a space within an argument. */
  private Optional<String> launch(String line) throws IOException {
    List<String> arguments =
        new ArrayList<>(
            List.of("-o", directory + "/log", "-rf", "json", "-rff", directory + "/results.json"));
    Splitter.on(' ').split(line).forEach(argument -> arguments.add(argument.replace('_', ' ')));
    return JmhLauncher.launch(arguments, PluginRegistry.BUILT_IN, () -> {});
  }

  private String readLog() throws IOException {
    return Files.readString(directory.resolve("log"));
  }

  private JsonNode readResults() throws IOException {
    return new ObjectMapper().readTree(directory.resolve("results.json").toFile());
  }

  @ParameterizedTest
  @ValueSource(strings = {"-l", "-l .* Benchmark"})
  void listsSingleBenchmark(String line) throws IOException {
    assertThat(launch(line)).isEmpty();
    assertThat(readLog().lines().skip(1)).containsExactly("org.rbsp.jmh.Algorithms.call");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      value = {
        "-p algorithm=greedy,gredy | unknown algorithm 'gredy'; did you mean 'greedy'?",
        "-p algorithm=local-search[patience=1,x=2] | unknown parameter 'x'",
        "-p family=unifrom | unknown family 'unifrom'",
        "-p family=uniform,knapsack | greedy does not apply to continuous knapsack",
        "-p scenarios=3 | unknown parameter 'scenarios'",
        "-palgoritm=auto | did you mean 'algorithm'?",
        "-p n=10,ten | 'ten' is not a number",
        "-p n= | -p n has an empty value",
        "-p n=4 -p parameters=n=5 | n is set by both",
        "-p parameters=scenarios={n} | {n} requires values",
        "-p parameters=scenarios | expected distinct parameters as in",
        "-p parameters=seed=1.5 | the seed must be an integer, got '1.5'",
        "-prof cg | unknown profiler 'cg'",
        "-prof stack:x=1 | (see -prof stack:help)",
        "-prof jfr:dir=my_profiles | specify a path without spaces",
        "-bm fast | \"Unable to parse benchmark mode\"",
        "-v loud | 'LOUD' is not a valid VerboseMode",
        "-jvm no-such-java | no such program",
        "-wmb . | -wmb requires a second benchmark",
        "greedy | choose algorithms with -p algorithm=NAME",
        "[ | is not a valid regular expression"
      })
  void rejectsInvalidArguments(String line, String message) {
    assertThatThrownBy(() -> launch(line))
        .isInstanceOf(InputException.class)
        .hasMessageContaining(message);
  }

  @Test
  void convertsParametersToWorkload() {
    assertThat(
            ParameterGrid.createWorkload(
                "Greedy", "ties", "9", "shared=1 seed=7", PluginRegistry.BUILT_IN))
        .isEqualTo(new Workload("greedy", "ties", Map.of("n", "9", "shared", "1"), 7, 1));
    assertThat(
            ParameterGrid.createWorkload(
                "sort", "ties", "9", "scenarios={n}", PluginRegistry.BUILT_IN))
        .isEqualTo(new Workload("sort", "ties", Map.of("scenarios", "9"), 1, 1));
  }

  @Test
  void keepsNumberListAsSingleValue() throws IOException {
    String line =
        "-f 0 -bm avgt,ss -p algorithm=adversary -p family=subset-sum"
            + " -p parameters=numbers=3,5,9_target=8,count=2";
    assertThat(launch(line + SHORT_RUN_OPTIONS)).isEmpty();
    assertThat(readResults().findValuesAsString("parameters"))
        .containsExactly("numbers=3,5,9 target=8", "count=2", "numbers=3,5,9 target=8", "count=2");
  }

  /** The stub throws at n = 3, returns a wrong value at n = 4, and times out at n = 5. */
  @ParameterizedTest
  @ValueSource(strings = {"avgt", "ss"})
  void countsFailuresAndKeepsOtherResults(String mode) throws IOException {
    assertThat(
            launch(
                "-f 0 -foe false -p algorithm=control-faulty -p n=3,4,5,8 -bm "
                    + mode
                    + SHORT_RUN_OPTIONS))
        .hasValue("3 of 4 benchmarks failed; see the JMH output for the cause");
    assertThat(readLog()).contains("on purpose", "failed its check", "JMH's timeout");
    assertThat(readResults().findValuesAsString("n")).containsExactly("8");
  }

  @Test
  void stopsAtFirstFailureWithoutFork() throws IOException {
    assertThat(launch("-f 0 -p algorithm=control-faulty -p n=3,8" + SHORT_RUN_OPTIONS))
        .hasValue("a benchmark failed; see the JMH output for the cause");
  }

  /** The stub halts its JVM at n = 7. */
  @Test
  void acceptsCustomCollectorAndReportsForkCrash() throws IOException {
    String line = "-f 1 -p algorithm=control-faulty -p n=7,8 -prof gc -jvmArgsAppend -XX:+UseG1GC";
    assertThat(launch(line + SHORT_RUN_OPTIONS))
        .hasValue("1 of 2 benchmarks failed; see the JMH output for the cause");
    assertThat(readResults().at("/0/secondaryMetrics").has("gc.alloc.rate.norm")).isTrue();
  }
}
