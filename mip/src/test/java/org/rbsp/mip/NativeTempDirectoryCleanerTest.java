package org.rbsp.mip;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;

@EnabledOnOs(OS.LINUX)
class NativeTempDirectoryCleanerTest {
  @Test
  void deletesLibraryFilesAfterLoading() throws IOException {
    assertThat(NativeLibraryLoader.getLoadError()).isEmpty();
    assertThat(Files.readAllLines(Path.of("/proc/self/maps"), ISO_8859_1))
        .filteredOn(mapping -> mapping.contains("libjniortools"))
        .isNotEmpty()
        .allMatch(mapping -> mapping.endsWith("(deleted)"));
  }
}
