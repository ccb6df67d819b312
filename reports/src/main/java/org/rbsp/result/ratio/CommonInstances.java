package org.rbsp.result.ratio;

import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import org.rbsp.result.ResultRows;

/**
 * The instances on which every algorithm has a metric in every repetition. An algorithm without any
 * is excluded, because the intersection would be empty.
 *
 * @param runs the runs on those instances, by algorithm
 */
record CommonInstances(int instanceCount, Map<String, List<RatioRow>> runs) {
  static CommonInstances of(List<RatioRow> rows, Predicate<RatioRow> hasMetric) {
    Set<String> algorithms =
        ResultRows.groupBy(ResultRows.filter(rows, hasMetric), RatioRow::algorithm).keySet();
    List<RatioRow> comparedRows =
        ResultRows.filter(rows, row -> algorithms.contains(row.algorithm()));
    List<List<RatioRow>> commonInstanceRuns =
        ResultRows.filter(
            ResultRows.groupBy(comparedRows, RatioRow::getInstanceName).values(),
            runs ->
                runs.stream().allMatch(hasMetric)
                    && ResultRows.groupBy(runs, RatioRow::algorithm).size() == algorithms.size());
    return new CommonInstances(
        commonInstanceRuns.size(),
        ResultRows.groupBy(
            commonInstanceRuns.stream().flatMap(List::stream).toList(), RatioRow::algorithm));
  }
}
