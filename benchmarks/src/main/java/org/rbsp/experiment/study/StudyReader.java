package org.rbsp.experiment.study;

import com.google.common.collect.ImmutableList;
import com.google.common.collect.Iterables;
import com.google.common.collect.Lists;
import com.google.common.math.LongMath;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.rbsp.algorithm.Algorithm;
import org.rbsp.algorithm.Limits;
import org.rbsp.algorithm.Solver;
import org.rbsp.algorithm.Solvers;
import org.rbsp.execution.external.PluginRegistry;
import org.rbsp.experiment.library.InstanceLibrary;
import org.rbsp.experiment.source.FileGlobs;
import org.rbsp.experiment.source.GeneratedInstanceSource;
import org.rbsp.experiment.source.InstanceSource;
import org.rbsp.experiment.source.LibraryInstanceSource;
import org.rbsp.family.Family;
import org.rbsp.io.instance.InstanceOverrides;
import org.rbsp.model.InputException;

/** Parses the keys common to several study kinds, and holds an experiment's shared state. */
public final class StudyReader {
  /** The maximum total number of instances and timings in an experiment. */
  public static final int MAX_UNITS = 100_000;

  private static final int MAX_THREADS = 1024;
  private static final Duration DEFAULT_TIME_LIMIT = Duration.ofSeconds(60);

  /** Exceeds {@link #MAX_UNITS}, so that experiments with different seeds share no instance. */
  private static final long SEEDS_PER_EXPERIMENT = 1_000_000;

  private final TomlTable root;
  private final Path baseDirectory;
  private final PluginRegistry registry;
  private final long firstSeed;
  private final Set<String> names = new HashSet<>();
  private final List<ProgramConfig> programs;
  private long unitCount;

  /**
   * Creates a reader of {@code root}, and passes {@code isTracked} to {@link ProgramConfig#read}.
   */
  public StudyReader(
      TomlTable root, Path baseDirectory, PluginRegistry registry, Predicate<String> isTracked) {
    this.root = root;
    this.baseDirectory = baseDirectory;
    this.registry = registry;
    firstSeed = root.getInteger("seed", 0, Integer.MAX_VALUE).orElse(1) * SEEDS_PER_EXPERIMENT;
    programs =
        readTables(
            "program",
            (name, table) -> ProgramConfig.read(name, table, baseDirectory, registry, isTracked));
  }

  public TomlTable getRoot() {
    return root;
  }

  public PluginRegistry getRegistry() {
    return registry;
  }

  public long getFirstSeed() {
    return firstSeed;
  }

  public static List<String> getSourceKeysWith(String... additionalKeys) {
    return OverrideKeys.appendTo(
        ImmutableList.<String>builder()
            .add("name", "family", "parameters", "instances", "files")
            .add(additionalKeys)
            .build());
  }

  <S> List<S> readTables(String kind, BiFunction<String, TomlTable, S> reader) {
    List<S> studies = new ArrayList<>();
    for (TomlTable table : root.getTables(kind)) {
      String location = "[[" + kind + "]] " + (studies.size() + 1);
      try {
        String name =
            table
                .getValue("name", String::strip)
                .filter(configuredName -> !configuredName.isEmpty())
                .orElse(kind + " " + (studies.size() + 1));
        location += table.has("name") ? " (" + name + ")" : "";
        if (!names.add(kind + name)) {
          throw new InputException(
              "duplicate %s name '%s'".formatted(kind.equals("program") ? kind : "study", name));
        }
        studies.add(reader.apply(name, table));
      } catch (InputException e) {
        throw e.at(location);
      }
    }
    return List.copyOf(studies);
  }

  /** Resolves {@code name}, which may include settings, to a declared program or an algorithm. */
  public Algorithm resolveAlgorithm(String name) {
    return Solvers.named(name, getAlgorithms());
  }

  public Solver resolveSolver(String name) {
    return Solvers.solver(name, getAlgorithms());
  }

  private List<Algorithm> getAlgorithms() {
    return ImmutableList.copyOf(
        Iterables.concat(
            Lists.transform(programs, ProgramConfig::program), registry.getAlgorithms()));
  }

