package org.rbsp.execution.slurm;

import static java.util.stream.Collectors.joining;

import com.google.common.base.Joiner;
import com.google.common.collect.HashMultiset;
import com.google.common.collect.Iterators;
import com.google.common.collect.Lists;
import com.google.common.collect.Multiset;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.rbsp.experiment.ExperimentPlan;
import org.rbsp.experiment.study.WorkUnit;

/**
 * Units with equal resource requirements, distributed over the tasks of one Slurm job array.
 *
 * @param tasks for each task, the indices of its units
 */
record JobArray(boolean exclusive, int threads, List<List<Integer>> tasks) {
  private record ResourceRequirements(boolean exclusive, int threads) {}

  /**
   * Groups units into arrays within both task limits, except that each array has at least one task.
   */
  static List<JobArray> of(
      ExperimentPlan plan, List<Integer> indices, int maxTasksPerArray, int maxTotalTasks) {
    Map<ResourceRequirements, Map<String, List<Integer>>> bundles = new LinkedHashMap<>();
    for (int index : indices) {
      WorkUnit unit = plan.units().get(index);
      bundles
          .computeIfAbsent(
              new ResourceRequirements(unit.isExclusive(), unit.getThreadCount()),
              _ -> new LinkedHashMap<>())
          .computeIfAbsent(
              unit.requiresSameMachine() ? unit.getStudyLabel() : "#" + index,
              _ -> new ArrayList<>())
          .add(index);
    }
    Multiset<ResourceRequirements> tasks = HashMultiset.create(bundles.keySet());
    for (int round = 1; round < Math.min(maxTasksPerArray, indices.size()); round++) {
      for (Map.Entry<ResourceRequirements, Map<String, List<Integer>>> work : bundles.entrySet()) {
        if (tasks.size() < maxTotalTasks && round < work.getValue().size()) {
          tasks.add(work.getKey());
        }
      }
    }
    List<JobArray> arrays = new ArrayList<>();
    bundles.forEach((requirements, work) ->
        arrays.add(
            new JobArray(
                requirements.exclusive,
                requirements.threads,
                distributeRoundRobin(work.values(), tasks.count(requirements)))));
    return arrays;
  }

  /** Distributes round-robin, since adjacent units of a plan have similar running times. */
  private static List<List<Integer>> distributeRoundRobin(
      Collection<List<Integer>> bundles, int taskCount) {
    List<List<Integer>> tasks =
        Stream.<List<Integer>>generate(ArrayList::new).limit(taskCount).toList();
    Iterator<List<Integer>> taskCycle = Iterators.cycle(tasks);
    bundles.forEach(bundle -> taskCycle.next().addAll(bundle));
    return tasks;
  }

  String getName() {
    return (exclusive ? "exclusive-" : "shared-") + threads + "cpu";
  }

  List<String> getSbatchOptions() {
    List<String> options = new ArrayList<>();
    options.add("--array=0-" + (tasks.size() - 1));
    options.add("--cpus-per-task=" + threads);

    if (exclusive) {
      options.add("--exclusive");
    }
    return options;
  }

  /** Returns one line per task with its 1-based unit numbers. */
  String formatTaskList() {
    return tasks.stream()
        .map(task -> Joiner.on(' ').join(Lists.transform(task, index -> index + 1)) + "\n")
        .collect(joining());
  }
}
