/** The result directory: append-only logs of calls and units, and the tables derived from them. */
@Internal
@NullMarked
package org.rbsp.storage;

import org.jspecify.annotations.NullMarked;
import org.rbsp.number.Internal;
