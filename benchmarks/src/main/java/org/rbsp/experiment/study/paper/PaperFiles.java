package org.rbsp.experiment.study.paper;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.common.io.Resources;
import java.io.IOException;
import java.io.UncheckedIOException;

/** Reads the paper's instance files by their names under {@code examples/paper}. */
public interface PaperFiles {
  /** Reads the copies that the build adds to the jar. */
  PaperFiles BUILT_IN =
      name -> {
        try {
          return Resources.toString(Resources.getResource(PaperFiles.class, name), UTF_8);
        } catch (IOException e) {
          throw new UncheckedIOException(e);
        }
      };

  String readText(String name);
}
