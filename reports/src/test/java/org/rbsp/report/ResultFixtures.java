package org.rbsp.report;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.rbsp.result.CallStatus;
import org.rbsp.result.csv.CsvColumn;
import org.rbsp.result.csv.CsvRow;
import org.rbsp.result.csv.CsvTable;
import org.rbsp.result.gap.GapColumn;
import org.rbsp.result.ratio.RatioColumn;
import org.rbsp.result.scaling.ForkStatistics;
import org.rbsp.result.scaling.Measurement;
import org.rbsp.result.scaling.ScalingCsv;
import org.rbsp.result.scaling.ScalingRow;
import org.rbsp.result.scaling.Workload;
import tools.jackson.databind.ObjectMapper;

/** Creates small result files whose statistics can be computed by hand. */
final class ResultFixtures {
  /** Contains metacharacters of HTML, JavaScript, ECharts, LaTeX and the shell. */
  static final String SPECIAL_NAME =
      "</script><img id=odd src=x><!-- {a|b} /*{page}*/ \\input{x} $&%#_^~ ]\"' `id` é中😀\u0001\n";

  private ResultFixtures() {}

  static void writeFile(Path directory, String file, String text) throws IOException {
    Files.writeString(directory.resolve(file), text);
  }

  /** Returns rows with quadratic time and step counts at five sizes, declaring {@code bound}. */
  static List<ScalingRow> createQuadraticRows(String name, String bound) {
    return IntStream.of(100, 200, 400, 800, 1600)
        .mapToObj(n -> createScalingRow(name, bound, n, (long) n * n))
        .toList();
  }

  static ScalingRow createScalingRow(String name, String bound, int n, long stepCount) {
    return new ScalingRow(
        name,
        "n",
        new Workload(name, "uniform", Map.of("n", "" + n), 1_000_000, 1),
        new Measurement(
            CallStatus.OK,
            "",
            bound,
            "binary discrete disjoint",
            Map.of("n", (double) n),
            new ForkStatistics(
                List.of(0.99e-9 * stepCount, 1.01e-9 * stepCount), true, 0.0, null, 8L),
            stepCount));
  }

  /** Writes every result file, with {@code name} in each user-defined field. */
  static void writeAllFiles(Path directory, String name, int instanceCount) throws IOException {
    ScalingCsv.toTable(createQuadraticRows(name, "n^2")).write(directory.resolve(ScalingCsv.FILE));
    List<CsvRow> ratios = new ArrayList<>();
    for (int i = 0; i < instanceCount; i++) {
      for (String algorithm : List.of("greedy", "local-search", name, "__proto__")) {
        boolean isExact = !algorithm.equals("greedy") && !algorithm.equals("local-search");
        String value = isExact ? "1" : "1." + i % 10;
        ratios.add(
            CsvRow.of(
                Map.ofEntries(
                    Map.entry("study", name),
                    Map.entry("instance", name + i),
                    Map.entry("algorithm", algorithm),
                    Map.entry("status", isExact ? "optimal" : "feasible"),
                    Map.entry("value", value),
                    Map.entry("optimum", "1"),
                    Map.entry("ratio", value),
                    Map.entry("seconds", i + "." + algorithm.length()),
                    Map.entry("replay", "echo " + name + i))));
      }
    }
    new CsvTable(RatioColumn.getHeaders(), ratios).write(directory.resolve(RatioColumn.FILE));
    CsvColumn.createTable(
            GapColumn.class,
            List.of(
                Map.of(
                    GapColumn.STUDY,
                    name,
                    GapColumn.INSTANCE,
                    name,
                    GapColumn.STATUS,
                    "optimal",
                    GapColumn.GAP,
                    "1/2",
                    GapColumn.RELATIVE_GAP,
                    "0.25")))
        .write(directory.resolve(GapColumn.FILE));
    writeFile(
        directory, "paper.csv", "item,quantity,printed,computed,status\nFigure 1,q,1,1,agrees\n");
    writeFile(
        directory,
        "figures.csv",
"""
figure,panel,curve,style,source,x,y
F,a,c,solid,computed,0,0
F,a,c,solid,computed,1,2
F,a,c,solid,printed,1,2
""");
    var machines = List.of(Map.of("host", name));
    writeFile(
        directory,
        "environment.json",
        new ObjectMapper()
            .writeValueAsString(
                Map.of(
                    "version", 1, "experiment", name, "definition", name, "machines", machines)));
  }
}
