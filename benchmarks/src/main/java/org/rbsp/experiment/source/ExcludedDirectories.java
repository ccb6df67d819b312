package org.rbsp.experiment.source;

import java.nio.file.Files;
import java.nio.file.Path;

/** Identifies tool-generated directories, which the scan for a program's files skips. */
public final class ExcludedDirectories {
  /** The file that identifies a result directory. */
  public static final String MANIFEST_FILE_NAME = "rbsp-run.json";

  /** The name suffix of the directory that stores the private state of a result directory. */
  public static final String PRIVATE_DIRECTORY_SUFFIX = ".rbsp-private";

  private ExcludedDirectories() {}

  public static boolean isExcluded(Path directory) {
    return String.valueOf(directory.getFileName()).matches("\\..*|__pycache__")
        || directory.toString().endsWith(PRIVATE_DIRECTORY_SUFFIX)
        || Files.exists(directory.resolve(MANIFEST_FILE_NAME))
        || isPackageDirectory(directory);
  }

  /** Returns true for a package directory of Python (venv), conda, R (renv) or Node.js. */
  public static boolean isPackageDirectory(Path directory) {
    return directory.endsWith("node_modules")
        || directory.endsWith("renv/library")
        || Files.exists(directory.resolve("pyvenv.cfg"))
        || Files.exists(directory.resolve("conda-meta"));
  }
}
