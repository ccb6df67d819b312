package org.rbsp.report;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import com.google.common.collect.ImmutableList;
import com.google.common.collect.Iterables;
import com.google.common.collect.MoreCollectors;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.assertj.core.api.InstanceOfAssertFactories;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.rbsp.report.chart.Axis;
import org.rbsp.report.chart.Chart;
import org.rbsp.report.chart.ChartSeries;
import org.rbsp.report.chart.DataPoint;
import org.rbsp.report.latex.LatexWriter;
import org.rbsp.report.page.ReportFinding;
import org.rbsp.report.page.Section;
import org.rbsp.result.CallStatus;
import org.rbsp.result.ResultFiles;
import org.rbsp.result.ratio.PairedComparison;
import org.rbsp.result.ratio.RatioDataset;
import org.rbsp.result.scaling.ForkStatistics;
import org.rbsp.result.scaling.Measurement;
import org.rbsp.result.scaling.ScalingCsv;
import org.rbsp.result.scaling.ScalingRow;
import org.rbsp.result.scaling.Workload;

class ReportTest {
  private static final String RATIOS_HEADER =
      "study,instance,algorithm,status,value,optimum,ratio,seconds,guarantee,time_limit\n";

  @TempDir Path directory;

  private Section getSection(String id) {
    return Report.of(directory).page().sections().stream()
        .filter(section -> section.id().equals(id))
        .collect(MoreCollectors.onlyElement());
  }

  private List<String> formatRows(String sectionId, int tableIndex) {
    return getSection(sectionId).tables().get(tableIndex).rows().stream()
        .map(row -> String.join("|", row))
        .toList();
  }

  private void writeScalingRows(List<ScalingRow> rows) throws IOException {
    ScalingCsv.toTable(rows).write(directory.resolve(ScalingCsv.FILE));
  }

  @Test
  void includesTimeoutsInPerformanceProfiles() throws IOException {
    ResultFixtures.writeFile(
        directory,
        "ratios.csv",
        RATIOS_HEADER
            + """
            s,1,a,optimal,1,1,1,1,1,10
            s,1,b,optimal,1,1,1,4,1,10
            s,2,a,optimal,1,1,1,6,1,10
            s,2,b,optimal,1,1,1,2,1,10
            s,3,a,optimal,1,1,1,5,1,10
            s,3,b,time-limit,1,1,1,0.5,1,10
            s,4,a,time-limit,1,,,10,1,10
            s,4,b,out-of-memory,,,,3,,10
            s,1,greedy,optimal,1,1,1,0.1,2,10
            """);
    List<Chart> charts = getSection("solvers").charts();
    assertThat(charts.get(0).series()).extracting(ChartSeries::name).containsExactly("a", "b");
    assertThat(charts.get(0).series().get(0).points())
        .containsExactly(new DataPoint(1, 50), new DataPoint(3, 75), new DataPoint(4.8, 75));
    assertThat(charts.get(0).series().get(1).points())
        .containsExactly(new DataPoint(1, 25), new DataPoint(4, 50), new DataPoint(4.8, 50));
    assertThat(charts.get(1).series().get(1).points())
        .endsWith(new DataPoint(2, 25), new DataPoint(4, 50), new DataPoint(10, 50));
    assertThat(formatRows("solvers", 0)).containsExactly("s|a|4|3|1|0|2|5", "s|b|4|2|1|1|1|3");
  }

  @Test
  void restrictsOnlyClosedGapToProvenOptima() throws IOException {
    ResultFixtures.writeFile(
        directory,
        "ratios.csv",
        RATIOS_HEADER.replace("time_limit", "sense")
            + """
            s,half,greedy,feasible,5/3,1,1.66666666666667,1,2,
            s,half,local-search,feasible,4/3,1,1.33333333333333,1,2,
            s,maximised,greedy,feasible,5,10,2,1,,max
            s,maximised,local-search,feasible,10,10,1,1,,max
            s,no gap,greedy,feasible,2,2,1,1,2,
            s,no gap,local-search,feasible,2,2,1,1,2,
            ,,,,,,,,,
            s,open,greedy,feasible,9,,,1,2,
            s,open,local-search,time-limit,1,,,1,2,
            """);
    assertThat(formatRows("search", 0)).containsExactly("s|3|2|1|75.0%");
    assertThat(formatRows("ratios", 0))
        .containsExactly(
            "s|greedy|4|0|0|4|3|25.0%|1.6667 (3 of 4 runs)|1.5556 (3 of 4 runs)|2.0000 (3 of 4"
                + " runs)",
            "s|local-search|4|1|0|4|3|75.0%|1.0000 (3 of 4 runs)|1.1111 (3 of 4 runs)|1.3333 (3 of"
                + " 4 runs)");
    assertThat(getSection("ratios").findings().get(0).details())
        .containsExactly("By greedy on maximised.", "The optimum is proven on 3 of 4 instances.");
  }

