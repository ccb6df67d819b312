package org.rbsp.cli;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.rbsp.files.MutationFuzzer;
import org.rbsp.model.InputException;
import org.rbsp.statistics.importer.MeasurementQuery;
import org.rbsp.statistics.importer.Measurements;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.ObjectMapper;

class FitCommandTest {
  private static final String FIXTURE_DIRECTORY = "src/test/resources/measured/";

  @TempDir Path directory;
  private final StringWriter out = new StringWriter();
  private final StringWriter err = new StringWriter();

  private int runFit(String table, String... options) throws IOException {
    Path file = Files.writeString(directory.resolve("times.csv"), table);
    String[] args =
        Stream.concat(
                Stream.of("fit", file.toString(), "--size", "items", "--measure", "ms"),
                Stream.of(options))
            .toArray(String[]::new);
    return Rbsp.run(new PrintWriter(out), new PrintWriter(err), args);
  }

  @Test
  void printsOneLineOfJson() throws IOException {
    assertThat(
            runFit(
                "items,ms\n10,1\n20,4\n40,16\n80,64\n", "--bound", "n*log(n)", "--format", "json"))
        .isZero();
    assertThat(out.toString()).hasLineCount(1);
    JsonNode line = new ObjectMapper().readTree(out.toString());
    assertThat(line.get("verdict").asString("")).isEqualTo("exceeds");
    assertThat(line.get("holds").toString()).isEqualTo("false");
    assertThat(line.get("exponent").asDouble()).isEqualTo(2);
  }

  @ParameterizedTest
  @CsvSource({
    "capped-status.csv --bound=n^2 --measure=seconds,exceeds,a table with commas,9",
    "units.csv --bound=n^2 --measure=time,tight,a table with commas,0",
    "hyperfine.csv --bound=n --size=parameter_n --measure=mean,tight exceeds,hyperfine's CSV,0",
    "hyperfine.json --bound=n,tight exceeds,hyperfine's JSON,0",
    "jmh.json --bound=n,tight exceeds,JMH's JSON,0",
    "jmh.txt --bound=n,tight exceeds,JMH's text,0",
    "google.json --bound=n,tight exceeds,Google Benchmark's JSON,0",
    "google.csv --bound=n,tight exceeds,Google Benchmark's CSV,0",
    "criterion-raw.csv --bound=n,exceeds,Criterion's raw.csv,0",
    "rate.csv --bound=n --measure=ops/s,exceeds,a table with commas,0",
    "exit-codes.csv --bound=n --measure=seconds,exceeds,a table with commas,6",
    "two-tests.csv --bound=n --measure=mean,slack exceeds,a table with commas,0",
    "asv-failed.csv --bound=n^2 --measure=seconds,tight,a table with commas,2",
    "start-up.csv --bound=n --measure=seconds,inconclusive,a table with commas,0",
    "fit-units-row.csv --bound=n^2 --measure=seconds,tight,a table with commas,0"
  })
  void classifiesSupportedInputFormats(
      String arguments, String expectedVerdicts, String expectedFormat, int expectedExcludedRows)
      throws IOException {
    String[] args = ("fit --format=json " + FIXTURE_DIRECTORY + arguments).split(" ", -1);
    assertThat(Rbsp.run(new PrintWriter(out), new PrintWriter(err), args)).isZero();
    List<JsonNode> lines =
        new ObjectMapper().readerFor(JsonNode.class).<JsonNode>readValues(out.toString()).readAll();
    assertThat(lines.stream().map(line -> line.get("verdict").asString("")).collect(joining(" ")))
        .isEqualTo(expectedVerdicts);
    assertThat(lines.get(0).get("format").asString("")).isEqualTo(expectedFormat);
    assertThat(lines.get(0).get("rowsLeftOut").asInt()).isEqualTo(expectedExcludedRows);
  }

  @ParameterizedTest
  @ValueSource(strings = {"jmh.json", "jmh.txt", "google.json", "google.csv", "hyperfine.json"})
  void parsesOrRejectsMutatedFiles(String name) throws IOException {
    MeasurementQuery query =
        new MeasurementQuery("n", null, Set.of("n"), List.of(), Map.of(), null, null, null);
    MutationFuzzer.assertParsesOrRejects(
        Files.readString(Path.of(FIXTURE_DIRECTORY, name)),
        60,
        InputException.class,
        text -> Measurements.read(text, query));
  }

  @Test
  void reportsDetectedFormatAndColumns() throws IOException {
    assertThat(runFit("items,ms,k\n10,8,4\n20,8,2\n", "--bound", "n", "--per", "k")).isZero();
    assertThat(out.toString()).startsWith("verdict");
    assertThat(err.toString())
        .startsWith(
            "rbsp: "
                + directory.resolve("times.csv")
                + ": Read as a table with commas: 1 series from 2 rows. The size is 'items', the"
                + " measure 'ms' divided by 'k'.");
  }

  @ParameterizedTest
  @CsvSource({"100.2,true", "3,true", "700,false"})
  void detectsUnmarkedFailures(String lastValue, boolean expectsWarning) throws IOException {
    runFit(
        "items,ms\n10,1\n20,9\n40,62\n80,100.1\n160," + lastValue,
        "--bound",
        "n",
        "--kind",
        "time");
    assertThat(out.toString().contains("as if runs crashed or met a limit"))
        .isEqualTo(expectsWarning);
  }

  @Test
  void plateauAfterGrowthIsInconclusive() throws IOException {
    runFit(
        "items,ms\n10,0.1\n20,0.8\n40,6.4\n80,51\n160,60.2\n320,60.9\n640,61.7\n1280,63",
        "--bound",
        "n");
    assertThat(out.toString()).contains("inconclusive", "met a limit");
  }

  @Test
  void omitsEstimatesForTooFewSizes() throws IOException {
    assertThat(runFit("items,ms\n10,1\n", "--bound", "n", "--format", "json")).isZero();
    assertThat(out.toString())
        .contains("\"verdict\":\"inconclusive\"", "\"holds\":null", "\"exponent\":null");
  }

  @Test
  void rejectsNonNumericCell() throws IOException {
    assertThat(runFit("items,ms\n10,1\n20,slow\n", "--bound", "n")).isEqualTo(2);
    assertThat(err.toString())
        .hasLineCount(1)
        .contains("times.csv: line 3, column ms: 'slow' is not a number");
    assertThat(out.toString()).isEmpty();
  }
}
