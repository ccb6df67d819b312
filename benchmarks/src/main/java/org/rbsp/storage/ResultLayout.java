package org.rbsp.storage;

import com.fasterxml.jackson.annotation.JsonIgnoreProperties;
import com.google.common.collect.ImmutableList;
import com.google.common.collect.Iterables;
import com.google.common.io.MoreFiles;
import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.List;
import java.util.Objects;
import java.util.regex.Pattern;
import org.rbsp.experiment.source.ExcludedDirectories;
import org.rbsp.experiment.source.InputArchiveLayout;
import org.rbsp.experiment.study.CacheKeys;
import org.rbsp.io.TextFiles;
import org.rbsp.model.InputException;
import org.rbsp.report.ReportFiles;
import org.rbsp.report.ResultKinds;
import org.rbsp.result.ResultFiles;

/**
 * The paths in a result directory. Everything inside it may be published; other state belongs in
 * the {@linkplain #getPrivateDirectory private directory} beside it.
 */
public record ResultLayout(Path path) {
  static final String RECORDS = "records";
  public static final String FAILURES = "failures";

  /** The tables that consist of the rows of stored units. */
  static final ImmutableList<String> TABLES =
      ResultKinds.ALL.stream()
          .flatMap(kind -> kind.getFileNames().stream())
          .collect(ImmutableList.toImmutableList());

  private static final ImmutableList<String> DERIVED_FILES =
      ImmutableList.<String>builder()
          .addAll(TABLES)
          .add(ResultFiles.ENVIRONMENT_FILE, ReportFiles.HTML_FILE)
          .build();

  private static final Pattern TEMPORARY_FILE = Pattern.compile("\\.[0-9a-f-]{36}\\.tmp");

  /** Exclusive write access to the directory. */
  public interface Lease extends AutoCloseable {
    @Override
    void close();
  }

  /** The part of the manifest that all layouts share. */
  @JsonIgnoreProperties(ignoreUnknown = true)
  private record Versioned(int version) {}

  /** Returns true if a run may write an entry with this name into the directory. */
  public static boolean isReservedName(String name) {
    return DERIVED_FILES.contains(name)
        || ReportFiles.isDerived(name)
        || TEMPORARY_FILE.matcher(name).matches()
        || List.of(
                RECORDS,
                FAILURES,
                InputArchiveLayout.DIRECTORY_NAME,
                ExcludedDirectories.MANIFEST_FILE_NAME)
            .contains(name)
        || name.matches("\\.lock|\\.running.*");
  }

  public Path getManifestFile() {
    return path.resolve(ExcludedDirectories.MANIFEST_FILE_NAME);
  }

  public Path getFailureFile(String unitKey) {
    return path.resolve(FAILURES).resolve(unitKey + ".json");
  }

  /** Returns the sibling directory for state that must not be published. It need not exist. */
  public Path getPrivateDirectory() {
    return Path.of(toCanonicalPath(path) + ExcludedDirectories.PRIVATE_DIRECTORY_SUFFIX);
  }

  /** Resolves the links in {@code path}, which need not exist. */
  public static Path toCanonicalPath(Path path) {
    try {
      return path.toAbsolutePath().toFile().getCanonicalFile().toPath();
    } catch (IOException e) {
      throw new InputException(path + ": cannot resolve the path: " + e.getMessage(), e);
    }
  }

  /** Returns {@code file} relative to the private directory, so that the project can be moved. */
  public String relativizeToPrivateDirectory(Path file) {
    Path directory = getPrivateDirectory();
    Path target = toCanonicalPath(file);
    return (Objects.equals(target.getRoot(), directory.getRoot())
            ? directory.relativize(target)
            : target)
        .toString();
  }

  /** Creates the private directory, with a file that excludes it from Git. */
  public Path createPrivateDirectory() {
    Path directory = getPrivateDirectory();
    if (!Files.exists(directory.resolve(".gitignore"))) {
      TextFiles.write(directory.resolve(".gitignore"), out -> out.write("*\n"));
    }
    return directory;
  }

