package org.rbsp.check;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;
import org.rbsp.algorithm.Deadline;
import org.rbsp.algorithm.Limits;
import org.rbsp.model.Problem;

/**
 * Validates the solutions that a program printed before its final one, and reports those that were
 * discarded.
 */
final class IntermediateSolutions {
  /** The minimum time limit for validation, which is otherwise the program's running time. */
  private static final double MIN_TIMEOUT_SECONDS = 1;

  private final SortedMap<Integer, Checked.Improvement> improvementsByIndex = new TreeMap<>();
  private final SortedMap<Integer, String> errorsByIndex = new TreeMap<>();
  private final ExternalSolution.ProgramStdout stdout;
  private int validatedCount;

  IntermediateSolutions(
      String algorithmName,
      Problem problem,
      ExternalSolution.ProgramStdout stdout,
      double seconds,
      Limits limits) {
    this.stdout = stdout;
    Deadline deadline =
        Limits.of(Duration.ofMillis((long) (1000 * Math.max(MIN_TIMEOUT_SECONDS, seconds))))
            .start();
    int solutionCount = stdout.intermediateSolutions().size();
    int indexBits = Integer.SIZE - Integer.numberOfLeadingZeros(solutionCount);
    // In bit-reversed order, the validated solutions are evenly spaced at any timeout.
    for (int iteration = 0; validatedCount < solutionCount && !deadline.isReached(); iteration++) {
      int index = Integer.reverse(iteration) >>> (Integer.SIZE - indexBits);
      if (index < solutionCount) {
        validatedCount++;
        try {
          ExternalSolutionValidator.validateIntermediate(
                  algorithmName, problem, stdout.intermediateSolutions().get(index).get(), limits)
              .ifPresent(improvement -> improvementsByIndex.put(index, improvement));
        } catch (NoSolutionException e) {
          errorsByIndex.put(index, e.getReason());
        } catch (WrongAnswerException e) {
          // The output may be a log line, such as the solution of a relaxation.
          errorsByIndex.put(index, String.valueOf(e.getMessage()));
        }
      }
    }
  }

  /** Returns the valid solutions' values in output order. */
  List<Checked.Improvement> getImprovements() {
    return List.copyOf(improvementsByIndex.values());
  }

  List<String> getWarnings() {
    List<String> warnings = new ArrayList<>();
    List<String> trailingErrors = stdout.trailingErrors();
    if (!trailingErrors.isEmpty()) {
      warnings.add(
          trailingErrors.size()
              + " later answer(s) were discarded; last error: "
              + trailingErrors.getFirst());
    }
    if (!errorsByIndex.isEmpty()) {
      warnings.add(
          "%s earlier answer(s) were discarded; first error: %s"
              .formatted(errorsByIndex.size(), errorsByIndex.firstEntry().getValue()));
    }
    if (validatedCount < stdout.intermediateSolutions().size()) {
      warnings.add(
          "validation timed out after %s of %s earlier answers; print only improving answers"
              .formatted(validatedCount, stdout.intermediateSolutions().size()));
    }
    return warnings;
  }
}
