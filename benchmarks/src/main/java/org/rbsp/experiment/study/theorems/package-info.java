/** Checks each theorem and corollary against brute force, on small instances. */
@Internal
@NullMarked
package org.rbsp.experiment.study.theorems;

import org.jspecify.annotations.NullMarked;
import org.rbsp.number.Internal;
