/** Abstractions shared by all study kinds, each of which has a subpackage. */
@Internal
@NullMarked
package org.rbsp.experiment.study;

import org.jspecify.annotations.NullMarked;
import org.rbsp.number.Internal;
