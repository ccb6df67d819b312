package org.rbsp.execution.external;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.rbsp.algorithm.Adversary;
import org.rbsp.algorithm.Algorithm;
import org.rbsp.algorithm.AlgorithmConfig;
import org.rbsp.algorithm.Claim;
import org.rbsp.algorithm.Limits;
import org.rbsp.algorithm.Solver;
import org.rbsp.algorithm.Tunable;
import org.rbsp.check.Checked;
import org.rbsp.check.ExternalAlgorithm;
import org.rbsp.check.ExternalSolution;
import org.rbsp.model.Answer;
import org.rbsp.model.Decision;
import org.rbsp.model.InputException;
import org.rbsp.model.OptionNames;
import org.rbsp.model.Problem;

/** A proxy for a plug-in's algorithm, which delegates each call to {@link PluginWorkers}. */
abstract class PluginProxy implements Algorithm, ExternalAlgorithm {
  private final String name;
  final Algorithm algorithm;
  final PluginWorkers workers;

  private PluginProxy(Algorithm algorithm, PluginWorkers workers) {
    this.name = algorithm.name();
    this.algorithm = algorithm;
    this.workers = workers;
    if (!name.matches("[^\\p{Cntrl}]+") || !name.equals(name.strip())) {
      throw new InputException(
          "an algorithm's name must not be empty, contain control characters, or start or end with"
              + " whitespace, got "
              + OptionNames.quote(name));
    }
  }

  static Algorithm of(Algorithm algorithm, PluginWorkers workers) {
    if (algorithm instanceof Solver) {
      return new SolverProxy(algorithm, workers);
    } else if (algorithm instanceof Adversary) {
      return new AdversaryProxy(algorithm, workers);
    }
    throw new InputException(algorithm.name() + " implements neither Solver nor Adversary");
  }

  @Override
  public String name() {
    return name;
  }

  @Override
  public String summary() {
    return algorithm.summary();
  }

  @Override
  public List<Claim> claims() {
    return algorithm.claims();
  }

  @Override
  public Optional<Claim> claimFor(Problem problem) {
    return algorithm.claimFor(problem);
  }

  @Override
  public ExternalSolution invoke(Problem problem, Optional<Decision> decision, Limits limits) {
    requireClaim(problem);
    return workers.invoke(name, problem, decision, limits);
  }

  private static final class SolverProxy extends PluginProxy
      implements Tunable, AlgorithmConfig.ConfigurableProxy {
    SolverProxy(Algorithm algorithm, PluginWorkers workers) {
      super(algorithm, workers);
    }

    @Override
    public Map<String, String> defaults() {
      return algorithm instanceof Tunable tunable ? tunable.defaults() : Map.of();
    }

    @Override
    public Solver with(Map<String, String> values) {
      return withConfig(new AlgorithmConfig(name(), values));
    }

    @Override
    public Solver withConfig(AlgorithmConfig setting) {
      return new SolverProxy(setting.configureInProcess(algorithm), workers);
    }

    @Override
    public Answer solve(Problem problem, Limits limits) {
      return Checked.solve(this, problem, limits).answer();
    }
  }

  private static final class AdversaryProxy extends PluginProxy implements Adversary {
    AdversaryProxy(Algorithm algorithm, PluginWorkers workers) {
      super(algorithm, workers);
    }

    @Override
    public Answer evaluate(Problem problem, Decision decision, Limits limits) {
      return Checked.evaluate(this, problem, decision, limits).answer();
    }
  }
}
