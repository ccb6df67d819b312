package org.rbsp.solver.paper.notation;

import org.rbsp.number.Rational;

/**
 * A pair (e*, δ*) of Algorithms 5 to 8: the follower's fractional item and one of its values in an
 * uncorrelated set.
 *
 * @param item e*
 * @param delta δ*
 * @param key the comparison key of δ* for {@link FollowerCosts#lowKeys}, or of δ* / a(e*) for
 *     {@link KnapsackItems#getLowRatio}
 */
public record SplitPair(int item, Rational delta, int key) {}