  @Test
  void reportsFailureWithoutExcludingInstance() throws IOException {
    ResultFixtures.writeFile(
        directory,
        "ratios.csv",
        """
        study,family,instance,algorithm,status,value,optimum,ratio,seconds
        easy,uniform,1,a,feasible,11,10,1.1,1
        easy,uniform,1,b,feasible,12,10,1.2,1
        easy,uniform,2,a,feasible,19,10,1.9,1
        easy,uniform,2,b,error,,10,,
        hard,uniform,3,a,feasible,20,10,2,1
        """);
    assertThat(formatRows("ratios", 0))
        .containsExactly(
            "easy|a|2|0|0|2|2|0.0%|1.5000|1.5000|1.9000",
            "easy|b|2|0|1|2|2|0.0%|1.2000 (1 of 2 runs)|1.2000 (1 of 2 runs)|1.2000 (1 of 2 runs)",
            "hard|a|1|0|0|1|1|0.0%|2.0000|2.0000|2.0000");
    assertThat(getSection("pairs").tables().get(0).rows())
        .singleElement()
        .asInstanceOf(InstanceOfAssertFactories.LIST)
        .startsWith("easy", "a", "b", "undecided", "2", "0", "0", "1", "0.5");
    assertThat(getSection("ratios").charts().get(0).x().scale()).isEqualTo(Axis.Scale.LOG);
  }

  @Test
  void averagesRepetitionsIntoOneObservation() throws IOException {
    ResultFixtures.writeFile(
        directory,
        "ratios.csv",
        """
        study,instance,algorithm,repetition,sense,status,value,optimum,ratio,seconds
        s,1,a,1,min,feasible,1,,,1
        s,1,a,2,min,feasible,5,,,1
        s,1,b,1,min,feasible,3,,,1
        s,1,b,2,min,feasible,3,,,1
        s,2,a,1,max,feasible,3,,,1
        s,2,b,1,max,feasible,1,,,1
        s,3,a,1,min,feasible,3,,,1
        s,3,b,1,min,not-applicable,,,,
        """);
    assertThat(
            PairedComparison.toTable(RatioDataset.of(new ResultFiles(directory)).pairs())
                .rows()
                .get(0))
        .containsAllEntriesOf(Map.of("wins", "1", "ties", "1", "losses", "0"))
        .containsAllEntriesOf(Map.of("instances", "2", "effect", "0.5", "p_value", "1"));
  }

  @Test
  void tiesCallsBelowTimeResolution() throws IOException {
    ResultFixtures.writeFile(
        directory,
        "ratios.csv",
        RATIOS_HEADER + "s,i,a,optimal,1,1,1,0.0002,1,10\ns,i,b,optimal,1,1,1,0.0009,1,10\n");
    assertThat(getSection("solvers").charts()).isEmpty();
    assertThat(getSection("solvers").tables().get(0).rows())
        .allMatch(row -> row.subList(6, 8).equals(List.of("1", "< 1")));
  }

  @Test
  void reportsQualityWithoutOptimum() throws IOException {
    ResultFixtures.writeFile(
        directory,
        "ratios.csv",
        """
        study,instance,parameters,algorithm,status,value,optimum,ratio,seconds,ratio_to_best,ratio_low,ratio_high,optimum_high
        s,1,n=1 c=3,a,feasible,11,,,2,1.1,1.1,2,10
        s,2,n=2 c=3,a,feasible,10,,,2,1,1,3,10
        """);
    ResultFixtures.writeFile(
        directory,
        "traces.csv",
        "study,instance,algorithm,seconds,value\ns,1,a,0.1,20\ns,1,a,2,11\ns,2,a,0.5,10\n");
    List<DataPoint> curve = getSection("traces").charts().get(0).series().get(0).points();
    assertThat(curve.get(0).x()).isEqualTo(0.5);
    assertThat(curve.get(0).y()).isCloseTo(50, within(1e-9));
    assertThat(Iterables.getLast(curve).y()).isCloseTo(5, within(1e-9));
    assertThat(formatRows("parameters", 0))
        .containsExactly("n|1|a|1|0|0.0%|1.1000|1.1000", "n|2|a|1|0|100.0%|1.0000|1.0000");
    assertThat(formatRows("ratios", 1)).containsExactly("s|a|2|1.0500|1.1000|1.0500|2.5000");
  }

