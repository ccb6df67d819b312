/** Parsers of graph file formats, and the detection of a file's format. */
@Internal
@NullMarked
package org.rbsp.graph.io;

import org.jspecify.annotations.NullMarked;
import org.rbsp.number.Internal;
