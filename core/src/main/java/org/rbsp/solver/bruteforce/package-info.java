/** Exhaustive solvers for small instances, which serve as the test oracle for all algorithms. */
@Internal
@NullMarked
package org.rbsp.solver.bruteforce;

import org.jspecify.annotations.NullMarked;
import org.rbsp.number.Internal;
