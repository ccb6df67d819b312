package org.rbsp.result.scaling;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import com.google.common.collect.ImmutableSet;
import com.google.common.collect.Lists;
import com.google.common.collect.Streams;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import tools.jackson.core.JacksonException;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.MissingNode;
import tools.jackson.dataformat.toml.TomlMapper;

/** Generates shell commands that repeat rows of {@code scaling.csv} as a separate experiment. */
final class ScalingReplayGenerator {
  private static final long SEEDS_PER_EXPERIMENT = 1_000_000;
  private static final ImmutableSet<String> KEYS_STORED_IN_ROWS =
      ImmutableSet.of("name", "family", "parameters", "vary", "algorithms", "threads");

  /** The TOML lines with the JMH settings and limits, which the rows lack, by study name. */
  private final Map<String, List<String>> settingsByStudy = new HashMap<>();

  private final Map<String, JsonNode> programs = new TreeMap<>();
  private final String pluginOptions;

  ScalingReplayGenerator(JsonNode environment) {
    pluginOptions =
        Streams.stream(environment.path("plugins"))
            .map(jar -> " '--plugin=" + jar.asString("").replace("'", "'\\''") + "'")
            .collect(joining());
    JsonNode definition = parseDefinition(environment.path("definition").asString(""));
    // Release 0.2.0 recorded programs only in the definition, without their working directory.
    definition
        .path("program")
        .forEach(program -> programs.put(program.path("name").asString("").strip(), program));
    environment.path("programs").forEachEntry(programs::put);
    int studyNumber = 0;
    for (JsonNode study : definition.path("scaling")) {
      studyNumber++;
      settingsByStudy.put(
          study.path("name").asString("scaling " + studyNumber).strip(),
          study.properties().stream()
              .filter(property ->
                  !KEYS_STORED_IN_ROWS.contains(property.getKey())
                      && property.getValue().isValueNode())
              .map(property ->
                  formatTomlKey(property.getKey())
                      + " = "
                      + (property.getValue().isString()
                          ? formatTomlString(property.getValue().asString(""))
                          : property.getValue()))
              .toList());
    }
  }

  /** Returns a missing node for invalid TOML, so that the command uses the default settings. */
  private static JsonNode parseDefinition(String definition) {
    try {
      return new TomlMapper().readTree(definition);
    } catch (JacksonException _) {
      return MissingNode.getInstance();
    }
  }

  /** Formats the command for {@code rows}, which must belong to one series. */
  String formatCommand(List<ScalingRow> rows) {
    ScalingRow firstRow = rows.getFirst();
    Workload workload = firstRow.workload();
    List<String> lines = new ArrayList<>();
    lines.add("seed = " + workload.seed() / SEEDS_PER_EXPERIMENT);
    Stream.of(workload.algorithm(), workload.algorithm().replaceFirst("\\[[^\\[]*]$", ""))
        .filter(programs::containsKey)
        .findFirst()
        .ifPresent(
            name -> lines.addAll(formatProgramTable(name, requireNonNull(programs.get(name)))));
    lines.add("[[scaling]]");
    lines.add("name = " + formatTomlString(firstRow.study()));
    lines.add("family = " + formatTomlString(workload.family()));
    ScalingSeriesFit.getFixedParameters(firstRow)
        .forEach((name, value) ->
            lines.add("parameters." + formatTomlKey(name) + " = " + formatTomlString(value)));
    lines.add(
        "vary."
            + formatTomlKey(firstRow.variedParameter())
            + " = "
            + rows.stream()
                .map(row ->
                    formatTomlString(
                        row.workload().parameters().getOrDefault(row.variedParameter(), "")))
                .distinct()
                .collect(joining(", ", "[", "]")));
    lines.add("algorithms = [" + formatTomlString(workload.algorithm()) + "]");
    lines.add("threads = " + workload.threads());
    lines.addAll(settingsByStudy.getOrDefault(firstRow.study().strip(), List.of()));
    return lines.stream().collect(joining("' '", "printf '%s\\n' '", "' > rbsp-replay.toml"))
        + " && rbsp run rbsp-replay.toml --out rbsp-replay --overwrite"
        + pluginOptions;
  }

  private static List<String> formatProgramTable(String name, JsonNode program) {
    List<String> arguments = new ArrayList<>();
    if (program.has("folder")) {
      // The generated experiment file is not in the program's working directory.
      arguments.addAll(
          List.of("sh", "-c", "cd \"$0\" && exec \"$@\"", program.path("folder").asString("")));
    }
    JsonNode command = program.path("command");
    (command.isArray() ? command : List.of(command))
        .forEach(argument -> arguments.add(argument.asString("")));
    List<String> lines =
        Lists.newArrayList(
            "[[program]]",
            "name = " + formatTomlString(name),
            "command = "
                + arguments.stream()
                    .map(ScalingReplayGenerator::formatTomlString)
                    .collect(joining(", ", "[", "]")));
    if (!program.path("bound").asString("").isEmpty()) {
      lines.add("bound = " + formatTomlString(program.path("bound").asString("")));
    }
    return lines;
  }

  private static String formatTomlKey(String name) {
    return name.matches("[\\w-]+") ? name : formatTomlString(name);
  }

  /** Formats a TOML string, escaping apostrophes so that it is safe in single shell quotes. */
  private static String formatTomlString(String text) {
    return text.codePoints()
        .mapToObj(c ->
            c == '"' || c == '\'' || c == '\\' || Character.isISOControl(c)
                ? String.format(Locale.ROOT, "\\u%04X", c)
                : Character.toString(c))
        .collect(joining("", "\"", "\""));
  }
}
