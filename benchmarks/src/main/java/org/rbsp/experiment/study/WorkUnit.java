package org.rbsp.experiment.study;

import java.util.List;

/** The smallest unit of work whose result is stored. */
public interface WorkUnit {
  /** Returns the kind and name of the study. */
  String getStudyLabel();

  String describe();

  /** Returns all inputs that determine the rows. Their hash is the storage key. */
  List<String> getKeyParts();

  /** Returns the names of the algorithms called, including settings. */
  default List<String> getAlgorithmNames() {
    return List.of();
  }

  /** Returns the number of cores used. */
  default int getThreadCount() {
    return 1;
  }

  /** Returns true if the unit measures time, so that no other unit may run concurrently. */
  default boolean isExclusive() {
    return false;
  }

  /** Returns true if the times of the study are fitted together, and must come from one machine. */
  default boolean requiresSameMachine() {
    return false;
  }

  UnitBatch batch();
}
