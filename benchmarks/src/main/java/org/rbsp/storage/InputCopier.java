package org.rbsp.storage;

import com.google.common.base.Ascii;
import com.google.common.collect.Streams;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.rbsp.experiment.Experiment;
import org.rbsp.experiment.source.InputArchiveLayout;
import org.rbsp.io.TextFiles;

/** Writes the {@link InputArchiveLayout} of a result directory. */
final class InputCopier {
  private InputCopier() {}

  static void copyInputs(ResultLayout layout, Manifest manifest, Experiment experiment) {
    Streams.concat(
            experiment.getSources().stream()
                .flatMap(source -> source.getInputFiles().stream())
                .distinct(),
            InputArchiveLayout.getPluginFiles(experiment.registry()).stream(),
            experiment.getPrograms().stream()
                .flatMap(program -> program.getAllFiles().stream())
                .filter(file -> InputArchiveLayout.isPublishableCode(file.name(), file.path())))
        .filter(file -> InputArchiveLayout.isWithinSizeLimit(file.path()))
        .forEach(file -> copyInput(file.path(), layout, file.name(), file.sha256()));
    writeDefinition(layout, manifest);
  }

  /** Copies each input from the first of {@code directories} that has a copy of it. */
  static void copyInputs(ResultLayout layout, Manifest manifest, List<Path> directories) {
    manifest
        .inputs()
        .forEach((name, sha256) ->
            directories.stream()
                .map(
                    directory -> directory.resolve(InputArchiveLayout.getArchivePath(name, sha256)))
                .filter(file -> InputArchiveLayout.matchesDigest(file, sha256))
                .findFirst()
                .ifPresent(file -> copyInput(file, layout, name, sha256)));
    writeDefinition(layout, manifest);
  }

  private static void writeDefinition(ResultLayout layout, Manifest manifest) {
    String name =
        Ascii.truncate(manifest.experiment().replaceAll("[/\\\\:\\p{Cntrl}]", "_"), 80, "")
            + ".toml";
    // A program may depend on a file of that name.
    if (!manifest.inputs().containsKey(name)) {
      TextFiles.write(
          layout.path().resolve(InputArchiveLayout.DIRECTORY_NAME).resolve(name),
          out -> out.write(manifest.definition()));
    }
  }

  /** Returns the names of the inputs of which the directory has no copy. */
  static List<String> findOmittedInputs(ResultLayout layout, Manifest manifest) {
    return manifest.inputs().entrySet().stream()
        .filter(input -> !hasCopy(layout, input.getKey(), input.getValue()))
        .map(Map.Entry::getKey)
        .toList();
  }

  private static boolean hasCopy(ResultLayout layout, String name, String sha256) {
    Path copy = layout.path().resolve(InputArchiveLayout.getArchivePath(name, sha256));
    return InputArchiveLayout.matchesDigest(copy, sha256);
  }

  private static void copyInput(Path source, ResultLayout layout, String name, String sha256) {
    if (!hasCopy(layout, name, sha256)) {
      ResultLayout.copyFile(
          source, layout.path().resolve(InputArchiveLayout.getArchivePath(name, sha256)));
    }
  }
}
