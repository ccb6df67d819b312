package org.rbsp.storage;

import com.fasterxml.jackson.annotation.JsonUnwrapped;
import com.google.common.collect.LinkedHashMultiset;
import com.google.common.collect.Lists;
import com.google.common.collect.Multiset;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/**
 * The content of {@code environment.json}.
 *
 * @param rbsp the version that computed the latest unit
 * @param versions the number of units to which each version contributed
 * @param plugins the JAR paths, for the replay command of a timing
 * @param leftOut the inputs of which the directory has no copy
 * @param programs the commands by program name, for the replay command of a timing
 * @param warnings the reasons why rows may be stale or incorrect
 */
record EnvironmentMetadata(
    int version,
    String experiment,
    String definition,
    String rbsp,
    Map<String, String> inputs,
    List<String> leftOut,
    List<String> plugins,
    Map<String, Manifest.ProgramInvocation> programs,
    List<String> warnings,
    String firstUnitFinished,
    String lastUnitFinished,
    List<MachineUsage> machines,
    Map<String, Integer> versions) {

  private static final int VERSION = 1;

  /** A machine type and the number of units that it ran. */
  record MachineUsage(@JsonUnwrapped MachineInfo machine, int units) {}

  static EnvironmentMetadata of(
      Manifest manifest, List<String> leftOut, List<StoredUnit> units, List<String> warnings) {
    Multiset<MachineInfo> machines = LinkedHashMultiset.create();
    Map<String, Integer> versions = new TreeMap<>();
    for (StoredUnit unit : units) {
      unit.origins().stream().map(Provenance::machine).distinct().forEach(machines::add);
      unit.origins().stream()
          .map(Provenance::rbsp)
          .distinct()
          .forEach(key -> versions.merge(key, 1, Integer::sum));
    }
    List<String> finishTimes = Lists.transform(units, StoredUnit::finished);
    return new EnvironmentMetadata(
        VERSION,
        manifest.experiment(),
        manifest.definition(),
        Collections.max(Lists.reverse(units), Comparator.comparing(StoredUnit::finished))
            .origins()
            .getFirst()
            .rbsp(),
        manifest.inputs(),
        leftOut,
        manifest.plugins(),
        manifest.programs(),
        warnings,
        Collections.min(finishTimes),
        Collections.max(finishTimes),
        machines.elementSet().stream()
            .map(key -> new MachineUsage(key, machines.count(key)))
            .toList(),
        versions);
  }
}
