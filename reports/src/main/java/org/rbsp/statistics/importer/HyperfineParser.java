package org.rbsp.statistics.importer;

import com.google.common.collect.Iterables;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.rbsp.io.TextRow;
import org.rbsp.model.InputException;
import org.rbsp.model.OptionNames;
import org.rbsp.result.csv.LenientCsvTable;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.JsonNodeFactory;
import tools.jackson.databind.node.ObjectNode;

/** Parses the exports of hyperfine 1 and 2. */
final class HyperfineParser {
  private static final String EXIT_CODE = "exit_code";
  private static final int LATEST_VERSION = 2;

  private HyperfineParser() {}

  static boolean matchesHeader(TextRow header) {
    return LenientCsvTable.hasColumns(header, "command")
        && (LenientCsvTable.hasColumns(header, "mean", "stddev", "user", "system")
            || LenientCsvTable.hasColumns(header, "time_wall_clock_mean"));
  }

  static MeasuredTable parseCsv(LenientCsvTable table) {
    return toMeasuredTable("hyperfine's CSV", table);
  }

  static void requireKnownVersion(JsonNode file) {
    if (file.path("schema_version").asInt(0) > LATEST_VERSION) {
      throw new InputException(
          "fit does not read hyperfine's JSON newer than version %s; run with --export-csv FILE"
              .formatted(LATEST_VERSION));
    }
  }

  /** Returns a row per run, or per command if the measure is a statistic such as the median. */
  static MeasuredTable parseJson(List<JsonNode> results, MeasurementQuery query) {
    TableBuilder table = new TableBuilder();
    String measure = query.measure();
    for (int i = 0; i < results.size(); i++) {
      JsonNode result = results.get(i);
      List<JsonNode> runs = extractRuns(result);
      ObjectNode summary = extractSummary(result);
      if (runs.isEmpty()
          || (measure != null
              && Iterables.any(
                  summary.propertyNames(), name -> OptionNames.areEquivalent(name, measure)))) {
        // One failed run invalidates a statistic.
        runs.stream()
            .map(run -> run.path(EXIT_CODE).asString(""))
            .reduce((first, next) -> first.equals("0") ? next : first)
            .ifPresent(code -> summary.put(EXIT_CODE, code));
        runs = List.of(summary);
      }
      for (JsonNode run : runs) {
        table.startRow(i + 1);
        for (String field : List.of("command", "name", "parameter")) {
          if (result.hasNonNull(field)) {
            table.putJson(field, result.path(field));
          }
        }
        run.forEachEntry((name, value) -> table.putJson(name, unwrapValue(value)));
        result
            .path("parameters")
            .forEachEntry((name, value) -> table.putJson("parameter_" + name, unwrapValue(value)));
      }
    }
    return toMeasuredTable("hyperfine's JSON", table.build(MeasuredTable.JSON_DELIMITER));
  }

  private static List<JsonNode> extractRuns(JsonNode result) {
    List<JsonNode> runs = new ArrayList<>();
    for (int i = 0; i < result.path("times").size(); i++) {
      ObjectNode run =
          JsonNodeFactory.instance.objectNode().set("time", result.path("times").path(i));
      if (result.has("memory_usage_byte")) {
        run.set("memory_usage_byte", result.path("memory_usage_byte").path(i));
      }
      runs.add(run.put(EXIT_CODE, formatExitCode(result.path("exit_codes").path(i))));
    }
    for (JsonNode measurement : result.path("measurements")) {
      ObjectNode run = JsonNodeFactory.instance.objectNode();
      measurement.forEachEntry(run::set);
      runs.add(run.put(EXIT_CODE, formatExitCode(measurement.path(EXIT_CODE))));
    }
    return runs;
  }

  private static ObjectNode extractSummary(JsonNode result) {
    ObjectNode summary = JsonNodeFactory.instance.objectNode();
    for (String statistic : List.of("mean", "median", "min", "max", "user", "system")) {
      if (result.has(statistic)) {
        summary.set(statistic, result.path(statistic));
      }
      for (Map.Entry<String, JsonNode> metric : result.path("summary").properties()) {
        if (metric.getValue().has(statistic)) {
          summary.set(metric.getKey() + "_" + statistic, metric.getValue().path(statistic));
        }
      }
    }
    return summary;
  }

  private static JsonNode unwrapValue(JsonNode field) {
    return field.isObject() ? field.path("value") : field;
  }

  /** Formats an exit code. Null means a signal, and early releases wrote no exit codes. */
  private static String formatExitCode(JsonNode code) {
    return code.isNull() ? "killed" : Integer.toString(code.asInt(0));
  }

  private static MeasuredTable toMeasuredTable(String format, LenientCsvTable table) {
    List<String> parameters = MeasuredTable.findColumnNames(table.header(), "parameter.*");
    return new MeasuredTable(
        format,
        table,
        Iterables.getFirst(
            MeasuredTable.findColumnNames(table.header(), "time|mean|timewallclock(mean)?"),
            "time_wall_clock"),
        parameters,
        MeasuredTable.concat(List.of("command", "name"), parameters),
        null);
  }
}
