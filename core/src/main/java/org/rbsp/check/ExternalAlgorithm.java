package org.rbsp.check;

import java.util.Optional;
import org.rbsp.algorithm.Limits;
import org.rbsp.model.Decision;
import org.rbsp.model.Problem;
import org.rbsp.number.Internal;

/**
 * A user-supplied algorithm, whose solutions must be validated by {@link
 * ExternalSolutionValidator}.
 */
@Internal
public interface ExternalAlgorithm {
  /**
   * Evaluates {@code decision} if it is present, and otherwise solves {@code problem}.
   *
   * @throws NoSolutionException if the algorithm crashes, times out or produces no parsable answer
   */
  ExternalSolution invoke(Problem problem, Optional<Decision> decision, Limits limits);
}
