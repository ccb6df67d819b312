/** Runs user-supplied code: plug-in jars and external programs with JSON output. */
@Internal
@NullMarked
package org.rbsp.execution.external;

import org.jspecify.annotations.NullMarked;
import org.rbsp.number.Internal;
