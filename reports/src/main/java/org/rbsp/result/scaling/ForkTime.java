package org.rbsp.result.scaling;

/**
 * The timing of one workload in one fork. The component names are JSON keys of stored checkpoints.
 *
 * @param seconds the mean time of a call
 * @param bytes the bytes allocated per call; NaN if the JVM does not report them
 * @param settled whether the times had reached a steady state
 * @param drift the change of the log time during the measurement; 0 if noise explains it
 * @param disturbed the fraction of the measurement in which the core was shared or throttled
 * @param slowdown the factor by which contention may have inflated {@code seconds}; NaN if unknown
 * @param bestProbe the minimum time of the CPU speed probe in this fork, which is the baseline of
 *     {@code slowdown}; 1 if there was no probe
 * @param busySeconds the total time of all calls, including the warm-up
 */
public record ForkTime(
    double seconds,
    double bytes,
    boolean settled,
    double drift,
    double disturbed,
    double slowdown,
    double bestProbe,
    double busySeconds) {}
