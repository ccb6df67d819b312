/** Runs the units of a plan on this machine. */
@Internal
@NullMarked
package org.rbsp.execution;

import org.jspecify.annotations.NullMarked;
import org.rbsp.number.Internal;
