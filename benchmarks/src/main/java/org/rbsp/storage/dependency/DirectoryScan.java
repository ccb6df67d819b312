package org.rbsp.storage.dependency;

import com.google.common.collect.Maps;
import com.google.common.collect.Sets;
import java.io.File;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Queue;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import org.rbsp.experiment.source.ExcludedDirectories;

/**
 * The sizes and modification times under a directory.
 *
 * @param files by their paths relative to the directory
 * @param directories by their real paths; their times reveal files that were created and deleted
 */
record DirectoryScan(Map<String, FileVersion> files, Map<Path, FileVersion> directories) {
  static final int MAX_FILES = 50_000;

  /** Matches temporary files of editors, file managers and replay commands. */
  private static final Pattern TOOL_FILE =
      Pattern.compile(
          ".*(~|\\.pyc)|\\..*\\.sw.|\\.?#.*|\\.nfs.*|\\.DS_Store|\\.Rhistory|Thumbs\\.db|rbsp-replay.*");

  /** Scans breadth-first, and stops after {@link #MAX_FILES} files. */
  static DirectoryScan scan(Path root, Predicate<Path> isExcluded) {
    DirectoryScan scan = new DirectoryScan(new HashMap<>(), new HashMap<>());
    Queue<Path> queue = new ArrayDeque<>(List.of(root));
    while (!queue.isEmpty() && scan.isComplete()) {
      Path directory = queue.remove();
      try {
        // Symbolic links may form a cycle.
        if (scan.directories.putIfAbsent(
                directory.toRealPath(), FileVersion.readAttributes(directory))
            != null) {
          continue;
        }
      } catch (IOException _) {
        continue; // The directory was deleted concurrently.
      }
      File[] entries = Objects.requireNonNullElse(directory.toFile().listFiles(), new File[0]);
      Arrays.sort(entries);
      for (File entry : entries) {
        if (!entry.exists()
            || TOOL_FILE.matcher(entry.getName()).matches()
            || isExcluded.test(entry.toPath())) {
          continue;
        }
        Path path = entry.toPath();
        if (entry.isFile()) {
          scan.files.put(getName(root, path), FileVersion.readAttributes(path));
        } else if (entry.isDirectory() && !ExcludedDirectories.isExcluded(path)) {
          queue.add(path);
        }
      }
    }
    return scan;
  }

  /** Returns the path relative to {@code root} for a file under it, and else the absolute path. */
  static String getName(Path root, Path file) {
    Path path = file.toAbsolutePath().normalize();
    return (path.startsWith(root) ? root.relativize(path) : path)
        .toString()
        .replace(File.separatorChar, '/');
  }

  boolean isComplete() {
    return files.size() <= MAX_FILES;
  }

  Set<String> findCreatedFiles(DirectoryScan earlier) {
    return Sets.difference(files.keySet(), earlier.files.keySet());
  }

  /** Returns the files that were created, modified or deleted since {@code earlier}. */
  Set<String> findChangedFiles(DirectoryScan earlier) {
    Set<String> names =
        new TreeSet<>(Sets.symmetricDifference(files.keySet(), earlier.files.keySet()));
    names.addAll(Maps.difference(files, earlier.files).entriesDiffering().keySet());
    return names;
  }
}
