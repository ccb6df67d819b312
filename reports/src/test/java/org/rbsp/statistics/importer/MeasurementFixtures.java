package org.rbsp.statistics.importer;

import static java.util.stream.Collectors.joining;

import java.util.List;
import java.util.Map;
import java.util.Set;
import org.rbsp.result.csv.CellFormat;

/** Formats parsed measurements as compact strings for assertions. */
final class MeasurementFixtures {
  private MeasurementFixtures() {}

  static MeasurementQuery createQuery(String measure) {
    return new MeasurementQuery("n", measure, Set.of("n"), List.of(), Map.of(), null, null, null);
  }

  static List<String> formatSeries(String text) {
    return formatSeries(text, createQuery(null));
  }

  static List<String> formatSeries(String text, String measure) {
    return formatSeries(text, createQuery(measure));
  }

  /** Returns each series as its labels, followed by size=cost for each run. */
  static List<String> formatSeries(String text, MeasurementQuery query) {
    return Measurements.read(text, query).series().stream()
        .map(group ->
            group.runs().stream()
                .map(run ->
                    CellFormat.formatNumber(run.size()) + "=" + CellFormat.formatNumber(run.cost()))
                .collect(joining(" ", String.join(" ", group.labels().values()) + " ", ""))
                .strip())
        .toList();
  }
}
