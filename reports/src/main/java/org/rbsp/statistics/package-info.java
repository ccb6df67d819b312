/**
 * Fits measurements to a bound; start at {@link org.rbsp.statistics.ComplexityFit}. Not part of the
 * API.
 */
@NullMarked
package org.rbsp.statistics;

import org.jspecify.annotations.NullMarked;
