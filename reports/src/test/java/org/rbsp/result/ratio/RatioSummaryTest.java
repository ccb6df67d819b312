package org.rbsp.result.ratio;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.google.common.base.Splitter;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.rbsp.report.chart.DataPoint;
import org.rbsp.report.page.ReportFinding;
import org.rbsp.report.page.Section;
import org.rbsp.result.csv.CsvRow;
import org.rbsp.result.csv.CsvTable;

class RatioSummaryTest {
  private static final String HEADER =
      "instance,algorithm,status,value,bound,optimum,optimum_low,optimum_high,ratio,ratio_low,"
          + "claimed,reference_claimed,seconds,time_limit";

  private static List<RatioRow> parseRows(String header, String lines) {
    List<String> columns = Splitter.on(',').splitToList(header);
    return lines
        .lines()
        .map(line -> {
          Map<String, String> row = new HashMap<>(Map.of("study", "s", "status", "feasible"));
          List<String> cells = Splitter.on(',').splitToList(line);
          for (int i = 0; i < cells.size(); i++) {
            row.put(columns.get(i), cells.get(i));
          }
          return RatioCsv.parseRow(CsvRow.of(row));
        })
        .toList();
  }

  /** Returns the terminal output with {@code |} as the cell separator. */
  private static String formatTerminalOutput(List<RatioRow> rows) {
    return (RatioTextFormatter.formatTable(rows) + RatioTextFormatter.formatFirstMessage(rows))
        .replaceAll(" {2,}", "|");
  }

  private static ReportFinding getFirstFinding(List<RatioRow> rows) {
    return RatioSection.of(new CsvTable(List.of(), List.of()), rows, List.of()).findings().get(0);
  }

  @Test
  void comparesUnprovenInstanceWithBestKnownValue() {
    List<RatioRow> rows =
        parseRows(
            HEADER,
            """
            easy,search,feasible,8,,8,8,8,1,1
            easy,tree,optimal,8,8,8,8,8,1,1
            hard,search,feasible,30,,,15,20,,1.5
            hard,tree,time-limit,20,15,,15,20,,1
            """);
    assertThat(formatTerminalOutput(rows))
        .contains("search|2|1|50.0%|1.5|1.25|", "tree|2|1|100.0%|1|1|");
    assertThat(getFirstFinding(rows).value()).isEqualTo("≥ 1.500");
    assertThat(getFirstFinding(rows).details())
        .contains("The optimum is proven on 1 of 2 instances.");
  }

  @Test
  void acceptsProofFromNonReferenceBound() {
    assertThat(formatTerminalOutput(parseRows(HEADER, "i,tree,optimal,8,8,,8,8,,1")))
        .contains("tree|1|1|100.0%|");
  }

  @Test
  void countsFoundOptimumWithoutRatio() {
    List<RatioRow> rows =
        parseRows(
            HEADER,
            """
            1,a,feasible,-4,,-4,-4,-4
            2,a,feasible,0,,-1,-1,-1
            3,a,error,,,7,7,7
            4,a,feasible,3,,3,3,3
            """);
    assertThat(formatTerminalOutput(rows)).contains("a|4|4|50.0%|-|-|");
  }

  @Test
  void reportsInfiniteRatioAsWorst() {
    List<RatioRow> rows =
        parseRows(
            "instance,algorithm,status,value,optimum,ratio,message",
            """
            1,a,feasible,2,2,1
            2,a,feasible,5,0,,the ratio is infinite
            """);
    assertThat(formatTerminalOutput(rows)).contains("a|2|2|50.0%|infinite|infinite|");
  }

