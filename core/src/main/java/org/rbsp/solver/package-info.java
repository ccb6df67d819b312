/**
 * The algorithms that support several problem types and dispatch to one implementation per type.
 */
@Internal
@NullMarked
package org.rbsp.solver;

import org.jspecify.annotations.NullMarked;
import org.rbsp.number.Internal;
