/** Parses, validates and expands TOML experiment definitions. */
@Internal
@NullMarked
package org.rbsp.experiment;

import org.jspecify.annotations.NullMarked;
import org.rbsp.number.Internal;
