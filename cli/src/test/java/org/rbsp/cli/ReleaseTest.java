package org.rbsp.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.rbsp.result.csv.CsvColumn;
import org.rbsp.result.csv.CsvTable;
import org.rbsp.result.gap.GapColumn;
import org.rbsp.result.paper.FigureColumn;
import org.rbsp.result.paper.PaperColumn;
import org.rbsp.result.ratio.RatioColumn;
import org.rbsp.result.scaling.ComplexityCsv;
import org.rbsp.result.scaling.ScalingCsv;

/** Compares the build with the API snapshot of the last release. Do not edit the snapshot. */
class ReleaseTest {
  @Test
  void preservesReleasedApi() throws IOException {
    List<String> releasedLines =
        new ArrayList<>(Files.readAllLines(Path.of("src/test/resources/released/api.txt")));
    assertThat(releasedLines).isNotEmpty();
    releasedLines.removeAll(ApiSnapshot.collectLines());
    assertThat(releasedLines).as("changed or removed API lines").isEmpty();
  }

  @Test
  void appendsNewColumnsBeforeVersionColumn() throws IOException {
    assertExtendsReleasedColumns("ratios.csv", CsvColumn.createTable(RatioColumn.class, List.of()));
    assertExtendsReleasedColumns("gaps.csv", CsvColumn.createTable(GapColumn.class, List.of()));
    assertExtendsReleasedColumns("paper.csv", CsvColumn.createTable(PaperColumn.class, List.of()));
    assertExtendsReleasedColumns(
        "figures.csv", CsvColumn.createTable(FigureColumn.class, List.of()));
    assertExtendsReleasedColumns("scaling.csv", ScalingCsv.toTable(List.of()));
    assertExtendsReleasedColumns("complexity.csv", ComplexityCsv.toTable(List.of()));
  }

  private static void assertExtendsReleasedColumns(String file, CsvTable currentTable)
      throws IOException {
    List<String> releasedColumns =
        CsvTable.read(Path.of("src/test/resources/results-v1", file)).columns();
    assertThat(currentTable.columns())
        .as(file)
        .startsWith(releasedColumns.subList(0, releasedColumns.size() - 1).toArray(String[]::new))
        .endsWith("version");
  }
}
