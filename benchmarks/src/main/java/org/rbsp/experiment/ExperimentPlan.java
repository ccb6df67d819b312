package org.rbsp.experiment;

import java.util.List;
import org.rbsp.experiment.study.CacheKeys;
import org.rbsp.experiment.study.WorkUnit;

/** The units of an experiment in a fixed order. A unit is identified by its index. */
public record ExperimentPlan(Experiment experiment, List<WorkUnit> units) {
  public static ExperimentPlan of(Experiment experiment) {
    return new ExperimentPlan(
        experiment,
        experiment.studies().stream().flatMap(study -> study.createUnits().stream()).toList());
  }

  /** Returns the storage key of each unit. */
  public List<String> computeKeys() {
    return units.stream().map(unit -> CacheKeys.of(unit.getKeyParts())).toList();
  }
}
