/** Integer programming models of an instance, their export, and the CP-SAT backend. */
@Internal
@NullMarked
package org.rbsp.mip;

import org.jspecify.annotations.NullMarked;
import org.rbsp.number.Internal;
