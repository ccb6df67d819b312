package org.rbsp.experiment.study.scaling;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.rbsp.experiment.source.GeneratedInstanceSource;
import org.rbsp.experiment.study.ProgramConfig;
import org.rbsp.experiment.study.UnitBatch;
import org.rbsp.experiment.study.UnitResult;
import org.rbsp.experiment.study.WorkUnit;
import org.rbsp.result.CallStatus;
import org.rbsp.result.scaling.Measurement;
import org.rbsp.result.scaling.ScalingCsv;
import org.rbsp.result.scaling.ScalingRow;
import org.rbsp.result.scaling.Workload;

/** The timing of one algorithm on one instance. */
public record ScalingUnit(
    ScalingStudy scalingStudy, GeneratedInstanceSource source, String algorithm, UnitBatch batch)
    implements WorkUnit {
  @Override
  public String getStudyLabel() {
    return "scaling: " + scalingStudy.name();
  }

  @Override
  public String describe() {
    return algorithm + " on " + source.name();
  }

  @Override
  public List<String> getKeyParts() {
    return Stream.of(
            List.of(
                getStudyLabel(),
                describe(),
                scalingStudy.variedParameter(),
                "threads " + getThreadCount(),
                scalingStudy.settings().toStorageKey(),
                "steps " + scalingStudy.countsSteps()),
            source.getIdentity(),
            ProgramConfig.getKeyParts(algorithm, scalingStudy.programs(), scalingStudy.registry()),
            Stream.ofNullable(scalingStudy.programsByName().get(algorithm))
                .map(program -> program.claims().getFirst().bound())
                .toList())
        .flatMap(List::stream)
        .toList();
  }

  @Override
  public List<String> getAlgorithmNames() {
    return List.of(algorithm);
  }

  @Override
  public int getThreadCount() {
    return scalingStudy.threads();
  }

  @Override
  public boolean isExclusive() {
    return true;
  }

  @Override
  public boolean requiresSameMachine() {
    return true;
  }

  Workload toWorkload() {
    return new Workload(
        algorithm,
        source.family().name(),
        source.parameters().given(),
        source.seed(),
        getThreadCount());
  }

  UnitResult toUnitResult(Measurement measurement) {
    boolean isWrongAnswer = measurement.outcome() == CallStatus.WRONG_ANSWER;
    return new UnitResult(
        ScalingCsv.FILE,
        ScalingCsv.toTable(
            List.of(
                new ScalingRow(
                    scalingStudy.name(),
                    scalingStudy.variedParameter(),
                    toWorkload(),
                    measurement))),
        switch (measurement.outcome()) {
          case OUT_OF_MEMORY -> UnitResult.UnitStatus.OUT_OF_MEMORY;
          case ERROR -> UnitResult.UnitStatus.ERROR;
          default -> UnitResult.UnitStatus.DONE;
        },
        isWrongAnswer ? List.of(measurement.message()) : List.of(),
        isWrongAnswer ? Optional.of(source.load()) : Optional.empty());
  }
}
