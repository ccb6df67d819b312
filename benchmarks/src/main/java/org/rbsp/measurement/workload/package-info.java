/**
 * Runs workloads in a fork: a worker JVM that isolates timeouts and heap exhaustion. A workload is
 * one algorithm on one generated instance. Timing and step counting both use this package.
 *
 * <p>The parent runs a {@link org.rbsp.measurement.workload.ForkJob}. The fork opens a {@link
 * org.rbsp.measurement.workload.ForkChannel} for each workload, prepares a {@link
 * org.rbsp.measurement.workload.MonitoredInvocation}, measures it, and reports the result. A
 * failure halts the fork, because its state may be corrupt.
 */
@Internal
@NullMarked
package org.rbsp.measurement.workload;

import org.jspecify.annotations.NullMarked;
import org.rbsp.number.Internal;
