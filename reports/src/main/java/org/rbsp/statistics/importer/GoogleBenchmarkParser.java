package org.rbsp.statistics.importer;

import com.google.common.base.Splitter;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.rbsp.io.TextRow;
import org.rbsp.result.csv.LenientCsvTable;
import tools.jackson.databind.JsonNode;

/**
 * Parses Google Benchmark's results, whose names contain the arguments: {@code BM_sort/64/depth:3}.
 */
final class GoogleBenchmarkParser {
  private static final String MEAN_SUFFIX = "_mean";
  private static final Pattern STATISTIC = Pattern.compile(".*_(mean|median|stddev|cv|BigO|RMS)");
  private static final Pattern ARGUMENT = Pattern.compile("(?:([^:]++):)?(-?\\d++)");
  private static final Pattern SETTING =
      Pattern.compile("iterations|repeats|threads|min_time|min_warmup_time");

  private GoogleBenchmarkParser() {}

  static boolean matchesHeader(TextRow header) {
    return LenientCsvTable.hasColumns(header, "real_time", "cpu_time", "name", "iterations");
  }

  static MeasuredTable parseJson(List<JsonNode> runs) {
    TableBuilder table = new TableBuilder();
    for (int i = 0; i < runs.size(); i++) {
      table.startRow(i + 1);
      for (Map.Entry<String, JsonNode> field : runs.get(i).properties()) {
        // run_name duplicates name.
        if (!field.getKey().equals("run_name")) {
          table.putJson(field.getKey(), field.getValue());
        }
      }
    }
    return toMeasuredTable("Google Benchmark's JSON", table.build(MeasuredTable.JSON_DELIMITER));
  }

  static MeasuredTable toMeasuredTable(String format, LenientCsvTable unfilteredTable) {
    int name = unfilteredTable.findColumn("name").orElse(-1);
    int type = unfilteredTable.findColumn("run_type").orElse(-1);
    Set<String> names =
        unfilteredTable.rows().stream().map(row -> row.get(name)).collect(Collectors.toSet());
    // A mean is kept only if its repetitions were not reported.
    LenientCsvTable filteredTable =
        unfilteredTable.excludeRows(
            row ->
                isStatistic(row.get(name), row.get(type), names)
                    && (!row.get(name).endsWith(MEAN_SUFFIX)
                        || names.contains(stripSuffix(row.get(name)))),
            "of statistics over other rows");

    Set<String> arguments = new LinkedHashSet<>();
    TableBuilder table = new TableBuilder();
    for (TextRow row : filteredTable.rows()) {
      table.startRow(row.lineNumber());
      for (int column = 0; column < filteredTable.header().cells().size(); column++) {
        table.put(filteredTable.header().get(column), row.get(column));
      }
      String run = row.get(name);
      run = isStatistic(run, row.get(type), names) ? stripSuffix(run) : run;
      table.put(filteredTable.header().get(name), run);
      int unnamedCount = 0;
      for (String part : Splitter.on('/').split(run)) {
        Matcher argument = ARGUMENT.matcher(part);
        if (argument.matches()) {
          String column = argument.group(1) == null ? "arg" + ++unnamedCount : argument.group(1);
          if (!SETTING.matcher(column).matches()) {
            table.put(column, argument.group(2));
            arguments.add(column);
          } else if (!filteredTable.header().cells().contains(column)) {
            table.put(column, argument.group(2));
          }
        }
      }
    }
    LenientCsvTable expandedTable = table.build(filteredTable.delimiter());
    return new MeasuredTable(
        format,
        new LenientCsvTable(
            expandedTable.delimiter(),
            expandedTable.header(),
            expandedTable.rows(),
            filteredTable.excludedRows()),
        "real_time",
        List.copyOf(arguments),
        List.of("name"),
        null);
  }

  /**
   * Returns true for an aggregate row. The CSV has no run type, but a custom statistic always
   * accompanies a mean.
   */
  private static boolean isStatistic(String name, String type, Set<String> names) {
    return type.isEmpty()
        ? STATISTIC.matcher(name).matches()
            || (names.contains(stripSuffix(name) + MEAN_SUFFIX)
                && !names.contains(name + MEAN_SUFFIX))
        : type.equals("aggregate");
  }

  private static String stripSuffix(String name) {
    return name.substring(0, Math.max(0, name.lastIndexOf('_')));
  }
}
