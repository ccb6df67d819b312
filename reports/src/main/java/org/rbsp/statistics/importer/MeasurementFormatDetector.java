package org.rbsp.statistics.importer;

import com.google.common.collect.ImmutableMap;
import com.google.common.collect.Iterables;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import org.rbsp.io.JsonErrorHints;
import org.rbsp.io.TextRow;
import org.rbsp.model.InputException;
import org.rbsp.result.csv.LenientCsvTable;
import tools.jackson.core.JacksonException;
import tools.jackson.core.exc.UnexpectedEndOfInputException;
import tools.jackson.core.json.JsonReadFeature;
import tools.jackson.databind.DeserializationFeature;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.MappingIterator;
import tools.jackson.databind.json.JsonMapper;

/** Detects the format of a measurement file from its content, not its name. */
final class MeasurementFormatDetector {
  private static final Pattern JSON = Pattern.compile("\\s*+(\\[\\s*+[\\[{\\]]|\\{\\s*+[\"}])");

  /** NumPy and gnuplot write the header as the last comment above the rows. */
  private static final Pattern COMMENTED_HEADER =
      Pattern.compile("(?m)^#\\h*+(?=.*+\\R\\h*+[^#\\s])");

  private static final String TABLE_HINT = "write a table with a column each for size and time";
  private static final int SIGNATURE_SEARCH_LENGTH = 100_000;

  /** The signature regex of each unsupported format, with its name and a conversion hint. */
  private static final ImmutableMap<String, String> UNSUPPORTED_FORMATS =
      ImmutableMap.<String, String>builder()
          .put(
              "\"machine_info\"\\s*:",
              "pytest-benchmark's JSON; convert it with: pytest-benchmark compare FILE --csv=times")
          .put(
              "Name \\(time in \\S+\\) ",
              "pytest-benchmark's text; run with --benchmark-json=FILE, and then: pytest-benchmark"
                  + " compare FILE --csv=times")
          .put(
              "\"HostEnvironmentInfo\"\\s*:",
              "BenchmarkDotNet's JSON; specify the file that ends in -report.csv, with --measure"
                  + " Mean")
          .put("\"result_columns\"\\s*:", "a result file of airspeed velocity; " + TABLE_HINT)
          .put(
              "\"(point_estimate|sampling_mode)\"\\s*:|\"benchmark-complete\"|time: +\\[\\d",
              "Criterion's summary; enable its feature csv_output, and concatenate the files"
                  + " new/raw.csv")
          .put(
              "(?m)^Benchmark +Time +CPU +Iterations",
              "Google Benchmark's text; run with --benchmark_out=FILE")
          .put(
              "Time \\((mean|abs) |\\| Command \\| Mean \\[",
              "hyperfine's text; run with --export-json FILE")
          .put(
              "(?m)^Benchmark\\S*+\\s++\\d++\\s++[\\d.]++ ns/op",
              "the text of Go's benchmarks; " + TABLE_HINT)
          .put(
              "(?m)^# JMH version|^\\\\begin\\{tabular}",
              "JMH's log without its closing table, or LaTeX; run JMH with -rf json")
          .put("\\A\\s*+<[?!a-zA-Z]", "XML or HTML; " + TABLE_HINT)
          .put(
              "(?s)\\A\\s*+[^\\[{].*\"(primaryMetric|benchmarks|results)\"\\s*+:",
              "JSON preceded by other text; delete that text")
          .buildOrThrow();

  private MeasurementFormatDetector() {}

  static MeasuredTable read(String text, MeasurementQuery query) {
    if (JSON.matcher(text).lookingAt()) {
      return parseJson(text, query);
    }
    return JmhTextParser.read(text)
        .map(table -> JmhResultParser.toMeasuredTable("JMH's text", table, query))
        .orElseGet(() -> parseTable(text, query));
  }

  private static MeasuredTable parseJson(String text, MeasurementQuery query) {
    List<JsonNode> values = parseJsonValues(text);
    if (values.stream().allMatch(value -> value.has("primaryMetric"))) {
      return JmhResultParser.toMeasuredTable(
          "JMH's JSON", JmhResultParser.parseJson(values), query);
    } else if (values.stream().allMatch(value -> value.has("context") && value.has("benchmarks"))) {
      return GoogleBenchmarkParser.parseJson(collectElements(values, "benchmarks"));
    } else if (values.stream().allMatch(value -> value.at("/results/0").has("command"))) {
      values.forEach(HyperfineParser::requireKnownVersion);
      return HyperfineParser.parseJson(collectElements(values, "results"), query);
    }
    throw findUnsupportedFormatError(text)
        .orElse(
            new InputException(
                "the file is JSON, but not that of JMH, Google Benchmark or hyperfine; "
                    + TABLE_HINT));
  }

