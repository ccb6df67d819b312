package org.rbsp.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import org.rbsp.algorithm.Adversary;
import org.rbsp.check.Checked;
import org.rbsp.io.instance.SelectionFormat;
import org.rbsp.model.Capacity;
import org.rbsp.model.Decision;
import org.rbsp.model.InputException;
import org.rbsp.model.Knapsack;
import org.rbsp.model.Problem;
import org.rbsp.model.Shares;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.ParentCommand;
import picocli.CommandLine.Spec;

@Command(
    name = "evaluate",
    description = "Find the worst case of a given decision.",
    sortOptions = false)
final class EvaluateCommand implements Callable<Integer> {
  @ParentCommand private Rbsp rbsp;

  @Parameters(paramLabel = "FILE", description = "An instance or a graph; - for standard input.")
  private Path file;

  @Option(
      names = "--leader",
      paramLabel = "ITEMS",
      description =
          "The leader's items, such as e1,e2=1/2; '' for none. For a knapsack, give --capacity"
              + " instead.")
  private @Nullable String leaderItems;

  @Option(
      names = {"-a", "--algorithm"},
      paramLabel = "NAME",
      description = "adversary (default) or adversary-paper.")
  private String algorithm = "adversary";

  @Option(
      names = "--stream",
      description = "Read one decision a line, as JSON, and answer each with its value.")
  private boolean streaming;

  @Spec private CommandSpec spec;
  @Mixin private SolveOptions solveOptions;
  @Mixin private ProblemOptions problemOptions;

  @Override
  public Integer call() throws IOException {
    Adversary adversary = rbsp.getRegistry().getAdversary(algorithm);
    if (streaming) {
      return runStream(adversary);
    }
    solveOptions.checkStepsSupported(adversary.name(), "adversary-paper");
    return solveOptions.processFiles(
        List.of(file),
        problemOptions,
        (problem, limits) -> Checked.evaluate(adversary, problem, parseDecision(problem), limits));
  }

  private int runStream(Adversary adversary) throws IOException {
    for (String option : List.of("--leader", "--time-limit", "--explain", "--steps")) {
      if (spec.commandLine().getParseResult().hasMatchedOption(option)) {
        throw new InputException(option + " cannot be combined with --stream");
      }
    }
    if (file.toString().equals("-")) {
      throw new InputException(
          "--stream reads decisions from standard input, so FILE must not be '-'");
    }
    Problem problem = problemOptions.readProblem(file).problem();
    new StreamingEvaluator(problem, adversary.evaluator(problem))
        .serveRequests(
            new BufferedReader(new InputStreamReader(System.in, UTF_8), 1 << 16),
            spec.commandLine().getOut());
    return 0;
  }

  private Decision parseDecision(Problem problem) {
    if (problem instanceof Knapsack knapsack) {
      if (leaderItems != null || !knapsack.minCapacity().equals(knapsack.maxCapacity())) {
        throw new InputException(
            "the decision for a knapsack is its capacity: pass a single number as --capacity, and"
                + " omit --leader");
      }
      return new Capacity(knapsack.minCapacity());
    }
    if (leaderItems == null) {
      throw new InputException(
          "--leader is required: pass item ids such as --leader e1,e2, or --leader '' for none");
    }
    return Shares.of(problem, SelectionFormat.parse("--leader", leaderItems));
  }
}
