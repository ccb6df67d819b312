/**
 * Solvers for a weighted {@link HittingSetInstance}, to which instances with shared items often
 * reduce. {@link ClauseWeightingLocalSearch} finds low-weight covers without a bound. If all
 * clauses are binary and all weights equal, the problem is vertex cover, and {@link
 * VertexCoverSearch} solves it exactly.
 */
@Internal
@NullMarked
package org.rbsp.solver.binary.cover;

import org.jspecify.annotations.NullMarked;
import org.rbsp.number.Internal;
