package org.rbsp.storage;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class BuildInfoTest {
  @TempDir Path directory;

  private String computeJarHash(int classByte, long timestampMillis) throws IOException {
    Path jar = directory.resolve(classByte + "-" + timestampMillis + ".jar");
    try (ZipOutputStream out = new ZipOutputStream(Files.newOutputStream(jar))) {
      out.putNextEntry(new ZipEntry("org/rbsp/"));
      ZipEntry entry = new ZipEntry("org/rbsp/A.class");
      entry.setTime(timestampMillis);
      out.putNextEntry(entry);
      out.write(classByte);
    }
    try (URLClassLoader loader = new URLClassLoader(new URL[] {jar.toUri().toURL()}, null)) {
      return BuildInfo.computeBuildHash(loader);
    }
  }

  @Test
  void buildHashDependsOnContentButNotTimestamps() throws IOException {
    assertThat(computeJarHash(1, 0))
        .isEqualTo(computeJarHash(1, 1L << 40))
        .isNotEqualTo(computeJarHash(2, 0));
  }
}
