package org.rbsp.experiment.study;

import java.util.List;

/** A unit that forms a single-element batch. */
public interface UnbatchedUnit extends WorkUnit, UnitBatch {
  UnitResult run();

  @Override
  default UnitBatch batch() {
    return this;
  }

  @Override
  default ResumableJob startJob(List<WorkUnit> units, Storage storage) {
    return () -> List.of(run());
  }
}
