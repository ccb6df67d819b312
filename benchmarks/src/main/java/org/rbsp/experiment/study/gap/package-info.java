/** The study that compares binary and continuous optima. */
@Internal
@NullMarked
package org.rbsp.experiment.study.gap;

import org.jspecify.annotations.NullMarked;
import org.rbsp.number.Internal;
