package org.rbsp.experiment.study;

import java.util.List;
import org.rbsp.experiment.source.InstanceSource;
import org.rbsp.model.Problem;
import org.rbsp.result.CallResult;
import org.rbsp.result.csv.CsvTable;

/** A study that processes each instance independently, as an {@link InstanceUnit}. */
public interface InstanceStudy extends Study {
  /** The rows, solver calls and messages of failed checks for one instance. */
  record InstanceResult(
      String file, CsvTable rows, List<CallResult> calls, List<String> violations) {}

  /** Returns the key of the {@link StudyKind}. */
  String getKind();

  String name();

  /** Returns a short description, to be followed by "on" and the instance name. */
  String describeWork();

  /** Returns the settings that determine the rows. A change invalidates stored rows. */
  List<String> getKeyParts();

  List<String> getAlgorithmNames();

  /** Runs one instance, and may cache answers in {@code storage} under {@code unit}. */
  InstanceResult runInstance(
      InstanceSource source, Problem problem, WorkUnit unit, UnitBatch.Storage storage)
      throws InterruptedException;

  /** Creates the result for an instance that could not be loaded. */
  InstanceResult createFailureResult(InstanceSource source, Throwable cause);

  default int threads() {
    return 1;
  }

  default boolean exclusive() {
    return false;
  }

  @Override
  default List<WorkUnit> createUnits() {
    return sources().stream().<WorkUnit>map(source -> new InstanceUnit(this, source)).toList();
  }
}