  @Test
  void labelsUnverifiedOptimumAsClaimed() {
    List<RatioRow> rows =
        parseRows(
            HEADER,
            """
            confirmed,mine,optimal,8,8,8,8,8,1,1,false,false,2,9
            own word,mine,optimal,8,8,,5,8,,1,true,false,2,9
            as reference,mine,optimal,8,8,8,8,8,1,1,true,true,2,9
            earlier release,mine,optimal,8,8,,5,8,,1,,,2,9
            """);
    assertThat(formatTerminalOutput(rows))
        .contains("mine|4|1 (+3 claimed)|", "3 claimed optimal, 1 with own proof");
    Section solvers = PerformanceProfileSection.of(rows).orElseThrow();
    assertThat(solvers.tables().get(0).rows().get(0).get(3)).isEqualTo("4 (3 claimed)");
    assertThat(solvers.charts().get(0).series().get(0).name()).isEqualTo("mine (claimed)");
    assertThat(getFirstFinding(rows.subList(2, 3)).value()).isEqualTo("≥ 1.000");
  }

  @Test
  void countsLateAnswerAsTimeoutWithValue() {
    List<RatioRow> rows =
        parseRows(
            HEADER,
            """
            1,mine,optimal,8,8,8,8,8,1,1,,,3.6,3
            2,mine,optimal,8,8,8,8,8,1,1,,,3,3
            """);
    assertThat(formatTerminalOutput(rows))
        .contains("mine|2|2|100.0%|", "1 time-limit, 1 with own proof");
    assertThat(PerformanceProfileSection.of(rows).orElseThrow().tables().get(0).rows().get(0))
        .startsWith("s", "mine", "2", "1", "1", "0");
  }

  @Test
  void countsIdenticalInstancesOnce() {
    List<RatioRow> rows =
        parseRows(
            "instance,algorithm,value,instance_sha256",
            """
            1,a,1,x
            1,b,3,x
            2,a,1,x
            2,b,3,x
            3,a,1,x
            3,b,3
            4,a,1,y
            4,b,3,y
            """);
    // Two wins in two observations have the two-sided p-value 2/4.
    assertThat(PairedComparison.toTable(PairedComparison.of(rows)).rows().get(0))
        .containsAllEntriesOf(
            Map.of("instances", "2", "copies", "2", "wins", "2", "p_value", "0.5"));
    assertThat(
            PairedComparisonSection.of(rows, PairedComparison.of(rows))
                .orElseThrow()
                .introduction())
        .contains("Identical instances count once");
  }

  /** With k observations of one sign, the two-sided p is 2 / 2^k. */
  @ParameterizedTest
  @CsvSource({
    "f, f n=%s seed=%s, 1, 1, 1, undecided",
    "f, f n=%s seed=%s, 3, 3, 0.25, undecided",
    "f, f n=%s seed=%s, 6, 6, 0.03125, first",
    "'', library-%s-%s, 3, 3, 0.25, undecided",
    "deterministic, deterministic n=%s, 1, 8, 0.0078125, first"
  })
  void clustersInstancesBySeed(
      String family,
      String name,
      int seedCount,
      String observations,
      String pValue,
      String conclusion) {
    StringBuilder lines = new StringBuilder();
    for (int n = 0; n < 8; n++) {
      for (int seed = 0; seed < seedCount; seed++) {
        String prefix = String.join(",", name.formatted(n, seed), family, Integer.toString(seed));
        lines.append(prefix + ",a,1\n" + prefix + ",b,3\n");
      }
    }
    List<RatioRow> rows = parseRows("instance,family,seed,algorithm,value", lines.toString());
    assertThat(PairedComparison.toTable(PairedComparison.of(rows)).rows().getFirst())
        .containsEntry("wins", Integer.toString(8 * seedCount))
        .containsEntry("observations", observations)
        .containsEntry("p_value", pValue)
        .containsEntry("conclusion", conclusion);
  }

  /** The advantages are 1 and 0 for seed 1, and 0 for seed 2. Student's t is 12.7062. */
  @Test
  void countsEachSeedOnceInEffectInterval() {
    List<RatioRow> rows =
        parseRows(
            "instance,seed,algorithm,value",
            """
            x,1,a,1
            x,1,b,3
            y,1,a,2
            y,1,b,2
            z,2,a,2
            z,2,b,2
            """);
    assertThat(PairedComparison.toTable(PairedComparison.of(rows)).rows().getFirst())
        .containsEntry("effect", "0.25")
        .containsEntry("effect_high", "3.42655");
  }

