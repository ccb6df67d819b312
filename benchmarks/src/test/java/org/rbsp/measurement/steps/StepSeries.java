package org.rbsp.measurement.steps;

import com.google.common.base.Splitter;
import com.google.common.collect.ImmutableList;
import com.google.common.collect.ImmutableMap;
import com.google.common.collect.Iterables;
import com.google.common.collect.Maps;
import java.time.Duration;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.rbsp.execution.external.PluginRegistry;
import org.rbsp.result.scaling.Measurement;
import org.rbsp.result.scaling.ScalingRow;
import org.rbsp.result.scaling.ScalingSeriesFit;
import org.rbsp.result.scaling.Workload;

/** An algorithm on a family in which one parameter grows. */
record StepSeries(
    String algorithm,
    String family,
    Map<String, String> fixedParameters,
    String variedParameter,
    List<String> values) {
  /**
   * Parses {@code algorithm... | family name=value... | name value...} into one series per
   * algorithm.
   */
  static List<StepSeries> parse(String line) {
    List<List<String>> parts =
        Splitter.on('|')
            .splitToStream(line)
            .map(Splitter.on(' ').omitEmptyStrings()::splitToList)
            .toList();
    List<String> family = parts.get(1);
    List<String> axis = parts.get(2);
    Map<String, String> fixedParameters =
        family.stream()
            .skip(1)
            .map(Splitter.on('=')::splitToList)
            .collect(ImmutableMap.toImmutableMap(pair -> pair.get(0), pair -> pair.get(1)));
    return parts.get(0).stream()
        .map(algorithm ->
            new StepSeries(
                algorithm,
                family.get(0),
                fixedParameters,
                axis.get(0),
                axis.subList(1, axis.size())))
        .toList();
  }

  List<Workload> createWorkloads() {
    return values.stream()
        .map(value ->
            new Workload(
                algorithm,
                family,
                ImmutableMap.<String, String>builder()
                    .putAll(fixedParameters)
                    .put(variedParameter, value)
                    .buildOrThrow(),
                1,
                1))
        .toList();
  }

  /** Counts the steps of all series in one fork, and fits each series to its bound. */
  static Map<StepSeries, ScalingSeriesFit> countAndFit(List<StepSeries> seriesList)
      throws InterruptedException {
    Iterator<Measurement> counts =
        StepCountRunner.countSteps(
                seriesList.stream().flatMap(series -> series.createWorkloads().stream()).toList(),
                List.of("-XX:+UseSerialGC", "-Xmx1g"),
                Duration.ofSeconds(30),
                PluginRegistry.BUILT_IN)
            .iterator();
    Function<StepSeries, List<ScalingRow>> rows =
        series ->
            series.createWorkloads().stream()
                .map(
                    workload -> new ScalingRow("", series.variedParameter, workload, counts.next()))
                .toList();
    return Maps.toMap(
        ImmutableList.copyOf(seriesList),
        series -> Iterables.getOnlyElement(ScalingSeriesFit.of(rows.apply(series))));
  }

  @Override
  public String toString() {
    return algorithm + " on " + family + " " + fixedParameters + " in " + variedParameter;
  }
}
