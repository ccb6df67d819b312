package org.rbsp.storage;

import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.rbsp.io.TextFiles;

class DirectoryOwnerTest {
  @Test
  void rejectsOtherExperimentWhileOwnerExists(@TempDir Path root) throws IOException {
    Path first = root.resolve("first/study.toml");
    Path second = root.resolve("second/study.toml");
    ResultLayout layout = new ResultLayout(root.resolve("results/study"));
    for (Path file : List.of(first, second, layout.getManifestFile())) {
      TextFiles.write(file, out -> out.write(""));
    }
    DirectoryOwner.storeOwner(layout, first.toString());

    DirectoryOwner.requireOwner(layout, root + "/second/../first/study.toml");
    assertThatThrownBy(() -> DirectoryOwner.requireOwner(layout, second.toString()))
        .hasMessageContainingAll("first", "second", "--out");
    Files.delete(first);
    DirectoryOwner.requireOwner(layout, second.toString());
  }
}
