/** Sorting and selection of item indices by exact keys. */
@Internal
@NullMarked
package org.rbsp.math.sort;

import org.jspecify.annotations.NullMarked;
import org.rbsp.number.Internal;
