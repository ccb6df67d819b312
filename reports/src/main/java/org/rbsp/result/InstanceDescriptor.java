package org.rbsp.result;

import static com.google.common.base.Preconditions.checkArgument;

import com.google.common.collect.ImmutableList;
import com.google.common.collect.ImmutableMap;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.Set;
import org.rbsp.result.csv.CellFormat;
import org.rbsp.result.csv.CsvColumn;
import org.rbsp.result.csv.CsvRow;
import org.rbsp.result.csv.ReportNumbers;

/**
 * The instance that a result row refers to.
 *
 * @param family empty unless the study generated the instance
 * @param parameters the family's parameters, in the format of {@link ParameterCellFormat}
 * @param kind empty if the instance could not be loaded, like {@code isMaximization} and {@code
 *     sizes}
 * @param sha256 the hash of the instance's JSON file; empty if unknown
 */
public record InstanceDescriptor(
    String study,
    String name,
    String family,
    String parameters,
    OptionalLong seed,
    String kind,
    Optional<Boolean> isMaximization,
    Map<String, Double> sizes,
    String sha256) {
  private static final ImmutableList<String> SIZE_COLUMNS =
      ImmutableList.of("n", "nl", "b", "U", "u", "A");

  public static InstanceDescriptor parse(CsvRow row) {
    ImmutableMap.Builder<String, Double> sizes = ImmutableMap.builder();
    for (String columnName : SIZE_COLUMNS) {
      ReportNumbers.parseRational(row.getOrDefault(columnName, ""))
          .ifPresent(value -> sizes.put(columnName, value.doubleValue()));
    }
    String sense = row.getOrDefault("sense", "");
    checkArgument(
        Set.of("", "min", "max").contains(sense), "sense must be min or max, got '%s'", sense);
    return new InstanceDescriptor(
        row.getOrDefault("study", ""),
        row.getOrDefault("instance", ""),
        row.getOrDefault("family", ""),
        row.getOrDefault("parameters", ""),
        row.getLong(CsvColumn.fromHeader("seed")),
        row.getOrDefault("kind", ""),
        sense.isEmpty() ? Optional.empty() : Optional.of(sense.equals("max")),
        sizes.buildOrThrow(),
        row.getOrDefault("instance_sha256", ""));
  }

  public Optional<String> formatSense() {
    return isMaximization.map(isMax -> isMax ? "max" : "min");
  }

  public String formatSize(CsvColumn column) {
    return CellFormat.formatNumber(sizes.getOrDefault(column.getHeader(), Double.NaN), 15);
  }
}
