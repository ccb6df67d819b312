package org.rbsp.result;

import static java.util.stream.Collectors.groupingBy;

import java.util.Collection;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BinaryOperator;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.rbsp.report.chart.DataPoint;
import org.rbsp.result.csv.CsvRow;
import org.rbsp.result.csv.CsvTable;

/** Groups and filters result rows, preserving their order. */
public final class ResultRows {
  private ResultRows() {}

  /** A row that refers to one instance. */
  public interface InstanceRow {
    InstanceDescriptor descriptor();

    default String getStudy() {
      return descriptor().study();
    }

    default String getInstanceName() {
      return descriptor().name();
    }

    /** Returns the family name, which is empty unless the study generated the instance. */
    default String getFamily() {
      return descriptor().family();
    }

    /** Returns the key by which tables group the rows of a study. */
    default String getGroupKey() {
      return getFamily();
    }
  }

  /** Returns a record for each row of {@code table}, or no records if it is empty. */
  public static <R> List<R> parse(Optional<CsvTable> table, Function<CsvRow, R> parser) {
    return table.stream().flatMap(cells -> cells.rows().stream()).map(parser).toList();
  }

  public static <R, K> Map<K, List<R>> groupBy(Collection<R> rows, Function<R, K> key) {
    return rows.stream().collect(groupingBy(key, LinkedHashMap::new, Collectors.toList()));
  }

  public static <R> List<R> filter(Collection<R> rows, Predicate<R> predicate) {
    return rows.stream().filter(predicate).toList();
  }

  /** Formats the number of rows that satisfy {@code predicate}. */
  public static <R> String formatCount(Collection<R> rows, Predicate<R> predicate) {
    return Integer.toString(filter(rows, predicate).size());
  }

  /** Groups by study and family, labeling each group with the shortest unambiguous name. */
  public static <R extends InstanceRow> Map<String, List<R>> groupByFamily(Collection<R> rows) {
    Map<String, List<R>> groups = new LinkedHashMap<>();
    groupBy(rows, InstanceRow::getStudy)
        .forEach((study, studyRows) -> {
          Map<String, List<R>> families = groupBy(studyRows, InstanceRow::getGroupKey);
          families.forEach((family, familyRows) -> {
            boolean isUnnamed = study.matches("(ratio|gap) \\d+") && !family.isEmpty();
            String name =
                families.size() == 1 && !isUnnamed
                    ? study
                    : study + ": " + (family.isEmpty() ? "files" : family);
            while (groups.putIfAbsent(name, familyRows) != null) {
              name += "'";
            }
          });
        });
    return groups;
  }

  /** Returns the first row with the maximum finite {@code metric}. */
  public static <R> Optional<R> findMax(Collection<R> rows, ToDoubleFunction<R> metric) {
    return rows.stream()
        .filter(row -> Double.isFinite(metric.applyAsDouble(row)))
        .reduce(BinaryOperator.maxBy(Comparator.comparingDouble(metric)));
  }

  /** Returns a point per row: x is its finite metric, y its rank scaled to [minY, maxY]. */
  public static <R> List<DataPoint> createRankPoints(
      List<R> rows,
      ToDoubleFunction<R> metric,
      Function<R, String> label,
      double minY,
      double maxY) {
    List<DataPoint> sortedPoints =
        rows.stream()
            .map(row -> new DataPoint(metric.applyAsDouble(row), 0).withLabel(label.apply(row)))
            .filter(point -> Double.isFinite(point.x()))
            .sorted(Comparator.comparingDouble(DataPoint::x))
            .toList();
    double step = (maxY - minY) / sortedPoints.size();
    return DataPoint.downsample(
        IntStream.range(0, sortedPoints.size())
            .mapToObj(rank ->
                new DataPoint(sortedPoints.get(rank).x(), minY + step * (rank + 0.5))
                    .withLabel(sortedPoints.get(rank).label()))
            .toList(),
        120);
  }
}
