package org.rbsp.result.scaling;

import static com.google.common.base.Preconditions.checkArgument;
import static java.util.Objects.requireNonNull;

import com.google.common.collect.Lists;
import com.google.common.math.Stats;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.rbsp.result.BeforeAfterPair;
import org.rbsp.result.CallStatus;
import org.rbsp.result.ParameterCellFormat;
import org.rbsp.result.RegressionThresholds;
import org.rbsp.result.ResultDifference;
import org.rbsp.result.ResultDifference.Kind;
import org.rbsp.result.csv.CellFormat;
import org.rbsp.statistics.IntervalEstimate;
import org.rbsp.statistics.LogMean;

/** Compares status, steps and time between two runs, per row and series of scaling.csv. */
final class TimingComparison {
  private TimingComparison() {}

  /** The factor by which each run's times may be inflated; 1 unless the run was disturbed. */
  private record Slowdowns(double before, double after) {
    static Slowdowns of(ForkStatistics before, ForkStatistics after) {
      return new Slowdowns(getSlowdownFactor(before), getSlowdownFactor(after));
    }

    private static double getSlowdownFactor(ForkStatistics times) {
      return times.hasDisturbance()
          ? Objects.requireNonNullElse(times.slowdown(), ForkStatistics.DISTURBANCE_THRESHOLD)
          : 1;
    }

    Slowdowns max(Slowdowns other) {
      return new Slowdowns(Math.max(before, other.before), Math.max(after, other.after));
    }

    IntervalEstimate widenInterval(IntervalEstimate ratio) {
      return new IntervalEstimate(ratio.value(), ratio.low() / after, ratio.high() * before);
    }
  }

  static List<String> getRowKey(ScalingRow row) {
    return createKey(row, row.workload().parameters());
  }

  private static List<String> createKey(ScalingRow row, Map<String, String> parameters) {
    Workload workload = row.workload();
    String instance = workload.family() + " " + ParameterCellFormat.format(parameters);
    return List.of(
        row.study(),
        workload.algorithm(),
        instance.strip() + " seed=" + workload.seed() + " threads=" + workload.threads());
  }

  static List<ResultDifference> findDifferences(
      List<BeforeAfterPair<ScalingRow>> pairs, RegressionThresholds thresholds) {
    List<ResultDifference> differences = new ArrayList<>();
    Map<String, LogMean> ratiosBySubject = new LinkedHashMap<>();
    Map<String, List<LogMean>> ratiosBySeries = new LinkedHashMap<>();
    Map<String, Slowdowns> slowdowns = new HashMap<>();
    Set<String> seriesWithSharedForks = new HashSet<>();
    for (BeforeAfterPair<ScalingRow> pair : pairs) {
      Measurement before = pair.before().measurement();
      Measurement after = pair.after().measurement();
      if (before.outcome() != after.outcome()) {
        differences.add(
            ResultDifference.of(
                classifyStatusChange(before, after),
                pair.subject(),
                "status",
                before.outcome(),
                after.outcome()));
        continue;
      }
      compareSteps(pair.subject(), before.steps(), after.steps(), thresholds)
          .ifPresent(differences::add);
      checkArgument(
          Stream.concat(before.times().forkSeconds().stream(), after.times().forkSeconds().stream())
              .allMatch(time -> time > 0 && Double.isFinite(time)),
          "%s: fork_seconds must be positive and finite",
          pair.subject());
      if (before.times().hasLegacyWarmup() != after.times().hasLegacyWarmup()
          && before.computeMeanSeconds().isPresent()
          && after.computeMeanSeconds().isPresent()) {
        differences.add(
            new ResultDifference(
                Kind.UNCLEAR,
                pair.subject(),
                "the times cannot be compared, as one run had the short warm-up of an earlier"
                    + " release"));
      } else if (before.times().forkSeconds().size() > 1
          && after.times().forkSeconds().size() > 1) {
        LogMean ratio =
            after
                .times()
                .computeLogMean()
                .orElseThrow()
                .dividedBy(before.times().computeLogMean().orElseThrow());
        ratiosBySubject.put(pair.subject(), ratio);
        for (String name : List.of(pair.subject(), formatSeriesKey(pair.after()))) {
          slowdowns.merge(name, Slowdowns.of(before.times(), after.times()), Slowdowns::max);
        }
        ratiosBySeries
            .computeIfAbsent(formatSeriesKey(pair.after()), _ -> new ArrayList<>())
            .add(ratio);
        if (!after.times().hasLegacyWarmup()) {
          seriesWithSharedForks.add(formatSeriesKey(pair.after()));
        }
      } else if (before.computeMeanSeconds().isPresent()
          && after.computeMeanSeconds().isPresent()) {
        double factor =
            after.computeMeanSeconds().getAsDouble() / before.computeMeanSeconds().getAsDouble();
        differences.add(
            new ResultDifference(
                Kind.UNCLEAR,
                pair.subject(),
                "time x " + CellFormat.formatNumber(factor, 3) + " (no interval from one fork)"));
      }
    }
    ratiosBySeries.forEach((name, ratios) -> {
      if (ratios.size() > 1) {
        ratiosBySubject.put(name, computeMeanRatio(ratios, seriesWithSharedForks.contains(name)));
      }
    });
    ratiosBySubject.forEach((name, ratio) ->
        differences.add(
            compareTime(
                name,
                ratio.toSimultaneousEstimate(ratiosBySubject.size()),
                requireNonNull(slowdowns.get(name)),
                thresholds)));
    return differences;
  }

