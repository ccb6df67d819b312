package org.rbsp.mip;

import java.util.List;
import org.rbsp.algorithm.Solver;
import org.rbsp.contract.AlgorithmContract;

/** Tests the algorithm contract on CP-SAT, both as a standalone solver and as a backend. */
class MipAlgorithmsTest extends AlgorithmContract {
  @Override
  protected List<Solver> getSolvers() {
    return List.of(new MipBaselineSolver(), new ForcedMipDelegationSolver());
  }
}
