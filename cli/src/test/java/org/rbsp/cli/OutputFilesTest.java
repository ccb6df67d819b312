package org.rbsp.cli;

import static java.nio.charset.StandardCharsets.UTF_16;
import static org.assertj.core.api.Assertions.assertThat;

import com.google.common.base.Splitter;
import com.google.errorprone.annotations.CanIgnoreReturnValue;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Tests which files an output may replace, and what certificates and plots record. */
class OutputFilesTest {
  private static final List<String> ITEMS =
      List.of(
          "{\"id\": \"a\", \"owner\": \"both\", \"c\": 4, \"d\": [3, 3]}",
          "{\"id\": \"b\", \"owner\": \"both\", \"c\": 6, \"d\": [4, 1]}",
          "{\"id\": \"c\", \"owner\": \"follower\", \"c\": 15, \"d\": [2, 4]}",
          "{\"id\": \"d\", \"owner\": \"follower\", \"c\": 1, \"d\": [1, 2]}");

  @TempDir Path directory;

  @BeforeEach
  void writeInputs() throws IOException {
    writeInstance("a.json", ITEMS);
    writeFile("g.col", "p edge 3 2\ne 1 2\ne 2 3\n");
  }

  private void writeInstance(String name, List<String> items) throws IOException {
    writeFile(name, "{\"capacity\": 2, \"items\": " + items + "}");
  }

  @CanIgnoreReturnValue
  private Path writeFile(String name, String content) throws IOException {
    return Files.writeString(directory.resolve(name), content);
  }

  /** Returns the output of a command, in which {@code @name} is a file in {@link #directory}. */
  @CanIgnoreReturnValue
  private String runCommand(int expectedStatus, String commandLine) {
    StringWriter output = new StringWriter();
    PrintWriter writer = new PrintWriter(output);
    String[] args =
        Splitter.on(' ')
            .splitToStream(commandLine)
            .map(arg -> arg.startsWith("@") ? directory.resolve(arg.substring(1)).toString() : arg)
            .toArray(String[]::new);
    assertThat(Rbsp.run(writer, writer, args)).as("%s", output).isEqualTo(expectedStatus);
    return output.toString();
  }

  @ParameterizedTest
  @CsvSource({
    "solve @a.json --certificate @out.json, out.json",
    "solve @a.json --certificate @out.gz, out.gz",
    "solve @a.json --plot @out.html, out.html",
    "generate uniform -o @out.json, out.json",
    "generate knapsack -o @out.csv, out.csv",
    "generate uniform -o @out.tsv.gz, out.tsv.gz",
    "export @a.json --to lp -o @out.lp, out.lp",
    "export @a.json --to mps -o @out.mps, out.mps",
    "export @one.json --to mibs -o @out, out.mps",
    "export @one.json --to mibs -o @out, out.aux",
    "library subset-sum-10 --measure @out.csv, out.csv",
    "reproduce -o @, paper.csv",
    "reproduce -o @, figures.csv",
    "reproduce -o @, report.html"
  })
  void replacesOnlyFilesOfTheSameKind(String commandLine, String outputName) throws IOException {
    runCommand(0, "generate uniform --scenarios 1 -o @one.json");
    String instance = Files.readString(directory.resolve("a.json"));
    Path output = writeFile(outputName, instance);
    assertThat(runCommand(2, commandLine)).contains(outputName + ": the file exists and is not");
    assertThat(output).hasContent(instance);

    Files.delete(output);
    runCommand(0, commandLine);
    runCommand(0, commandLine);
  }

  @ParameterizedTest
  @ValueSource(strings = {"-rff", "-o"})
  void jmhDoesNotReplaceAnInstance(String option) {
    assertThat(runCommand(2, "jmh " + option + " @a.json")).contains("is not a JMH result or log");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "generate vertex-cover --graph @g.col -o @g.col",
        "generate vertex-cover --graph @g.col -o @./g.col",
        "solve @g.col --certificate @g.col",
        "solve @a.json @g.col --plot @g.col",
        "export @g.col --to lp -o @g.col"
      })
  void neverReplacesAnInput(String commandLine) {
    assertThat(runCommand(2, commandLine)).contains("is an input of this command");
    assertThat(directory.resolve("g.col")).content().startsWith("p edge 3 2");
  }

  @Test
  void plotReplacesNeitherReportNorCertificate() {
    runCommand(0, "reproduce -o @");
    assertThat(runCommand(2, "solve @a.json --plot @report.html")).contains("is not a plot");
    assertThat(runCommand(2, "solve @a.json --plot @p.html --certificate @p.html"))
        .contains("different files");
  }

  @Test
  void verifyNamesTheMismatchBetweenCertificateAndInstance() throws IOException {
    runCommand(0, "solve @a.json --certificate @proof");
    assertThat(runCommand(1, "verify @a.json @proof --capacity 3"))
        .contains("other options: verify it with --capacity 2 --sense min");
    List<String> items = new ArrayList<>(ITEMS);
    Collections.rotate(items, 1);
    writeInstance("rotated.json", items);
    assertThat(runCommand(1, "verify @rotated.json @proof")).contains("items in another order");
    items.replaceAll(item -> item.replace("\"c\": 6", "\"c\": 5"));
    writeInstance("other.json", items);
    assertThat(runCommand(1, "verify @other.json @proof")).contains("for another instance");

    String proof = Files.readString(directory.resolve("proof"));
    writeFile("truncated", proof.replace("end\n", ""));
    assertThat(runCommand(1, "verify @a.json @truncated").strip()).endsWith("before 'end'");
    writeFile("unrecorded", proof.replaceFirst("\"options\".*(?=\"leader\")", ""));
    assertThat(runCommand(0, "verify @a.json @unrecorded")).contains("the value 7,");
    assertThat(runCommand(1, "verify @rotated.json @unrecorded"))
        .contains("same instance, item order and options");
  }

  @Test
  void verifyAcceptsUtf8BomAndNamesUtf16Bom() throws IOException {
    runCommand(0, "solve @a.json --certificate @proof");
    String proof = Files.readString(directory.resolve("proof"));
    writeFile("proof", "\uFEFF" + proof);
    assertThat(runCommand(0, "verify @a.json @proof")).contains("the value 7,");
    Files.writeString(directory.resolve("proof"), proof, UTF_16);
    assertThat(runCommand(1, "verify @a.json @proof")).contains("UTF-16 byte-order mark");
  }

  @Test
  void plotStatesValueStatusAndBound() {
    assertThat(runCommand(0, "solve @a.json -a greedy --plot @p.html --format json"))
        .contains("\"value\":\"10\",\"bound\":\"7\"");
    assertThat(directory.resolve("p.html"))
        .content()
        .contains("The value is 10. The status is feasible. The bound is 7 (gap 30.0%).");
  }
}
