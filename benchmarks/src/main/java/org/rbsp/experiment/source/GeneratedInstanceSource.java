package org.rbsp.experiment.source;

import static java.util.stream.Collectors.joining;

import com.google.common.collect.Streams;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.rbsp.adversarial.AdversarialInstanceSearch;
import org.rbsp.execution.external.PluginRegistry;
import org.rbsp.family.Family;
import org.rbsp.family.Parameter;
import org.rbsp.family.Parameters;
import org.rbsp.model.Problem;
import org.rbsp.result.ParameterCellFormat;

/**
 * An instance that a family generates from parameters and a seed.
 *
 * @param parameters the parameter values, with absolute file paths
 * @param files the input file of each file parameter, by parameter name
 * @param pluginDigests the SHA-256 of each plug-in jar, if the instance depends on a plug-in
 */
public record GeneratedInstanceSource(
    Family family,
    Parameters parameters,
    Map<String, InputFile> files,
    List<String> pluginDigests,
    long seed)
    implements InstanceSource {
  private static final String REPLAY_FILE = "rbsp-replay.json";

  /** Validates {@code values} and resolves their file paths against {@code baseDirectory}. */
  public static GeneratedInstanceSource of(
      Family family,
      Map<String, String> values,
      Path baseDirectory,
      long seed,
      PluginRegistry registry) {
    Map<String, String> resolvedValues = new HashMap<>(Parameters.of(family, values).given());
    Map<String, InputFile> files = new TreeMap<>();
    for (Parameter<?> parameter : family.parameters()) {
      String configuredPath = resolvedValues.get(parameter.name());
      if (configuredPath != null && parameter.type() == Parameter.Type.FILE) {
        InputFile file = InputFile.of(baseDirectory, FileGlobs.parsePath(configuredPath));
        files.put(parameter.name(), file);
        resolvedValues.put(parameter.name(), file.path().toString());
      }
    }
    Parameters parameters = Parameters.of(family, resolvedValues);
    boolean needsPlugins =
        registry.isFromPlugin(family)
            || (family instanceof AdversarialInstanceSearch adversarialSearch
                && registry.isFromPlugin(adversarialSearch.getSolver(parameters).name()));
    return new GeneratedInstanceSource(
        family, parameters, files, needsPlugins ? registry.getJarDigests() : List.of(), seed);
  }

  public GeneratedInstanceSource withSeed(long newSeed) {
    return new GeneratedInstanceSource(family, parameters, files, pluginDigests, newSeed);
  }

  @Override
  public String name() {
    return formatName(parameters.given());
  }

  private String formatName(Map<String, String> values) {
    return Stream.of(
            family.name(),
            formatParameters(values),
            family.isRandom(parameters) ? "seed=" + seed : "")
        .filter(part -> !part.isEmpty())
        .collect(joining(" "));
  }

  /** Formats every parameter as {@code name=value}, including defaults. */
  public String formatAllParameters() {
    return formatParameters(parameters.all());
  }

  private String formatParameters(Map<String, String> values) {
    Map<String, String> displayValues = new LinkedHashMap<>(values);
    files.forEach((parameter, file) -> displayValues.put(parameter, file.name()));
    return ParameterCellFormat.format(displayValues);
  }

  @Override
  public Problem load(Consumer<String> warnings, Consumer<String> notes) {
    return family.generate(parameters, seed);
  }

  @Override
  public List<String> getIdentity() {
    // An explicit default value, as on a new grid axis, must not change the identity.
    Map<String, String> nonDefaultValues = new LinkedHashMap<>(parameters.given());
    for (Parameter<?> parameter : family.parameters()) {
      nonDefaultValues.remove(parameter.name(), parameter.defaultValue().orElse(null));
    }
    return Streams.concat(
            Stream.of(formatName(nonDefaultValues)),
            getInputFiles().stream().map(InputFile::sha256),
            pluginDigests.stream())
        .toList();
  }

  @Override
  public List<InputFile> getInputFiles() {
    return List.copyOf(files.values());
  }

  @Override
  public String formatReplayCommand(PluginRegistry registry, List<String> solveOptions) {
    List<String> options = new ArrayList<>();
    Map<String, String> values = new LinkedHashMap<>(parameters.given());
    files.forEach((name, file) -> values.put(name, InputArchiveLayout.getReplayPath(file)));
    values.forEach((name, value) -> options.add("--" + name + "=" + value));
    options.addAll(List.of("--seed=" + seed, "-o", REPLAY_FILE));
    return ShellCommandFormatter.formatRbspCommand(
            registry, List.of("generate", family.name()), options)
        + " && "
        + ShellCommandFormatter.formatRbspCommand(
            registry, List.of("solve", REPLAY_FILE), solveOptions);
  }
}
