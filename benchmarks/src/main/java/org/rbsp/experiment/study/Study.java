package org.rbsp.experiment.study;

import java.util.List;
import org.rbsp.experiment.source.InstanceSource;

/** A validated study of an experiment, with its grids expanded. */
public interface Study {
  /** Returns the units in a deterministic order. */
  List<WorkUnit> createUnits();

  /** Returns the instances. Their files are validated before the run and must not change. */
  default List<? extends InstanceSource> sources() {
    return List.of();
  }

  default List<ProgramConfig> programs() {
    return List.of();
  }
}
