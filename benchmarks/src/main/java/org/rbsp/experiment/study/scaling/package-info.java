/** The study that measures running time and step count as a function of one parameter. */
@Internal
@NullMarked
package org.rbsp.experiment.study.scaling;

import org.jspecify.annotations.NullMarked;
import org.rbsp.number.Internal;
