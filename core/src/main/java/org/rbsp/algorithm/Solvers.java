package org.rbsp.algorithm;

import com.google.common.collect.ImmutableList;
import com.google.common.collect.Iterables;
import com.google.common.collect.Lists;
import java.util.List;
import org.rbsp.model.InputException;
import org.rbsp.model.OptionNames;
import org.rbsp.number.Internal;

/**
 * The registry of the algorithms on the class path. Lookups from a plug-in also include plug-in
 * algorithms.
 */
public final class Solvers {
  private static final List<Algorithm> CLASS_PATH_ALGORITHMS =
      ServiceLookup.load(Algorithm.class, Algorithm::name);

  private Solvers() {}

  /** Returns the solver that selects the fastest exact algorithm for each problem. */
  public static Solver auto() {
    return solver("auto");
  }

  /** Returns the default adversary, which is the fastest one. */
  public static Adversary adversary() {
    return adversary("adversary");
  }

  public static Adversary adversary(String name) {
    return adversary(name, getCandidates(name));
  }

  @Internal
  public static Adversary adversary(String name, List<? extends Algorithm> candidates) {
    if (named(name, candidates) instanceof Adversary adversary) {
      return adversary;
    }
    throw new InputException(
        name
            + " solves the leader's problem; to evaluate a decision, use adversary or"
            + " adversary-paper");
  }

  public static Solver solver(String name) {
    return solver(name, getCandidates(name));
  }

  @Internal
  public static Solver solver(String name, List<? extends Algorithm> candidates) {
    if (named(name, candidates) instanceof Solver solver) {
      return solver;
    }
    throw new InputException(
        name + " only evaluates a given decision; to solve the leader's problem, use auto");
  }

  /**
   * Returns the solver or adversary called {@code name}, which may include {@link Tunable}
   * parameters.
   *
   * @throws InputException if {@code name} is unknown; the message suggests the closest match
   */
  public static Algorithm named(String name) {
    return named(name, getCandidates(name));
  }

  @Internal
  public static Algorithm named(String name, List<? extends Algorithm> candidates) {
    for (Algorithm algorithm : candidates) {
      if (algorithm.name().equalsIgnoreCase(name.strip())) {
        return algorithm;
      }
    }
    AlgorithmConfig config = AlgorithmConfig.parse(name);
    if (config.values().isEmpty()) {
      throw OptionNames.createUnknownNameException(
          "algorithm", name, Lists.transform(candidates, Algorithm::name));
    }
    return config.applyTo(named(config.algorithm(), candidates));
  }

  private static List<Algorithm> getCandidates(String name) {
    return CLASS_PATH_ALGORITHMS.stream().anyMatch(algorithm -> algorithm.name().equals(name))
        ? CLASS_PATH_ALGORITHMS
        : ServiceLookup.loadForCaller(Algorithm.class, Algorithm::name, CLASS_PATH_ALGORITHMS);
  }

  /** Returns all solvers and adversaries on the class path, sorted by name. */
  public static List<Algorithm> all() {
    return CLASS_PATH_ALGORITHMS;
  }

  public static List<Solver> solvers() {
    return ImmutableList.copyOf(Iterables.filter(CLASS_PATH_ALGORITHMS, Solver.class));
  }

  public static List<Adversary> adversaries() {
    return ImmutableList.copyOf(Iterables.filter(CLASS_PATH_ALGORITHMS, Adversary.class));
  }
}
