/** Validates answers against the problem definition, independently of the solvers' logic. */
@NullMarked
package org.rbsp.check;

import org.jspecify.annotations.NullMarked;
