package org.rbsp.harness;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.averagingDouble;
import static java.util.stream.Collectors.groupingBy;

import com.google.common.base.Splitter;
import com.google.common.base.Stopwatch;
import com.google.common.collect.Lists;
import com.google.common.collect.Multimaps;
import com.google.common.math.Quantiles;
import com.google.common.math.Stats;
import com.google.errorprone.annotations.CanIgnoreReturnValue;
import com.google.errorprone.annotations.FormatMethod;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.rbsp.execution.process.JvmOptions;
import org.rbsp.result.csv.CsvRow;
import org.rbsp.result.csv.CsvTable;
import org.rbsp.result.scaling.ForkStatistics;

/** Measures the accuracy of the timing harness; {@code scripts/measure-harness} runs it. */
final class HarnessCalibration {
  private static final String INTERVALS =
      """
      [[scaling]]
      family = 'uniform'
      parameters = { uncertainty = 'interval', width = 1, d = '0..1000000', shared = 0 }
      vary.n = [200, 400, 800, 1600, 3200]
      """;
  private static final String DISCRETE =
      """
      [[scaling]]
      family = 'uniform'
      parameters = { scenarios = 6, d = '0..1000000', shared = 0 }
      vary.n = [3000, 6000, 12000, 24000, 48000]
      """;
  private static final String QUICK = "effort = 'quick'\n";
  private static final String GREEDY = "algorithms = 'greedy'\n";

  private final Path workDirectory;
  private final String launcher;

  private HarnessCalibration(Path workDirectory, String launcher) {
    this.workDirectory = workDirectory;
    this.launcher = launcher;
  }

  /**
   * The arguments are the directory with {@code plugin.jar}, the launcher, and the metric's name.
   */
  public static void main(String[] args) throws IOException {
    HarnessCalibration calibration = new HarnessCalibration(Path.of(args[0]), args[1]);
    switch (args[2]) {
      case "loop" -> calibration.compareWithReferenceLoop();
      case "repeats" ->
          calibration.measureRepeatability(args.length > 3 ? Integer.parseInt(args[3]) : 20);
      case "busy" -> calibration.measureOnSharedCore();
      case "quick" -> calibration.runQuickExperiment();
      case "settled" -> printSettledCounts(CsvTable.read(Path.of(args[3], "scaling.csv")).rows());
      case "exponents" -> calibration.printFittedExponents();
      case "thorough" ->
          print(
              "median reach %.3f",
              computeMedian(getRelativeHalfWidths(calibration.run(INTERVALS + GREEDY))));
      case "arithmetic" -> printArithmeticFractions(Path.of(args[3]));
      default -> throw new IllegalArgumentException("unknown figure " + args[2]);
    }
  }

  private void compareWithReferenceLoop() throws IOException {
    print(
        "algorithm, parameters: seconds over the loop's mean, and over its best tenth of a second;"
            + " slowdown");
    for (String study :
        List.of(
            INTERVALS + GREEDY, INTERVALS + "algorithms = 'greedy-paper'\n", DISCRETE + GREEDY)) {
      for (CsvRow row : run(study + QUICK)) {
        List<double[]> loops = runReferenceLoops("time", row);
        double seconds = parseNumber(row, "seconds");
        print(
            "%s, %s: %.2f %.2f; %s",
            row.get("algorithm"),
            row.get("parameters"),
            seconds / computeMedian(loops.stream().mapToDouble(loop -> loop[0])),
            seconds / loops.stream().mapToDouble(loop -> loop[1]).min().orElseThrow(),
            row.get("slowdown"));
      }
    }
  }

  /** Runs one study on a dedicated core, and then on a core shared with a busy loop. */
  private void measureOnSharedCore() throws IOException {
    String study = DISCRETE + QUICK + "algorithms = ['power-1.0', 'greedy']\nsteps = false";
    String[] oneCore = {"taskset", "-c", "0"};
    List<CsvRow> idle = run(study, oneCore);
    Process loop =
        new ProcessBuilder("taskset", "-c", "0", "sh", "-c", "while :; do :; done").start();
    List<CsvRow> busy;
    try {
      busy = run(study, oneCore);
    } finally {
      loop.destroy();
    }
    for (int i = 0; i < idle.size(); i++) {
      print(
          "%s, n = %s: %.2f times as long; slowdown %s, and %s when idle",
          busy.get(i).get("algorithm"),
          busy.get(i).get("n"),
          parseNumber(busy.get(i), "seconds") / parseNumber(idle.get(i), "seconds"),
          busy.get(i).get("slowdown"),
          idle.get(i).get("slowdown"));
    }
    print(
        "the report says so: %b",
        Files.readString(workDirectory.resolve("out/report.html"))
            .contains("inflated by a shared"));
  }

  private void measureRepeatability(int runs) throws IOException {
    String studies =
        INTERVALS
            + QUICK
            + "algorithms = ['greedy', 'greedy-paper']\nsteps = false\n"
            + DISCRETE
            + QUICK
            + GREEDY
            + "steps = false";
    List<CsvRow> allRows = new ArrayList<>();
    for (int i = 0; i < runs; i++) {
      allRows.addAll(run(studies));
    }
    Multimaps.index(allRows, row -> row.get("study") + ", " + row.get("algorithm"))
        .asMap()
        .forEach(HarnessCalibration::printIntervalCoverage);
    printSettledCounts(allRows);
  }

  private static List<String> getSizeKey(CsvRow row) {
    return List.of(row.get("study"), row.get("algorithm"), row.get("n"));
  }

