package org.rbsp.jmh;

import com.google.common.base.Throwables;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.regex.PatternSyntaxException;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.infra.BenchmarkParams;
import org.openjdk.jmh.profile.ProfilerException;
import org.openjdk.jmh.profile.ProfilerFactory;
import org.openjdk.jmh.results.RunResult;
import org.openjdk.jmh.runner.BenchmarkException;
import org.openjdk.jmh.runner.NoBenchmarksException;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.options.ChainedOptionsBuilder;
import org.openjdk.jmh.runner.options.CommandLineOptionException;
import org.openjdk.jmh.runner.options.CommandLineOptions;
import org.openjdk.jmh.runner.options.Options;
import org.openjdk.jmh.runner.options.OptionsBuilder;
import org.openjdk.jmh.runner.options.ProfilerConfig;
import org.rbsp.execution.external.PluginRegistry;
import org.rbsp.execution.process.JvmOptions;
import org.rbsp.execution.process.PathLookup;
import org.rbsp.io.OutputKind;
import org.rbsp.model.InputException;
import org.rbsp.model.OptionNames;

/**
 * Replaces JMH's main class, which would also run the benchmark of scaling studies, detect an
 * invalid parameter only in a fork, and exit with status 0 after a failure. JMH prints to standard
 * output.
 */
public final class JmhLauncher {
  private static final String OTHER_BENCHMARKS =
      "^(?!" + Pattern.quote(Algorithms.class.getName() + ".") + ")";

  private JmhLauncher() {}

  /**
   * Executes the JMH command line {@code arguments}.
   *
   * @param usagePrinter prints the text that precedes JMH's help
   * @return an error message if a benchmark has failed
   * @throws InputException for invalid arguments, before any fork has started
   */
  public static Optional<String> launch(
      List<String> arguments, PluginRegistry registry, Runnable usagePrinter) throws IOException {
    // JMH formats its tables and its CSV by the default locale.
    Locale locale = Locale.getDefault();
    Locale.setDefault(Locale.ROOT);
    try {
      CommandLineOptions options = parseOptions(arguments);
      ParameterGrid grid = ParameterGrid.of(options, arguments);
      if (options.shouldHelp()) {
        usagePrinter.run();
        options.showHelp();
      } else if (options.shouldList()) {
        createRunner(options).list();
      } else if (options.shouldListWithParams()) {
        createRunner(options).listWithParams(options);
      } else if (options.shouldListProfilers()) {
        options.listProfilers();
      } else if (options.shouldListResultFormats()) {
        options.listResultFormats();
      } else {
        return runBenchmarks(options, grid, registry);
      }
      return Optional.empty();
    } catch (PatternSyntaxException e) {
      throw new InputException("'" + e.getPattern() + "' is not a valid regular expression", e);
    } finally {
      Locale.setDefault(locale);
    }
  }

  private static CommandLineOptions parseOptions(List<String> arguments) {
    List<String> allArguments = new ArrayList<>(List.of("-e", OTHER_BENCHMARKS));
    allArguments.addAll(arguments);
    try {
      return new CommandLineOptions(allArguments.toArray(String[]::new));
    } catch (CommandLineOptionException | IllegalStateException e) {
      String message = String.valueOf(e.getMessage());
      throw new InputException(
          message.replaceFirst("No enum constant \\S+\\.(\\w+)\\.(.*)", "'$2' is not a valid $1")
              + " (see rbsp jmh -h)",
          e);
    }
  }

  private static Runner createRunner(Options options) {
    try {
      return new Runner(options);
    } catch (IllegalStateException e) {
      throw new InputException("cannot write " + Throwables.getRootCause(e).getMessage(), e);
    }
  }

