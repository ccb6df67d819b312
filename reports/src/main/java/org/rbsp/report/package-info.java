/** Combines all result kinds into the report, the terminal summary and the run comparison. */
@Internal
@NullMarked
package org.rbsp.report;

import org.jspecify.annotations.NullMarked;
import org.rbsp.number.Internal;
