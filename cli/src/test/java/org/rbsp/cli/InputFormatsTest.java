package org.rbsp.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import com.google.common.base.Splitter;
import com.google.common.collect.Iterables;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.rbsp.experiment.Experiment;
import org.rbsp.files.MutationFuzzer;
import org.rbsp.model.InputException;
import org.rbsp.statistics.ComplexityExpression;
import org.rbsp.statistics.MeasurementFitter;
import org.rbsp.statistics.importer.MeasurementQuery;

/** Tests the supported input formats through the command line. */
class InputFormatsTest {
  /** The leader takes a; the follower then takes b, or c under optimistic tie-breaking. */
  private static final String CSV_INSTANCE =
      "Costs\nID;Owner;c;d\na;leader;0,5;\nb;follower;4;1\nç;follower;1;1\n";

  private record CapturedOutput(int exitStatus, String out, String err) {}

  @TempDir Path directory;

  /** Runs a command, in which {@code @name} is a file in the temporary directory. */
  private CapturedOutput runCommand(String commandLine) {
    StringWriter out = new StringWriter();
    StringWriter err = new StringWriter();
    String[] arguments =
        Splitter.on(' ')
            .splitToStream(commandLine)
            .map(argument ->
                argument.startsWith("@")
                    ? directory.resolve(argument.substring(1)).toString()
                    : argument)
            .toArray(String[]::new);
    int status = Rbsp.run(new PrintWriter(out), new PrintWriter(err), arguments);
    return new CapturedOutput(status, out.toString(), err.toString());
  }

  @BeforeEach
  void writeTable() throws IOException {
    Files.writeString(directory.resolve("t.csv"), CSV_INSTANCE);
  }

  @Test
  void allCommandsAcceptCsv() {
    assertThat(runCommand("solve @t.csv --capacity 2 --format json").out())
        .contains("\"value\":\"4.5\"");
    assertThat(
            runCommand(
                    "evaluate @t.csv --capacity 2 --leader a --tie-break optimistic --format json")
                .out())
        .contains("\"value\":\"1.5\"", "\"follower\":{\"ç\":\"1\"}");
    assertThat(runCommand("export @t.csv --capacity 2 --to lp").out())
        .containsIgnoringCase("minimize");
    assertThat(runCommand("algorithms @t.csv --capacity 2").out()).contains("3 items, capacity 2");
    CapturedOutput resultWithoutCapacity = runCommand("solve @t.csv");
    assertThat(resultWithoutCapacity.exitStatus()).isEqualTo(2);
    assertThat(resultWithoutCapacity.err()).hasLineCount(1).contains("specify --capacity B");
  }

  @Test
  void requiresEncodingOptionForOtherCharsets() throws IOException {
    Charset cyrillic = Charset.forName("windows-1251");
    Files.writeString(
        directory.resolve("r.csv"), "id,owner,c,d\nСталь,leader,1,\nb,follower,5,1\n", cyrillic);
    assertThat(runCommand("solve @r.csv --capacity 1").err())
        .contains("not valid UTF-8", "--encoding");
    CapturedOutput explicitEncodingOutput =
        runCommand("solve @r.csv --capacity 1 --encoding cp1251");
    assertThat(explicitEncodingOutput.out()).contains("Сталь");
    assertThat(explicitEncodingOutput.err()).isEmpty();
    assertThat(runCommand("solve @r.csv --capacity 1 --encoding utf-8").err())
        .contains("not valid UTF-8");
    assertThat(runCommand("solve @r.csv --encoding cyrillik").err()).contains("unknown encoding");

    Files.writeString(
        directory.resolve("e.toml"),
        """
        [[ratio]]
        name = 'Опыт'
        files = 'r.csv'
        encoding = 'cp1251'
        capacity = 1
        algorithms = 'greedy'
        """,
        cyrillic);
    assertThat(runCommand("run @e.toml --out @out --encoding cp1251").err())
        .doesNotContain("warning");
    assertThat(Files.readString(directory.resolve("out/ratios.csv")))
        .contains("Опыт", "--encoding windows-1251");

    for (Path table :
        List.of(directory.resolve("out/ratios.csv"), directory.resolve("out/traces.csv"))) {
      Files.writeString(table, Files.readString(table), cyrillic);
    }
    assertThat(runCommand("report @out").err()).contains("not valid UTF-8", "--encoding");
    assertThat(runCommand("report @out --encoding cp1251").err()).isEmpty();
    assertThat(Files.readString(directory.resolve("out/report.html")))
        .contains("\\u041E\\u043F\\u044B\\u0442");
    assertThat(runCommand("compare @out @out --encoding cp1251").err()).isEmpty();
    Files.writeString(directory.resolve("f.csv"), "n,время\n10,1\n20,2\n40,4\n80,8\n", cyrillic);
    assertThat(runCommand("fit @f.csv --measure время --bound n --encoding cp1251").exitStatus())
        .isZero();
  }

  @ParameterizedTest
  @ValueSource(strings = {"a title\n", "# a remark\n", "1,2\n", "\n"})
  void reportsLineLimitForLateHeader(String preambleLine) throws IOException {
    Files.writeString(
        directory.resolve("late.csv"), preambleLine.repeat(199) + "id,owner,c,d\na,leader,1,\n");
    assertThat(runCommand("solve @late.csv --capacity 1").exitStatus()).isZero();
    for (int preambleLineCount : new int[] {200, 70_000}) {
      Files.writeString(
          directory.resolve("late.csv"),
          preambleLine.repeat(preambleLineCount) + "id,owner,c,d\na,leader,1,\n");
      assertThat(runCommand("solve @late.csv --capacity 1").err())
          .contains("line " + (preambleLineCount + 1), "limit of 200 lines");
    }
  }