  /** The optimum worsens by 10% and 30% for seed 1, and by 50% for seed 2. */
  @Test
  void countsEachSeedOnceInPriceOfRobustness() {
    List<RatioRow> rows =
        parseRows(
            "instance,seed,kind,parameters,optimum",
            """
            a,1,budgeted,n=1 budget=0,10
            b,1,budgeted,n=1 budget=1,11
            c,1,budgeted,n=2 budget=0,10
            d,1,budgeted,n=2 budget=1,13
            e,2,budgeted,n=1 budget=0,10
            f,2,budgeted,n=1 budget=1,15
            """);
    DataPoint degradationPoint =
        BudgetSection.of(rows)
            .orElseThrow()
            .charts()
            .getFirst()
            .series()
            .getFirst()
            .points()
            .getLast();
    assertThat(degradationPoint.y()).isCloseTo(35, within(1e-9));
    assertThat(degradationPoint.high()).isCloseTo(35 + 12.7062 * 15, within(1e-2));
  }

  @Test
  void profilesOnlySolversWithProofOrGuarantee() {
    List<RatioRow> rows =
        parseRows(
            "instance,algorithm,repetition,status,value,guarantee,seconds,time_limit",
            """
            i,crashing,1,error
            i,crashing,2,error
            i,anytime,1,time-limit,9,,3,3
            i,anytime,2,feasible,9,,4,3
            i,proving,1,optimal,8,,2,3
            i,proving,2,time-limit,8,,3,3
            i,guaranteed,1,time-limit,9,1,3,3
            i,guaranteed,2,error
            """);
    assertThat(PerformanceProfileSection.of(rows).orElseThrow().tables().getFirst().rows())
        .containsExactly(
            List.of("s", "proving", "1", "0.5", "0.5", "0", "0.5", "2"),
            List.of("s", "guaranteed", "1", "0", "0.5", "0.5", "0", ""));
  }

  /** With k differences of one sign, p is 2 / 2^k: 0.0625 for five and 0.03125 for six. */
  @ParameterizedTest
  @CsvSource({
    "6, 9, It beats b., It loses to a.",
    "6, 7, It loses to b., It beats a.",
    "5, 9, The test is undecided against b (5:0)., The test is undecided against a (0:5).",
    "6, 8, It always ties with b., It always ties with a."
  })
  void describesPairwiseResultPerAlgorithm(
      int instanceCount, int valueOfB, String expectedSuffixA, String expectedSuffixB) {
    List<RatioRow> rows =
        parseRows(
            HEADER,
            IntStream.range(0, instanceCount)
                .mapToObj(i -> i + ",a,feasible,8\n" + i + ",b,feasible," + valueOfB + "\n")
                .collect(joining()));
    List<String> sentences =
        AlgorithmSummaryFinding.of(RatioSummary.of(rows), PairedComparison.of(rows)).details();
    assertThat(sentences)
        .anyMatch(line -> line.startsWith("a finds") && line.endsWith(". " + expectedSuffixA))
        .anyMatch(line -> line.startsWith("b finds") && line.endsWith(". " + expectedSuffixB));
  }

  @Test
  void ranksAlgorithmsAndReportsTimeoutsAndFailures() {
    List<RatioRow> rows =
        parseRows(
            HEADER,
            """
            1,slow,time-limit,9,,8,8,8
            2,slow,error
            1,quick,feasible,8,,8,8,8
            2,quick,feasible,5,,,3,5
            """);
    assertThat(AlgorithmSummaryFinding.of(RatioSummary.of(rows), List.of()).details())
        .containsExactly(
            "quick finds the best value known in 2 of 2 runs; 1 of them without a proof that it is"
                + " optimal.",
            "slow finds the best value known in 0 of 2 runs; 1 hit the time limit; 1 failed.");
  }
}
