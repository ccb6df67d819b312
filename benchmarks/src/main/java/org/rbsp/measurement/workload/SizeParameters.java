package org.rbsp.measurement.workload;

import java.util.Map;
import java.util.TreeMap;
import org.rbsp.model.Budgeted;
import org.rbsp.model.Instance;
import org.rbsp.model.Knapsack;
import org.rbsp.model.Problem;
import org.rbsp.model.ProductSet;
import org.rbsp.model.Scenarios;

/** Computes the variables of running-time bounds, such as n for the number of items. */
public final class SizeParameters {
  private SizeParameters() {}

  public static Map<String, Double> of(Problem problem) {
    Map<String, Double> sizes = new TreeMap<>();
    sizes.put("n", (double) problem.size());
    switch (problem) {
      case Instance instance -> {
        sizes.put("nl", (double) instance.leaderItems().cardinality());
        sizes.put("b", (double) instance.capacity());
      }
      case Knapsack knapsack -> sizes.put("A", knapsack.totalSize().doubleValue());
    }
    switch (problem.uncertainty()) {
      case Scenarios set -> sizes.put("U", (double) set.count());
      case ProductSet set -> sizes.put("u", (double) set.values().size());
      case Budgeted _ -> {}
    }
    return sizes;
  }
}
