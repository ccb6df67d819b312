package org.rbsp.statistics.importer;

import com.google.common.collect.ImmutableList;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.rbsp.io.TextRow;
import org.rbsp.model.InputException;
import org.rbsp.model.OptionNames;
import org.rbsp.result.csv.LenientCsvTable;
import tools.jackson.databind.JsonNode;

/** Parses JMH's results. The JSON and text formats are mapped to the columns of the CSV format. */
final class JmhResultParser {
  static final String PARAMETER_PREFIX = "Param: ";

  private static final ImmutableList<String> MODES =
      ImmutableList.of("thrpt", "avgt", "sample", "ss");

  private JmhResultParser() {}

  static boolean matchesHeader(TextRow header) {
    return LenientCsvTable.hasColumns(header, "Benchmark", "Mode", "Score");
  }

  static MeasuredTable toMeasuredTable(
      String format, LenientCsvTable table, MeasurementQuery query) {
    List<String> parameters = MeasuredTable.findColumnNames(table.header(), "param:.*");
    // Profiler results and percentiles are named benchmark:result.
    int name = table.findColumn("Benchmark").orElse(-1);
    boolean isBenchmarkFiltered =
        query.where().keySet().stream().anyMatch("Benchmark"::equalsIgnoreCase);
    return new MeasuredTable(
        format,
        table.excludeRows(
            row -> !isBenchmarkFiltered && row.get(name).contains(":"), "of secondary results"),
        "Score",
        parameters,
        MeasuredTable.concat(
            parameters, List.of("jdkVersion", "vmName", "jvmArgs", JmhTextParser.RUN_COLUMN)),
        null);
  }

  /** Returns a row per fork, because the iterations within a fork are not independent. */
  static LenientCsvTable parseJson(List<JsonNode> results) {
    TableBuilder table = new TableBuilder();
    for (int i = 0; i < results.size(); i++) {
      JsonNode result = results.get(i);
      requireResult(result, i + 1);
      String name = result.path("benchmark").asString("");
      Map<String, JsonNode> metrics = new LinkedHashMap<>();
      metrics.put(name, result.path("primaryMetric"));
      result
          .path("secondaryMetrics")
          .forEachEntry((key, metric) -> metrics.put(name + ":" + key, metric));
      for (Map.Entry<String, JsonNode> metric : metrics.entrySet()) {
        for (String score : computeForkMeans(metric.getValue())) {
          table.startRow(i + 1);
          table.put("Benchmark", metric.getKey());
          table.putJson("Mode", result.path("mode"));
          table.putJson("Threads", result.path("threads"));
          table.put("Score", score);
          table.putJson("Unit", metric.getValue().path("scoreUnit"));
          table.putJson("jdkVersion", result.path("jdkVersion"));
          table.putJson("vmName", result.path("vmName"));
          table.put("jvmArgs", result.path("jvmArgs").toString());
          result
              .path("params")
              .forEachEntry((key, value) -> table.putJson(PARAMETER_PREFIX + key, value));
        }
      }
    }
    return table.build(MeasuredTable.JSON_DELIMITER);
  }

  private static void requireResult(JsonNode result, int entryNumber) {
    if (!result.path("primaryMetric").isObject()) {
      throw new InputException("entry " + entryNumber + ": primaryMetric is not a JSON object");
    }
    // A misspelled mode would silently form a separate series.
    if (result.has("mode") && !MODES.contains(result.path("mode").asString(""))) {
      throw OptionNames.createUnknownNameException("mode", result.path("mode").asString(""), MODES)
          .at("entry " + entryNumber);
    }
  }

  /** Returns the mean of each fork, or only the score if the file has no raw data. */
  private static List<String> computeForkMeans(JsonNode metric) {
    List<String> means = new ArrayList<>();
    for (JsonNode fork : metric.path("rawData")) {
      double sum = 0;
      for (JsonNode iteration : fork) {
        sum += toDouble(iteration);
      }
      means.add(Double.toString(sum / fork.size()));
    }
    for (JsonNode fork : metric.path("rawDataHistogram")) {
      double sum = 0;
      double count = 0;
      for (JsonNode iteration : fork) {
        for (JsonNode bin : iteration) {
          sum += toDouble(bin.path(0)) * toDouble(bin.path(1));
          count += toDouble(bin.path(1));
        }
      }
      means.add(Double.toString(sum / count));
    }
    return means.isEmpty() ? List.of(metric.path("score").asString("")) : means;
  }

  private static double toDouble(JsonNode value) {
    return value.isNumber() || value.isString() ? value.asDouble(Double.NaN) : Double.NaN;
  }
}
