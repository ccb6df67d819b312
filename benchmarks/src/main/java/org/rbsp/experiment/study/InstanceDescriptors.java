package org.rbsp.experiment.study;

import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;
import org.rbsp.experiment.source.GeneratedInstanceSource;
import org.rbsp.experiment.source.InputFile;
import org.rbsp.experiment.source.InstanceSource;
import org.rbsp.experiment.source.LibraryInstanceSource;
import org.rbsp.files.InstanceFiles;
import org.rbsp.measurement.workload.ProblemClassifier;
import org.rbsp.measurement.workload.SizeParameters;
import org.rbsp.model.Problem;
import org.rbsp.model.Sense;
import org.rbsp.result.InstanceDescriptor;

/** Describes the instances of a study for its result rows. */
public final class InstanceDescriptors {
  private InstanceDescriptors() {}

  /**
   * Returns the descriptor of the instance that {@code source} provides.
   *
   * @param problem empty if {@code source} could not be loaded
   * @param includeHash whether to compute the hash, which takes a pass over the whole instance
   */
  public static InstanceDescriptor create(
      String study, InstanceSource source, Optional<Problem> problem, boolean includeHash) {
    return new InstanceDescriptor(
        study,
        source.name(),
        source instanceof GeneratedInstanceSource generated ? generated.family().name() : "",
        source instanceof GeneratedInstanceSource generated ? generated.formatAllParameters() : "",
        switch (source) {
          case GeneratedInstanceSource generated -> OptionalLong.of(generated.seed());
          case LibraryInstanceSource library -> library.entry().spec().getEffectiveSeed();
          case InputFile _ -> OptionalLong.empty();
        },
        problem.map(ProblemClassifier::classify).orElse(""),
        problem.map(loaded -> loaded.sense() == Sense.MAX),
        problem.map(SizeParameters::of).orElse(Map.of()),
        problem.filter(_ -> includeHash).map(InstanceFiles::computeSha256).orElse(""));
  }
}
