package org.rbsp.cli;

import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.rbsp.io.DecimalSeparator;
import org.rbsp.io.TextFiles;
import org.rbsp.statistics.ComplexityExpression;
import org.rbsp.statistics.MeasureKind;
import org.rbsp.statistics.MeasurementFitter;
import org.rbsp.statistics.Verdict;
import org.rbsp.statistics.importer.MeasurementQuery;
import org.rbsp.statistics.importer.Throughput;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
    name = "fit",
    description =
        "Judge the measurements in a table, or in a benchmark tool's results, against a bound.")
final class FitCommand implements Callable<Integer> {
  private static final int MAX_INPUT_LENGTH = 20_000_000;

  @Spec private CommandSpec spec;

  @Parameters(
      paramLabel = "FILE",
      description =
          "A table with a header, or the results of JMH, Google Benchmark, hyperfine or Criterion.")
  private Path file;

  @Option(
      names = "--size",
      paramLabel = "COLUMN",
      description = "The column that holds n (default: n, or a tool's only varying parameter).")
  private String sizeColumn = "n";

  @Option(
      names = "--measure",
      paramLabel = "COLUMN",
      description = "The column to judge (default for a tool's results: the time).")
  private @Nullable String measureColumn;

  @Option(
      names = "--bound",
      required = true,
      paramLabel = "BOUND",
      description = "An expression in n and other columns, such as \"n^2*log(n)\" or \"2^n\".")
  private String bound = "";

  @Option(
      names = "--kind",
      paramLabel = "time|steps",
      description =
          "Only steps can show a logarithmic factor (default: steps if the column is so named or"
              + " free of noise).")
  private @Nullable MeasureKind kind;

  @Option(
      names = "--by",
      split = ",",
      paramLabel = "COLUMN",
      description = "Fit each value of this column as a series; none if no further column does.")
  private List<String> groupColumns = new ArrayList<>();

  @Option(
      names = "--where",
      paramLabel = "COLUMN=VALUE",
      description = "Use only the rows with this value.")
  private Map<String, String> rowFilters = new LinkedHashMap<>();

  @Option(
      names = "--throughput",
      paramLabel = "calls|items|none",
      description =
          "What the measure counts in a unit of time, if the file leaves it open: a call takes 1 /"
              + " measure, or size / measure.")
  private @Nullable Throughput throughput;

  @Option(
      names = "--per",
      paramLabel = "COLUMN|none",
      description = "The measure is the total over as many calls as this column says.")
  private @Nullable String callCountColumn;

  @Option(
      names = "--decimal",
      paramLabel = "point|comma",
      description = "The decimal mark, if the file leaves it open.")
  private @Nullable DecimalSeparator decimalSeparator;

  @Option(
      names = "--format",
      paramLabel = "text|json",
      description = "JSON has one line per series.")
  private OutputFormat format = OutputFormat.TEXT;

  @Option(
      names = CommandFailure.FAIL_IF_EXCEEDED_OPTION,
      description = "Exit with status 1 if a series exceeds the bound.")
  private boolean failIfExceeded;

  @Mixin private EncodingOption encoding;

  @Override
  public Integer call() {
    ComplexityExpression expression = ComplexityExpression.parse(bound);
    MeasurementQuery query =
        new MeasurementQuery(
            sizeColumn,
            measureColumn,
            expression.getVariables(),
            groupColumns,
            rowFilters,
            decimalSeparator,
            throughput,
            callCountColumn);
    MeasurementFitter tableFit = new MeasurementFitter(query, expression, kind);
    MeasurementFitter.FitReport analysis =
        TextFiles.read(
            file,
            encoding.getCharset(),
            text -> tableFit.fitText(TextFiles.readAll(text, MAX_INPUT_LENGTH)));
    List<MeasurementFitter.SeriesFit> results = analysis.results();
    PrintWriter out = spec.commandLine().getOut();
    if (format == OutputFormat.JSON) {
      results.forEach(result -> out.print(FitFormatter.formatJson(analysis, result, expression)));
    } else {
      CommandFailure.createNotePrinter(spec).accept(file + ": " + analysis.parseSummary());
      out.print(
          results.stream()
              .map(result -> FitFormatter.formatText(result, expression))
              .collect(Collectors.joining("\n")));
    }
    boolean isExceeded =
        results.stream().anyMatch(result -> result.fit().verdict() == Verdict.EXCEEDS);
    return failIfExceeded && isExceeded
        ? new CommandFailure(
                CommandFailure.CHECK_FAILED, "the bound " + expression + " is exceeded")
            .printError(spec.commandLine().getErr())
        : 0;
  }
}