  /** Prints how many confidence intervals contain the mean of all runs at their size. */
  private static void printIntervalCoverage(String series, Collection<CsvRow> rows) {
    Map<List<String>, Double> means =
        rows.stream()
            .collect(
                groupingBy(
                    HarnessCalibration::getSizeKey,
                    averagingDouble(row -> parseNumber(row, "seconds"))));
    Stats runs =
        Stats.of(
            rows.stream()
                .mapToDouble(row -> parseNumber(row, "seconds") / means.get(getSizeKey(row))));
    print("%s: the times are %.2f to %.2f of the mean", series, runs.min(), runs.max());
    print(
        "%s: %d of %d intervals hold the mean; median reach %.3f",
        series,
        rows.stream()
            .filter(row -> parseNumber(row, "seconds_low") <= means.get(getSizeKey(row)))
            .filter(row -> parseNumber(row, "seconds_high") >= means.get(getSizeKey(row)))
            .count(),
        rows.size(),
        computeMedian(getRelativeHalfWidths(rows)));
  }

  private void runQuickExperiment() throws IOException {
    run(List.of(launcher, "run", "quick"));
    printSettledCounts(readRows("scaling.csv"));
  }

  private static void printSettledCounts(List<CsvRow> rows) {
    print(
        "of %d timings, %d had not settled and %d were disturbed; median reach %.3f",
        rows.size(),
        rows.stream().filter(row -> row.get("settled").equals("false")).count(),
        rows.stream()
            .filter(row -> parseNumber(row, "slowdown") > ForkStatistics.DISTURBANCE_THRESHOLD)
            .count(),
        computeMedian(getRelativeHalfWidths(rows)));
  }

  private void printFittedExponents() throws IOException {
    run(INTERVALS + QUICK + "algorithms = ['power-0.5', 'power-1.0', 'power-1.4', 'power-2.0']");
    for (CsvRow row : readRows("complexity.csv")) {
      print(
          "%s: %s (%s to %s), %s",
          row.get("algorithm"),
          row.get("exponent"),
          row.get("exponent_low"),
          row.get("exponent_high"),
          row.get("verdict"));
    }
  }

  private static void printArithmeticFractions(Path results) throws IOException {
    print("study, algorithm: share of the time in exact fractions, in three JVMs");
    for (CsvRow row : CsvTable.read(results.resolve("scaling.csv")).rows()) {
      if (row.get("study").startsWith("speed-up")) {
        double[] fractions =
            runReferenceLoops("arithmetic", row).stream()
                .mapToDouble(loop -> loop[0])
                .sorted()
                .toArray();
        print(
            "%s, %s: %.3f %.3f %.3f",
            row.get("study"), row.get("algorithm"), fractions[0], fractions[1], fractions[2]);
      }
    }
  }

  @CanIgnoreReturnValue
  private List<CsvRow> run(String study, String... prefix) throws IOException {
    Path experiment = Files.writeString(workDirectory.resolve("e.toml"), study);
    List<String> command = Lists.newArrayList(prefix);
    command.addAll(
        List.of(
            launcher,
            "run",
            experiment.toString(),
            "--plugin=" + workDirectory.resolve("plugin.jar")));
    run(command);
    return readRows("scaling.csv");
  }

  private void run(List<String> command) throws IOException {
    Stopwatch stopwatch = Stopwatch.createStarted();
    captureOutput(
        Stream.concat(
                command.stream(), Stream.of("--overwrite", "--out=" + workDirectory.resolve("out")))
            .toList());
    print("a run took %.1f s", stopwatch.elapsed().toMillis() / 1e3);
  }

  private List<CsvRow> readRows(String file) throws IOException {
    return CsvTable.read(workDirectory.resolve("out").resolve(file)).rows();
  }

  private static List<double[]> runReferenceLoops(String mode, CsvRow row) throws IOException {
    List<String> command =
        new ArrayList<>(
            JvmOptions.buildCommand(
                List.of(
                    "-XX:+UseParallelGC",
                    "-Xms1g",
                    "-Xmx1g",
                    "-XX:+UnlockDiagnosticVMOptions",
                    "-XX:+DebugNonSafepoints"),
                ReferenceTimer.class.getName()));
    command.addAll(
        List.of(
            mode, row.get("algorithm"), row.get("family"), row.get("seed"), row.get("parameters")));
    List<double[]> loops = new ArrayList<>();
    while (loops.size() < 3) {
      loops.add(
          Splitter.on(' ')
              .splitToStream(captureOutput(command).strip())
              .mapToDouble(Double::parseDouble)
              .toArray());
    }
    return loops;
  }

  @CanIgnoreReturnValue
  private static String captureOutput(List<String> command) throws IOException {
    Process process = new ProcessBuilder(command).redirectErrorStream(true).start();
    String output = new String(process.getInputStream().readAllBytes(), UTF_8);
    if (process.onExit().join().exitValue() != 0) {
      throw new IOException(output);
    }
    return output;
  }

  private static DoubleStream getRelativeHalfWidths(Collection<CsvRow> rows) {
    return rows.stream()
        .mapToDouble(row -> parseNumber(row, "seconds_high") / parseNumber(row, "seconds") - 1);
  }

  private static double computeMedian(DoubleStream values) {
    return Quantiles.median().compute(values.toArray());
  }

  private static double parseNumber(CsvRow row, String column) {
    return Double.parseDouble(row.get(column));
  }

  @FormatMethod
  private static void print(String format, Object... values) {
    System.out.println(String.format(Locale.ROOT, format, values));
  }
}
