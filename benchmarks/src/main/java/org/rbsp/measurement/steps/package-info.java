/**
 * Counts the steps of an algorithm by instrumenting its bytecode, so that its source needs no
 * counters; start at {@link org.rbsp.measurement.steps.StepCountRunner}.
 */
@Internal
@NullMarked
package org.rbsp.measurement.steps;

import org.jspecify.annotations.NullMarked;
import org.rbsp.number.Internal;
