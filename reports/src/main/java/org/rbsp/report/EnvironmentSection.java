package org.rbsp.report;

import static java.util.stream.Collectors.joining;

import com.google.common.base.Ascii;
import com.google.common.base.CaseFormat;
import com.google.common.base.Joiner;
import com.google.common.collect.ImmutableList;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.rbsp.report.page.ReportFinding;
import org.rbsp.report.page.ReportTable;
import org.rbsp.report.page.Section;
import org.rbsp.result.csv.ReportNumbers;
import tools.jackson.databind.JsonNode;

/** Reports the content of {@code environment.json}, with a column for each machine field. */
final class EnvironmentSection {

  private EnvironmentSection() {}

  static Section of(JsonNode environment) {
    List<List<String>> runProperties = new ArrayList<>();
    for (Map.Entry<String, JsonNode> field : environment.properties()) {
      if (field.getValue().isValueNode()
          && !Set.of("definition", "version").contains(field.getKey())) {
        runProperties.add(
            List.of(
                formatFieldName(field.getKey()),
                field.getKey().equals("rbsp")
                    ? formatVersions(environment)
                    : field.getValue().asString("")));
      }
    }
    environment
        .path("inputs")
        .properties()
        .forEach(input ->
            runProperties.add(
                List.of("SHA-256 of " + input.getKey(), input.getValue().asString(""))));
    List<JsonNode> machines = ImmutableList.copyOf(environment.path("machines"));
    List<String> fields =
        machines.stream()
            .flatMap(machine -> machine.properties().stream())
            .map(Map.Entry::getKey)
            .distinct()
            .toList();
    List<List<String>> machineRows =
        machines.stream()
            .map(machine -> fields.stream().map(field -> formatValue(machine.path(field))).toList())
            .toList();
    return new Section(
        "environment",
        "Environment",
        "Where and when the results were made.",
        Stream.concat(
                createWarningFinding(environment).stream(),
                describeMixedVersions(environment)
                    .map(description ->
                        new ReportFinding(
                            ReportFinding.Severity.INFO,
                            "Mixed",
                            "versions of rbsp",
                            List.of(description)))
                    .stream())
            .toList(),
        List.of(),
        Stream.of(
                ReportTable.ofSummary(
                    "Machines",
                    fields.stream().map(EnvironmentSection::formatFieldName).toList(),
                    machineRows),
                ReportTable.ofSummary("Run", List.of("property", "value"), runProperties))
            .filter(table -> !table.rows().isEmpty() && !table.columns().isEmpty())
            .toList(),
        environment.path("definition").asString(""),
        /* tablesFirst= */ false);
  }

  private static Optional<ReportFinding> createWarningFinding(JsonNode environment) {
    List<String> lines =
        environment
            .path("warnings")
            .valueStream()
            .map(text -> "Warning: " + text.asString("") + ".")
            .toList();
    return lines.isEmpty()
        ? Optional.empty()
        : Optional.of(
            new ReportFinding(
                ReportFinding.Severity.ERROR, "Rows", "may be stale or wrong", lines));
  }

  /** Returns the unit counts by rbsp version if more than one version produced the results. */
  static Optional<String> describeMixedVersions(JsonNode environment) {
    JsonNode versions = environment.path("versions");
    return versions.size() < 2
        ? Optional.empty()
        : Optional.of(
            ReportNumbers.formatLabeledList(
                "Units by version of rbsp",
                versions
                    .propertyStream()
                    .map(unitCount -> unitCount.getValue() + " by " + unitCount.getKey())
                    .toList()));
  }

  private static String formatVersions(JsonNode environment) {
    return environment.has("versions")
        ? Joiner.on(" and ").join(environment.path("versions").propertyNames())
        : environment.path("rbsp").asString("");
  }

  static String formatSubtitle(JsonNode environment) {
    return Stream.of(
            ("rbsp " + formatVersions(environment)).strip(),
            Ascii.truncate(
                environment.path("lastUnitFinished").asString(""), "2000-01-01".length(), ""),
            ReportNumbers.abbreviateWithSemicolons(
                environment.findValuesAsString("processor").stream().distinct().toList()))
        .filter(part -> !part.isEmpty())
        .collect(joining(" · "));
  }

  private static String formatValue(JsonNode value) {
    return value.isContainer() ? value.toString() : value.asString("");
  }

  private static String formatFieldName(String field) {
    return CaseFormat.LOWER_CAMEL.to(CaseFormat.LOWER_HYPHEN, field).replace('-', ' ');
  }
}
