/** The result rows that reproduce the paper's examples and figures, and their reports. */
@Internal
@NullMarked
package org.rbsp.result.paper;

import org.jspecify.annotations.NullMarked;
import org.rbsp.number.Internal;
