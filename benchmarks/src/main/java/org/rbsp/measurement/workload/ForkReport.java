package org.rbsp.measurement.workload;

import java.util.Optional;
import org.rbsp.result.scaling.ForkTime;
import org.rbsp.result.scaling.Measurement;

/**
 * The result of one workload in one fork.
 *
 * @param measurement the outcome, sizes and steps, without times
 * @param crashed whether the JVM crashed or exhausted its heap. Other workloads in the same JVM may
 *     be the cause, so this one is retried in a separate fork.
 */
public record ForkReport(Measurement measurement, Optional<ForkTime> time, boolean crashed) {}
