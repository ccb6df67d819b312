package org.rbsp.mip;

import java.util.Arrays;
import java.util.Optional;
import org.rbsp.solver.binary.search.HittingSetRelaxation;
import org.rbsp.solver.binary.search.Incumbent;
import org.rbsp.solver.binary.search.MipBackend;
import org.rbsp.solver.binary.search.PresolvedProblem;

/** Solves with CP-SAT the subproblem that remains after the exact solver's propagation. */
public final class CpSatBackend implements MipBackend {
  private boolean hasWarned;

  @Override
  public void solvePresolved(Incumbent incumbent, PresolvedProblem presolved) {
    if (canSolve(incumbent)) {
      CpSatRunner.solvePrefixModel(
          incumbent,
          new PrefixModel(
              incumbent.orders,
              presolved,
              incumbent.getBound(),
              incumbent.getCutoff(),
              incumbent.search.getDeadline()),
          /* usePresolve= */ false);
    }
  }

  @Override
  public void solveHittingSet(
      Incumbent incumbent, HittingSetRelaxation relaxation, double maxDeterministicTime) {
    if (Arrays.stream(relaxation.getInstance().weights()).sum() < CpSatRunner.MAX_TOTAL_COST
        && canSolve(incumbent)) {
      CpSatRunner.solveHittingSet(incumbent, relaxation, maxDeterministicTime);
    }
  }

  private boolean canSolve(Incumbent incumbent) {
    if (!CpSatRunner.hasSmallCosts(incumbent.orders)) {
      return false;
    }
    Optional<String> loadError = NativeLibraryLoader.getLoadError();
    if (loadError.isPresent() && !hasWarned) {
      hasWarned = true;
      System.getLogger("org.rbsp")
          .log(System.Logger.Level.WARNING, loadError.get() + "; continuing in pure Java");
    }
    return loadError.isEmpty();
  }
}