  /** Parses all top-level values of possibly concatenated files, and flattens top-level arrays. */
  private static List<JsonNode> parseJsonValues(String text) {
    // Google Benchmark writes NaN, and JMH does not escape all special characters.
    JsonMapper mapper =
        JsonMapper.builder()
            .enable(
                JsonReadFeature.ALLOW_NON_NUMERIC_NUMBERS,
                JsonReadFeature.ALLOW_BACKSLASH_ESCAPING_ANY_CHARACTER,
                JsonReadFeature.ALLOW_UNESCAPED_CONTROL_CHARS)
            .disable(DeserializationFeature.FAIL_ON_TRAILING_TOKENS)
            .build();
    List<JsonNode> values = new ArrayList<>();
    try (MappingIterator<JsonNode> roots =
        mapper.readerFor(JsonNode.class).readValues(mapper.createParser(text))) {
      while (roots.hasNextValue()) {
        JsonNode root = roots.nextValue();
        Iterables.addAll(values, root.isArray() ? root : List.of(root));
      }
    } catch (UnexpectedEndOfInputException e) {
      throw new InputException(
          "line %s: the JSON is malformed, or truncated by an interrupted run"
              .formatted(text.lines().count()),
          e);
    } catch (JacksonException e) {
      throw JsonErrorHints.explainError(e, text, 0);
    }
    return values;
  }

  private static List<JsonNode> collectElements(List<JsonNode> values, String field) {
    List<JsonNode> entries = new ArrayList<>();
    values.forEach(value -> value.path(field).forEach(entries::add));
    return entries;
  }

  private static MeasuredTable parseTable(String text, MeasurementQuery query) {
    LenientCsvTable table;
    try {
      table = parseDelimited(text, query);
    } catch (InputException error) {
      try {
        table = parseDelimited(COMMENTED_HEADER.matcher(text).replaceFirst(""), query);
      } catch (InputException _) {
        throw findUnsupportedFormatError(text).orElse(error);
      }
    }
    TextRow header = table.header();
    if (JmhResultParser.matchesHeader(header)) {
      return JmhResultParser.toMeasuredTable("JMH's CSV", table, query);
    } else if (GoogleBenchmarkParser.matchesHeader(header)) {
      return GoogleBenchmarkParser.toMeasuredTable("Google Benchmark's CSV", table);
    } else if (HyperfineParser.matchesHeader(header)) {
      return HyperfineParser.parseCsv(table);
    } else if (isCriterion(header)) {
      return new MeasuredTable(
          "Criterion's raw.csv",
          table,
          MeasuredTable.findColumnNames(header, "sample(measuredvalue|timenanos)").getFirst(),
          List.of("value"),
          List.of("group", "function"),
          "iteration_count");
    }
    return new MeasuredTable(table.describeFormat(), table, null, List.of(), List.of(), null);
  }

  private static LenientCsvTable parseDelimited(String text, MeasurementQuery query) {
    return LenientCsvTable.parse(
        text,
        row ->
            LenientCsvTable.hasColumns(row, query.size())
                || JmhResultParser.matchesHeader(row)
                || GoogleBenchmarkParser.matchesHeader(row)
                || HyperfineParser.matchesHeader(row)
                || isCriterion(row),
        true,
        candidateHeader -> LenientCsvTable.createMissingColumnError(query.size(), candidateHeader));
  }

  private static boolean isCriterion(TextRow header) {
    return LenientCsvTable.hasColumns(header, "iteration_count", "group", "function", "value")
        && MeasuredTable.findColumnNames(header, "sample(measuredvalue|timenanos)").size() == 1;
  }

  private static Optional<InputException> findUnsupportedFormatError(String text) {
    String prefix = text.substring(0, Math.min(text.length(), SIGNATURE_SEARCH_LENGTH));
    return UNSUPPORTED_FORMATS.entrySet().stream()
        .filter(format -> Pattern.compile(format.getKey()).matcher(prefix).find())
        .map(Map.Entry::getValue)
        .findFirst()
        .map(hint -> new InputException("fit does not read " + hint));
  }
}
