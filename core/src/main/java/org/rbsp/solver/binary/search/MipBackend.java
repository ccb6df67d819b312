package org.rbsp.solver.binary.search;

/**
 * A general integer programming solver to which the search can delegate; the module {@code mip}
 * provides one. Each method may return without a result, as the defaults do.
 */
public interface MipBackend {
  /** Searches {@code presolved} until the optimum is proven or the deadline throws. */
  default void solvePresolved(Incumbent incumbent, PresolvedProblem presolved) {}

  /**
   * Searches for a minimum-weight cover, for about {@code workLimit} seconds of deterministic time.
   */
  default void solveHittingSet(
      Incumbent incumbent, HittingSetRelaxation relaxation, double workLimit) {}
}
