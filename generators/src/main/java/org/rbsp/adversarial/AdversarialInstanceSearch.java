package org.rbsp.adversarial;

import java.util.List;
import java.util.function.Function;
import org.rbsp.algorithm.Limits;
import org.rbsp.algorithm.Solver;
import org.rbsp.algorithm.Solvers;
import org.rbsp.family.Family;
import org.rbsp.family.Parameter;
import org.rbsp.family.Parameters;
import org.rbsp.model.Decisions;
import org.rbsp.model.Problem;
import org.rbsp.model.Sense;
import org.rbsp.model.TieBreak;
import org.rbsp.model.Uncertainty;

/** Generates the instance with the worst ratio that a seeded search finds for a solver. */
public final class AdversarialInstanceSearch implements Family {

  private static final Parameter<Integer> N =
      Parameter.integer("n", "Number of items, before shrinking", 1, 100).withDefault("7");
  private static final Parameter<Uncertainty.Kind> UNCERTAINTY =
      Parameter.choice("uncertainty", "Kind of uncertainty", Uncertainty.Kind.class)
          .withDefault("discrete");
  private static final Parameter<Integer> SCENARIOS =
      Parameter.integer("scenarios", "Maximum number of scenarios, if discrete", 1, 100)
          .withDefault("3");
  private static final Parameter<Integer> VALUES =
      Parameter.integer(
              "values", "Maximum number of costs per follower item, if uncorrelated", 1, 100)
          .withDefault("2");
  private static final Parameter<Integer> MAX_COST =
      Parameter.integer("max-cost", "Maximum leader's cost; the minimum is 0", 1, 1_000_000)
          .withDefault("100");
  private static final Parameter<Integer> TRIAL_COUNT =
      Parameter.integer(
              "effort", "Number of instances to evaluate, before shrinking", 1, 1_000_000_000)
          .withDefault("20000");
  private static final Parameter<TieBreak> TIE_BREAK =
      Parameter.choice("tie-break", "The follower's tie-breaking rule", TieBreak.class)
          .withDefault("pessimistic");
  private static final Parameter<Decisions> DECISIONS =
      Parameter.choice("decisions", "Whether decisions are binary or fractional", Decisions.class)
          .withDefault("binary");

  private static final Parameter<Sense> SENSE =
      Parameter.choice("sense", "Objective sense of both players", Sense.class).withDefault("min");

  private static final Parameter<Integer> BUDGET =
      Parameter.integer(
              "budget", "Maximum number of deviating items, if budgeted (default: 1)", 0, 100)
          .optional();

  private final Parameter<Solver> algorithm;

  public AdversarialInstanceSearch() {
    this(Solvers::solver);
  }

  /** Creates a search in which {@code solverResolver} resolves the parameter {@code algorithm}. */
  public AdversarialInstanceSearch(Function<String, Solver> solverResolver) {
    algorithm =
        Parameter.of("algorithm", "The solver under test", Parameter.Type.CHOICE, solverResolver)
            .withDefault("greedy");
  }

  /** A listener that is notified after each trial. */
  public interface TrialListener {
    void onTrial(int trialCount, int maxTrialCount, RatioEvaluation worstEvaluation);
  }

  @Override
  public String name() {
    return "hardest";
  }

  @Override
  public String summary() {
    return "Searches small instances for an algorithm's worst approximation ratio";
  }

  @Override
  public List<Parameter<?>> parameters() {
    return List.of(
        algorithm,
        N,
        UNCERTAINTY,
        SCENARIOS,
        VALUES,
        MAX_COST,
        TRIAL_COUNT,
        TIE_BREAK,
        DECISIONS,
        SENSE,
        BUDGET);
  }

  @Override
  public Problem generate(Parameters parameters, long seed) {
    return findWorstInstance(parameters, seed).instance();
  }

  /** Returns the instance of {@link #generate} with the solver's result on it. */
  public RatioEvaluation findWorstInstance(Parameters parameters, long seed) {
    return findWorstInstance(
        getSolver(parameters), parameters, seed, Limits.none(), (_, _, _) -> {});
  }

  public Solver getSolver(Parameters parameters) {
    return parameters.get(algorithm);
  }

  /**
   * Runs the search. A time limit in {@code limits} covers all trials, and makes the result
   * nondeterministic.
   */
  public static RatioEvaluation findWorstInstance(
      Solver solver, Parameters parameters, long seed, Limits limits, TrialListener listener) {
    Sense sense = parameters.get(SENSE);
    Uncertainty.Kind kind = parameters.get(UNCERTAINTY);
    TieBreak tieBreak = parameters.get(TIE_BREAK);
    Decisions decisions = parameters.get(DECISIONS);
    int costsPerItem =
        switch (kind) {
          case DISCRETE -> parameters.get(SCENARIOS);
          case INTERVAL -> 2;
          case BUDGETED -> 3;
          case UNCORRELATED -> parameters.get(VALUES);
        };
    RatioEvaluator evaluator =
        new RatioEvaluator(
            solver,
            candidate ->
                candidate
                    .toInstance(kind, parameters.find(BUDGET).orElse(1))
                    .withTieBreak(tieBreak)
                    .withDecisions(decisions)
                    .withSense(sense),
            limits);
    CandidateMutator mutator =
        new CandidateMutator(seed, parameters.get(N), costsPerItem, parameters.get(MAX_COST));
    HillClimbing.EvaluatedCandidate worstCandidate =
        HillClimbing.findWorstCandidate(evaluator, mutator, parameters.get(TRIAL_COUNT), listener);
    RatioEvaluation evaluation = worstCandidate.evaluation();
    // Every instance has a ratio of at least 1, so an optimally solved one would shrink to 0 items.
    return evaluation.isOptimal() && evaluation.violation().isEmpty()
        ? evaluation
        : InstanceShrinker.shrinkCandidate(evaluator, worstCandidate);
  }
}
