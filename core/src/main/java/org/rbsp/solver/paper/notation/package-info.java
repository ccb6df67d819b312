/**
 * The paper's notation as types: item sets, follower costs, and the subroutines that its algorithms
 * call. These types encapsulate cost storage and tie-breaking, so that the code in {@code paper}
 * matches the paper's listings.
 */
@Internal
@NullMarked
package org.rbsp.solver.paper.notation;

import org.jspecify.annotations.NullMarked;
import org.rbsp.number.Internal;
