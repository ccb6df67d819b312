/**
 * Selection with a continuous leader and a binary follower (Henke, Example 25). Result 10 in
 * docs/background/proofs/blocking.md has the proof.
 *
 * <p>A positive leader share <i>blocks</i> an item. The leader's shares sum to an integer k, so the
 * follower's response depends only on k and the set B of blocked shared items. The infimum of the
 * leader's own cost is the cost of the k cheapest items among B and the leader's exclusive items.
 */
@Internal
@NullMarked
package org.rbsp.solver.continuous.mixed;

import org.jspecify.annotations.NullMarked;
import org.rbsp.number.Internal;
