package org.rbsp.cli;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import com.google.common.base.Splitter;
import com.google.errorprone.annotations.CanIgnoreReturnValue;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.rbsp.files.InstanceFiles;
import org.rbsp.result.csv.CellFormat;
import org.rbsp.result.csv.CsvTable;
import org.rbsp.result.csv.ReportNumbers;
import org.rbsp.result.ratio.RatioColumn;

/** Tests budgeted uncertainty and reductions through the command line. */
class ExtensionCommandsTest {
  @TempDir Path directory;

  /** Returns the output of a command, in which F stands for the temporary directory. */
  @CanIgnoreReturnValue
  private String runCommand(int expectedStatus, String line) {
    StringWriter output = new StringWriter();
    PrintWriter writer = new PrintWriter(output);
    assertThat(
            Rbsp.run(
                writer,
                writer,
                Splitter.on(' ')
                    .splitToStream(line)
                    .map(argument -> argument.replace("F/", directory + "/"))
                    .toArray(String[]::new)))
        .as(output.toString())
        .isEqualTo(expectedStatus);
    return output.toString();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          subset-sum --numbers 9,3,5 --target 8      | subset: 3, 5
          subset-sum --numbers 3,5,9 --target 7      | there is no such subset
          subset-sum --numbers 999999999989,3,500000000001 --target 999999999992 | subset: 3, 999999999989
          partition --numbers 1,2,3 --bins 2          | bin: 1, 2
          partition --numbers 1,2,5 --bins 2         | there is no partition
          continuous-cover --kind cycle --size 5     | vertex cover of size 3
          tight-max --m 30                           | value      62
          hitting-set --hypergraph F/h.hgr --weights 1,5,1,9 --sense max | hitting set of weight 2: 1, 3
          """)
  void mapsAnswerBackToSourceProblem(String family, String line) throws IOException {
    Files.writeString(directory.resolve("h.hgr"), "c two edges\np hs 4 2\n1 2\n2 3 4\n");
    runCommand(0, "generate " + family + " -o F/i.json");
    assertThat(runCommand(0, "solve F/i.json")).contains(line);
    assertThat(runCommand(0, "solve F/i.json --capacity 1")).doesNotContain("reduced from");
  }

  @Test
  void solvesHypergraphOrReportsInvalidLine() throws IOException {
    Files.writeString(directory.resolve("h.hgr"), "p hs 4 2\n1 2\n2 3 4\n");
    assertThat(runCommand(0, "solve F/h.hgr"))
        .contains("value      5", "hitting set of weight 1: 2");
    assertThat(runCommand(0, "solve F/h.hgr --sense max"))
        .contains("value      7", "hitting set of weight 1: 2");
    runCommand(0, "generate hitting-set --hypergraph F/h.hgr -o F/h.csv");
    assertThat(runCommand(0, "solve F/h.csv --capacity 5 --tie-break optimistic"))
        .contains("hitting set of weight 1: 2");
    Files.writeString(directory.resolve("h.hgr"), "p hs 4 2\n1 2\n2 5\n");
    assertThat(runCommand(2, "solve F/h.hgr")).contains("line 3: '5' is not a vertex");
    Files.writeString(directory.resolve("h.hgr"), "p hs 4 3\n1 2\n2 4\n");
    assertThat(runCommand(2, "solve F/h.hgr")).contains("declares 3 edges");
  }

  /** The follower takes a, unless both a is raised and b lowered. */
  @Test
  void appliesBudgetOptionToCsvInstance() throws IOException {
    Files.writeString(
        directory.resolve("t.csv"),
        "id,owner,c,d_min,d_nominal,d_max\na,follower,1,1,1,4\nb,follower,7,3,6,6\n");
    assertThat(runCommand(0, "solve F/t.csv --capacity 1 --budget 1")).contains("value      1");
    assertThat(runCommand(0, "solve F/t.csv --capacity 1 --budget 2 --explain"))
        .contains("value      7", "spends 2");
    assertThat(runCommand(2, "solve F/t.csv --capacity 1"))
        .contains("d_nominal", "specify --budget");
    assertThat(runCommand(2, "solve F/t.csv --capacity 1 --budget=-1"))
        .contains("budget must be in [0, 2147483647], got -1");
    assertThat(runCommand(2, "solve F/t.csv --capacity 1 --budget 1 --decisions continuous"))
        .contains("budgeted uncertainty requires binary decisions");
    assertThat(runCommand(2, "solve ../examples/small.json --budget 1"))
        .contains("requires budgeted uncertainty");
    assertThat(runCommand(0, "generate uniform --uncertainty budgeted --budget 3 -o F/u.csv"))
        .contains("--capacity 10");
    assertThat(InstanceFiles.toJson(InstanceFiles.read(directory.resolve("u.csv"), "10")))
        .isEqualTo(runCommand(0, "generate uniform --uncertainty budgeted --budget 3"));
  }

  @Test
  void budgetStudyReportsPriceOfRobustness() throws IOException {
    Files.writeString(
        directory.resolve("e.toml"),
        """
        [[ratio]]
        family = 'uniform'
        parameters = { uncertainty = 'budgeted', width = 1, budget = [0, 20] }
        algorithms = 'greedy'
        """);
    runCommand(0, "run F/e.toml --out F/out");
    double[] optima =
        ReportNumbers.extractSortedValues(
            CsvTable.read(directory.resolve("out/ratios.csv")).rows(),
            row -> ReportNumbers.toDouble(RatioColumn.OPTIMUM.getCell(row)));
    assertThat(optima[1]).isGreaterThan(optima[0]);
    assertThat(directory.resolve("out/latex/table-the-price-of-robustness.tex"))
        .content()
        .contains("20 & 1 & " + CellFormat.formatNumber(100 * (optima[1] / optima[0] - 1), 3));
    assertThat(directory.resolve("out/claims.csv"))
        .content()
        .containsPattern("Beyond 9,ratio,.*,supported,.*unrefereed");
  }

  /**
   * At these sizes branch and bound alone does not finish, so the hitting set phase must. A minimum
   * cover of k disjoint five-cycles has 3k vertices.
   */
  @Test
  void solvesHittingSetInstancesInBothSenses() throws IOException {
    String edges =
        IntStream.range(0, 200)
            .mapToObj(v -> (v + 1) + " " + (v / 5 * 5 + (v + 1) % 5 + 1) + "\n")
            .collect(joining());
    Files.writeString(directory.resolve("c.hgr"), "p hs 200 200\n" + edges);
    Files.writeString(directory.resolve("t.hgr"), "p hs 200 201\n" + edges + "1 3 6\n");
    for (String line :
        List.of(
            "c.hgr", "c.hgr --sense max", "t.hgr --threads 1", "t.hgr --sense max --threads 2")) {
      assertThat(runCommand(0, "solve F/" + line))
          .contains("status     optimal", "hitting set of weight 120:");
    }
  }
}