  private static Optional<String> runBenchmarks(
      Options userOptions, ParameterGrid grid, PluginRegistry registry) {
    if (!userOptions.getWarmupIncludes().isEmpty()) {
      throw new InputException("-wmb requires a second benchmark; use -wm BULK");
    }
    if (userOptions.getJvm().hasValue()
        && PathLookup.SYSTEM.find(userOptions.getJvm().get(), Path.of("")).isEmpty()) {
      throw new InputException("-jvm " + userOptions.getJvm().get() + ": no such program");
    }
    for (ProfilerConfig profiler : userOptions.getProfilers()) {
      try {
        ProfilerFactory.getProfilerOrException(profiler);
      } catch (ProfilerException e) {
        // JMH also reports a profiler's help text as an exception.
        if (!profiler.getOpts().equals("help") || e.getCause() instanceof ClassNotFoundException) {
          throw createProfilerException(profiler.getKlass(), e);
        }
        System.out.println(e.getMessage());
        return Optional.empty();
      }
      if (profiler.getKlass().equals("jfr")) {
        checkRecordingDirectory(profiler.getOpts());
      }
    }
    grid.validateCombinations(registry);
    for (String output :
        Arrays.asList(userOptions.getResult().orElse(null), userOptions.getOutput().orElse(null))) {
      if (output != null) {
        OutputKind.JMH_OUTPUT.checkReplaceable(Path.of(output));
      }
    }
    ChainedOptionsBuilder options = new OptionsBuilder().parent(userOptions);
    grid.addTo(options);
    addJvmOptions(options, userOptions, registry);
    if (userOptions.getForkCount().orElse(1) == 0) {
      registry.setSystemProperty();
      // Without a fork, JMH crashes if it continues after a failure in a later iteration.
      options.shouldFailOnError(userOptions.shouldFailOnError().orElse(true));
    }
    try {
      long completeCount =
          createRunner(options.build()).run().stream().filter(JmhLauncher::isComplete).count();
      long expectedCount =
          (long) grid.countCombinations() * countModes(userOptions.getBenchModes());
      return completeCount == expectedCount
          ? Optional.empty()
          : Optional.of(
              (expectedCount - completeCount)
                  + " of "
                  + expectedCount
                  + " benchmarks failed; see the JMH output for the cause");
    } catch (NoBenchmarksException e) {
      throw new InputException("no benchmark matches; choose algorithms with -p algorithm=NAME", e);
    } catch (RunnerException e) {
      if (e.getCause() instanceof BenchmarkException) {
        return Optional.of("a benchmark failed; see the JMH output for the cause");
      }
      throw new InputException(String.valueOf(Throwables.getRootCause(e).getMessage()), e);
    }
  }

  private static InputException createProfilerException(String profiler, ProfilerException cause) {
    return cause.getCause() instanceof ClassNotFoundException
        ? new InputException(
            "unknown profiler " + OptionNames.quote(profiler) + "; -lprof lists them", cause)
        : new InputException(
            "-prof "
                + profiler
                + ": "
                + String.valueOf(cause.getMessage())
                    .strip()
                    .replaceFirst("(?s)\\s*Usage: .*", " (see -prof " + profiler + ":help)"),
            cause);
  }

  /**
   * Rejects a path with spaces: JMH passes it to jcmd unquoted, and reports a missing recording as
   * written.
   */
  private static void checkRecordingDirectory(String profilerOptions) {
    Matcher directoryOption = Pattern.compile("(?:^|;)dir=([^;]*)").matcher(profilerOptions);
    Path directory =
        Path.of(directoryOption.find() ? directoryOption.group(1) : "").toAbsolutePath();
    if (directory.toString().contains(" ")) {
      throw new InputException(
          "-prof jfr cannot write to "
              + directory
              + "; specify a path without spaces in -prof jfr:dir=PATH");
    }
  }

  private static void addJvmOptions(
      ChainedOptionsBuilder options, Options userOptions, PluginRegistry registry) {
    List<String> appended = new ArrayList<>(userOptions.getJvmArgsAppend().orElse(List.of()));
    if (!userOptions.getJvmArgs().hasValue()) {
      List<String> added = new ArrayList<>(userOptions.getJvmArgsPrepend().orElse(List.of()));
      added.addAll(appended);
      options.jvmArgs(JvmOptions.inherited().toListCompatibleWith(added).toArray(String[]::new));
    }
    if (!registry.getJarFiles().isEmpty()) {
      appended.add(registry.toJvmOption());
      options.jvmArgsAppend(appended.toArray(String[]::new));
    }
  }

  private static int countModes(Collection<Mode> modes) {
    return modes.contains(Mode.All) ? Mode.values().length - 1 : Math.max(1, modes.size());
  }

  /** Returns true if no iteration is missing. JMH reports partial results after a failure. */
  private static boolean isComplete(RunResult result) {
    BenchmarkParams requestedParams = result.getParams();
    return result.getBenchmarkResults().stream()
            .mapToLong(fork -> fork.getIterationResults().size())
            .sum()
        == (long) Math.max(1, requestedParams.getForks())
            * requestedParams.getMeasurement().getCount();
  }
}
