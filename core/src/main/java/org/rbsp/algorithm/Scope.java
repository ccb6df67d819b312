package org.rbsp.algorithm;

import java.util.Arrays;
import java.util.function.Predicate;
import org.rbsp.model.Constraint;
import org.rbsp.model.Decisions;
import org.rbsp.model.Instance;
import org.rbsp.model.Knapsack;
import org.rbsp.model.Problem;
import org.rbsp.model.Sense;
import org.rbsp.model.Uncertainty;

/** A class of problems, with its description. */
public record Scope(String description, Predicate<Problem> test) {
  /**
   * Selection problems that are binary or have the same optimum as their binary version (Henke,
   * Section 6).
   */
  public static final Scope BINARY = ofSelection("binary", Scope::hasBinaryOptimum);

  /** Selection in which both players may select fractions. */
  public static final Scope CONTINUOUS =
      ofSelection("continuous", instance -> instance.decisions() == Decisions.CONTINUOUS);

  /** Selection problems with any decision type. */
  public static final Scope SELECTION = ofSelection("selection", _ -> true);

  public static final Scope KNAPSACK = new Scope("knapsack", Knapsack.class::isInstance);
  public static final Scope DISJOINT = ofSelection("disjoint", Instance::isDisjoint);
  public static final Scope CERTAIN =
      new Scope("certain", problem -> problem.uncertainty().isCertain());
  public static final Scope DISCRETE = ofUncertainty("discrete", Uncertainty.Kind.DISCRETE);
  public static final Scope INTERVAL = ofUncertainty("interval", Uncertainty.Kind.INTERVAL);
  public static final Scope UNCORRELATED =
      ofUncertainty("uncorrelated", Uncertainty.Kind.UNCORRELATED);
  public static final Scope INTERVAL_OR_UNCORRELATED =
      ofUncertainty(
          "interval or uncorrelated", Uncertainty.Kind.INTERVAL, Uncertainty.Kind.UNCORRELATED);

  public static final Scope BUDGETED = ofUncertainty("budgeted", Uncertainty.Kind.BUDGETED);

  /** Selection problems with at least one shared item. */
  public static final Scope OVERLAPPING =
      ofSelection("overlapping", instance -> !instance.isDisjoint());

  public static final Scope MAXIMISING = new Scope("max", problem -> problem.sense() == Sense.MAX);

  /** Returns the intersection of this scope and {@code other}. */
  public Scope and(Scope other) {
    return new Scope(description + ", " + other.description, test.and(other.test));
  }

  private static Scope ofSelection(String description, Predicate<Instance> test) {
    return new Scope(
        description, problem -> problem instanceof Instance instance && test.test(instance));
  }

  private static Scope ofUncertainty(String description, Uncertainty.Kind... kinds) {
    return new Scope(
        description, problem -> Arrays.asList(kinds).contains(problem.uncertainty().kind()));
  }

  private static boolean hasBinaryOptimum(Instance instance) {
    return switch (instance.decisions()) {
      case BINARY, CONTINUOUS_FOLLOWER -> true;
      case CONTINUOUS -> instance.uncertainty().isCertain();
      // Under an inequality constraint, the sum of the leader's shares may be fractional.
      case CONTINUOUS_LEADER ->
          instance.isDisjoint() && instance.constraint() == Constraint.EXACTLY;
    };
  }
}
