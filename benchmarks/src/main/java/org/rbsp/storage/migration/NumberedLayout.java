package org.rbsp.storage.migration;

import com.google.common.collect.Lists;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.rbsp.experiment.Experiment;
import org.rbsp.experiment.ExperimentPlan;
import org.rbsp.experiment.source.InstanceSource;
import org.rbsp.experiment.study.CacheKeys;
import org.rbsp.experiment.study.InstanceStudy;
import org.rbsp.experiment.study.InstanceUnit;
import org.rbsp.experiment.study.WorkUnit;
import org.rbsp.experiment.study.ratio.RatioStudy;
import org.rbsp.experiment.study.scaling.ScalingUnit;
import org.rbsp.measurement.timing.IterationSettings;
import org.rbsp.measurement.timing.TimingPreset;
import org.rbsp.measurement.timing.TimingSettings;
import org.rbsp.model.InputException;
import org.rbsp.storage.Manifest;
import org.rbsp.storage.Redactor;
import org.rbsp.storage.ResultLayout;
import tools.jackson.databind.JsonNode;

/**
 * Finds the {@link ExperimentPlan} that created a directory of layout version 1, which identifies
 * each unit by its index in that plan.
 */
final class NumberedLayout {
  private NumberedLayout() {}

  /** Returns {@code requested} if it matches the manifest, else the plan in {@code environment}. */
  static ExperimentPlan findOriginalPlan(
      ResultLayout layout, JsonNode manifest, JsonNode environment, ExperimentPlan requested) {
    String fingerprint = manifest.path("fingerprint").asString("");
    ExperimentPlan plan =
        computeFingerprint(requested).equals(fingerprint)
            ? requested
            : parseDefinition(environment, requested.experiment())
                .filter(recorded -> computeFingerprint(recorded).equals(fingerprint))
                .orElseThrow(() ->
                    layout.createUnusableDirectoryException(
                        "an earlier release created the directory for another experiment. Run the"
                            + " original experiment with this --out to migrate the directory"));
    Map<String, String> inputs =
        new HashMap<>(
            Manifest.of(plan, new Redactor(plan.experiment().baseDirectory(), layout.path()))
                .inputs());
    plan.experiment().getInputFiles().forEach(file -> inputs.put(file.name(), file.sha256()));
    LegacyDirectory.readInputs(manifest)
        .forEach((name, sha256) -> {
          if (!sha256.equals(inputs.get(name))) {
            throw layout.createUnusableDirectoryException(
                name
                    + (inputs.containsKey(name) ? " has changed" : " has been removed")
                    + " since an earlier release computed the results. Run the original experiment"
                    + " with this --out to migrate the directory");
          }
        });
    return plan;
  }

  private static Optional<ExperimentPlan> parseDefinition(
      JsonNode environment, Experiment requested) {
    String definition = environment.path("definition").asString("");
    try {
      return Optional.of(
          ExperimentPlan.of(
              Experiment.parse(
                  requested.name(), definition, requested.baseDirectory(), requested.registry())));
    } catch (InputException e) {
      return Optional.empty();
    }
  }

  static String computeFingerprint(ExperimentPlan plan) {
    return CacheKeys.computeSha256(
        plan.units().stream().flatMap(unit -> getIdentity(unit).stream()).toList());
  }

  /** Unlike {@link WorkUnit#getKeyParts}, it omits the content of files. */
  private static List<String> getIdentity(WorkUnit unit) {
    List<String> parts = Lists.newArrayList(unit.getStudyLabel(), unit.describe());
    switch (unit) {
      case InstanceUnit(InstanceStudy study, InstanceSource source) -> {
        parts.addAll(
            study instanceof RatioStudy ratio
                ? ratio.formatLimits(ratio.timeLimit())
                : study.getKeyParts());
        parts.addAll(source.overrides().toArguments());
        study.programs().forEach(program -> parts.add(program.formatCommand()));
      }
      case ScalingUnit scaling ->
          parts.addAll(
              List.of(
                  scaling.scalingStudy().variedParameter(),
                  "threads " + scaling.getThreadCount(),
                  formatSettings(scaling.scalingStudy().settings()),
                  "steps " + scaling.scalingStudy().countsSteps()));
      default -> {
        return unit.getKeyParts();
      }
    }
    return parts;
  }

  /** Layout 1 had a fixed number of forks. */
  private static String formatSettings(TimingSettings settings) {
    if (settings.precision().isPresent() || settings.maxTime().isPresent()) {
      return settings.toStorageKey();
    }
    TimingPreset effort = settings.schedule().effort();
    IterationSettings warmup = settings.schedule().warmup().orElse(effort.getDefaultWarmup());
    IterationSettings measurement =
        settings.schedule().measurement().orElse(effort.getDefaultMeasurement());
    return ("TimingSettings[forks=%s, warmupIterations=%s, warmupTime=%s, iterations=%s,"
            + " iterationTime=%s, heap=%s, timeLimit=%s]")
        .formatted(
            settings.forks().orElse(effort == TimingPreset.QUICK ? 2 : 3),
            warmup.count(),
            warmup.iterationTime(),
            measurement.count(),
            measurement.iterationTime(),
            settings.heap().orElse(effort.heapSize),
            settings.timeLimit());
  }
}
