package org.rbsp.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.common.base.Joiner;
import com.google.common.collect.Iterables;
import com.google.common.collect.Lists;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.rbsp.experiment.library.InstanceLibrary;
import org.rbsp.experiment.library.LibraryCsv;
import org.rbsp.experiment.library.LibraryEntry;
import org.rbsp.io.TextFiles;
import org.rbsp.result.csv.CsvRow;
import org.rbsp.result.csv.CsvTable;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.ObjectMapper;

@EnabledOnOs(OS.LINUX)
class LibraryCommandTest {
  private static final String FIRST_ENTRY_NAME = InstanceLibrary.getEntries().get(0).getName();

  @TempDir Path directory;
  private final StringWriter output = new StringWriter();

  private int runCommand(Object... arguments) {
    output.getBuffer().setLength(0);
    PrintWriter writer = new PrintWriter(output);
    return Rbsp.run(
        writer, writer, Arrays.stream(arguments).map(String::valueOf).toArray(String[]::new));
  }

  private int runStudy(String study) throws IOException {
    return runCommand(
        "run",
        Files.writeString(directory.resolve("e.toml"), study),
        "--out",
        directory.resolve("out"));
  }

  private List<CsvRow> readRows(String file) {
    return CsvTable.read(directory.resolve("out").resolve(file)).rows();
  }

  @Test
  void writtenInstanceMatchesListedHashAndValue() throws IOException {
    assertThat(runCommand("library", FIRST_ENTRY_NAME, "--format=json")).isZero();
    JsonNode line = new ObjectMapper().readTree(output.toString());
    assertThat(runCommand("library", FIRST_ENTRY_NAME, "-o", directory)).isZero();
    Path file = directory.resolve(FIRST_ENTRY_NAME + ".json");
    assertThat(TextFiles.computeSha256(file)).isEqualTo(line.path("sha256").asString(""));
    assertThat(
            runCommand(
                "evaluate",
                file,
                "--format=json",
                "--leader",
                Joiner.on(',').join(line.path("leader").propertyNames())))
        .isZero();
    assertThat(output.toString()).contains("\"value\":" + line.path("value"));
  }

  @Test
  void measureWritesAllEntries() {
    Path table = directory.resolve("t.csv");
    assertThat(runCommand("library", FIRST_ENTRY_NAME, "--measure", table)).isZero();
    assertThat(LibraryCsv.read(table))
        .map(LibraryEntry::value)
        .isEqualTo(Lists.transform(InstanceLibrary.getEntries(), LibraryEntry::value));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      value = {
        "family = 'uniform'; exactly one of 'family', 'files' and 'library'",
        "reference = 'exact'; defines the instances and the reference values",
        "sense = 'max'; requires 'files'"
      })
  void rejectsKeysIncompatibleWithLibrary(String key, String message) throws IOException {
    assertThat(runStudy("[[ratio]]\nlibrary = 'easy'\nalgorithms = 'greedy'\n" + key)).isEqualTo(2);
    assertThat(output.toString()).contains(message);
  }

  @Test
  void storesProgramStatisticsAndBounds() throws IOException {
    Files.writeString(
        directory.resolve("p.sh"),
        """
        echo '{"leader": ["a"], "bound": 1}'
        echo '{"leader": ["a"], "bound": 4}'
        echo '{"leader": ["a"], "bound": 2}'
        echo '{"leader": ["b"], "stats": {"nodes": 12, "=A1 <b>": 0.5, "Lp-Calls": [3], "lp calls": 4, "mood": "good"}}'
        """);
    String instancePath = Path.of("../examples/small.json").toAbsolutePath().toString();
    assertThat(
            runStudy(
                "[[program]]\n"
                    + "name = 'p'\n"
                    + "command = ['sh', 'p.sh']\n"
                    + "[[ratio]]\n"
                    + "algorithms = ['p', 'exact']\n"
                    + "files = '"
                    + instancePath
                    + "'"))
        .isZero();
    assertThat(readRows("ratios.csv").get(0))
        .containsEntry("stat_nodes", "12")
        .containsEntry("stat_=a1_<b>", "0.5")
        .containsEntry("stat_lp_calls", "3")
        .containsEntry("value", "3");
    assertThat(readRows("ratios.csv").get(0).get("message"))
        .startsWith("2 statistic(s) were omitted");
    assertThat(readRows("ratios.csv").get(1).get("stat_root_bound")).isIn("2", "3");
    assertThat(readRows("summary.csv").get(0))
        .containsEntry("sgm_nodes", "12")
        .containsEntry("best_found", "1")
        .containsEntry("proven", "0");
    // Its own last value refutes the bound 4.
    assertThat(readRows("traces.csv"))
        .filteredOn(row -> row.get("algorithm").equals("p"))
        .map(row -> row.get("value") + " " + row.get("bound"))
        .containsExactly("5 1", "5 2", "3 2");
    assertThat(Iterables.getLast(readRows("traces.csv")))
        .containsEntry("value", "3")
        .containsEntry("bound", "3");
  }

  @ParameterizedTest
  @ValueSource(strings = {"'greedy'", "'judge'"})
  void appliesSeparateReferenceTimeLimit(String algorithm) throws IOException {
    Files.writeString(
        directory.resolve("judge.sh"),
        """
        [ "$RBSP_TIME_LIMIT" = 3600 ] && status=optimal || status=time-limit
        echo '{"leader": ["b"], "status": "'$status'"}'
        """);
    String study =
        "[[program]]\n"
            + "name = 'judge'\n"
            + "command = ['sh', 'judge.sh']\n"
            + "[[ratio]]\n"
            + "reference = 'judge'\n"
            + "time-limit = '9s'\n"
            + "algorithms = "
            + algorithm
            + "\nfiles = '"
            + Path.of("../examples/small.json").toAbsolutePath()
            + "'\n";
    assertThat(runStudy(study)).isZero();
    assertThat(readRows("ratios.csv").get(0)).containsEntry("optimum", "");
    assertThat(runStudy(study + "reference-time-limit = '1h'")).isZero();
    assertThat(readRows("ratios.csv").get(0))
        .containsEntry("optimum", "3")
        .containsEntry("time_limit", "9");
  }
}
