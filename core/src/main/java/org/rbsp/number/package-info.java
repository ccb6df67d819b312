/** Exact rational numbers and compact arrays of them. */
@NullMarked
package org.rbsp.number;

import org.jspecify.annotations.NullMarked;
