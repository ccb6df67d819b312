package org.rbsp.jmh;

import com.google.common.base.Splitter;
import com.google.common.collect.ImmutableMap;
import com.google.common.collect.ImmutableSet;
import com.google.common.collect.Lists;
import com.google.common.primitives.Longs;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.openjdk.jmh.runner.options.ChainedOptionsBuilder;
import org.openjdk.jmh.runner.options.Options;
import org.rbsp.algorithm.Limits;
import org.rbsp.execution.external.PluginRegistry;
import org.rbsp.family.Parameters;
import org.rbsp.measurement.workload.Invocation;
import org.rbsp.model.InputException;
import org.rbsp.model.OptionNames;
import org.rbsp.model.Problem;
import org.rbsp.result.ParameterCellFormat;
import org.rbsp.result.scaling.Workload;

/** The values of the benchmark's four parameters. JMH runs every combination of them. */
record ParameterGrid(
    List<String> algorithms, List<String> families, List<String> sizes, List<String> parameters) {
  static final String DEFAULT_ALGORITHM = "greedy";
  static final String DEFAULT_FAMILY = "uniform";

  /** Selects the family's default. An empty value would leave an empty cell in JMH's table. */
  static final String DEFAULT = "default";

  /** The placeholder in scenarios={n}, which varies another parameter of the family. */
  private static final String N_PLACEHOLDER = "{n}";

  private static final ImmutableSet<String> PARAMETER_NAMES =
      ImmutableSet.of("algorithm", "family", "n", "parameters");

  /** Matches the parameter name in a value of -p, whether or not it is joined to the option. */
  private static final Pattern ASSIGNMENT = Pattern.compile("(?:--?p=?)?([^=]*)=");

  /** Matches a comma outside the brackets of a setting, such as local-search[a=1,b=2]. */
  private static final String COMMA = ",(?![^\\[]*])";

  /** Matches a comma between assignments, but not one within a list such as numbers=3,5,9. */
  private static final String COMMA_BEFORE_NAME = COMMA + "(?=\\s*([\\w-]+=|" + DEFAULT + "\\b))";

  /** Returns the parameter values that JMH has parsed from {@code arguments}. */
  static ParameterGrid of(Options options, List<String> arguments) {
    // JMH ignores unknown parameters, and has no method that lists the given ones.
    for (String argument : arguments) {
      Matcher assignment = ASSIGNMENT.matcher(argument);
      if (assignment.lookingAt()) {
        String name = assignment.group(1);
        if (options.getParameter(name).hasValue() && !PARAMETER_NAMES.contains(name)) {
          throw new InputException(
              OptionNames.createUnknownNameException("parameter", name, PARAMETER_NAMES)
                      .getMessage()
                  + ". Set family parameters as in -p 'parameters=scenarios=8 seed=2'");
        }
      }
    }
    return new ParameterGrid(
        getValues(options, "algorithm", DEFAULT_ALGORITHM, COMMA),
        getValues(options, "family", DEFAULT_FAMILY, COMMA),
        getValues(options, "n", DEFAULT, COMMA),
        getValues(options, "parameters", DEFAULT, COMMA_BEFORE_NAME));
  }

  /** Rejoins the values, which JMH splits at every comma, and splits them at the given regex. */
  private static List<String> getValues(
      Options options, String name, String defaultValue, String separatorRegex) {
    String joinedValues =
        String.join(",", options.getParameter(name).orElse(List.of(defaultValue)));
    List<String> values =
        Splitter.onPattern(separatorRegex)
            .trimResults()
            .splitToStream(joinedValues)
            .distinct()
            .toList();
    if (values.contains("")) {
      throw new InputException("-p " + name + " has an empty value");
    }
    return values;
  }

  void addTo(ChainedOptionsBuilder options) {
    ImmutableMap.of(
            "algorithm", algorithms, "family", families, "n", sizes, "parameters", parameters)
        .forEach((name, values) -> options.param(name, values.toArray(String[]::new)));
  }

  int countCombinations() {
    return algorithms.size() * families.size() * sizes.size() * parameters.size();
  }

  /** Rejects any combination that cannot run, before the first fork starts. */
  void validateCombinations(PluginRegistry registry) {
    // Names and values are validated first, since that needs no instance.
    List<List<Workload>> byInstance =
        Lists.cartesianProduct(families, sizes, parameters).stream()
            .map(combination ->
                algorithms.stream()
                    .map(name ->
                        createWorkload(
                            name,
                            combination.get(0),
                            combination.get(1),
                            combination.get(2),
                            registry))
                    .toList())
            .toList();
    for (List<Workload> workloads : byInstance) {
      Workload first = workloads.get(0);
      Problem problem =
          registry.getFamily(first.family()).generate(first.parameters(), first.seed());
      workloads.forEach(workload -> Invocation.of(workload, problem, registry, Limits.none()));
    }
  }

  /** Returns one combination's workload. Throws {@link InputException} for an invalid value. */
  static Workload createWorkload(
      String algorithm, String family, String n, String parameters, PluginRegistry registry) {
    boolean hasPlaceholder = parameters.contains(N_PLACEHOLDER);
    if (hasPlaceholder && n.equals(DEFAULT)) {
      throw new InputException(N_PLACEHOLDER + " requires values, as in -p n=10,20");
    }
    Map<String, String> values =
        new TreeMap<>(parseParameters(parameters.replace(N_PLACEHOLDER, n)));
    if (!hasPlaceholder && !n.equals(DEFAULT) && values.put("n", n) != null) {
      throw new InputException("n is set by both -p n and -p parameters");
    }
    String seedText = values.getOrDefault("seed", "1");
    values.remove("seed");
    Long seed = Longs.tryParse(seedText);
    if (seed == null) {
      throw new InputException("the seed must be an integer, got " + OptionNames.quote(seedText));
    }
    return new Workload(
        algorithm.equalsIgnoreCase(Workload.SORT)
            ? Workload.SORT
            : registry.getAlgorithm(algorithm).name(),
        family,
        Parameters.of(registry.getFamily(family), values).given(),
        seed,
        1);
  }

  private static Map<String, String> parseParameters(String parameters) {
    try {
      return ParameterCellFormat.parse(parameters.equals(DEFAULT) ? "" : parameters);
    } catch (IllegalArgumentException e) {
      throw new InputException(
          "expected distinct parameters as in -p 'parameters=scenarios=8 seed=2', got "
              + OptionNames.quote(parameters),
          e);
    }
  }
}
