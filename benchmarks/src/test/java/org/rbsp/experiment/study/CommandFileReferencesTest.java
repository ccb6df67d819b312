package org.rbsp.experiment.study;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.common.base.Splitter;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.rbsp.execution.process.PathLookup;

@EnabledOnOs({OS.LINUX, OS.MAC})
class CommandFileReferencesTest {
  @TempDir Path bin;

  private CommandFileReferences scanCommand(String command) throws IOException {
    for (String name : List.of("solve", "sh", "sort", "env", "fast")) {
      assertThat(Files.writeString(bin.resolve(name), "").toFile().setExecutable(true)).isTrue();
    }
    return new CommandFileReferences(
        Splitter.on('~').splitToList(command), new PathLookup(bin.toString(), ""));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '!',
      quoteCharacter = '^',
      textBlock =
          """
          solve~--config=a=b.ini ! a=b.ini ! config
          java~-cp~a.jar:lib/b.jar~Main ! lib/b.jar ! b.jar
          python3~-u~-m~pkg.cli ! pkg/cli.py ! pkg.py
          venv/bin/python3.12~-X~dev~-Bmpkg ! pkg/__main__.py ! dev.py
          python~-m~a.b ! a/__init__.py ! b.py
          python3~run.py~-m~fast ! run.py ! fast.py
          sh~-c~python3 "my "'run'.py 2>err.txt ! my run.py ! err.txt
          bash~-ec~cd src&&python3 -m go|sort ! src/go.py ! go.py
          sh~-c~<in.txt solve >>out.txt; cat out.txt ! in.txt ! out.txt
          sh~-c~solve a\\ b # old.py ! a b ! old.py
          sh~run.sh~-c~a.py b.py ! run.sh ! a.py
          """)
  void findsOnlyReferencedFiles(String command, String expectedPath, String excludedPath)
      throws IOException {
    assertThat(scanCommand(command).getPaths())
        .contains(Path.of(expectedPath))
        .doesNotContain(Path.of(excludedPath));
  }

  @ParameterizedTest
  @CsvSource({
    "solve~fast,solve",
    "./solve~fast,''",
    "env~A=1~solve~fast,env solve",
    "env~-u~HOME~solve~fast,env solve",
    "sh~-c~A=1 timeout 5s solve fast 2>&1 | sort,sh solve sort"
  })
  void resolvesOnlyTokensInCommandPosition(String command, String names) throws IOException {
    assertThat(String.join(" ", scanCommand(command).getExecutables().keySet())).isEqualTo(names);
  }
}
