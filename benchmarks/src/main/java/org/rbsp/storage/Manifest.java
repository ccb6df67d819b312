package org.rbsp.storage;

import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.rbsp.execution.external.ExternalProgramSolver;
import org.rbsp.experiment.ExperimentPlan;
import org.rbsp.experiment.source.InputArchiveLayout;
import org.rbsp.experiment.source.InputFile;
import org.rbsp.experiment.study.CacheKeys;
import org.rbsp.experiment.study.ProgramConfig;

/**
 * The experiment and the records that the tables of a result directory are derived from.
 *
 * @param version the version of the directory layout and record format
 * @param definition the TOML source of the experiment
 * @param inputs the SHA-256 hash of each input file, or its {@linkplain #maskDigest masked} form
 * @param plugins the JAR paths, for the replay command of a timing
 * @param programs the commands by program name, for the replay command of a timing
 * @param units the unit keys, in row order
 * @param records the ID of the selected record for each unit; empty until the run has finished
 */
public record Manifest(
    int version,
    String experiment,
    String definition,
    Map<String, String> inputs,
    List<String> plugins,
    Map<String, ProgramInvocation> programs,
    List<String> units,
    List<String> records) {
  public static final int VERSION = 3;

  public static final String MASK_PREFIX = "masked:";

  /** The command, working directory and claimed running-time bound of a program. */
  public record ProgramInvocation(List<String> command, String folder, String bound) {}

  public static Manifest of(ExperimentPlan plan, Redactor redactor) {
    Map<String, ProgramInvocation> programs = new TreeMap<>();
    for (ProgramConfig declared : plan.experiment().getPrograms()) {
      ExternalProgramSolver program = declared.program();
      programs.put(
          program.name(),
          new ProgramInvocation(
              program.getCommand(),
              redactor.redactText(declared.getReplayDirectory()),
              program.claims().getFirst().bound()));
    }
    Map<String, String> inputs = new TreeMap<>();
    Set<InputFile> instanceFiles =
        plan.experiment().getSources().stream()
            .flatMap(source -> source.getInputFiles().stream())
            .collect(Collectors.toSet());
    for (InputFile file : plan.experiment().getInputFiles()) {
      if (instanceFiles.contains(file)
          || file.name().endsWith(ProgramConfig.ON_PATH)
          || InputArchiveLayout.isPublishableCode(
              String.valueOf(file.path().getFileName()), file.path())) {
        inputs.put(file.name(), file.sha256());
      } else {
        inputs.putIfAbsent(
            maskName(file.name(), plan.experiment().text()),
            maskDigest(file.name(), file.sha256()));
      }
    }
    List<InputFile> plugins = InputArchiveLayout.getPluginFiles(plan.experiment().registry());
    plugins.forEach(jar -> inputs.merge(jar.name(), jar.sha256(), String::concat));
    return new Manifest(
        VERSION,
        plan.experiment().name(),
        plan.experiment().text(),
        inputs,
        plugins.stream().map(InputArchiveLayout::getReplayPath).map(redactor::redactText).toList(),
        programs,
        plan.computeKeys(),
        List.of());
  }

  /** Hides the name of a private input, unless the published {@code definition} contains it. */
  public static String maskName(String name, String definition) {
    return definition.contains(name) ? name : MASK_PREFIX + CacheKeys.of(List.of(name));
  }

  /**
   * Replaces the hash of a private input with a value that a merge can still compare. Like a unit
   * key, it allows a guess of the whole content to be confirmed.
   */
  public static String maskDigest(String name, String digest) {
    return digest.startsWith(MASK_PREFIX)
        ? digest
        : MASK_PREFIX + CacheKeys.of(List.of(name, digest));
  }

  Manifest withRecords(List<String> recordIds) {
    return new Manifest(
        version, experiment, definition, inputs, plugins, programs, units, recordIds);
  }
}
