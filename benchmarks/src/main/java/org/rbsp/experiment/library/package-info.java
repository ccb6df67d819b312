/**
 * The benchmark instance library: immutable generator inputs and the best known values.
 * docs/background/library.md describes the selection criteria.
 */
@Internal
@NullMarked
package org.rbsp.experiment.library;

import org.jspecify.annotations.NullMarked;
import org.rbsp.number.Internal;
