/** Parsers and writers of instances in JSON and CSV, and writers of answers. */
@Internal
@NullMarked
package org.rbsp.io.instance;

import org.jspecify.annotations.NullMarked;
import org.rbsp.number.Internal;