  /** Returns the layout version, which is 0 without a manifest. */
  public int readVersion() {
    if (!Files.exists(getManifestFile())) {
      return 0;
    }
    int version = readManifest(Versioned.class).version();
    if (version < 1 || version > Manifest.VERSION) {
      throw createUnusableDirectoryException(
          "unsupported layout version %s, expected 1 to %s".formatted(version, Manifest.VERSION));
    }
    return version;
  }

  public <T> T readManifest(Class<T> type) {
    return JsonFiles.read(getManifestFile(), type)
        .orElseThrow(() ->
            createUnusableDirectoryException(
                ExcludedDirectories.MANIFEST_FILE_NAME + " is damaged"));
  }

  public InputException createUnusableDirectoryException(String cause) {
    return new InputException(
        path + ": " + cause + "; choose another --out, or discard the results with --overwrite");
  }

  /** Rejects a directory with a file that a run would replace. */
  void requireNoResults() {
    for (String name : Iterables.concat(DERIVED_FILES, List.of(RECORDS, FAILURES))) {
      if (Files.exists(path.resolve(name))) {
        throw createUnusableDirectoryException("the directory already contains " + name);
      }
    }
  }

  /** Creates the directory, and excludes other processes until the lease is closed. */
  public Lease acquireLease() {
    if (Files.exists(path) && !Files.isDirectory(path)) {
      throw new InputException(path + ": expected a directory, found a file");
    }
    try {
      Files.createDirectories(path.toAbsolutePath());
      DirectoryLock lock =
          DirectoryLock.tryAcquire(path)
              .orElseThrow(() ->
                  new InputException(
                      path
                          + ": the directory is locked by another rbsp process; wait, or choose"
                          + " another --out"));
      return lock::close;
    } catch (IOException e) {
      String cause = e instanceof AccessDeniedException ? "permission denied" : e.getMessage();
      throw new InputException(path + ": cannot write to the directory: " + cause, e);
    }
  }

  /** Deletes the results, and keeps all other files. Requires the lease. */
  void deleteResults() {
    DERIVED_FILES.forEach(name -> deleteFile(path.resolve(name)));
    ReportFiles.deleteDerivedFiles(path);
    listFiles(RECORDS, LogWriter.FILE_NAME).forEach(ResultLayout::deleteFile);
    listFiles(FAILURES, CacheKeys.FILE).forEach(ResultLayout::deleteFile);
  }

  /** Deletes the incomplete files of a killed process. Requires the lease. */
  void deleteTemporaryFiles() {
    for (String subdirectory : List.of("", FAILURES)) {
      listFiles(subdirectory, TEMPORARY_FILE).forEach(ResultLayout::deleteFile);
    }
  }

  /** Returns the files whose names match {@code namePattern}, sorted by name. */
  public List<Path> listFiles(String subdirectory, Pattern namePattern) {
    Path directory = path.resolve(subdirectory);
    try {
      return !Files.isDirectory(directory.toAbsolutePath())
          ? List.of()
          : MoreFiles.listFiles(directory).stream()
              .filter(file -> namePattern.matcher(String.valueOf(file.getFileName())).matches())
              .sorted()
              .toList();
    } catch (IOException e) {
      throw new InputException(directory + ": cannot list the directory", e);
    }
  }

  public static void deleteFile(Path file) {
    try {
      Files.deleteIfExists(file);
    } catch (IOException e) {
      throw new InputException(file + ": cannot delete the file", e);
    }
  }

  /** Copies {@code source}, if it exists, and creates the parent directories of {@code target}. */
  public static void copyFile(Path source, Path target) {
    try {
      if (Files.exists(source)) {
        MoreFiles.createParentDirectories(target);
        Files.copy(source, target, StandardCopyOption.REPLACE_EXISTING);
      }
    } catch (IOException e) {
      throw new InputException(target + ": cannot write the file: " + e.getMessage(), e);
    }
  }
}
