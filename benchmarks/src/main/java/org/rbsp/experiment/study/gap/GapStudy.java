package org.rbsp.experiment.study.gap;

import java.time.Duration;
import java.util.List;
import java.util.Optional;
import org.rbsp.algorithm.Limits;
import org.rbsp.algorithm.Solvers;
import org.rbsp.execution.external.PluginRegistry;
import org.rbsp.experiment.source.InstanceSource;
import org.rbsp.experiment.study.InstanceDescriptors;
import org.rbsp.experiment.study.InstanceStudy;
import org.rbsp.experiment.study.SolverInvoker;
import org.rbsp.experiment.study.Study;
import org.rbsp.experiment.study.StudyKind;
import org.rbsp.experiment.study.StudyReader;
import org.rbsp.experiment.study.TomlTable;
import org.rbsp.experiment.study.UnitBatch;
import org.rbsp.experiment.study.WorkUnit;
import org.rbsp.model.InputException;
import org.rbsp.model.Problem;
import org.rbsp.result.csv.CellFormat;
import org.rbsp.result.gap.GapColumn;
import org.rbsp.result.gap.GapCsv;
import org.rbsp.result.gap.GapRow;

/**
 * A study that compares the binary and continuous optima of each instance.
 *
 * @param timeLimit the limit for each of the two solver calls per instance
 */
public record GapStudy(
    String name, List<InstanceSource> sources, Duration timeLimit, PluginRegistry registry)
    implements InstanceStudy {
  public static final StudyKind KIND = StudyKind.ofTables("gap", GapStudy::parseStudy);

  private static Study parseStudy(String name, TomlTable table, StudyReader reader) {
    table.rejectUnknownKeys(StudyReader.getSourceKeysWith("time-limit"));
    if (table.has("decisions")) {
      throw new InputException(
          "a gap study uses both binary and continuous decisions; remove 'decisions'");
    }
    return new GapStudy(
        name, reader.readSources(table), StudyReader.readTimeLimit(table), reader.getRegistry());
  }

  @Override
  public List<String> getAlgorithmNames() {
    return List.of(Solvers.auto().name());
  }

  @Override
  public String getKind() {
    return KIND.key();
  }

  @Override
  public String describeWork() {
    return "binary against continuous";
  }

  @Override
  public List<String> getKeyParts() {
    return List.of(CellFormat.formatSeconds(timeLimit));
  }

  @Override
  public InstanceResult runInstance(
      InstanceSource source, Problem problem, WorkUnit unit, UnitBatch.Storage storage) {
    return createFindings(
        source, Optional.of(problem), IntegralityGap.compute(problem, Limits.of(timeLimit)));
  }

  @Override
  public InstanceResult createFailureResult(InstanceSource source, Throwable cause) {
    return createFindings(
        source,
        Optional.empty(),
        IntegralityGap.ofFailure(SolverInvoker.createFailure("", 1, cause)));
  }

  private InstanceResult createFindings(
      InstanceSource source, Optional<Problem> problem, IntegralityGap gap) {
    List<String> options =
        List.of(
            "--decisions=continuous", "--time-limit=" + CellFormat.formatSeconds(timeLimit) + "s");
    GapRow row =
        gap.createRow(
            InstanceDescriptors.create(name, source, problem, /* includeHash= */ false),
            timeLimit,
            source.formatReplayCommand(registry, options));
    return new InstanceResult(
        GapColumn.FILE,
        GapCsv.toTable(List.of(row)),
        List.of(gap.binary(), gap.continuous()),
        gap.getFailedChecks());
  }
}
