package org.rbsp.cli;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.Stack;
import org.jspecify.annotations.Nullable;
import org.rbsp.family.Family;
import org.rbsp.files.InstanceFiles;
import org.rbsp.io.OutputKind;
import org.rbsp.io.instance.InstanceOverrides;
import org.rbsp.model.InputException;
import org.rbsp.model.OptionNames;
import org.rbsp.model.Problem;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.ArgSpec;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/**
 * Implements {@code generate}, with a subcommand for each family. A subcommand inherits the options
 * below, and calls {@link #seed} and {@link #writeInstance} on its parent.
 */
@Command(
    name = "generate",
    description = "Write an instance of a family.",
    customSynopsis = "rbsp generate FAMILY [--seed S] [--PARAMETER VALUE]... [-o FILE]",
    commandListHeading = "%nFamilies (rbsp generate FAMILY --help lists the parameters):%n",
    preprocessor = GenerateCommand.FamilySubcommandRegistrar.class)
final class GenerateCommand implements Runnable {
  @Spec private CommandSpec spec;

  /** Non-empty only if the first argument is not the name of a family. */
  @Parameters(hidden = true)
  private List<String> unmatchedArguments = new ArrayList<>();

  @Option(
      names = "--seed",
      paramLabel = "S",
      scope = CommandLine.ScopeType.INHERIT,
      description = "The same seed gives the same file (default: 1).")
  private long seed = 1;

  @Option(
      names = {"-o", "--out"},
      paramLabel = "FILE",
      scope = CommandLine.ScopeType.INHERIT,
      description =
          "Where to write: F.json or F.csv, compressed if .gz follows; - is standard output"
              + " (default).")
  private Path outputFile = Path.of("-");

  @Override
  public void run() {
    Set<String> familyNames = spec.subcommands().keySet();
    throw unmatchedArguments.isEmpty()
        ? new InputException(
            "FAMILY is required: " + String.join(", ", familyNames) + " (see rbsp generate --help)")
        : OptionNames.createUnknownNameException(
            "family", unmatchedArguments.getFirst(), familyNames);
  }

  long getSeed() {
    return seed;
  }

  /** Throws if the output would replace one of {@code inputs} or a file of another kind. */
  void checkOutput(List<Path> inputs) {
    if (!outputFile.toString().equals("-")) {
      (InstanceFiles.hasTableExtension(outputFile)
              ? OutputKind.CSV_INSTANCE
              : OutputKind.JSON_INSTANCE)
          .checkReplaceable(outputFile, inputs);
    }
  }

  void writeInstance(Problem problem) {
    if (!outputFile.toString().equals("-")) {
      InstanceFiles.write(problem, outputFile);
      spec.commandLine().getErr().println("Wrote " + outputFile + ": " + problem);
      if (InstanceFiles.hasTableExtension(outputFile)) {
        String options = "--capacity " + InstanceOverrides.fromProblem(problem).capacity();
        spec.commandLine()
            .getErr()
            .println("CSV does not store the capacity; read it with " + options);
      }
      return;
    }
    try {
      InstanceFiles.write(problem, spec.commandLine().getOut());
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  static void addFamilies(CommandLine generate) {
    Rbsp rbsp = generate.getParent().getCommand();
    for (Family family : rbsp.getRegistry().getFamilies()) {
      CommandLine subcommand = new FamilyCommand(family, generate.getCommand()).buildCommandLine();
      OptionConverters.registerAll(subcommand);
      generate.addSubcommand(subcommand.setOut(generate.getOut()).setErr(generate.getErr()));
    }
  }

  /** Adds the families only when this command is used, so that other commands start quickly. */
  static final class FamilySubcommandRegistrar implements CommandLine.IParameterPreprocessor {
    @Override
    public boolean preprocess(
        Stack<String> args,
        CommandSpec command,
        @Nullable ArgSpec argument,
        Map<String, Object> info) {
      command.parser().stopAtPositional(true);
      addFamilies(command.commandLine());
      return false;
    }
  }
}
