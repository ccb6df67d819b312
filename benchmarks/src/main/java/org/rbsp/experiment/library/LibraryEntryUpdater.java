package org.rbsp.experiment.library;

import org.rbsp.algorithm.Limits;
import org.rbsp.algorithm.Solvers;
import org.rbsp.check.Checked;
import org.rbsp.check.WrongAnswerException;
import org.rbsp.model.Answer;
import org.rbsp.model.Problem;
import org.rbsp.model.Sense;
import org.rbsp.model.Status;
import org.rbsp.number.Rational;
import org.rbsp.result.csv.CellFormat;

/** Updates a library entry from a new solver run; its value and bound can only improve. */
public final class LibraryEntryUpdater {
  private LibraryEntryUpdater() {}

  /**
   * Runs the exact solver on one thread and merges its answer into {@code previous}.
   *
   * @param release the name of this rbsp version
   * @throws WrongAnswerException if the answer contradicts {@code previous}
   */
  public static LibraryEntry remeasure(LibraryEntry previous, String release, String machine) {
    Problem problem = previous.spec().generate();
    Checked call = Checked.solve(Solvers.auto(), problem, Limits.of(Difficulty.HARD_TIME_LIMIT));
    return mergeAnswer(previous, problem, call.answer(), call.seconds(), release, machine);
  }

  static LibraryEntry mergeAnswer(
      LibraryEntry previous,
      Problem problem,
      Answer answer,
      double seconds,
      String release,
      String machine) {
    Sense sense = problem.sense();
    Rational provenBound = answer.bound().orElse(previous.bound());
    boolean hasBetterValue =
        answer.worstCaseProven() && sense.compare(answer.value(), previous.value()) < 0;
    boolean hasBetterBound = sense.compare(provenBound, previous.bound()) > 0;
    Rational value = hasBetterValue ? answer.value() : previous.value();
    Rational bound = hasBetterBound ? provenBound : previous.bound();
    if (sense.compare(value, bound) < 0) {
      throw new WrongAnswerException(
          answer.algorithm(),
          "the value %s of %s violates the bound %s".formatted(value, previous.getName(), bound));
    }
    Difficulty difficulty =
        answer.status() == Status.OPTIMAL ? Difficulty.ofSolveTime(seconds) : Difficulty.OPEN;
    String attribution = answer.algorithm() + " (" + release + ")";
    return new LibraryEntry(
        previous.spec(),
        difficulty,
        difficulty == Difficulty.OPEN ? "" : CellFormat.formatNumber(seconds, 3),
        machine,
        value,
        hasBetterValue ? answer.leader().byId(problem) : previous.leader(),
        hasBetterValue ? attribution : previous.valueFinder(),
        bound,
        hasBetterBound ? attribution : previous.boundProver(),
        previous.isCertified());
  }
}
