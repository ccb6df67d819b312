package org.rbsp.execution.process;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PathLookupTest {
  @TempDir Path directory;

  @BeforeEach
  void createExecutables() throws IOException {
    for (String name :
        List.of("python3.exe", "python3.bat", "python3.12.exe", "npx", "npx.js", "npx.cmd")) {
      assertThat(Files.createFile(directory.resolve(name)).toFile().setExecutable(true)).isTrue();
    }
  }

  @ParameterizedTest
  @CsvSource({
    "python3, python3.exe",
    "python3.bat, python3.bat",
    "python3.12, python3.12.exe",
    "npx, npx.cmd",
    "./python3, ./python3.exe"
  })
  void resolvesFirstExecutablePathextEntry(String executable, String file) {
    PathLookup lookup = new PathLookup("\"" + directory + "\"", ".COM;.JS;.EXE;.BAT;.CMD");
    assertThat(lookup.resolveCommand(List.of(executable, "a"), directory))
        .containsExactly(directory.resolve(file).toString(), "a");
  }

  @Test
  void usesExactNameWithoutPathext() {
    PathLookup lookup = new PathLookup(directory.toString(), "");
    assertThat(lookup.find("python3")).isEmpty();
    assertThat(lookup.find("npx")).contains(directory.resolve("npx"));
    assertThat(lookup.resolveCommand(List.of("./npx"), directory)).containsExactly("./npx");
  }
}
