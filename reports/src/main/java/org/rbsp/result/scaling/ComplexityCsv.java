package org.rbsp.result.scaling;

import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import org.rbsp.result.csv.CellFormat;
import org.rbsp.result.csv.CsvTable;
import org.rbsp.result.csv.TableSchema;
import org.rbsp.statistics.ComplexityFit;
import org.rbsp.statistics.IntervalEstimate;

/** Writes {@code complexity.csv}. The columns for steps repeat those for time, with a prefix. */
public final class ComplexityCsv {
  public static final String FILE = "complexity.csv";

  private ComplexityCsv() {}

  public static CsvTable toTable(List<ScalingSeriesFit> allSeries) {
    TableSchema<ScalingSeriesFit> schema =
        new TableSchema<ScalingSeriesFit>()
            .add("study", ScalingSeriesFit::study)
            .add("algorithm", ScalingSeriesFit::algorithm)
            .add("family", series -> series.rows().getFirst().workload().family())
            .add("parameters", ScalingSeriesFit::formatFixedParameters)
            .add("threads", series -> series.rows().getFirst().workload().threads())
            .add("varied", ScalingSeriesFit::variedParameter)
            .add("size", ScalingSeriesFit::sizeVariable)
            .add("bound", ScalingSeriesFit::bound);
    addFit(schema, "", ScalingSeriesFit::timeFit);
    addFit(schema, "steps_", ScalingSeriesFit::stepFit);
    addEstimate(schema, "base", series -> Optional.ofNullable(series.timeFit().base()));
    addEstimate(schema, "steps_base", series -> Optional.ofNullable(series.stepFit().base()));
    return schema.toCsvTable(allSeries);
  }

  private static void addFit(
      TableSchema<ScalingSeriesFit> schema,
      String prefix,
      Function<ScalingSeriesFit, ComplexityFit> getFit) {
    schema.add(prefix + "verdict", getFit.andThen(ComplexityFit::verdict));
    schema.add(prefix + "holds", getFit.andThen(ComplexityFit::getHoldsIfKnown));
    addEstimate(
        schema, prefix + "exponent", getFit.andThen(fit -> Optional.ofNullable(fit.exponent())));
    addEstimate(
        schema, prefix + "excess", getFit.andThen(fit -> Optional.ofNullable(fit.excess())));
    Function<ScalingSeriesFit, Stream<Double>> getSizes =
        getFit.andThen(fit -> fit.sizes().stream());
    schema.add(
        prefix + "size_from",
        getSizes.andThen(
            sizes -> sizes.findFirst().map(size -> CellFormat.formatNumber(size, 15))));
    schema.add(
        prefix + "size_to",
        getSizes.andThen(
            sizes -> sizes.max(Double::compare).map(size -> CellFormat.formatNumber(size, 15))));
    schema.add(prefix + "reason", getFit.andThen(ComplexityFit::reason));
  }

  private static void addEstimate(
      TableSchema<ScalingSeriesFit> schema,
      String header,
      Function<ScalingSeriesFit, Optional<IntervalEstimate>> getEstimate) {
    schema.add(
        header,
        series ->
            getEstimate
                .apply(series)
                .map(IntervalEstimate::value)
                .map(IntervalEstimate::roundSlope));
    schema.add(
        header + "_low",
        series ->
            getEstimate.apply(series).map(IntervalEstimate::low).map(IntervalEstimate::roundSlope));
    schema.add(
        header + "_high",
        series ->
            getEstimate
                .apply(series)
                .map(IntervalEstimate::high)
                .map(IntervalEstimate::roundSlope));
  }
}
