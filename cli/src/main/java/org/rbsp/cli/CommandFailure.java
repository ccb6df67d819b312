package org.rbsp.cli;

import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.function.Consumer;
import org.rbsp.check.WrongAnswerException;
import org.rbsp.model.InputException;
import picocli.CommandLine;
import picocli.CommandLine.Model.CommandSpec;

/** The exit status and error message of a failed command or input file. */
record CommandFailure(int exitStatus, String message) {
  static final int CHECK_FAILED = 1;

  /** The option that turns an exceeded complexity bound into a failed check. */
  static final String FAIL_IF_EXCEEDED_OPTION = "--fail-if-exceeded";

  static final int BAD_INPUT = 2;

  static CommandFailure of(Throwable cause) {
    return switch (cause) {
      case InputException _ -> new CommandFailure(BAD_INPUT, String.valueOf(cause.getMessage()));
      case WrongAnswerException _ ->
          new CommandFailure(CHECK_FAILED, String.valueOf(cause.getMessage()));
      case OutOfMemoryError _ ->
          new CommandFailure(
              BAD_INPUT,
              "out of memory in a heap of %s MB; increase it, for example with JAVA_OPTS=-Xmx8g"
                  .formatted(Runtime.getRuntime().maxMemory() >> 20));
      default -> {
        StackTraceElement[] stackTrace = cause.getStackTrace();
        yield new CommandFailure(
            CHECK_FAILED,
            "internal error: " + cause + (stackTrace.length == 0 ? "" : " at " + stackTrace[0]));
      }
    };
  }

  static CommandFailure ofUsage(CommandLine.ParameterException cause) {
    String message = String.valueOf(cause.getMessage());
    if (cause instanceof CommandLine.UnmatchedArgumentException unmatched) {
      if (!unmatched.isUnknownOption() && !unmatched.getUnmatched().isEmpty()) {
        message = "unexpected argument '" + unmatched.getUnmatched().getFirst() + "'";
      } else if (!unmatched.getSuggestions().isEmpty()) {
        message += "; did you mean '" + unmatched.getSuggestions().getFirst() + "'?";
      }
    }
    return new CommandFailure(
        BAD_INPUT,
        message + " (see " + cause.getCommandLine().getCommandSpec().qualifiedName() + " --help)");
  }

  /**
   * Returns this failure with {@code file} as the prefix of its message, unless it has that prefix.
   */
  CommandFailure withFilePrefix(Path file) {
    return message.startsWith(file + ": ")
        ? this
        : new CommandFailure(exitStatus, file + ": " + message);
  }

  /** Prints the failure as one line and returns the exit status. */
  int printError(PrintWriter err) {
    err.println("rbsp: " + message.replaceAll("\\p{Cntrl}+", " "));
    return exitStatus;
  }

  static Consumer<String> createWarningPrinter(CommandSpec command) {
    return warning -> command.commandLine().getErr().println("rbsp: warning: " + warning);
  }

  static Consumer<String> createNotePrinter(CommandSpec command) {
    return note -> command.commandLine().getErr().println("rbsp: " + note);
  }
}
