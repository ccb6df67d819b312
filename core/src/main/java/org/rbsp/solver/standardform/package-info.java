/**
 * The standard form on which the algorithms operate: minimisation, an equality constraint, and
 * costs scaled to {@code long} limbs. This package converts the problem variants (Henke, Section
 * 2.2) to that form, and converts answers back.
 */
@Internal
@NullMarked
package org.rbsp.solver.standardform;

import org.jspecify.annotations.NullMarked;
import org.rbsp.number.Internal;
