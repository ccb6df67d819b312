package org.rbsp.experiment.study;

import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;

/** Adjacent units that run together on one machine. */
public interface UnitBatch {
  /** Stores checkpoints of units, and answers that other units may reuse. */
  interface Storage {
    <T> Optional<T> readCheckpoint(WorkUnit unit, Class<T> type);

    void writeCheckpoint(WorkUnit unit, Record checkpoint) throws InterruptedException;

    <T> Optional<T> findAnswer(WorkUnit unit, String key, Class<T> type, Predicate<T> isUsable);

    /**
     * Stores a call, which has the components {@code algorithm}, {@code message} and {@code
     * stderr}. A cell of the unit that equals {@code key} is stored as the ID of the call.
     */
    void storeAnswer(WorkUnit unit, String key, Record answer) throws InterruptedException;

    /** Copies an answer with its provenance. */
    void copyAnswer(String key, String newKey);
  }

  /** A job whose steps can be interleaved with those of other batches. */
  interface ResumableJob {
    /** Runs the next step. Returns false if no step remained. */
    default boolean runNextStep() throws InterruptedException {
      return false;
    }

    /** Runs the remaining steps. Algorithm failures are recorded in the rows. */
    List<UnitResult> finish() throws InterruptedException;
  }

  /** Creates the job for {@code units}, a subset of this batch. */
  ResumableJob startJob(List<WorkUnit> units, Storage storage);
}
