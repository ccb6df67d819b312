package org.rbsp.experiment.study.scaling;

import com.google.common.collect.ImmutableList;
import com.google.common.collect.Iterables;
import com.google.common.collect.Maps;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.rbsp.algorithm.Limits;
import org.rbsp.execution.external.ExternalProgramSolver;
import org.rbsp.execution.external.PluginRegistry;
import org.rbsp.experiment.source.GeneratedInstanceSource;
import org.rbsp.experiment.study.ProgramConfig;
import org.rbsp.experiment.study.Study;
import org.rbsp.experiment.study.StudyKind;
import org.rbsp.experiment.study.StudyReader;
import org.rbsp.experiment.study.TomlTable;
import org.rbsp.experiment.study.WorkUnit;
import org.rbsp.family.Family;
import org.rbsp.family.Parameter;
import org.rbsp.measurement.timing.ForkSchedule;
import org.rbsp.measurement.timing.IterationSettings;
import org.rbsp.measurement.timing.TimingPreset;
import org.rbsp.measurement.timing.TimingSettings;
import org.rbsp.model.InputException;
import org.rbsp.model.OptionNames;
import org.rbsp.result.scaling.Workload;

/**
 * A study that times algorithms while one parameter varies.
 *
 * @param instances the instances; the varied parameter changes fastest
 * @param programsByName the algorithms that are external programs, by name
 * @param countsSteps whether to count steps in addition to timing
 */
public record ScalingStudy(
    String name,
    String variedParameter,
    List<GeneratedInstanceSource> instances,
    List<String> algorithms,
    Map<String, ExternalProgramSolver> programsByName,
    List<ProgramConfig> programs,
    PluginRegistry registry,
    int threads,
    TimingSettings settings,
    boolean countsSteps)
    implements Study {
  public static final StudyKind KIND = StudyKind.ofTables("scaling", ScalingStudy::parseStudy);

  private static final ImmutableList<String> ALLOWED_KEYS =
      ImmutableList.of(
          "name",
          "family",
          "parameters",
          "vary",
          "algorithms",
          "time-limit",
          "threads",
          "effort",
          "precision",
          "max-time",
          "forks",
          "warmup-iterations",
          "warmup-time",
          "iterations",
          "iteration-time",
          "heap",
          "steps");

  private static final int MAX_REPETITIONS = 10_000;

  private static Study parseStudy(String name, TomlTable table, StudyReader reader) {
    table.rejectUnknownKeys(ALLOWED_KEYS);
    List<Family> families = reader.readFamilies(table);
    Map<String, List<String>> variedAxes = table.getAxes("vary");
    if (variedAxes.size() != 1) {
      throw new InputException(
          "'vary' must name exactly one parameter, as in vary = { n = [1000, 2000, 4000] }, got "
              + variedAxes.keySet());
    }
    String variedParameter = variedAxes.keySet().iterator().next();
    Map<String, List<String>> axes = new LinkedHashMap<>(table.getAxes("parameters"));
    if (axes.containsKey(variedParameter)) {
      throw new InputException("'" + variedParameter + "' is set in both 'parameters' and 'vary'");
    }
    axes.putAll(variedAxes);
    List<String> algorithms =
        table.getAlgorithms(
            "algorithms",
            algorithm -> resolveAlgorithmName(algorithm, reader),
            algorithm -> algorithm);
    Map<String, ExternalProgramSolver> programsByName =
        Maps.toMap(
            Iterables.filter(
                algorithms, algorithm -> !reader.findPrograms(List.of(algorithm)).isEmpty()),
            algorithm -> (ExternalProgramSolver) reader.resolveAlgorithm(algorithm));
    List<GeneratedInstanceSource> instances = reader.expandGrid(families, axes, algorithms.size());
    String declaredName =
        families.getFirst().parameters().stream()
            .map(Parameter::name)
            .filter(parameterName -> OptionNames.areEquivalent(parameterName, variedParameter))
            .findFirst()
            .orElseThrow();
    return new ScalingStudy(
        name,
        declaredName,
        instances,
        algorithms,
        programsByName,
        reader.findPrograms(algorithms),
        reader.getRegistry(),
        StudyReader.readThreadCount(table),
        parseTimingSettings(table),
        !table.has("steps") || table.getBoolean("steps"));
  }

  private static String resolveAlgorithmName(String name, StudyReader reader) {
    return name.strip().equalsIgnoreCase(Workload.SORT)
        ? Workload.SORT
        : reader.resolveAlgorithm(name).name();
  }

  private static TimingSettings parseTimingSettings(TomlTable table) {
    TimingPreset preset =
        table
            .getValue("effort", text -> OptionNames.parseEnum(TimingPreset.class, "value", text))
            .orElse(TimingPreset.THOROUGH);
    return new TimingSettings(
        new ForkSchedule(
            preset,
            parseIterationSettings(
                table, "warmup-iterations", "warmup-time", preset.getDefaultWarmup()),
            parseIterationSettings(
                table, "iterations", "iteration-time", preset.getDefaultMeasurement())),
        table.getInteger("forks", 1, MAX_REPETITIONS),
        table.getValue("precision", TimingSettings::parsePrecision),
        table.getValue("max-time", Limits::parseDuration),
        table.getValue("heap", String::strip),
        table.getValue("time-limit", Limits::parseDuration).orElse(preset.timeLimit));
  }

  private static Optional<IterationSettings> parseIterationSettings(
      TomlTable table, String countKey, String durationKey, IterationSettings defaults) {
    if (!table.has(countKey) && !table.has(durationKey)) {
      return Optional.empty();
    }
    return Optional.of(
        new IterationSettings(
            table.getInteger(countKey, 1, MAX_REPETITIONS).orElse(defaults.count()),
            table.getValue(durationKey, Limits::parseDuration).orElse(defaults.iterationTime())));
  }

  @Override
  public List<WorkUnit> createUnits() {
    return ScalingBatch.createUnits(this);
  }

  @Override
  public List<GeneratedInstanceSource> sources() {
    return instances;
  }
}
