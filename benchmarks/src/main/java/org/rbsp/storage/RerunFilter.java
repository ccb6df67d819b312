package org.rbsp.storage;

import java.util.Collection;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import org.rbsp.algorithm.AlgorithmConfig;
import org.rbsp.experiment.ExperimentPlan;
import org.rbsp.experiment.study.WorkUnit;
import org.rbsp.model.OptionNames;

/**
 * Matches the algorithms that {@code --redo} names. A name without settings matches all settings.
 */
public final class RerunFilter {
  private final Set<String> names;

  /** Throws if {@code plan} has no algorithm with one of the requested names. */
  public RerunFilter(List<String> requestedNames, ExperimentPlan plan) {
    names =
        requestedNames.stream()
            .map(name -> AlgorithmConfig.parse(name).toString())
            .collect(Collectors.toCollection(LinkedHashSet::new));
    Set<String> knownNames = new TreeSet<>();
    plan.units().forEach(unit -> knownNames.addAll(unit.getAlgorithmNames()));
    knownNames.addAll(
        knownNames.stream().map(name -> AlgorithmConfig.parse(name).algorithm()).toList());
    for (String name : names) {
      if (!knownNames.contains(name)) {
        throw OptionNames.createUnknownNameException("algorithm", name, knownNames).at("--redo");
      }
    }
  }

  List<String> getNames() {
    return List.copyOf(names);
  }

  public boolean matchesUnit(WorkUnit unit) {
    return matchesAny(names, unit.getAlgorithmNames());
  }

  /** Returns true if {@code names} contains one of {@code algorithms}, with or without settings. */
  static boolean matchesAny(Collection<String> names, List<String> algorithms) {
    return algorithms.stream()
        .anyMatch(algorithm ->
            names.stream()
                .anyMatch(name -> algorithm.equals(name) || algorithm.startsWith(name + "[")));
  }
}
