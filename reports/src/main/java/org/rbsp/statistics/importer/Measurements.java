package org.rbsp.statistics.importer;

import com.google.common.collect.Multiset;
import java.util.List;
import java.util.Map;

/**
 * The series in a measurement file.
 *
 * @param summary a summary of how the file was read
 * @param isCount whether the measure's name indicates a step count
 */
public record Measurements(String format, String summary, boolean isCount, List<Group> series) {
  /** The cost of one call, with the values of the bound's variables. */
  public record Run(double size, Map<String, Double> variables, double cost) {}

  /**
   * A run without a valid cost.
   *
   * @param size infinite if it is unknown
   * @param mayHaveReachedLimit whether the row indicates a timeout, out-of-memory or a kill
   */
  public record FailedRun(double size, boolean mayHaveReachedLimit) {}

  /**
   * The rows with equal labels.
   *
   * @param excludedRows why each other row was excluded, as a phrase that can follow "3 rows"
   * @param failedRuns the excluded rows that are runs without a valid cost
   * @param warnings the warnings that qualify the verdict
   */
  public record Group(
      Map<String, String> labels,
      List<Run> runs,
      Multiset<String> excludedRows,
      List<FailedRun> failedRuns,
      List<String> warnings) {}

  /**
   * Parses {@code text}. Throws an {@link org.rbsp.model.InputException} if it is invalid or
   * ambiguous.
   */
  public static Measurements read(String text, MeasurementQuery query) {
    return new RunExtractor(MeasurementFormatDetector.read(text, query), query)
        .extractMeasurements();
  }
}
