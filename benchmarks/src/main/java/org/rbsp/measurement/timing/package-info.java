/**
 * Times an algorithm on instances of growing size, with JMH. Start at {@link
 * org.rbsp.measurement.timing.TimingRunner}; docs/background/timing.md has the user's view.
 *
 * <p>A <i>series</i> is one algorithm on all its sizes. A <i>fork</i> is a new JVM that times one
 * series. JIT compilation differs between JVMs, so a fork is a single observation of each size, and
 * {@link org.rbsp.measurement.timing.TimedSeries} adds forks until the confidence intervals are
 * narrow.
 *
 * <p>Within a fork, short <i>iterations</i> of the sizes are interleaved, so that they share the
 * warm-up and machine load affects them equally. The early iterations of a size are its warm-up,
 * and the later ones its <i>window</i>. Its time is the mean over the window's <i>uncontended</i>
 * iterations, which ran on a dedicated core at full speed.
 */
@Internal
@NullMarked
package org.rbsp.measurement.timing;

import org.jspecify.annotations.NullMarked;
import org.rbsp.number.Internal;
