package org.rbsp.cli;

import com.google.common.base.Strings;
import java.io.PrintWriter;
import java.time.Duration;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.rbsp.adversarial.AdversarialInstanceSearch;
import org.rbsp.adversarial.RatioEvaluation;
import org.rbsp.algorithm.AlgorithmConfig;
import org.rbsp.algorithm.Limits;
import org.rbsp.algorithm.Solver;
import org.rbsp.execution.external.ExternalProgramSolver;
import org.rbsp.family.Parameters;
import org.rbsp.model.InputException;
import picocli.CommandLine.Option;

/**
 * The options of {@code generate hardest} that are not family parameters, which must be
 * deterministic.
 */
final class AdversarialSearchOptions {
  @Option(
      names = "--program",
      paramLabel = "COMMAND",
      description = "Defeat this shell command; --algorithm may give its setting.")
  private @Nullable String program;

  @Option(
      names = "--time-limit",
      paramLabel = "TIME",
      description =
          "For the whole search. Default: none, or 1m for a program unless --effort is given.")
  private @Nullable Duration timeLimit;

  RatioEvaluation runSearch(
      AdversarialInstanceSearch family, Map<String, String> values, long seed, PrintWriter err) {
    Map<String, String> familyValues = new HashMap<>(values);
    String setting = program == null ? null : familyValues.remove("algorithm");
    if (setting != null && AlgorithmConfig.parse(setting).values().isEmpty()) {
      throw new InputException(
          "--algorithm cannot be combined with --program, except as a setting such as"
              + " mine[steps=10]");
    }
    Parameters parameters = Parameters.of(family, familyValues);
    Solver solver =
        program == null
            ? family.getSolver(parameters)
            : ExternalProgramSolver.ofShell(program)
                .withConfig(AlgorithmConfig.parse(Strings.nullToEmpty(setting)));
    Duration effectiveTimeLimit =
        timeLimit == null && program != null && !values.containsKey("effort")
            ? Duration.ofMinutes(1)
            : timeLimit;
    try (ProgressLine progressLine = new ProgressLine(err, TerminalDetector.isStderrTerminal())) {
      return AdversarialInstanceSearch.findWorstInstance(
          solver,
          parameters,
          seed,
          effectiveTimeLimit == null ? Limits.none() : Limits.of(effectiveTimeLimit),
          (trialCount, maxTrials, worstEvaluation) ->
              progressLine.showStatus(() ->
                  trialCount
                      + " of "
                      + maxTrials
                      + " trials, worst ratio "
                      + AdversarialSearchFormatter.formatRatio(worstEvaluation)));
    }
  }
}
