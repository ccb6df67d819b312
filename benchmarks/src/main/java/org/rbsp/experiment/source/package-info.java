/** The instance sources of a study: families, files and the library. */
@Internal
@NullMarked
package org.rbsp.experiment.source;

import org.jspecify.annotations.NullMarked;
import org.rbsp.number.Internal;
