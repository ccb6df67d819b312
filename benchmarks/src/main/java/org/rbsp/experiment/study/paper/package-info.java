/** Recomputes the paper's examples and figures and compares them with the printed values. */
@Internal
@NullMarked
package org.rbsp.experiment.study.paper;

import org.jspecify.annotations.NullMarked;
import org.rbsp.number.Internal;
