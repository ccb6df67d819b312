package org.rbsp.cli;

import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.rbsp.algorithm.Limits;
import org.rbsp.check.Checked;
import org.rbsp.check.NoSolutionException;
import org.rbsp.graph.ProblemFiles;
import org.rbsp.io.instance.AnswerJsonWriter;
import org.rbsp.model.Answer;
import org.rbsp.model.InputException;
import org.rbsp.model.Problem;
import org.rbsp.model.Status;
import org.rbsp.result.CallStatus;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/**
 * The options that {@code solve} and {@code evaluate} share, and their loop over the input files.
 */
final class SolveOptions {
  private static final String NO_STEPS_MESSAGE =
      "No steps: the paper has no loop for this case, or the time limit was reached before the"
          + " first step.";

  /** Solves or evaluates one problem. */
  interface SolveTask {
    Checked run(Problem problem, Limits limits);
  }

  /** Receives each result after it has been printed. */
  interface ResultListener {
    void onResult(Path file, Problem problem, Checked result);
  }

  @Spec(Spec.Target.MIXEE)
  private CommandSpec spec;

  @Option(
      names = "--time-limit",
      paramLabel = "TIME",
      description = "For each file, such as 500ms, 30s or 5m. Default: none.")
  private @Nullable Duration timeLimit;

  @Option(
      names = "--threads",
      paramLabel = "N",
      description = "Threads that an algorithm may use. Default: all cores.")
  private int threadCount = Runtime.getRuntime().availableProcessors();

  @Option(
      names = "--format",
      paramLabel = "FORMAT",
      description = "text (default), or json for one line per file.")
  private OutputFormat format = OutputFormat.TEXT;

  @Option(
      names = "--explain",
      description = "Show the follower's order in the worst case, and what other scenarios cost.")
  private boolean explain;

  @Option(
      names = "--steps",
      description = "With a -paper algorithm: show each iteration of the paper's loop.")
  private boolean showSteps;

  /** Rejects {@code --steps} unless {@code algorithm} is one of {@code supportedAlgorithms}. */
  void checkStepsSupported(String algorithm, String... supportedAlgorithms) {
    if (showSteps && !List.of(supportedAlgorithms).contains(algorithm)) {
      throw new InputException(
          "--steps requires --algorithm " + String.join(" or ", supportedAlgorithms));
    }
  }

  /** Prints an answer or a failure for each file, and returns the exit status. */
  int processFiles(List<Path> files, ProblemOptions problemOptions, SolveTask task)
      throws IOException {
    return processFiles(files, problemOptions, task, (_, _, _) -> {});
  }

  int processFiles(
      List<Path> files, ProblemOptions problemOptions, SolveTask task, ResultListener listener)
      throws IOException {
    PrintWriter out = spec.commandLine().getOut();
    PrintWriter err = spec.commandLine().getErr();
    Limits limits =
        (timeLimit == null ? Limits.none() : Limits.of(timeLimit)).withThreads(threadCount);
    int exitStatus = 0;
    String separator = "";
    for (Path file : files) {
      // A signal interrupts only the search. While the file is read, there is no answer to print.
      try (InterruptHandler interruptHandler = new InterruptHandler()) {
        try {
          ProblemFiles.LoadedProblem content = problemOptions.readProblem(file);
          List<String> steps = new ArrayList<>();
          Limits fileLimits = showSteps ? limits.withTraceListener(steps::add) : limits;
          Checked result;
          interruptHandler.install();
          try (ProgressLine progressLine = new ProgressLine(err, true)) {
            result =
                task.run(
                    content.problem(),
                    TerminalDetector.isStderrTerminal()
                        ? fileLimits.withProgress(progressLine)
                        : fileLimits);
          }
          out.print(format == OutputFormat.TEXT ? separator : "");
          separator = "\n";
          printResult(file, content, result, steps);
          listener.onResult(file, content.problem(), result);
        } catch (RuntimeException | OutOfMemoryError e) {
          CommandFailure failure = CommandFailure.of(e).withFilePrefix(file);
          exitStatus = Math.max(exitStatus, failure.printError(err));
          if (format == OutputFormat.JSON) {
            boolean isOutOfMemory =
                e instanceof NoSolutionException noAnswer && noAnswer.isOutOfMemory();
            AnswerJsonWriter.writeError(
                out,
                file.toString(),
                (isOutOfMemory ? CallStatus.OUT_OF_MEMORY : CallStatus.ERROR).toString(),
                failure.message());
          }
        }
        err.flush();
        // checkError also flushes. If the output is closed, the remaining files have no reader.
        if (out.checkError()) {
          break;
        }
      }
    }
    return exitStatus;
  }

  private void printResult(
      Path file, ProblemFiles.LoadedProblem content, Checked result, List<String> steps)
      throws IOException {
    PrintWriter out = spec.commandLine().getOut();
    Problem problem = content.problem();
    Answer answer = result.answer();
    result
        .getWarning()
        .ifPresent(
            warning -> CommandFailure.createWarningPrinter(spec).accept(file + ": " + warning));
    if (format == OutputFormat.JSON) {
      AnswerJsonWriter.writeAnswer(
          out, file.toString(), problem, answer, result.seconds(), result.isUnverified());
    } else {
      out.print(AnswerFormatter.formatAnswer(file, problem, result));
      content
          .reduction()
          .ifPresent(
              graph -> out.print(ReductionFormatter.formatSourceSolution(graph, problem, answer)));
      out.print(ReductionFormatter.formatSourceSolution(problem, answer, result.isUnverified()));
    }
    PrintWriter textOut = format == OutputFormat.JSON ? spec.commandLine().getErr() : out;
    if (explain) {
      textOut.print(AnswerExplainer.explainAnswer(problem, answer));
    }
    if (showSteps) {
      if (!steps.isEmpty() && answer.status() == Status.TIME_LIMIT) {
        steps.add("Stopped at the time limit.");
      }
      textOut.print("\n" + (steps.isEmpty() ? NO_STEPS_MESSAGE : String.join("\n", steps)) + "\n");
    }
  }
}
