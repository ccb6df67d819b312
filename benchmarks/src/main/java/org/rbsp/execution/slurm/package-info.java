/** Runs the units of a plan as job arrays on a Slurm cluster. */
@Internal
@NullMarked
package org.rbsp.execution.slurm;

import org.jspecify.annotations.NullMarked;
import org.rbsp.number.Internal;
