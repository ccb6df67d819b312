/**
 * Detects which stored results of programs are stale, and isolates calls that write shared files.
 */
@NullMarked
package org.rbsp.storage.dependency;

import org.jspecify.annotations.NullMarked;
