/** The result rows of scaling studies, their fits and speedups, and their reports. */
@Internal
@NullMarked
package org.rbsp.result.scaling;

import org.jspecify.annotations.NullMarked;
import org.rbsp.number.Internal;
