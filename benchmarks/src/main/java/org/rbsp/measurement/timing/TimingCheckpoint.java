package org.rbsp.measurement.timing;

import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.rbsp.measurement.workload.ForkReport;
import org.rbsp.result.CallStatus;
import org.rbsp.result.scaling.ForkStatistics;
import org.rbsp.result.scaling.ForkTime;
import org.rbsp.result.scaling.Measurement;

/**
 * The state of one workload's timing. It is stored as JSON after each fork, so the component names
 * are part of the storage format.
 *
 * @param spentSeconds the part of the forks' running time that was attributed to this workload
 * @param alone whether the workload needs separate forks, because a shared fork crashed on it
 */
public record TimingCheckpoint(
    CallStatus outcome,
    String message,
    String bound,
    String kind,
    Map<String, Double> sizes,
    List<ForkTime> forks,
    double spentSeconds,
    boolean alone) {
  public static final TimingCheckpoint NONE =
      new TimingCheckpoint(CallStatus.OK, "", "", "", Map.of(), List.of(), 0, false);

  TimingCheckpoint withForkReport(ForkReport report, double seconds) {
    Measurement measurement = report.measurement();
    return new TimingCheckpoint(
        measurement.outcome(),
        measurement.message(),
        measurement.bound(),
        measurement.kind(),
        measurement.sizes(),
        Stream.concat(forks.stream(), report.time().stream()).toList(),
        spentSeconds + seconds,
        alone);
  }

  TimingCheckpoint withSeparateForks() {
    return new TimingCheckpoint(outcome, message, bound, kind, sizes, forks, spentSeconds, true);
  }

  /** Returns the measurement, which has no times if the workload failed in any fork. */
  Measurement toMeasurement(TimingSettings settings) {
    boolean hasTimes = outcome == CallStatus.OK && !forks.isEmpty();
    ForkStatistics times =
        hasTimes
            ? ForkAggregator.aggregateTimes(
                forks, settings.forks().orElse(ForkAggregator.MIN_FORKS))
            : ForkStatistics.NONE;
    return new Measurement(outcome, message, bound, kind, sizes, times, null);
  }
}
