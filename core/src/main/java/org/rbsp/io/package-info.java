/** Converts the bytes of input files to lines, cells and numbers. */
@Internal
@NullMarked
package org.rbsp.io;

import org.jspecify.annotations.NullMarked;
import org.rbsp.number.Internal;
