package org.rbsp.result.scaling;

import com.google.common.collect.ImmutableSortedMap;
import java.util.Map;

/**
 * One algorithm on one generated instance.
 *
 * @param algorithm a solver, an adversary, or {@link #SORT}
 * @param parameters the family's parameters, sorted by name
 */
public record Workload(
    String algorithm, String family, Map<String, String> parameters, long seed, int threads) {
  /** The baseline that sorts as many random longs as the instance has items. */
  public static final String SORT = "sort";

  public Workload {
    parameters = ImmutableSortedMap.copyOf(parameters);
  }

  public Workload withSingleThread() {
    return new Workload(algorithm, family, parameters, seed, 1);
  }
}
