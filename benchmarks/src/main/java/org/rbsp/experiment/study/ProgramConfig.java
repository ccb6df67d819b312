package org.rbsp.experiment.study;

import com.google.common.collect.Lists;
import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.rbsp.algorithm.AlgorithmConfig;
import org.rbsp.execution.external.ExternalProgramSolver;
import org.rbsp.execution.external.PluginRegistry;
import org.rbsp.execution.process.PathLookup;
import org.rbsp.experiment.source.ExcludedDirectories;
import org.rbsp.experiment.source.FileGlobs;
import org.rbsp.experiment.source.InputArchiveLayout;
import org.rbsp.experiment.source.InputFile;
import org.rbsp.experiment.source.ShellCommandFormatter;
import org.rbsp.model.InputException;
import org.rbsp.statistics.ComplexityExpression;

/**
 * A {@code [[program]]} table of an experiment.
 *
 * @param inputs the files that are complete arguments of the command, or match {@code depends}
 * @param indirectInputs the other files that the command references, and its executables on the
 *     PATH
 * @param hasDepends whether {@code depends} replaces the experiment's directory as its dependency
 */
public record ProgramConfig(
    ExternalProgramSolver program,
    List<InputFile> inputs,
    List<InputFile> indirectInputs,
    boolean hasDepends) {
  /** The suffix of an executable's input name. */
  public static final String ON_PATH = " on the PATH";

  /** Parses {@code table}; the predicate selects the indirect inputs by name. */
  static ProgramConfig read(
      String name,
      TomlTable table,
      Path baseDirectory,
      PluginRegistry registry,
      Predicate<String> isTracked) {
    table.rejectUnknownKeys(List.of("name", "command", "depends", "bound"));
    List<String> command = table.getStrings("command");
    if (!table.has("name") || command.isEmpty()) {
      throw TomlTable.createMissingKeyException(table.has("name") ? "command" : "name");
    } else if (registry.getAlgorithms().stream()
        .anyMatch(known -> known.name().equalsIgnoreCase(name))) {
      throw new InputException("name '" + name + "' is already used by an algorithm");
    }
    String executable = command.get(0);
    if (PathLookup.SYSTEM.find(executable, baseDirectory).isEmpty()) {
      throw new InputException(
          "command: cannot find the executable '"
              + executable
              + "'; use one list element per argument, as in [\"python3\", \"solve.py\"] or"
              + " [\"./solve\"]");
    }
    List<InputFile> inputs =
        Stream.concat(
                Stream.concat(
                        PathLookup.SYSTEM.getCandidateNames(executable), command.stream().skip(1))
                    .filter(argument -> resolveFile(baseDirectory, argument).isFile())
                    .map(argument -> InputFile.of(baseDirectory, Path.of(argument))),
                expandDepends(table, baseDirectory).stream())
            .toList();
    Set<Path> known =
        inputs.stream().map(input -> input.path().normalize()).collect(Collectors.toSet());
    CommandFileReferences references = new CommandFileReferences(command, PathLookup.SYSTEM);
    List<InputFile> indirectInputs = new ArrayList<>();

    for (Path path : references.getPaths()) {
      File file = resolveFile(baseDirectory, path.toString());
      if (file.isFile()
          && file.canRead()
          && known.add(file.toPath().normalize())
          && isTracked.test(toPortableName(path))) {
        indirectInputs.add(InputFile.of(baseDirectory, path));
      }
    }
    references
        .getExecutables()
        .forEach((argument, file) -> {
          if (Files.isReadable(file) && isTracked.test(argument + ON_PATH)) {
            indirectInputs.add(InputFile.ofName(argument + ON_PATH, file));
          }
        });
    return new ProgramConfig(
        new ExternalProgramSolver(name, command, baseDirectory)
            .withClaimedBound(
                table
                    .getValue("bound", text -> ComplexityExpression.parse(text).toString())
                    .orElse("")),
        inputs,
        List.copyOf(indirectInputs),
        table.has("depends"));
  }

  private static String toPortableName(Path path) {
    return path.toString().replace(File.separatorChar, '/');
  }

  /** Returns the files sorted by name, so that equivalent patterns give the same cache key. */
  private static Collection<InputFile> expandDepends(TomlTable table, Path baseDirectory) {
    Map<String, InputFile> files = new TreeMap<>();
    for (String pattern : table.getStrings("depends")) {
      try {
        FileGlobs.expand(
                baseDirectory,
                resolveFile(baseDirectory, pattern).isDirectory()
                    ? (pattern.isEmpty() ? "." : pattern) + "/**"
                    : pattern,
                ExcludedDirectories::isExcluded)
            .forEach(file -> files.put(toPortableName(Path.of(file.name()).normalize()), file));
      } catch (InputException e) {
        throw e.at("depends");
      }
    }
    return files.values();
  }

  public List<InputFile> getAllFiles() {
    return Stream.concat(inputs.stream(), indirectInputs.stream()).toList();
  }

  private static File resolveFile(Path baseDirectory, String argument) {
    File file = new File(argument);
    return file.isAbsolute() ? file : new File(baseDirectory.toAbsolutePath().toFile(), argument);
  }

  /** Returns the program that {@code algorithm} names, ignoring its settings. */
  public static Optional<ProgramConfig> findByAlgorithm(
      String algorithm, List<ProgramConfig> programs) {
    return Stream.of(algorithm, AlgorithmConfig.parse(algorithm).algorithm())
        .flatMap(name -> programs.stream().filter(declared -> declared.program.name().equals(name)))
        .findFirst();
  }

  /** Returns the cache key parts of a program, plug-in or built-in {@code algorithm}. */
  public static List<String> getKeyParts(
      String algorithm, List<ProgramConfig> programs, PluginRegistry registry) {
    List<String> parts = Lists.newArrayList(algorithm);
    findByAlgorithm(algorithm, programs)
        .ifPresentOrElse(
            declared -> {
              parts.add(declared.formatCommand());
              declared.getAllFiles().forEach(file -> parts.add(file.sha256()));
            },
            () ->
                parts.addAll(
                    registry.isFromPlugin(algorithm) ? registry.getJarDigests() : List.of()));
    return parts;
  }

  public String formatCommand() {
    return ShellCommandFormatter.formatCommand(program.getCommand(), List.of());
  }

  /** Returns the directory of input copies if all relative inputs are copied, else the original. */
  public String getReplayDirectory() {
    boolean isCopied =
        getAllFiles().stream()
            .filter(file -> !file.name().endsWith(ON_PATH) && !new File(file.name()).isAbsolute())
            .allMatch(file ->
                InputArchiveLayout.isPublishableCode(file.name(), file.path())
                    && InputArchiveLayout.isWithinSizeLimit(file.path()));
    return isCopied ? InputArchiveLayout.DIRECTORY_NAME : program.getWorkingDirectory().toString();
  }

  /** Returns the options of {@code solve} that run this program as {@code algorithm}. */
  public List<String> getSolveOptions(String algorithm) {
    String option =
        "--program=cd "
            + ShellCommandFormatter.quoteArgument(getReplayDirectory())
            + " && "
            + formatCommand();
    return algorithm.equals(program.name())
        ? List.of(option)
        : List.of(option, "--algorithm=" + algorithm);
  }
}
