package org.rbsp.storage;

import com.google.common.io.CharStreams;
import java.nio.file.Files;
import java.nio.file.Path;
import org.rbsp.io.TextFiles;
import org.rbsp.model.InputException;

/** Prevents two experiment files with the same name from sharing their default result directory. */
public final class DirectoryOwner {
  private static final String FILE_NAME = "experiment";

  private DirectoryOwner() {}

  /**
   * Rejects the directory if it was last used by another experiment that still exists.
   *
   * @param experiment the path of a file, or the name of a built-in experiment
   */
  public static void requireOwner(ResultLayout layout, String experiment) {
    Path file = layout.getPrivateDirectory().resolve(FILE_NAME);
    if (!Files.exists(layout.getManifestFile()) || !Files.exists(file)) {
      return;
    }
    String ownerPath = TextFiles.read(file, CharStreams::toString);
    Path owner = layout.getPrivateDirectory().resolve(ownerPath);
    if (Files.exists(owner)
        && !ResultLayout.toCanonicalPath(owner)
            .equals(ResultLayout.toCanonicalPath(Path.of(experiment)))) {
      throw new InputException(
          "%s: the directory contains the results of %s, not of %s; choose another directory with --out"
              .formatted(layout.path(), owner.normalize(), experiment));
    }
  }

  /** Stores a relative path, which stays valid when the whole project is moved or copied. */
  public static void storeOwner(ResultLayout layout, String experiment) {
    if (Files.isRegularFile(Path.of(experiment))) {
      TextFiles.write(
          layout.createPrivateDirectory().resolve(FILE_NAME),
          out -> out.write(layout.relativizeToPrivateDirectory(Path.of(experiment))));
    }
  }
}
