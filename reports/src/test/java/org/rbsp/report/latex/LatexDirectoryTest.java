package org.rbsp.report.latex;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class LatexDirectoryTest {
  private final List<String> warnings = new ArrayList<>();

  @TempDir Path directory;

  private Path writeTable(String source) {
    LatexDirectory.write(directory, Map.of("t.tex", source), warnings::add);
    return directory.resolve("t.tex");
  }

  @Test
  void keepsEditInPlaceUntilDataChangesAndThenInBackup() throws IOException {
    Path table = writeTable("1 & 2\n");
    String edited = Files.readString(table).replace("1 &", "\\textbf{1} &");
    Files.writeString(table, edited);
    assertThat(writeTable("1 & 2\n")).hasContent(edited);
    assertThat(warnings).isEmpty();

    assertThat(writeTable("3 & 4\n")).content().endsWith("\n3 & 4\n");
    assertThat(warnings).singleElement().asString().endsWith("t.edited-1.tex");
    Files.writeString(table, "no header");
    assertThat(writeTable("3 & 4\n")).content().endsWith("\n3 & 4\n");
    assertThat(directory.resolve("t.edited-1.tex")).hasContent(edited);
    assertThat(directory.resolve("t.edited-2.tex")).hasContent("no header");
  }

  @Test
  void replacesUneditedFileWithConvertedLineEndings() throws IOException {
    Path table = writeTable("1 & 2\n");
    Files.writeString(table, Files.readString(table).replace("\n", "\r\n"));
    assertThat(writeTable("3 & 4\n")).content().endsWith("\n3 & 4\n");
    assertThat(directory.toFile().list()).containsExactly("t.tex");
  }

  @Test
  void deletesObsoleteFileButNotItsCopy() throws IOException {
    Files.copy(writeTable("1 & 2\n"), directory.resolve("copy.tex"));
    LatexDirectory.deleteUnedited(directory);
    assertThat(directory.toFile().list()).containsExactly("copy.tex");
  }

  @Test
  void backsUpFileWithoutChecksumOnlyIfItsContentDiffers() throws IOException {
    String released =
        "% Written by rbsp, which replaces it. To keep your changes, edit a copy.\n1\n";
    Files.writeString(directory.resolve("t.tex"), released);
    Path table = writeTable("1\n");
    assertThat(directory.toFile().list()).containsExactly("t.tex");
    Files.writeString(table, released);
    assertThat(writeTable("2\n")).content().endsWith("\n2\n");
    assertThat(directory.resolve("t.edited-1.tex")).hasContent(released);
  }
}
