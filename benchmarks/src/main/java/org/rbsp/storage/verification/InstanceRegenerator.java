package org.rbsp.storage.verification;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.rbsp.execution.external.PluginRegistry;
import org.rbsp.experiment.library.InstanceLibrary;
import org.rbsp.experiment.library.LibraryEntry;
import org.rbsp.experiment.source.InputArchiveLayout;
import org.rbsp.experiment.study.OverrideKeys;
import org.rbsp.family.Family;
import org.rbsp.family.Parameter;
import org.rbsp.graph.ProblemFiles;
import org.rbsp.io.instance.InstanceOverrides;
import org.rbsp.model.InputException;
import org.rbsp.model.OptionNames;
import org.rbsp.model.Problem;
import org.rbsp.result.ParameterCellFormat;
import org.rbsp.result.csv.CsvRow;
import org.rbsp.result.ratio.RatioColumn;
import org.rbsp.storage.Manifest;

/** Regenerates the instance of a row of {@code ratios.csv}. */
final class InstanceRegenerator {
  private final Path directory;
  private final PluginRegistry registry;
  private final VerificationReport report;

  /** The input copies whose hashes match the manifest, by input name. */
  private final Map<String, Path> copiesByName = new TreeMap<>();

  InstanceRegenerator(
      Path directory,
      Map<String, String> inputs,
      PluginRegistry registry,
      VerificationReport report) {
    this.directory = directory;
    this.registry = registry;
    this.report = report;
    inputs.forEach(this::indexCopy);
  }

  private void indexCopy(String name, String sha256) {
    Path copy = directory.resolve(InputArchiveLayout.getArchivePath(name, sha256));
    if (!Files.isRegularFile(copy) || sha256.startsWith(Manifest.MASK_PREFIX)) {
      return;
    } else if (InputArchiveLayout.matchesDigest(copy, sha256)) {
      copiesByName.put(name, copy);
    } else if (InputArchiveLayout.isInsideExperimentDirectory(name)) {
      report.errors().add(copy + ": the SHA-256 hash differs from the manifest");
    }
  }

  /** Returns empty, and reports a skipped check, if an input or a family is unavailable. */
  Optional<Problem> regenerateInstance(CsvRow row) {
    String name = RatioColumn.INSTANCE.getCell(row);
    if (!RatioColumn.CLASS.getCell(row).isEmpty()) {
      Optional<LibraryEntry> entry = findLibraryEntry(name);
      if (entry.isEmpty()) {
        report
            .skippedChecks()
            .add("the values on " + name + ", which is not in this release's library");
      }
      return entry.map(libraryEntry -> libraryEntry.spec().generate());
    } else if (RatioColumn.FAMILY.getCell(row).isEmpty()) {
      InstanceOverrides overrides =
          OverrideKeys.parseReplayCommand(RatioColumn.REPLAY.getCell(row));
      return findInputCopy(name).map(file -> ProblemFiles.load(file, overrides, _ -> {}).problem());
    }
    return generateFromFamily(row);
  }

  static Optional<LibraryEntry> findLibraryEntry(String name) {
    return InstanceLibrary.getEntries().stream()
        .filter(entry -> entry.getName().equals(name))
        .findFirst();
  }

  private Optional<Problem> generateFromFamily(CsvRow row) {
    Family family;
    try {
      family = registry.getFamily(RatioColumn.FAMILY.getCell(row));
    } catch (InputException _) {
      report
          .skippedChecks()
          .add(
              "the values on the family %s; if you trust its plug-in, load it with --plugin"
                  .formatted(RatioColumn.FAMILY.getCell(row)));
      return Optional.empty();
    }
    Map<String, String> values = new LinkedHashMap<>();
    for (Map.Entry<String, String> assignment :
        ParameterCellFormat.parse(RatioColumn.PARAMETERS.getCell(row)).entrySet()) {
      Optional<Parameter<?>> parameter =
          family.parameters().stream()
              .filter(candidate -> OptionNames.areEquivalent(candidate.name(), assignment.getKey()))
              .findFirst();
      String value = assignment.getValue();
      if (parameter.filter(candidate -> candidate.type() == Parameter.Type.FILE).isPresent()) {
        Optional<Path> file = findInputCopy(value);
        if (file.isEmpty()) {
          return Optional.empty();
        }
        values.put(assignment.getKey(), file.get().toAbsolutePath().toString());
      } else if (!parameter.flatMap(Parameter::defaultValue).equals(Optional.of(value))) {
        // The cell includes defaults, which a family may reject in combination with other
        // parameters.
        values.put(assignment.getKey(), value);
      }
    }
    return Optional.of(family.generate(values, Long.parseLong(RatioColumn.SEED.getCell(row))));
  }

  private Optional<Path> findInputCopy(String name) {
    Path copy = copiesByName.get(name);
    if (copy == null) {
      report.skippedChecks().add("the values on " + name + ", of which the directory has no copy");
    }
    return Optional.ofNullable(copy);
  }
}
