package org.rbsp.measurement.workload;

import org.rbsp.model.Budgeted;
import org.rbsp.model.Instance;
import org.rbsp.model.OptionNames;
import org.rbsp.model.Problem;
import org.rbsp.model.ProductSet;
import org.rbsp.model.Scenarios;
import org.rbsp.model.Uncertainty;

/** Classifies a problem by the cases that the paper's theorems distinguish. */
public final class ProblemClassifier {
  private ProblemClassifier() {}

  /** Returns the value of the column {@code kind}, such as {@code binary interval disjoint}. */
  public static String classify(Problem problem) {
    Uncertainty set = problem.uncertainty();
    String uncertainty =
        switch (set) {
          case Scenarios scenarios when scenarios.count() == 1 -> "certain";
          case Scenarios _, ProductSet _, Budgeted _ -> OptionNames.formatEnum(set.kind());
        };
    return problem instanceof Instance instance
        ? OptionNames.formatEnum(instance.decisions())
            + " "
            + uncertainty
            + " "
            + classifyOverlap(instance)
        : "knapsack " + uncertainty;
  }

  private static String classifyOverlap(Instance instance) {
    if (instance.isDisjoint()) {
      return "disjoint";
    }
    return instance.followerItems().cardinality() == instance.size() ? "nested" : "overlapping";
  }
}
