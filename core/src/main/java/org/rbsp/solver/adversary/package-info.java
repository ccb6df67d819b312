/**
 * The optimised adversaries for a follower with binary decisions (Henke, Section 4), and the
 * adversary for budgeted uncertainty.
 */
@Internal
@NullMarked
package org.rbsp.solver.adversary;

import org.jspecify.annotations.NullMarked;
import org.rbsp.number.Internal;
