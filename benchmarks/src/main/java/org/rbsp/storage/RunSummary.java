package org.rbsp.storage;

import java.nio.file.Path;
import java.util.List;

/** The failed checks, failed units and warnings of a run. The warnings may contain private data. */
public record RunSummary(
    List<CheckFailure> checkFailures, int failedUnitCount, List<String> warnings) {
  /** A failed check, and the file of its instance. */
  public record CheckFailure(String study, String message, Path instanceFile) {}
}