  @Test
  void appliesAndReportsGraphFormatOption() throws IOException {
    Files.writeString(directory.resolve("g.txt"), "1 2 3\n2 3\n");
    assertThat(runCommand("solve @g.txt").err()).contains("ambiguous", "--graph-format");
    Files.writeString(
        directory.resolve("e.toml"),
        "[[ratio]]\nfiles = 'g.txt'\ngraph-format = 'adjacency list'\nalgorithms = 'greedy'");
    for (String command :
        List.of(
            "solve @g.txt --graph-format adjacency-list --format json",
            "export @g.txt --graph-format adjacency-list --to lp",
            "run @e.toml --dry-run --out @out")) {
      assertThat(runCommand(command).err())
          .contains("read as an adjacency list: a graph with 3 vertices and 3 edges");
    }
    Files.writeString(
        directory.resolve("g.json"), "{\"directed\": false, \"nodes\": [], \"links\": []}");
    assertThat(runCommand("solve @g.json").err()).contains("a graph in JSON", "write_graphml");
  }

  @ParameterizedTest
  @ValueSource(strings = {"uniform --uncertainty interval --sense max", "knapsack", "example-19"})
  void generatePrintsOptionsRequiredByCsv(String family) {
    runCommand("generate " + family + " -o @g.json");
    String options =
        Iterables.getLast(
            Splitter.on("read it with ")
                .trimResults()
                .split(runCommand("generate " + family + " -o @g.csv.gz").err()));
    assertThat(solveToJson("@g.csv.gz " + options))
        .contains("optimal")
        .isEqualTo(solveToJson("@g.json"));
  }

  private String solveToJson(String arguments) {
    return runCommand("solve --format json " + arguments)
        .out()
        .replaceAll("\"(file|seconds)\":[^,]*", "");
  }

  @Test
  void repeatsUnitsWhenCapacityChanges() throws IOException {
    String study = "[[Ratio]]\nFiles = '*.csv'\nalgorithms = ' Greedy'\ntie_break = 'optimistic'\n";
    Files.writeString(directory.resolve("e.toml"), study + "capacity = 2");
    assertThat(runCommand("run @e.toml --out @out").exitStatus()).isZero();
    assertThat(Files.readString(directory.resolve("out/ratios.csv")))
        .contains(",1.5,1.5,", "--capacity 2 --tie-break optimistic");
    Files.writeString(directory.resolve("e.toml"), study + "capacity = 1");
    assertThat(runCommand("run @e.toml --out @out").err())
        .contains("1 of 1 units to do", "1 earlier unit(s) are kept");
  }

  @Test
  void parsesOrRejectsMutatedExperiments() {
    String sample =
        """
        seed = 1
        [[ratio]]
        family = "uniform"
        parameters = { n = [20, 40], shared = 0.5 }
        instances = 2
        algorithms = ["greedy"]
        time-limit = "10s"
        [[gap]]
        files = ["*.csv"]
        capacity = 2
        [[scaling]]
        family = "uniform"
        vary = { n = [5, 10] }
        algorithms = "greedy"
        heap = "1g"
        """;
    MutationFuzzer.assertParsesOrRejects(
        sample,
        600,
        InputException.class,
        text -> Experiment.read(Files.write(directory.resolve("e.toml"), text.getBytes(UTF_8))));
  }

  @Test
  void rejectsExperimentsAboveLimits() throws IOException {
    Map<String, String> expectedErrors =
        Map.of(
            "a = " + "[".repeat(100_000),
            "limit",
            "a = " + "{a = ".repeat(100_000),
            "limit",
            "a.".repeat(100_000) + "a = 1",
            "1000 levels of nesting",
            "#".repeat(2_000_001),
            "limit of 2000000 characters",
            "seed = 1e999999999",
            "expected an integer in",
            "seed = 1\nSeed = 2",
            "duplicate key");
    for (Map.Entry<String, String> expectedError : expectedErrors.entrySet()) {
      Files.writeString(directory.resolve("e.toml"), expectedError.getKey());
      CapturedOutput result = runCommand("run @e.toml --out @out");
      assertThat(result.err()).hasLineCount(1).contains(expectedError.getValue());
      assertThat(result.exitStatus()).isEqualTo(2);
    }
  }

  @Test
  void parsesOrRejectsMutatedMeasurementsAndBounds() {
    String table =
        IntStream.range(1, 9)
            .mapToObj(k -> "a," + (10 << k) + "," + (3 << k) + ".5\n")
            .collect(joining("", "algorithm,n,time\n", ""));
    MutationFuzzer.assertParsesOrRejects(
        table, 600, InputException.class, text -> fitTable(text, "n"));
    MutationFuzzer.assertParsesOrRejects(
        "n^2*log(n) + sqrt(n)/2", 600, InputException.class, bound -> fitTable(table, bound));
  }

  private static void fitTable(String table, String bound) {
    ComplexityExpression parsed = ComplexityExpression.parse(bound);
    MeasurementQuery query =
        new MeasurementQuery(
            "n", "time", parsed.getVariables(), List.of(), Map.of(), null, null, null);
    new MeasurementFitter(query, parsed, null).fitText(table);
  }
}
