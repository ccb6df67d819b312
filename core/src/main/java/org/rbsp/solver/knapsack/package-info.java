/**
 * The robust bilevel continuous knapsack problem (Henke, Appendix A): the dynamic program and the
 * optimised versions of Algorithms 7 and 8.
 */
@Internal
@NullMarked
package org.rbsp.solver.knapsack;

import org.jspecify.annotations.NullMarked;
import org.rbsp.number.Internal;
