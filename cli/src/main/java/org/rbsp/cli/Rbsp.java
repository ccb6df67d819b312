package org.rbsp.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedWriter;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.OutputStreamWriter;
import java.io.PrintWriter;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.rbsp.execution.external.PluginRegistry;
import org.rbsp.execution.process.ParentMonitor;
import org.rbsp.model.InputException;
import org.rbsp.model.OptionNames;
import org.rbsp.storage.BuildInfo;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** The entry point. It maps each exception to a one-line message and an exit status. */
@Command(
    name = "rbsp",
    description = "Solves and benchmarks the robust bilevel selection problem.",
    mixinStandardHelpOptions = true,
    scope = CommandLine.ScopeType.INHERIT,
    versionProvider = Rbsp.VersionProvider.class,
    subcommands = {
      RunCommand.class,
      SolveCommand.class,
      EvaluateCommand.class,
      VerifyCommand.class,
      GenerateCommand.class,
      LibraryCommand.class,
      ReproduceCommand.class,
      ReportCommand.class,
      AlgorithmsCommand.class,
      JmhCommand.class,
      FitCommand.class,
      ExportCommand.class,
      CompareCommand.class,
      MergeCommand.class,
    },
    footer = "%nExit status: 0 done, 1 a check failed, 2 bad input or usage.")
public final class Rbsp {
  /** Declared only for the help text: {@link PluginOption} removes the option before parsing. */
  @SuppressWarnings("UnusedVariable")
  @Option(
      names = PluginOption.NAME,
      paramLabel = "JAR",
      scope = CommandLine.ScopeType.INHERIT,
      description = "Add a jar's algorithms and families. May be repeated.")
  private @Nullable Path plugin;

  private final PluginRegistry registry;

  private Rbsp(PluginRegistry registry) {
    this.registry = registry;
  }

  /** Returns the registry of algorithms and families for the subcommands. */
  PluginRegistry getRegistry() {
    return registry;
  }

  public static void main(String[] args) {
    System.setProperty("java.util.logging.SimpleFormatter.format", "rbsp: warning: %5$s%n");
    ParentMonitor.onParentExit(() -> System.exit(1));
    System.exit(run(createWriter(FileDescriptor.out), createWriter(FileDescriptor.err), args));
  }

  private static PrintWriter createWriter(FileDescriptor descriptor) {
    return new PrintWriter(
        new BufferedWriter(new OutputStreamWriter(new FileOutputStream(descriptor), UTF_8)), true);
  }

  static CommandLine createCommandLine() {
    return new CommandLine(new Rbsp(PluginRegistry.BUILT_IN));
  }

  private static CommandLine createCommandLine(
      PluginRegistry registry, PrintWriter out, PrintWriter err) {
    CommandLine commandLine =
        new CommandLine(new Rbsp(registry))
            .setOut(out)
            .setErr(err)
            .setExpandAtFiles(false)
            .setParameterExceptionHandler((e, _) -> CommandFailure.ofUsage(e).printError(err))
            .setExecutionExceptionHandler((e, _, _) -> CommandFailure.of(e).printError(err));
    OptionConverters.registerAll(commandLine);
    return commandLine;
  }

  /** Runs one command and returns its exit status. */
  static int run(PrintWriter out, PrintWriter err, String... args) {
    int exitStatus;
    try {
      PluginOption plugins = PluginOption.parse(args);
      CommandLine commandLine = createCommandLine(PluginRegistry.of(plugins.jars()), out, err);
      if (args.length == 0) {
        commandLine.usage(err);
      }
      exitStatus =
          args.length == 0
              ? CommandFailure.BAD_INPUT
              : execute(commandLine, plugins.remainingArguments().toArray(String[]::new));
    } catch (InputException | InvalidPathException | OutOfMemoryError e) {
      exitStatus = CommandFailure.of(e).printError(err);
    }
    // checkError also flushes.
    if (out.checkError() && exitStatus == 0) {
      exitStatus =
          new CommandFailure(CommandFailure.BAD_INPUT, "cannot write to standard output")
              .printError(err);
    }
    err.flush();
    return exitStatus;
  }

  private static int execute(CommandLine commandLine, String... args) {
    String firstArgument = args.length == 0 ? "" : args[0];
    if (firstArgument.equals("help")) {
      return execute(
          commandLine,
          Stream.concat(Stream.of(args).skip(1), Stream.of("--help")).toArray(String[]::new));
    }
    // Picocli would ignore an unknown argument if a command or --help followed it.
    if (!firstArgument.isEmpty()
        && !firstArgument.startsWith("-")
        && !commandLine.getSubcommands().containsKey(firstArgument)) {
      throw OptionNames.createUnknownNameException(
          "command", firstArgument, commandLine.getSubcommands().keySet());
    }
    return commandLine.execute(args);
  }

  static final class VersionProvider implements CommandLine.IVersionProvider {
    @Override
    public String[] getVersion() {
      return new String[] {"rbsp " + BuildInfo.getVersion()};
    }
  }
}
