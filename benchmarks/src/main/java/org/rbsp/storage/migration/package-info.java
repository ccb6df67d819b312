/** Migrates result directories of earlier layouts. No other package depends on those layouts. */
@Internal
@NullMarked
package org.rbsp.storage.migration;

import org.jspecify.annotations.NullMarked;
import org.rbsp.number.Internal;
