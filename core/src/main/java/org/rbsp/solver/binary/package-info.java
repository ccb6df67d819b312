/** The base classes of solvers for a binary leader, and the optimised greedy algorithms. */
@Internal
@NullMarked
package org.rbsp.solver.binary;

import org.jspecify.annotations.NullMarked;
import org.rbsp.number.Internal;
