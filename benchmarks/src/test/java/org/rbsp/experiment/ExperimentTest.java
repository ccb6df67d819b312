package org.rbsp.experiment;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.google.common.base.Splitter;
import com.google.common.collect.Iterables;
import com.google.common.collect.Lists;
import com.google.common.io.MoreFiles;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Assertions;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.rbsp.execution.external.PluginRegistry;
import org.rbsp.experiment.source.InstanceSource;
import org.rbsp.experiment.source.ShellCommandFormatter;
import org.rbsp.experiment.study.scaling.ScalingStudy;
import org.rbsp.experiment.study.theorems.TheoremCheck;
import org.rbsp.measurement.workload.ProblemClassifier;
import org.rbsp.model.InputException;
import org.rbsp.report.claims.ClaimType;
import org.rbsp.report.claims.PaperTheorem;

class ExperimentTest {
  private static final String STUDY = "[[ratio]]\nfamily = 'uniform'\nalgorithms = ['greedy']\n";

  @TempDir Path directory;

  private Experiment read(String toml) throws IOException {
    return Experiment.read(Files.writeString(directory.resolve("e.toml"), toml));
  }

  private List<String> readInstanceNames(String toml) throws IOException {
    return Lists.transform(read(toml).studies().get(0).sources(), InstanceSource::name);
  }

  @Test
  void expandsGridInRowMajorOrder() throws IOException {
    assertThat(
            readInstanceNames(
                "seed = 7\n"
                    + STUDY
                    + "instances = 2\nparameters = { n = [4, 5], scenarios = [2, 3] }"))
        .hasSize(8)
        .startsWith(
            "uniform n=4 scenarios=2 seed=7000000",
            "uniform n=4 scenarios=2 seed=7000001",
            "uniform n=4 scenarios=3 seed=7000000");
  }

  @Test
  void preservesDecimalPrecision() throws IOException {
    assertThat(
            readInstanceNames(
                STUDY + "parameters = { shared = [0.10000000000000000000001, 1e-3, '1/3'] }"))
        .map(name -> Splitter.on(' ').splitToList(name).get(1))
        .containsExactly("shared=0.10000000000000000000001", "shared=0.001", "shared=1/3");
  }

  @Test
  void resolvesRelativeGlobsWithoutDuplicates() throws IOException {
    Files.createDirectories(directory.resolve("g/deep"));
    for (String name : List.of("b.col", "a.col", ".hidden.col", "deep/c.col", "[1].txt")) {
      Files.writeString(directory.resolve("g").resolve(name), "");
    }
    assertThat(
            readInstanceNames(
                "[[ratio]]\nalgorithms = 'greedy'\nfiles = ['g/*.col', 'g/**/*.col', 'g/[1].txt']"))
        .containsExactly("g/a.col", "g/b.col", "g/deep/c.col", "g/[1].txt");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
          instance = 3                         | [[ratio]] 1: unknown key 'instance'; did you mean 'instances'?
          reference = 'enumaration'            | did you mean 'enumeration'?
          reference = 'adversary'              | only evaluates
          parameters = { scenario = 2 }        | did you mean 'scenarios'?
          parameters = { shared = [0.5, 2] }   | parameter shared
          parameters = { shared = nan }        | parameter shared
          parameters = { shared = 1e999999999 }| parameter shared
          parameters = { n = [] }              | parameters: n: the list is empty
          parameters = { n = [4, 4] }          | duplicate value '4'
          parameters = 4                       | parameters: expected a table
          instances = 1.5                      | instances: expected an integer in [1, 100000], got '1.5'
          time-limit = 'soon'                  | time-limit: 'soon' is not a duration
          files = ['a.json']                   | exactly one of 'family'
          family = 'ties'                      | line 4
          instances =                          | line 4
          [[ratios]]                           | did you mean 'ratio'?
          [scaling]                            | start each table with [[scaling]]
          """)
  void reportsErrorFileLocationAndCause(String line, String message) {
    assertThatThrownBy(() -> read(STUDY + line))
        .isInstanceOf(InputException.class)
        .hasMessageStartingWith(directory.resolve("e.toml") + ": ")
        .hasMessageContaining(message);
  }

  @Test
  void rejectsOversizedGridNewerVersionAndEmptyFile() {
    String axis = IntStream.rangeClosed(1, 2000).boxed().toList().toString();
    assertThatThrownBy(() ->
            read(
                STUDY
                    + "parameters = { n = "
                    + axis
                    + ", scenarios = "
                    + axis
                    + ", values = "
                    + axis
                    + " }"))
        .hasMessageContaining("limit of 100000");
    assertThatThrownBy(() -> read("version = 2\nnovelty = 1"))
        .hasMessageContaining("requires a newer rbsp");
    assertThatThrownBy(() -> read("")).hasMessageContaining("defines no study");
  }

  @ParameterizedTest
  @CsvSource({
    "precision = 0.05, percentage",
    "precision = '0%', percentage",
    "max-time = 'long', not a duration"
  })
  void rejectsInvalidTimingSetting(String line, String message) {
    assertThatThrownBy(
            () -> read("[[scaling]]\nfamily = 'uniform'\nvary.n = 8\nalgorithms = 'sort'\n" + line))
        .hasMessageContaining(message);
  }

  @Test
  void fullExperimentCoversAllRunningTimeClaims() {
    Experiment full = Experiment.load("full", null, PluginRegistry.BUILT_IN);
    Set<String> timed = new HashSet<>();
    for (ScalingStudy study : Iterables.filter(full.studies(), ScalingStudy.class)) {
      for (int i = 0; study.instances().size() >= 5 && i < study.instances().size(); i += 5) {
        String kind = ProblemClassifier.classify(study.instances().get(i).load());
        study.algorithms().forEach(algorithm -> timed.add(algorithm + " " + kind));
      }
    }
    assertThat(ExperimentPlan.of(full).units()).hasAtLeastOneElementOfType(TheoremCheck.class);
    assertThat(PaperTheorem.getAllTheorems())
        .filteredOn(result -> result.claimTypes().contains(ClaimType.RUNNING_TIME))
        .allMatch(result ->
            result.kinds().stream()
                .anyMatch(kind -> timed.contains(result.algorithm() + " " + kind)));
  }

  @Test
  void loadsBuiltInAndExampleExperiments() throws IOException {
    List<String> names = new ArrayList<>(List.of("quick", "full", "beyond"));
    MoreFiles.listFiles(Path.of("../examples")).stream()
        .map(Path::toString)
        .filter(name -> name.endsWith(".toml"))
        .forEach(names::add);
    assertThat(names)
        .hasSizeGreaterThan(2)
        .allSatisfy(name ->
            Experiment.load(name, null, PluginRegistry.BUILT_IN)
                .checkInputs(Assertions::fail, note -> {}));
  }

  @Test
  @DisabledOnOs(OS.WINDOWS)
  void quotedArgumentsRoundTripThroughShell() throws IOException {
    List<String> arguments =
        List.of("a b", "it's", "$HOME", "`echo x`", "*", "~", "", "a;b", "\\", "\"");
    Process shell =
        new ProcessBuilder(
                "sh",
                "-c",
                ShellCommandFormatter.formatCommand(List.of("printf", "%s\\n"), arguments))
            .start();
    assertThat(shell.inputReader(UTF_8).lines()).containsExactlyElementsOf(arguments);
  }
}
