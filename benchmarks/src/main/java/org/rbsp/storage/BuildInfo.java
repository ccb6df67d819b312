package org.rbsp.storage;

import com.google.common.base.Suppliers;
import com.google.common.io.MoreFiles;
import java.io.File;
import java.io.IOException;
import java.net.JarURLConnection;
import java.net.URISyntaxException;
import java.net.URL;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Supplier;
import java.util.zip.ZipFile;
import org.rbsp.algorithm.Solvers;
import org.rbsp.experiment.study.CacheKeys;
import org.rbsp.io.TextFiles;
import org.rbsp.model.InputException;

/** The version and build hash of rbsp. */
public final class BuildInfo {
  private static final Supplier<String> BUILD_HASH =
      Suppliers.memoize(() -> computeBuildHash(BuildInfo.class.getClassLoader()));

  private BuildInfo() {}

  public static String getVersion() {
    return Objects.toString(Solvers.class.getPackage().getImplementationVersion(), "(unpackaged)");
  }

  static String getBuildHash() {
    return BUILD_HASH.get();
  }

  /** Hashes rbsp's classes and resources, without timestamps, which differ between builds. */
  static String computeBuildHash(ClassLoader loader) {
    Set<String> entries = new TreeSet<>();
    try {
      for (URL url : Collections.list(loader.getResources("org/rbsp"))) {
        if (url.openConnection() instanceof JarURLConnection jar) {
          try (ZipFile zip = new ZipFile(new File(jar.getJarFileURL().toURI()))) {
            zip.stream().forEach(entry -> entries.add(entry.getName() + " " + entry.getCrc()));
          }
        } else {
          Path root = Path.of(url.toURI());
          for (Path file : MoreFiles.fileTraverser().breadthFirst(root)) {
            if (Files.isRegularFile(file)) {
              entries.add(root.relativize(file) + " " + TextFiles.computeSha256(file));
            }
          }
        }
      }
    } catch (IOException | URISyntaxException e) {
      throw new InputException("cannot read rbsp's class files: " + e.getMessage(), e);
    }
    return CacheKeys.of(entries);
  }
}
