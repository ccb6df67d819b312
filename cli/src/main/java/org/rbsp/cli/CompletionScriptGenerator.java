package org.rbsp.cli;

import static java.util.Objects.requireNonNull;

import com.google.common.collect.ImmutableMap;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.rbsp.algorithm.Algorithm;
import org.rbsp.algorithm.Solvers;
import org.rbsp.model.OptionNames;
import picocli.AutoComplete;
import picocli.CommandLine;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;

/** Generates the completion script for bash and zsh. The build adds the script to the archive. */
final class CompletionScriptGenerator {
  private CompletionScriptGenerator() {}

  public static void main(String[] args) throws IOException {
    Files.writeString(Path.of(args[0]), generateScript());
  }

  static String generateScript() {
    CommandLine commands = Rbsp.createCommandLine();
    GenerateCommand.addFamilies(requireNonNull(commands.getSubcommands().get("generate")));
    for (CommandLine command : commands.getSubcommands().values()) {
      CommandSpec spec = command.getCommandSpec();
      for (OptionSpec option : List.copyOf(spec.options())) {
        List<String> values = getCandidateValues(spec, option);
        if (!values.isEmpty()) {
          spec.remove(option).addOption(option.toBuilder().completionCandidates(values).build());
        }
      }
    }
    addJmhOptions(requireNonNull(commands.getSubcommands().get("jmh")).getCommandSpec());
    return AutoComplete.bash("rbsp", commands);
  }

  /** Adds the common JMH options, which the command does not declare because JMH parses them. */
  private static void addJmhOptions(CommandSpec jmh) {
    for (String name : List.of("-f", "-i", "-r", "-wi", "-w", "-jvmArgsAppend", "-rff", "-o")) {
      Class<?> type = name.equals("-rff") || name.equals("-o") ? Path.class : String.class;
      jmh.addOption(OptionSpec.builder(name).paramLabel(name).type(type).build());
    }
    List.of("-l", "-lp", "-lprof").forEach(name -> jmh.addOption(OptionSpec.builder(name).build()));
    ImmutableMap.of(
            "-p", List.of("algorithm=", "family=", "n=", "parameters="),
            "-prof", List.of("gc", "stack", "jfr"),
            "-rf", List.of("json", "csv", "scsv", "text", "latex"),
            "-bm", List.of("avgt", "thrpt", "sample", "ss", "all"),
            "-tu", List.of("ns", "us", "ms", "s"))
        .forEach((name, values) ->
            jmh.addOption(
                OptionSpec.builder(name)
                    .paramLabel(name)
                    .type(String.class)
                    .completionCandidates(values)
                    .build()));
  }

  /**
   * Returns the values of {@code option} in command-line syntax, or an empty list if they are not
   * enumerable.
   */
  private static List<String> getCandidateValues(CommandSpec command, OptionSpec option) {
    if (option.longestName().equals("--algorithm")) {
      List<? extends Algorithm> algorithms =
          command.name().equals("evaluate") ? Solvers.adversaries() : Solvers.solvers();
      return algorithms.stream().map(Algorithm::name).toList();
    }
    return option.type().isEnum()
        ? Stream.of(option.type().getEnumConstants())
            .map(value -> OptionNames.formatEnum((Enum<?>) value))
            .toList()
        : List.of();
  }
}
