/**
 * Exposes JMH's command line, for its profilers and result files. There is one benchmark, whose
 * parameters name the algorithm and the instance. Unlike in a scaling study, JMH starts the forks
 * and fixes their iteration counts in advance.
 */
@Internal
@NullMarked
package org.rbsp.jmh;

import org.jspecify.annotations.NullMarked;
import org.rbsp.number.Internal;
