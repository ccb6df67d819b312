/** The study that compares the values of algorithms with a proven optimum. */
@Internal
@NullMarked
package org.rbsp.experiment.study.ratio;

import org.jspecify.annotations.NullMarked;
import org.rbsp.number.Internal;
