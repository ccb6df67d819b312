/**
 * Continuous selection with shared items, an open problem in the paper;
 * docs/background/proofs/fractions.md has the proofs. The <i>size</i> of an item is 1 minus the
 * leader's share. The follower selects the full size of each item in preference order until the
 * total is b.
 *
 * <p>{@link FractionalOverlapAdversary} finds the worst-case order for given shares, {@link
 * FractionalPrefixSearch} is the greedy algorithm, and {@link LastItemSearch} is the exact
 * algorithm. All use rational arithmetic.
 */
@Internal
@NullMarked
package org.rbsp.solver.continuous.overlap;

import org.jspecify.annotations.NullMarked;
import org.rbsp.number.Internal;
