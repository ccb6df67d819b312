/**
 * Writes certificate files from the steps of the certifying solver. The package {@code verifier}
 * checks these files.
 */
@Internal
@NullMarked
package org.rbsp.certificate;

import org.jspecify.annotations.NullMarked;
import org.rbsp.number.Internal;
