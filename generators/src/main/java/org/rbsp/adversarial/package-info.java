/** Searches small instances for the worst ratio of a solver, and shrinks the worst instance. */
@Internal
@NullMarked
package org.rbsp.adversarial;

import org.jspecify.annotations.NullMarked;
import org.rbsp.number.Internal;