  @Test
  void reportsTimeoutWithoutGuaranteeViolation() throws IOException {
    ResultFixtures.writeFile(
        directory,
        "ratios.csv",
        RATIOS_HEADER + "s,i,greedy,feasible,3,2,1.5,1,2,1\n" + "s,i,exact,time-limit,6,2,3,1,1,1");
    ReportFinding worstRatioFinding = getSection("ratios").findings().get(0);
    assertThat(worstRatioFinding.value()).isEqualTo("1.500");
    assertThat(worstRatioFinding.severity()).isEqualTo(ReportFinding.Severity.INFO);
    assertThat(worstRatioFinding.details())
        .contains("Stopped at its time limit, exact on i has 3.000.");
  }

  @Test
  void flagsRatioAboveGuarantee() throws IOException {
    ResultFixtures.writeFile(
        directory, "ratios.csv", RATIOS_HEADER + "s,i,greedy,feasible,2.00001,1,2.00001,1,2,\n");
    ReportFinding worstRatioFinding = getSection("ratios").findings().get(0);
    assertThat(worstRatioFinding.value()).isEqualTo("2.00001");
    assertThat(worstRatioFinding.severity()).isEqualTo(ReportFinding.Severity.ERROR);
  }

  @Test
  void anchorsBoundAtMinSizeAndReportsViolation() throws IOException {
    writeScalingRows(
        ImmutableList.copyOf(
            Iterables.concat(
                ResultFixtures.createQuadraticRows("wrong", "n"),
                ResultFixtures.createQuadraticRows("right", "n^2"),
                List.of(ResultFixtures.createScalingRow("one size only", "n", 100, 100)))));
    Section scaling = getSection("scaling");
    assertThat(scaling.findings().get(0).value()).isEqualTo("1 of 2");
    assertThat(scaling.findings().get(0).details())
        .contains("Exceeded: wrong in wrong (time and steps).");
    Chart stepChart = scaling.charts().get(1);
    assertThat(stepChart.x().scale()).isEqualTo(Axis.Scale.LOG);
    assertThat(stepChart.series().get(1).points())
        .hasSize(5)
        .allSatisfy(point -> assertThat(point.y()).isCloseTo(100 * point.x(), within(1e-3)));
    // Two forks at ±1% have a standard error of 1%, or √2% if correlated. Student's t is 12.706.
    assertThat(scaling.charts().get(0).series().get(0).points())
        .allSatisfy(point ->
            assertThat(Math.log(point.high() / point.y()))
                .isCloseTo(0.12706 * Math.sqrt(2), within(1e-4)));
  }

  @ParameterizedTest
  @CsvSource({"2^n*n,true", "n^6,false", "n+100,false"})
  void usesLinearSizeAxisOnlyForExponentialBound(String bound, boolean isExponential)
      throws IOException {
    Axis.Scale scale = isExponential ? Axis.Scale.INTEGER : Axis.Scale.LOG;
    writeScalingRows(
        IntStream.of(8, 10, 12, 14)
            .mapToObj(n -> ResultFixtures.createScalingRow("a", bound, n, 1L << n))
            .toList());
    assertThat(getSection("scaling").charts())
        .extracting(chart -> chart.x().scale())
        .containsExactly(scale, scale);
  }

  @ParameterizedTest
  @CsvSource({
    "scaling.csv,scaling",
    "ratios.csv,ratios",
    "gaps.csv,gaps",
    "paper.csv,paper",
    "figures.csv,paper",
    "environment.json,environment"
  })
  void buildsReportFromSingleFile(String file, String id, @TempDir Path fixtureDirectory)
      throws IOException {
    ResultFixtures.writeAllFiles(fixtureDirectory, "name", 3);
    Files.copy(fixtureDirectory.resolve(file), directory.resolve(file));
    assertThat(Report.of(directory).page().sections()).extracting(Section::id).contains(id);
  }

  @Test
  void ignoresStaleComplexityTable() throws IOException {
    writeScalingRows(ResultFixtures.createQuadraticRows("wrong", "n"));
    ResultFixtures.writeFile(
        directory, "complexity.csv", "algorithm,bound,verdict\nwrong,n,slack\n");
    assertThat(getSection("scaling").findings().getFirst().description())
        .isEqualTo("running-time bounds were exceeded");
  }

