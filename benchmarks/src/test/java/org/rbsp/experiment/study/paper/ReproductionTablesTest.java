package org.rbsp.experiment.study.paper;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.rbsp.family.Families;
import org.rbsp.files.InstanceFiles;
import org.rbsp.result.csv.CsvRow;
import org.rbsp.result.csv.CsvTable;
import org.rbsp.result.paper.FigureColumn;
import org.rbsp.result.paper.PaperColumn;

class ReproductionTablesTest {
  private static final CsvTable PAPER_TABLE =
      ReproductionTables.createPaperTable(PaperFiles.BUILT_IN, ReproductionTarget.values());

  @Test
  void matchesPaperExceptForFiveErrata() {
    assertThat(ReproductionTables.findMismatches(PAPER_TABLE)).isEmpty();
    assertThat(PAPER_TABLE.rows())
        .filteredOn(row -> PaperColumn.AGREE.getCell(row).equals("false"))
        .allMatch(row ->
            PaperColumn.STATUS.getCell(row).equals("known-slip")
                && !PaperColumn.EXPLANATION.getCell(row).isEmpty())
        .extracting(row ->
            PaperColumn.ITEM.getCell(row)
                + ": "
                + PaperColumn.PRINTED.getCell(row)
                + " is "
                + PaperColumn.COMPUTED.getCell(row))
        .containsExactly(
            "Algorithm 1: 2 is -4",
            "Example 19: {e4, e5} is {e4, e5, e6}",
            "Theorem 24: {v3, v4, v5, v6} is {v4, v5, v6}",
            "Figure 2: (1,-2) (2,-1) (3,-3) (3.5,-1) (4,2) is (1,-2) (2,0) (3,-2) (3.5,-1) (4,2)",
            "Algorithm 3: no is yes");
  }

  @Test
  void printedAlgorithm3ViolatesCostInterval() {
    assertThat(
            AlgorithmErrata.reproduceAlgorithm3(
                    ReproductionTarget.ALGORITHM_3.loadInstance(PaperFiles.BUILT_IN))
                .getFirst()
                .erratum()
                .orElseThrow()
                .explanation())
        .contains("d(e2) = 14.5, outside [8, 14]");
  }

  @Test
  void erratumAcceptsOnlyCorrectedValue() {
    assertThat(ReproducedValue.of("x", 1, 2).withErratum(2, "").getStatus())
        .isEqualTo("known-slip");
    assertThat(ReproducedValue.of("x", 1, 3).withErratum(2, "").getStatus()).isEqualTo("differs");
    assertThat(ReproducedValue.of("x", 1, 1).withErratum(2, "").getStatus()).isEqualTo("differs");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "ALGORITHM_1 | \"c\": -3 | \"c\": -4",
        "REMARK_10 | [1, 4] | [1, 2.5, 4]",
        "EXAMPLE_19 | 0.99 | 0.98",
        "EXAMPLE_20 | 0.99 | 1.5",
        "EXAMPLE_25 | continuous-leader | continuous",
        "EXAMPLE_25 | continuous-leader | binary",
        "EXAMPLE_26 | \"c\": 1 | \"c\": 2",
        "FIGURE_1 | \"d\": -2 | \"d\": -3",
        "FIGURE_2 | \"c\": 3 | \"c\": 4",
        "FIGURE_3 | \"c\": -1 | \"c\": -2",
      })
  void detectsMismatchOnModifiedInstance(
      ReproductionTarget target, String text, String replacement) {
    PaperFiles modifiedFiles =
        name -> PaperFiles.BUILT_IN.readText(name).replace(text, replacement);
    assertThat(
            ReproductionTables.findMismatches(
                ReproductionTables.createPaperTable(modifiedFiles, target)))
        .isNotEmpty();
  }

  @Test
  void writesPrintedAndComputedPointsAsDecimals() {
    List<CsvRow> rows = ReproductionTables.createFigureTable(PaperFiles.BUILT_IN).rows();
    for (String source : List.of("printed", "computed")) {
      assertThat(
              rows.stream()
                  .filter(row -> FigureColumn.SOURCE.getCell(row).equals(source))
                  .map(row -> FigureColumn.FIGURE.getCell(row) + FigureColumn.PANEL.getCell(row))
                  .distinct())
          .containsExactly(
              "Figure 1a",
              "Figure 1b",
              "Figure 1c",
              "Figure 1d",
              "Figure 1e",
              "Figure 2a",
              "Figure 2b",
              "Figure 2c",
              "Figure 3");
    }
    assertThat(rows)
        .filteredOn(row ->
            FigureColumn.FIGURE.getCell(row).equals("Figure 2")
                && FigureColumn.PANEL.getCell(row).equals("c"))
        .extracting(row -> FigureColumn.X.getCell(row) + " " + FigureColumn.Y.getCell(row))
        .containsExactly(
            "1 -2", "2 -1", "3 -3", "3.5 -1", "4 2", "1 -2", "2 0", "3 -2", "3.5 -1", "4 2");
  }

  @ParameterizedTest
  @ValueSource(strings = {"example-19", "example-20"})
  void bundledFileMatchesGeneratedInstance(String family) {
    assertThat(
            InstanceFiles.toJson(
                InstanceFiles.parse(PaperFiles.BUILT_IN.readText(family + ".json"))))
        .isEqualTo(InstanceFiles.toJson(Families.named(family).generate(Map.of(), 1)));
  }
}
