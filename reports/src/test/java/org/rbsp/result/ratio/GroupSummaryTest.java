package org.rbsp.result.ratio;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.StringReader;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.rbsp.report.latex.LatexWriter;
import org.rbsp.report.page.Page;
import org.rbsp.report.page.Section;
import org.rbsp.result.csv.CsvRow;
import org.rbsp.result.csv.CsvTable;
import org.rbsp.result.csv.TableSchema;

class GroupSummaryTest {
  /** Instance a has the optimum 100; instance b has the best known value 200. */
  private static final String RATIOS_CSV =
      """
      study,instance,family,parameters,algorithm,repetition,status,claimed,value,optimum,ratio,ratio_low,seconds,time_limit,peak_bytes,stat_nodes,stat_x}
      s,a,f,n=5 k=1,mine,1,optimal,false,100,100,1,1,3,15,1048576,30,-1
      s,a,f,n=5 k=1,mine,2,feasible,false,110,100,1.1,1.1,1,15,7340032,0,4
      s,b,f,n=5 k=1,mine,1,time-limit,false,200,,,1,15.2,15,,,
      s,b,f,n=5 k=1,mine,2,error,false,,,,,,15,,,
      s,c,f,n=9 k=1,mine,1,optimal,true,7,,,1,0,15,,,
      s,c,f,n=9 k=1,other,1,not-applicable,false,,,,,,15,,,
      """;

  private static List<RatioRow> parseRows() throws IOException {
    return RatioCsv.fromTable(CsvTable.parse(new StringReader(RATIOS_CSV)));
  }

  @Test
  void computesSummaryStatistics() throws IOException {
    List<CsvRow> table = GroupSummary.toTable(GroupSummary.of(parseRows())).rows();
    assertThat(table).map(row -> row.get("group")).containsExactly("n=5", "n=9");
    assertThat(table.get(0))
        .containsEntry("instances", "2")
        .containsEntry("best_found", "1")
        .containsEntry("proven", "0.5")
        .containsEntry("unfinished", "2")
        .containsEntry("without_gap", "1")
        .containsEntry("mean_gap", "0.0333333")
        // (4 × 2 × 16 × 16)^(1/4) - 1
        .containsEntry("sgm_seconds", "5.72717")
        // sqrt(40 × 10) - 10 nodes, and sqrt(2 × 8) - 1 MB
        .containsEntry("sgm_nodes", "10")
        .containsEntry("sgm_peak_bytes", "3145728")
        .containsEntry("stat_x}", "1.5");
    assertThat(table.get(1))
        .containsEntry("proven", "0")
        .containsEntry("claimed", "1")
        .containsEntry("sgm_nodes", "");
  }

  @Test
  void definesColumnsAndEscapesNamesInLatexTable() throws IOException {
    Section section = SummarySection.of(parseRows(), GroupSummary.of(parseRows())).orElseThrow();
    assertThat(
            LatexWriter.generateFiles(new Page("", "", List.of(section)))
                .get("table-summary-of-s.tex"))
        .contains(
            "mean x\\}",
            "3.33 (3 of 4 runs)",
            "0 (+1 claimed)",
            "10 (2 of 4 runs)",
            "counts with its time limit",
            "The time limit is 15 s.");
  }

  @Test
  void limitsStatColumnsToFiftyMostFrequent() {
    List<RatioRow> rows =
        IntStream.range(0, 70)
            .mapToObj(i ->
                RatioCsv.parseRow(
                    CsvRow.of(Map.of("status", "feasible", "stats", "a:" + i + ":1 common:2"))))
            .toList();
    TableSchema<RatioRow> schema = new TableSchema<>();
    StatColumns.addTo(schema, rows);
    assertThat(schema.getHeaders()).hasSize(50).startsWith("stat_common", "stat_a:0");
  }
}
