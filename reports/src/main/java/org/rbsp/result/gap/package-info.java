/** The result rows of gap studies, and their reports. */
@Internal
@NullMarked
package org.rbsp.result.gap;

import org.jspecify.annotations.NullMarked;
import org.rbsp.number.Internal;
