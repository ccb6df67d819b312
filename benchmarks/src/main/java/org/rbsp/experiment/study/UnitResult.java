package org.rbsp.experiment.study;

import java.util.List;
import java.util.Optional;
import org.rbsp.model.Problem;
import org.rbsp.result.CallResult;
import org.rbsp.result.CallStatus;
import org.rbsp.result.csv.CsvTable;

/**
 * The result of a unit.
 *
 * @param file the name of the CSV file for {@code rows}
 * @param violations the messages of failed checks
 * @param failingInstance the instance on which the checks failed
 */
public record UnitResult(
    String file,
    CsvTable rows,
    UnitStatus status,
    List<String> violations,
    Optional<Problem> failingInstance) {
  /** The completion status of a unit. A timeout counts as {@code DONE}. */
  public enum UnitStatus {
    DONE,
    ERROR,
    OUT_OF_MEMORY,
    ERROR_AND_OUT_OF_MEMORY;

    static UnitStatus fromCalls(List<CallResult> calls) {
      boolean hasError = calls.stream().anyMatch(call -> call.status() == CallStatus.ERROR);
      if (calls.stream().anyMatch(call -> call.status() == CallStatus.OUT_OF_MEMORY)) {
        return hasError ? ERROR_AND_OUT_OF_MEMORY : OUT_OF_MEMORY;
      }
      return hasError ? ERROR : DONE;
    }

    public boolean includesOutOfMemory() {
      return this == OUT_OF_MEMORY || this == ERROR_AND_OUT_OF_MEMORY;
    }
  }
}
