package org.rbsp.report;

import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.rbsp.model.InputException;
import org.rbsp.result.RegressionThresholds;
import org.rbsp.result.ResultDifference;
import org.rbsp.result.ResultFiles;
import org.rbsp.result.RunDiffBuilder;

/**
 * The differences between two result directories.
 *
 * @param commonRowCount the number of rows that are in both runs
 * @param changes the differences, in descending order of severity
 */
public record RunComparison(int commonRowCount, List<ResultDifference> changes) {
  /** Throws an {@link InputException} if a file is malformed or no row is in both runs. */
  public static RunComparison of(Path before, Path after, RegressionThresholds thresholds) {
    return of(before, after, thresholds, null, _ -> {});
  }

  /** Reports to {@code warnings} how tables in a nonstandard format were interpreted. */
  public static RunComparison of(
      Path before,
      Path after,
      RegressionThresholds thresholds,
      @Nullable Charset charset,
      Consumer<String> warnings) {
    for (Path directory : List.of(before, after)) {
      if (!Files.isDirectory(directory)) {
        throw new InputException(
            directory + ": expected a result directory, but no such directory exists");
      }
    }
    ResultFiles beforeFiles = new ResultFiles(before, charset);
    ResultFiles afterFiles = new ResultFiles(after, charset);
    RunDiffBuilder diffBuilder = new RunDiffBuilder(beforeFiles, afterFiles, thresholds);
    try {
      ResultKinds.ALL.forEach(kind -> kind.compareRuns(diffBuilder));
    } catch (IllegalArgumentException e) {
      throw e instanceof InputException
          ? e
          : new InputException(before + " or " + after + ": " + e.getMessage(), e);
    }
    if (diffBuilder.getMatchedRowCount() == 0) {
      throw new InputException(
          before
              + " and "
              + after
              + " have no row in common; compare finished runs of one experiment");
    }
    beforeFiles.getFormatNotes().forEach(warnings);
    afterFiles.getFormatNotes().forEach(warnings);
    return new RunComparison(diffBuilder.getMatchedRowCount(), diffBuilder.getDifferences());
  }

  public List<ResultDifference> getChangesOfKind(ResultDifference.Kind kind) {
    return changes.stream().filter(change -> change.kind() == kind).toList();
  }
}
