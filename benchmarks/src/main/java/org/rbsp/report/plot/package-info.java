/** Plots a single answer: the leader's cost against the leader's share of the capacity. */
@Internal
@NullMarked
package org.rbsp.report.plot;

import org.jspecify.annotations.NullMarked;
import org.rbsp.number.Internal;
