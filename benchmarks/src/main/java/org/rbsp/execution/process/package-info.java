/** Starts, limits and terminates child processes, and manages their temporary directories. */
@Internal
@NullMarked
package org.rbsp.execution.process;

import org.jspecify.annotations.NullMarked;
import org.rbsp.number.Internal;
