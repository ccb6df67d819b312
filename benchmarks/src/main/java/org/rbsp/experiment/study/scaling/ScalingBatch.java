package org.rbsp.experiment.study.scaling;

import static java.util.Objects.requireNonNull;

import com.google.common.collect.Maps;
import com.google.common.collect.Multimaps;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.rbsp.algorithm.Limits;
import org.rbsp.execution.external.ExternalProgramSolver;
import org.rbsp.execution.process.SuspensionDetector;
import org.rbsp.experiment.source.GeneratedInstanceSource;
import org.rbsp.experiment.source.InputFile;
import org.rbsp.experiment.study.UnitBatch;
import org.rbsp.experiment.study.UnitResult;
import org.rbsp.experiment.study.WorkUnit;
import org.rbsp.measurement.steps.StepCountRunner;
import org.rbsp.measurement.timing.TimingCheckpoint;
import org.rbsp.measurement.timing.TimingRunner;
import org.rbsp.measurement.timing.TimingSettings;
import org.rbsp.result.scaling.Measurement;
import org.rbsp.result.scaling.Workload;

/** The timings of a study that differ only in the algorithm and the varied parameter. */
final class ScalingBatch implements UnitBatch {
  private final ScalingStudy study;

  private ScalingBatch(ScalingStudy study) {
    this.study = study;
  }

  static List<WorkUnit> createUnits(ScalingStudy study) {
    Map<List<Object>, UnitBatch> batches = new HashMap<>();
    List<WorkUnit> units = new ArrayList<>();
    for (GeneratedInstanceSource source : study.instances()) {
      UnitBatch batch =
          batches.computeIfAbsent(
              List.of(
                  source.family().name(),
                  Maps.filterKeys(
                      source.parameters().given(), name -> !name.equals(study.variedParameter()))),
              _ -> new ScalingBatch(study));
      study
          .algorithms()
          .forEach(algorithm -> units.add(new ScalingUnit(study, source, algorithm, batch)));
    }
    return units;
  }

  @Override
  public ResumableJob startJob(List<WorkUnit> units, Storage storage) {
    List<ScalingUnit> scalingUnits = units.stream().map(ScalingUnit.class::cast).toList();
    // Two notations of one size, such as 0.5 and 1/2, may map to the same workload.
    Map<Workload, ScalingUnit> unitsByWorkload = new LinkedHashMap<>();
    scalingUnits.forEach(unit -> unitsByWorkload.putIfAbsent(unit.toWorkload(), unit));
    List<Workload> workloads = List.copyOf(unitsByWorkload.keySet());
    TimingRunner timingRunner =
        new TimingRunner(
            workloads,
            study.settings(),
            createForkRunner(unitsByWorkload),
            createCheckpointStore(unitsByWorkload, storage));
    return new ResumableJob() {
      @Override
      public boolean runNextStep() throws InterruptedException {
        scalingUnits.forEach(ScalingBatch::requireUnchanged);
        return timingRunner.runNextForks();
      }

      @Override
      public List<UnitResult> finish() throws InterruptedException {
        Map<Workload, Measurement> measurements = timingRunner.runRemainingForks();
        if (study.countsSteps()) {
          addStepCounts(measurements);
        }
        return scalingUnits.stream()
            .map(unit -> unit.toUnitResult(requireNonNull(measurements.get(unit.toWorkload()))))
            .toList();
      }
    };
  }

  private static void requireUnchanged(ScalingUnit unit) {
    unit.source().getInputFiles().forEach(InputFile::requireUnchanged);
    unit.scalingStudy()
        .programs()
        .forEach(program -> program.inputs().forEach(InputFile::requireUnchanged));
  }

  private TimingRunner.ForkRunner createForkRunner(Map<Workload, ScalingUnit> units) {
    Limits limits = Limits.of(study.settings().timeLimit()).withThreads(study.threads());
    return algorithmWorkloads -> {
      ExternalProgramSolver program =
          study.programsByName().get(algorithmWorkloads.getFirst().algorithm());
      return program == null
          ? TimingRunner.createJvmForkRunner(study.settings(), study.registry())
              .run(algorithmWorkloads)
          : algorithmWorkloads.stream()
              .map(workload ->
                  Optional.of(
                      ProgramTimer.measure(
                          program, requireNonNull(units.get(workload)).source(), limits)))
              .toList();
    };
  }

  private static TimingRunner.CheckpointStore createCheckpointStore(
      Map<Workload, ScalingUnit> units, Storage storage) {
    return new TimingRunner.CheckpointStore() {
      @Override
      public TimingCheckpoint read(Workload workload) {
        return storage
            .readCheckpoint(requireNonNull(units.get(workload)), TimingCheckpoint.class)
            .orElse(TimingCheckpoint.NONE);
      }

      @Override
      public void write(Workload workload, TimingCheckpoint checkpoint)
          throws InterruptedException {
        ScalingUnit unit = requireNonNull(units.get(workload));
        requireUnchanged(unit);
        storage.writeCheckpoint(unit, checkpoint);
      }
    };
  }

  /** Counts steps in one process per algorithm, so that algorithms share no JVM state. */
  private void addStepCounts(Map<Workload, Measurement> measurements) throws InterruptedException {
    TimingSettings settings = study.settings();
    Set<Workload> timedWorkloads =
        Maps.filterEntries(
                measurements,
                entry ->
                    entry.getValue().computeMeanSeconds().isPresent()
                        && !study.programsByName().containsKey(entry.getKey().algorithm()))
            .keySet();
    for (Collection<Workload> algorithmWorkloads :
        Multimaps.index(timedWorkloads, Workload::algorithm).asMap().values()) {
      Iterator<Measurement> stepCounts =
          SuspensionDetector.repeatIfSuspended(() ->
                  StepCountRunner.countSteps(
                      List.copyOf(algorithmWorkloads),
                      settings.getJvmOptions(),
                      settings.timeLimit(),
                      study.registry()))
              .iterator();
      algorithmWorkloads.forEach(workload ->
          measurements.merge(workload, stepCounts.next(), StepCountRunner::mergeStepCount));
    }
  }
}
