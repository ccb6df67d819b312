/**
 * The optimised algorithms for continuous selection (Henke, Section 6). <i>Segment</i> k is the
 * range in which the follower selects an amount between k and k + 1.
 */
@Internal
@NullMarked
package org.rbsp.solver.continuous;

import org.jspecify.annotations.NullMarked;
import org.rbsp.number.Internal;
