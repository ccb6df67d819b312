/** Piecewise linear functions with exact breakpoints (Henke, Section 6.1). */
@Internal
@NullMarked
package org.rbsp.math.piecewise;

import org.jspecify.annotations.NullMarked;
import org.rbsp.number.Internal;
