package org.rbsp.cli;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Stack;
import java.util.concurrent.Callable;
import org.rbsp.jmh.JmhLauncher;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.ArgSpec;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.ParentCommand;
import picocli.CommandLine.Spec;

@Command(
    name = "jmh",
    description = "Time and profile algorithms with JMH's own command line.",
    preprocessor = JmhCommand.PassThroughPreprocessor.class,
    footer = {
      "",
      "The benchmark's parameters; commas separate the values to be tried:",
      "  -p algorithm=NAME     A solver or adversary (default: greedy).",
      "  -p family=NAME        The family of the instance (default: uniform).",
      "  -p n=N                Its parameter n (default: the family's).",
      "  -p 'parameters=...'   Its others and the seed, such as scenarios=8 seed=2.",
      "",
      "In place of JMH's defaults: -f 3 -wi 5 -w 1s -i 5 -r 1s -bm avgt -tu us",
      "",
      "Example: rbsp jmh -p algorithm=greedy,greedy-paper -p n=1000 -prof gc -rf json",
      ""
    })
final class JmhCommand implements Callable<Integer> {
  @Spec private CommandSpec spec;
  @ParentCommand private Rbsp parent;

  @Parameters(paramLabel = "OPTION", description = "One of JMH's options.")
  private List<String> arguments = new ArrayList<>();

  /** Prevents picocli from parsing the arguments, which are passed to JMH. */
  static final class PassThroughPreprocessor implements CommandLine.IParameterPreprocessor {
    @Override
    @SuppressWarnings("JdkObsolete") // The picocli interface requires Stack.
    public boolean preprocess(
        Stack<String> remainingArguments,
        CommandSpec command,
        ArgSpec argumentSpec,
        Map<String, Object> info) {
      if (!remainingArguments.contains("-V") && !remainingArguments.contains("--version")) {
        remainingArguments.replaceAll(argument -> argument.equals("--help") ? "-h" : argument);
        remainingArguments.push(command.parser().endOfOptionsDelimiter());
      }
      return false;
    }
  }

  @Override
  public Integer call() throws IOException {
    CommandLine command = spec.commandLine();
    return JmhLauncher.launch(
            arguments, parent.getRegistry(), () -> command.usage(command.getOut()))
        .map(message ->
            new CommandFailure(CommandFailure.CHECK_FAILED, message).printError(command.getErr()))
        .orElse(0);
  }
}
