/** The {@code rbsp} command line: option parsing and output formatting. */
@Internal
@NullMarked
package org.rbsp.cli;

import org.jspecify.annotations.NullMarked;
import org.rbsp.number.Internal;
