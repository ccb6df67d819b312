package org.rbsp.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ThirdPartyNoticesGeneratorTest {
  private static final String COMPONENT_A = "A\n  Jar:     org.x:a:1\n";
  private static final String COMPONENT_B = "B\n  Jar:     org.x:b:1\n";

  @TempDir Path repository;

  private Path createJar(String name, int version, Map<String, String> files) throws IOException {
    Path directory = Files.createDirectories(repository.resolve("org/x/" + name + "/" + version));
    Path jar = directory.resolve(name + "-" + version + ".jar");
    try (ZipOutputStream out = new ZipOutputStream(Files.newOutputStream(jar))) {
      for (Map.Entry<String, String> file : files.entrySet()) {
        out.putNextEntry(new ZipEntry(file.getKey()));
        out.write(file.getValue().getBytes(UTF_8));
      }
    }
    return jar;
  }

  @Test
  void appendsEachLicenseTextOnce() throws IOException {
    Path a = createJar("a", 1, Map.of("LICENSE", "the terms", "x/NOTICE.class", "code"));
    Path b =
        createJar("b", 1, Map.of("META-INF/LICENSE.txt", "the terms\n", "META-INF/NOTICE", "© B"));
    assertThat(ThirdPartyNoticesGenerator.generateNotices(COMPONENT_A + COMPONENT_B, List.of(a, b)))
        .startsWith(COMPONENT_A + COMPONENT_B)
        .contains("a.jar: LICENSE\nb.jar: META-INF/LICENSE.txt\n", "© B")
        .containsOnlyOnce("the terms")
        .doesNotContain("code");
  }

  @Test
  void rejectsUnlistedJar() throws IOException {
    List<Path> jars = List.of(createJar("a", 1, Map.of()), createJar("b", 1, Map.of()));
    assertThatThrownBy(() -> ThirdPartyNoticesGenerator.generateNotices(COMPONENT_A, jars))
        .hasMessageContaining("b-1.jar");
  }

  @Test
  void rejectsVersionMismatch() throws IOException {
    List<Path> jars = List.of(createJar("a", 2, Map.of()));
    assertThatThrownBy(() -> ThirdPartyNoticesGenerator.generateNotices(COMPONENT_A, jars))
        .hasMessageContaining("a 1, which matches no bundled JAR");
  }
}
