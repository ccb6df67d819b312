package org.rbsp.experiment.study.ratio;

import com.google.common.collect.Lists;
import com.google.common.collect.Maps;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.rbsp.algorithm.Limits;
import org.rbsp.algorithm.Solver;
import org.rbsp.check.ExternalAlgorithm;
import org.rbsp.experiment.study.SolverInvoker;
import org.rbsp.model.OptionNames;
import org.rbsp.model.Problem;
import org.rbsp.result.CallResult;
import org.rbsp.result.csv.CsvRow;
import org.rbsp.result.csv.CsvTable;
import org.rbsp.result.ratio.RatioColumn;
import org.rbsp.result.ratio.RatioCsv;
import org.rbsp.result.ratio.RatioRow;

/** The cells and the failed checks of a {@link ReferenceComparison}. */
public record ComparisonFixture(List<Map<RatioColumn, String>> rows, List<String> failedChecks) {
  /** Runs each solver once. */
  public static ComparisonFixture run(
      Problem problem, Solver reference, List<Solver> solvers, Limits limits) {
    CallResult referenceResult = SolverInvoker.run(reference, "i", problem, limits);
    List<CallResult> calls =
        solvers.stream()
            .map(solver ->
                solver.equals(reference)
                    ? referenceResult
                    : SolverInvoker.run(solver, "i", problem, limits))
            .toList();
    Set<String> externalNames =
        Stream.concat(Stream.of(reference), solvers.stream())
            .filter(ExternalAlgorithm.class::isInstance)
            .map(Solver::name)
            .collect(Collectors.toSet());
    return compare(problem, referenceResult, calls, externalNames);
  }

  static ComparisonFixture compare(
      Problem problem, CallResult reference, List<CallResult> calls, Set<String> externalNames) {
    ReferenceComparison comparison =
        ReferenceComparison.of(problem, reference, calls, externalNames);
    RatioRow template =
        RatioCsv.parseRow(
            CsvRow.of(Map.of("status", "error", "sense", OptionNames.formatEnum(problem.sense()))));
    CsvTable table =
        RatioCsv.toTable(comparison.createRows(template.descriptor(), _ -> template.context()));
    return new ComparisonFixture(
        Lists.transform(
            table.rows(), row -> Maps.toMap(List.of(RatioColumn.values()), row::getText)),
        comparison.getFailedChecks());
  }
}