  public List<ProgramConfig> findPrograms(List<String> algorithms) {
    return algorithms.stream()
        .flatMap(name -> ProgramConfig.findByAlgorithm(name, programs).stream())
        .distinct()
        .toList();
  }

  public static Duration readTimeLimit(TomlTable table) {
    return table.getValue("time-limit", Limits::parseDuration).orElse(DEFAULT_TIME_LIMIT);
  }

  /** Returns the instances that {@code table} specifies by 'files' or 'family'. */
  public List<InstanceSource> readSources(TomlTable table) {
    if (table.has("family") == table.has("files")) {
      throw new InputException("exactly one of 'family' and 'files' is required");
    }
    return table.has("files") ? readFileSources(table) : readGeneratedSources(table);
  }

  public List<InstanceSource> readSourcesOrLibrary(TomlTable table) {
    if (Stream.of("family", "files", "library").filter(table::has).count() != 1) {
      throw new InputException("exactly one of 'family', 'files' and 'library' is required");
    } else if (!table.has("library")) {
      return readSources(table);
    }
    for (String key : List.of("parameters", "instances", "reference", "reference-time-limit")) {
      if (table.has(key)) {
        throw new InputException(
            "'"
                + key
                + "' cannot be combined with 'library', which defines the instances and the"
                + " reference values");
      }
    }
    OverrideKeys.requireAbsent(table);
    List<InstanceSource> librarySources =
        table.getList("library", InstanceLibrary::findEntries).stream()
            .flatMap(List::stream)
            .distinct()
            .<InstanceSource>map(LibraryInstanceSource::new)
            .toList();
    addUnitCount(librarySources.size());
    return librarySources;
  }

  private List<InstanceSource> readFileSources(TomlTable table) {
    if (table.has("parameters") || table.has("instances")) {
      throw new InputException("'parameters' and 'instances' require 'family', not 'files'");
    }
    InstanceOverrides overrides = OverrideKeys.read(table);
    Map<Path, InstanceSource> files = new LinkedHashMap<>();
    for (String pattern : table.getList("files", text -> text)) {
      FileGlobs.expand(baseDirectory, pattern)
          .forEach(
              file -> files.putIfAbsent(file.path().normalize(), file.withOverrides(overrides)));
    }
    addUnitCount(files.size());
    return List.copyOf(files.values());
  }

  private List<InstanceSource> readGeneratedSources(TomlTable table) {
    OverrideKeys.requireAbsent(table);

    int requestedCount = table.getInteger("instances", 1, MAX_UNITS).orElse(1);
    List<InstanceSource> generatedSources = new ArrayList<>();
    for (GeneratedInstanceSource point :
        expandGrid(readFamilies(table), table.getAxes("parameters"), 1)) {
      int instanceCount = point.family().isRandom(point.parameters()) ? requestedCount : 1;
      addUnitCount(instanceCount - 1L);
      IntStream.range(0, instanceCount)
          .forEach(i -> generatedSources.add(point.withSeed(firstSeed + i)));
    }
    return List.copyOf(generatedSources);
  }

  public List<Family> readFamilies(TomlTable table) {
    return table.getList("family", registry::getFamily);
  }

  public static int readThreadCount(TomlTable table) {
    return table.getInteger("threads", 1, MAX_THREADS).orElse(1);
  }

  /** Returns a source for each family and grid point. */
  public List<GeneratedInstanceSource> expandGrid(
      List<Family> families, Map<String, List<String>> axes, int unitsPerPoint) {
    addUnitCount(
        LongMath.saturatedMultiply(
            TomlTable.computeGridSize(axes), (long) unitsPerPoint * families.size()));
    return families.stream()
        .flatMap(family ->
            TomlTable.expandGrid(axes).stream()
                .map(values ->
                    GeneratedInstanceSource.of(family, values, baseDirectory, firstSeed, registry)))
        .toList();
  }

  private void addUnitCount(long additionalCount) {
    unitCount = LongMath.saturatedAdd(unitCount, additionalCount);
    if (unitCount > MAX_UNITS) {
      throw new InputException(
          "the experiment exceeds the limit of " + MAX_UNITS + " instances and timings; split it");
    }
  }
}