  @Test
  void labelsNonSteadyStateTimesInEveryOutput() throws IOException {
    List<ScalingRow> rows = new ArrayList<>();
    for (String algorithm : List.of("a", "b")) {
      for (int n = 100; n <= 1600; n *= 2) {
        ForkStatistics times =
            new ForkStatistics(
                List.of(0.99e-6 * n, 1.01e-6 * n), algorithm.equals("a"), 0.0, 1.0, null);
        rows.add(
            new ScalingRow(
                "s",
                "n",
                new Workload(algorithm, "uniform", Map.of("n", Integer.toString(n)), 1, 1),
                new Measurement(CallStatus.OK, "", "n", "", Map.of("n", (double) n), times, null)));
      }
    }
    writeScalingRows(rows);
    Report report = Report.of(directory);
    assertThat(report.formatSummary()).contains(", not settled");
    Map<String, String> latex = LatexWriter.generateFiles(report.page());
    for (String file :
        List.of(
            "table-verdicts.tex",
            "table-speed-ups.tex",
            "chart-s-time.tex",
            "chart-s-speed-up.tex")) {
      assertThat(latex.get(file)).as(file).contains(", not settled");
    }
  }

  @Test
  void reportsErrorLocationInMalformedFiles() throws IOException {
    assertThatThrownBy(() -> Report.of(directory)).hasMessageContaining("contains no result file");
    ResultFixtures.writeFile(
        directory, "ratios.csv", RATIOS_HEADER + "s,i,a,optimal,1,1,\"1,5,\",1,1,\n");
    assertThatThrownBy(() -> Report.of(directory))
        .hasMessageEndingWith("ratios.csv: row 2, column 'ratio': '1,5,' is not a number");
    ResultFixtures.writeFile(directory, "ratios.csv", RATIOS_HEADER + "Remark,,,,7,7,7,7,,\n");
    assertThatThrownBy(() -> Report.of(directory))
        .hasMessageEndingWith("row 2, column 'instance': the cell is empty");
    ResultFixtures.writeFile(directory, "ratios.csv", "study,x\n");
    assertThatThrownBy(() -> Report.of(directory))
        .hasMessageEndingWith("ratios.csv: the column 'instance' is missing");
    ResultFixtures.writeFile(directory, "environment.json", "{\"version\": 2}");
    assertThatThrownBy(() -> Report.of(directory))
        .hasMessageContaining("environment.json: unsupported format version 2");
  }

  @Test
  void escapesNamesInLatex() throws IOException {
    ResultFixtures.writeAllFiles(directory, ResultFixtures.SPECIAL_NAME, 3);
    Map<String, String> files = LatexWriter.generateFiles(Report.of(directory).page());
    assertThat(files.keySet()).allMatch(name -> name.matches("[a-z0-9-]+\\.tex"));
    assertThat(files.values())
        .noneMatch(source -> source.contains("\\input{x}") || source.contains("中"));
    assertThat(files.get("table-ratios-by-family.tex"))
        .contains(
            "\\textbackslash{}input\\{x\\} \\$\\&\\%\\#\\_\\textasciicircum{}\\textasciitilde{}"
                + " {]}",
            "é{[}U+4E2D{]}");
  }

  @Test
  void preservesEndpointsAndExtremaWhenDownsampling() {
    List<DataPoint> points =
        IntStream.range(0, 100_000)
            .mapToObj(i -> new DataPoint(i, i == 777 ? 9 : i == 54_321 ? -9 : 0))
            .toList();
    assertThat(DataPoint.downsample(points, 100))
        .hasSizeLessThanOrEqualTo(100)
        .containsSubsequence(
            points.get(0), points.get(777), points.get(54_321), points.get(99_999));
  }

  @Test
  void distinguishesRoundedRatioFromOptimum() throws IOException {
    ResultFixtures.writeFile(
        directory,
        "ratios.csv",
        RATIOS_HEADER
            + "s,i,greedy,feasible,10000000000000001,10000000000000000,1,1,2,\n"
            + "s,j,greedy,feasible,3,3,1,1,2,\n");
    assertThat(getSection("ratios").tables().get(0).rows().get(0)).contains("50.0%");
    assertThat(getSection("ratios").charts().get(1).series().get(0).points().get(0).x())
        .isEqualTo(50);
  }

  @Test
  void reportsRatioLowerBoundWithoutOptimum() throws IOException {
    ResultFixtures.writeFile(
        directory,
        "ratios.csv",
        """
        study,instance,algorithm,status,value,optimum,ratio,seconds,ratio_low
        s,i,greedy,feasible,5,,,1,1.66666666666666
        """);
    assertThat(getSection("ratios").findings().get(0).value()).isEqualTo("≥ 1.666");
  }
}
