package org.rbsp.experiment.source;

import com.google.common.base.Ascii;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import org.rbsp.files.InstanceFiles;
import org.rbsp.io.TextFiles;
import org.rbsp.model.InputException;
import org.rbsp.model.Problem;

/** Exports an experiment's instances as JSON files, named after their {@code instance} cells. */
public final class InstanceExporter {
  private static final int MAX_NAME_LENGTH = 180;

  private InstanceExporter() {}

  /** Returns the number of distinct instances. Never overwrites an existing file. */
  public static int write(List<InstanceSource> sources, Path outputDirectory) {
    Set<List<String>> exportedIdentities = new HashSet<>();
    // Some file systems are case-insensitive.
    Set<String> usedNames = new TreeSet<>(String.CASE_INSENSITIVE_ORDER);
    for (InstanceSource source : sources) {
      if (exportedIdentities.add(source.getIdentity())) {
        String baseName =
            Ascii.truncate(
                source
                    .name()
                    .replaceAll("(\\.json)?(\\.gz)?$", "")
                    .replaceAll("[^\\w.=-]+", "_")
                    .replaceFirst("^[._-]+", ""),
                MAX_NAME_LENGTH,
                "");
        String name = baseName;
        for (int suffix = 2; !usedNames.add(name); suffix++) {
          name = baseName + "_" + suffix;
        }
        write(source.load(), outputDirectory.resolve(name + ".json"));
      }
    }
    return exportedIdentities.size();
  }

  private static void write(Problem problem, Path file) {
    if (!Files.exists(file)) {
      InstanceFiles.write(problem, file);
    } else if (!InstanceFiles.computeSha256(problem).equals(TextFiles.computeSha256(file))) {
      throw new InputException(
          file + ": already exists with different content; choose another directory");
    }
  }
}
