package org.rbsp.experiment;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.common.collect.ImmutableList;
import com.google.common.io.MoreFiles;
import com.google.common.io.Resources;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.rbsp.execution.external.PluginRegistry;
import org.rbsp.experiment.source.FileGlobs;
import org.rbsp.experiment.source.InputFile;
import org.rbsp.experiment.source.InstanceSource;
import org.rbsp.experiment.study.ProgramConfig;
import org.rbsp.experiment.study.Study;
import org.rbsp.experiment.study.StudyKind;
import org.rbsp.experiment.study.StudyReader;
import org.rbsp.experiment.study.TomlTable;
import org.rbsp.experiment.study.gap.GapStudy;
import org.rbsp.experiment.study.paper.ReproductionUnit;
import org.rbsp.experiment.study.ratio.RatioStudy;
import org.rbsp.experiment.study.scaling.ScalingStudy;
import org.rbsp.experiment.study.theorems.TheoremCheck;
import org.rbsp.io.TextFiles;
import org.rbsp.model.InputException;
import org.rbsp.model.OptionNames;

/**
 * A valid experiment with its grids expanded.
 *
 * @param text the TOML source
 * @param baseDirectory the base of relative paths
 * @param registry resolves algorithm and family names
 */
public record Experiment(
    String name, String text, Path baseDirectory, PluginRegistry registry, List<Study> studies) {
  /** All study kinds in unit order. Migration relies on the order, so append new kinds. */
  private static final ImmutableList<StudyKind> KINDS =
      ImmutableList.of(
          ReproductionUnit.KIND,
          RatioStudy.KIND,
          GapStudy.KIND,
          ScalingStudy.KIND,
          TheoremCheck.KIND);

  private static final int VERSION = 1;
  private static final int MAX_LENGTH = 2_000_000;
  private static final ImmutableList<String> BUILT_IN =
      ImmutableList.of("quick", "full", "beyond", "library");

  /** Loads a built-in experiment or a file. Throws {@link InputException} if it is invalid. */
  public static Experiment load(
      String nameOrFile, @Nullable Charset encoding, PluginRegistry registry) {
    if (BUILT_IN.contains(nameOrFile)) {
      return parse(nameOrFile, readBuiltIn(nameOrFile), Path.of(""), registry);
    }
    Path file = FileGlobs.parsePath(nameOrFile);
    if (nameOrFile.matches("\\w*") && !Files.isRegularFile(file)) {
      throw OptionNames.createUnknownNameException(
          "experiment",
          nameOrFile,
          Stream.concat(BUILT_IN.stream(), Stream.of("or any TOML file")).toList());
    }
    return read(file, encoding, registry);
  }

  public static Experiment read(Path file) {
    return read(file, null, PluginRegistry.BUILT_IN);
  }

  private static Experiment read(Path file, @Nullable Charset encoding, PluginRegistry registry) {
    return TextFiles.read(
        file,
        encoding,
        text ->
            parse(
                MoreFiles.getNameWithoutExtension(file),
                TextFiles.readAll(text, MAX_LENGTH),
                file.resolveSibling(""),
                registry));
  }

  public static Experiment parse(
      String name, String text, Path baseDirectory, PluginRegistry registry) {
    return parse(name, text, baseDirectory, registry, file -> true);
  }

  /** Returns a copy that tracks only the indirect program inputs accepted by {@code names}. */
  public Experiment withTrackedFiles(Predicate<String> names) {
    return parse(name, text, baseDirectory, registry, names);
  }

  private static Experiment parse(
      String name,
      String text,
      Path baseDirectory,
      PluginRegistry registry,
      Predicate<String> isTracked) {
    TomlTable root = TomlTable.parse(text);
    int version = root.getInteger("version", 1, Integer.MAX_VALUE).orElse(VERSION);
    if (version > VERSION) {
      throw new InputException(
          "version "
              + version
              + " requires a newer rbsp; the maximum supported version is "
              + VERSION);
    }
    root.rejectUnknownKeys(
        Stream.concat(
                KINDS.stream().map(StudyKind::key),
                Stream.of("version", "seed", "program", "slurm"))
            .toList());
    SlurmSettings _ = SlurmSettings.read(root);
    StudyReader reader = new StudyReader(root, baseDirectory, registry, isTracked);
    List<Study> studies =
        KINDS.stream().flatMap(kind -> kind.reader().apply(reader).stream()).toList();
    if (studies.isEmpty()) {
      throw new InputException(
          "the experiment defines no study; add a [[ratio]], a [[gap]] or a [[scaling]] table");
    }
    return new Experiment(name, text, baseDirectory, registry, studies);
  }

  private static String readBuiltIn(String name) {
    try {
      return Resources.toString(Resources.getResource(Experiment.class, name + ".toml"), UTF_8);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Returns the instance, graph and program files of all studies. */
  public List<InputFile> getInputFiles() {
    return Stream.concat(
            getSources().stream().map(InstanceSource::getInputFiles),
            getPrograms().stream().map(ProgramConfig::getAllFiles))
        .flatMap(List::stream)
        .distinct()
        .toList();
  }

  /** Reads each input file once, so that a malformed file is rejected before any unit runs. */
  public void checkInputs(Consumer<String> warnings, Consumer<String> notes) {
    Set<InputFile> read = new HashSet<>();
    for (InstanceSource source : getSources()) {
      try {
        if (read.addAll(source.getInputFiles())) {
          source.load(warnings, notes);
        }
      } catch (OutOfMemoryError e) {
        warnings.accept(
            source.name() + ": the instance exceeds the heap; its rows will report out-of-memory");
      }
    }
  }

  public List<ProgramConfig> getPrograms() {
    return studies.stream().flatMap(study -> study.programs().stream()).distinct().toList();
  }

  public List<InstanceSource> getSources() {
    return studies.stream().<InstanceSource>flatMap(study -> study.sources().stream()).toList();
  }
}
