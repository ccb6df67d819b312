package org.rbsp.experiment.study;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.rbsp.experiment.source.InputFile;
import org.rbsp.experiment.source.InstanceSource;
import org.rbsp.model.Problem;

/** The work of a study on one instance. */
public record InstanceUnit(InstanceStudy instanceStudy, InstanceSource source)
    implements WorkUnit, UnitBatch {
  @Override
  public String getStudyLabel() {
    return instanceStudy.getKind() + ": " + instanceStudy.name();
  }

  @Override
  public String describe() {
    return instanceStudy.describeWork() + " on " + source.name();
  }

  @Override
  public List<String> getKeyParts() {
    // Updated best known values invalidate the rows, but not the cached answers.
    List<String> libraryBounds =
        source.getLibraryEntry().stream()
            .map(entry -> entry.value() + " " + entry.bound())
            .toList();
    return Stream.of(
            List.of(getStudyLabel(), describe()),
            instanceStudy.getKeyParts(),
            source.getIdentity(),
            libraryBounds)
        .flatMap(List::stream)
        .toList();
  }

  @Override
  public List<String> getAlgorithmNames() {
    return instanceStudy.getAlgorithmNames();
  }

  @Override
  public UnitBatch batch() {
    return this;
  }

  @Override
  public int getThreadCount() {
    return instanceStudy.threads();
  }

  @Override
  public boolean isExclusive() {
    return instanceStudy.exclusive();
  }

  @Override
  public ResumableJob startJob(List<WorkUnit> units, Storage storage) {
    return () -> run(storage);
  }

  private List<UnitResult> run(Storage storage) throws InterruptedException {
    source.getInputFiles().forEach(InputFile::requireUnchanged);
    instanceStudy
        .programs()
        .forEach(program -> program.inputs().forEach(InputFile::requireUnchanged));
    Problem problem;
    try {
      problem = source.load();
    } catch (RuntimeException | VirtualMachineError e) {
      return List.of(toUnitResult(instanceStudy.createFailureResult(source, e), Optional.empty()));
    }
    return List.of(
        toUnitResult(
            instanceStudy.runInstance(source, problem, this, storage), Optional.of(problem)));
  }

  private UnitResult toUnitResult(
      InstanceStudy.InstanceResult instanceResult, Optional<Problem> problem) {
    return new UnitResult(
        instanceResult.file(),
        instanceResult.rows(),
        UnitResult.UnitStatus.fromCalls(instanceResult.calls()),
        instanceResult.violations(),
        instanceResult.violations().isEmpty() ? Optional.empty() : problem);
  }
}