  /** Returns the geometric mean of the time ratios at the sizes of one series. */
  static LogMean computeMeanRatio(List<LogMean> ratios, boolean hasSharedForks) {
    LogMean forkEstimate = LogMean.product(ratios).pow(1.0 / ratios.size());
    if (hasSharedForks) {
      // Sizes that share forks are correlated, so more sizes do not reduce the variance.
      forkEstimate =
          new LogMean(
              forkEstimate.log(),
              forkEstimate.variance() * ratios.size(),
              forkEstimate.degreesOfFreedom() / ratios.size());
    }
    // A temporary slowdown may affect all forks of one size, and appear only between sizes.
    double betweenSizeVariance =
        Stats.of(Lists.transform(ratios, LogMean::log)).sampleVariance() / ratios.size();
    double degreesOfFreedom = ratios.size() - 1.0;
    if (betweenSizeVariance > forkEstimate.variance()) {
      return new LogMean(forkEstimate.log(), betweenSizeVariance, degreesOfFreedom);
    }
    // For independent sizes, the between-size variance alone gives a valid interval, so its degrees
    // of freedom are a lower bound.
    return hasSharedForks
        ? forkEstimate
        : new LogMean(
            forkEstimate.log(),
            forkEstimate.variance(),
            Math.max(degreesOfFreedom, forkEstimate.degreesOfFreedom()));
  }

  private static String formatSeriesKey(ScalingRow row) {
    Map<String, String> parameters = new TreeMap<>(row.workload().parameters());
    parameters.put(row.variedParameter(), "all");
    return String.join(" / ", createKey(row, parameters));
  }

  /** Treats timeouts as neutral: the file lacks the limit, so the margin to it is unknown. */
  private static Kind classifyStatusChange(Measurement before, Measurement after) {
    if (after.outcome() == CallStatus.TIME_LIMIT) {
      return Kind.CHANGED;
    } else if (after.outcome() == CallStatus.OK) {
      return before.outcome() == CallStatus.TIME_LIMIT ? Kind.CHANGED : Kind.IMPROVEMENT;
    }
    return before.outcome() == CallStatus.OK || after.outcome() == CallStatus.WRONG_ANSWER
        ? Kind.REGRESSION
        : Kind.CHANGED;
  }

  private static Optional<ResultDifference> compareSteps(
      String subject,
      @Nullable Long before,
      @Nullable Long after,
      RegressionThresholds thresholds) {
    if (before == null || after == null || before.equals(after)) {
      return Optional.empty();
    }
    double factor = (double) after / before;
    Kind kind =
        classifyRatio(
            new IntervalEstimate(factor, factor, factor), thresholds.steps(), Kind.CHANGED);
    return Optional.of(
        ResultDifference.of(
            kind,
            subject,
            "steps",
            before,
            after + " (x " + CellFormat.formatNumber(factor, 4) + ")"));
  }

  private static ResultDifference compareTime(
      String subject,
      IntervalEstimate measuredRatio,
      Slowdowns slowdowns,
      RegressionThresholds thresholds) {
    IntervalEstimate factor = slowdowns.widenInterval(measuredRatio);
    String description =
        factor.high() > 1000 * factor.value()
            ? "time x "
                + CellFormat.formatNumber(factor.value(), 3)
                + " (too few forks for a useful interval)"
            : "time x " + factor;
    return new ResultDifference(
        classifyRatio(factor, thresholds.time(), Kind.UNCLEAR),
        subject,
        factor.equals(measuredRatio) ? description : description + ", disturbed");
  }

  private static Kind classifyRatio(IntervalEstimate factor, double threshold, Kind defaultKind) {
    if (factor.low() > 1 + threshold) {
      return Kind.REGRESSION;
    }
    return factor.high() < 1 / (1 + threshold) ? Kind.IMPROVEMENT : defaultKind;
  }
}
