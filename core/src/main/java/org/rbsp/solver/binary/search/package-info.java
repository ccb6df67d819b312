/**
 * Branch and bound, and tabu search, for binary selection with shared items.
 *
 * <p>The uncertainty set is represented as a list of the follower's greedy orders ({@link
 * ActiveOrderPool}). Against one order, the b selected items are the leader's choice X together
 * with a prefix of the order. The <i>length</i> is that of the shortest such prefix. Once every
 * order's length is fixed, each cost is linear in the 0/1 vector x of X. So the search branches
 * mainly on lengths.
 *
 * <p>The entry point is {@link BranchAndBoundSolver}. {@link BranchAndBound} bounds each {@link
 * SearchNode} by an {@link LpRelaxation}, tightens it with {@link DomainPropagator} and splits it
 * with {@link PseudocostBranching}.
 *
 * <p>A {@code leaderIndex} identifies one of the leader's items, and an {@code orderIndex} an
 * active order. docs/background/exact.md has a worked example.
 */
@Internal
@NullMarked
package org.rbsp.solver.binary.search;

import org.jspecify.annotations.NullMarked;
import org.rbsp.number.Internal;
