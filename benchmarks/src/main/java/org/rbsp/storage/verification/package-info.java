/**
 * Verifies an untrusted result directory. It executes none of its files and reads no path outside.
 */
@Internal
@NullMarked
package org.rbsp.storage.verification;

import org.jspecify.annotations.NullMarked;
import org.rbsp.number.Internal;
