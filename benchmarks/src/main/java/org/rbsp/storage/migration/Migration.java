package org.rbsp.storage.migration;

import com.google.common.io.MoreFiles;
import com.google.common.io.RecursiveDeleteOption;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import org.rbsp.experiment.ExperimentPlan;
import org.rbsp.experiment.source.ExcludedDirectories;
import org.rbsp.experiment.source.InputArchiveLayout;
import org.rbsp.io.TextFiles;
import org.rbsp.model.InputException;
import org.rbsp.report.ReportFiles;
import org.rbsp.storage.JsonFiles;
import org.rbsp.storage.Manifest;
import org.rbsp.storage.ResultLayout;
import tools.jackson.databind.JsonNode;

/** Opens result directories of any layout. */
public final class Migration {
  /** Exists from the conversion of the records until all private data has been moved. */
  private static final String MARKER = ".migrating";

  private static final String LEGACY_LATEX_HEADER = "% Written by rbsp, which replaces it.";

  private Migration() {}

  /**
   * A directory with the current layout, for reading only.
   *
   * @param isTemporary whether it is a converted copy, which {@link #close} deletes
   */
  public record ReadOnlyView(Path path, boolean isTemporary) implements AutoCloseable {
    @Override
    public void close() {
      try {
        if (isTemporary) {
          MoreFiles.deleteRecursively(path, RecursiveDeleteOption.ALLOW_INSECURE);
        }
      } catch (IOException e) {
        throw new InputException(path + ": cannot delete the temporary directory", e);
      }
    }
  }

  static boolean hasLegacyLayout(ResultLayout layout) {
    int version = layout.readVersion();
    return version > 0 && version < Manifest.VERSION;
  }

  /** Opens {@code directory} without modifying it, for lookups of the units of {@code plan}. */
  public static ReadOnlyView openReadOnly(Path directory, Optional<ExperimentPlan> plan) {
    ResultLayout source = new ResultLayout(directory);
    if (!hasLegacyLayout(source)) {
      return new ReadOnlyView(directory, false);
    }
    ReadOnlyView view;
    try {
      view = new ReadOnlyView(Files.createTempDirectory("rbsp-migration"), true);
    } catch (IOException e) {
      throw new InputException("cannot create a temporary directory: " + e.getMessage(), e);
    }
    try {
      ResultLayout target = new ResultLayout(view.path());
      LegacyDirectory legacy = new LegacyDirectory(source);
      JsonFiles.write(target.getManifestFile(), legacy.convertRecords(target, plan));
      legacy.copyPublicFiles(target);
      return view;
    } catch (RuntimeException e) {
      view.close();
      throw e;
    }
  }

  /**
   * Converts the directory, and moves the files of its old layout to the private directory. It may
   * be killed and called again. Requires the lease.
   *
   * @param plan the plan that will run there; empty if the results are about to be overwritten
   */
  public static void migrateInPlace(ResultLayout layout, Optional<ExperimentPlan> plan) {
    Path marker = layout.path().resolve(MARKER);
    // --overwrite must also work on a damaged manifest, and on one of a newer layout.
    int version =
        JsonFiles.read(layout.getManifestFile(), JsonNode.class)
            .map(manifest -> manifest.path("version").asInt(0))
            .orElse(0);
    if (version > 0 && version < Manifest.VERSION) {
      LegacyDirectory legacy = new LegacyDirectory(layout);
      Manifest manifest = legacy.convertRecords(layout, plan);
      JsonFiles.write(marker, new PendingMoves(legacy.listPrivateFiles()));
      ResultLayout.copyFile(
          layout.getManifestFile(),
          getArchive(layout).resolve(ExcludedDirectories.MANIFEST_FILE_NAME));
      JsonFiles.write(layout.getManifestFile(), manifest);
    }
    JsonFiles.read(marker, PendingMoves.class)
        .ifPresent(pending -> pending.files().forEach(name -> moveToArchive(layout, name)));
    ResultLayout.deleteFile(marker);
    archiveLegacyLatex(layout);
  }

  /** Moves LaTeX files without a checksum to the private directory, as they may contain edits. */
  public static void archiveLegacyLatex(ResultLayout layout) {
    for (Path file : layout.listFiles(ReportFiles.LATEX_DIRECTORY, Pattern.compile(".*\\.tex"))) {
      if (Files.isRegularFile(file)
          && TextFiles.readBytes(
                  file,
                  bytes ->
                      new String(
                          bytes.readNBytes(LEGACY_LATEX_HEADER.length()), StandardCharsets.UTF_8))
              .equals(LEGACY_LATEX_HEADER)) {
        moveToArchive(layout, ReportFiles.LATEX_DIRECTORY + "/" + file.getFileName());
      }
    }
  }

  /** The content of the marker: paths relative to the result directory. */
  private record PendingMoves(List<String> files) {}

  private static Path getArchive(ResultLayout layout) {
    return layout.createPrivateDirectory().resolve("legacy");
  }

  private static void moveToArchive(ResultLayout layout, String name) {
    Path file = layout.path().resolve(name);
    if (!InputArchiveLayout.isInsideExperimentDirectory(name) || !Files.exists(file)) {
      return;
    }
    Path target = getArchive(layout).resolve(name);
    while (Files.exists(target)) {
      target = Path.of(target + "~");
    }
    try {
      MoreFiles.createParentDirectories(target);
      Files.move(file, target);
    } catch (IOException e) {
      throw new InputException(
          file + ": cannot move the file to " + target + ": " + e.getMessage(), e);
    }
    // File.delete removes only an empty directory.
    Path parent = Path.of(name).getParent();
    while (parent != null && layout.path().resolve(parent).toFile().delete()) {
      parent = parent.getParent();
    }
  }
}
