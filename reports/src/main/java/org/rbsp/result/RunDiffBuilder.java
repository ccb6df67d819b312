package org.rbsp.result;

import static com.google.common.base.Preconditions.checkArgument;

import com.google.common.collect.Lists;
import com.google.common.collect.Sets;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Stream;
import org.rbsp.result.csv.CsvColumn;
import org.rbsp.result.csv.CsvRow;

/** Accumulates the differences between two result directories. */
public final class RunDiffBuilder {
  private final ResultFiles before;
  private final ResultFiles after;
  private final RegressionThresholds thresholds;
  private final List<ResultDifference> differences = new ArrayList<>();
  private int matchedRowCount;

  public RunDiffBuilder(ResultFiles before, ResultFiles after, RegressionThresholds thresholds) {
    this.before = before;
    this.after = after;
    this.thresholds = thresholds;
  }

  /** Matches the rows of {@code file} in both runs by the {@code key} columns. */
  public List<RowDiffBuilder> matchCsvRows(
      String file, List<CsvColumn> key, List<CsvColumn> requiredColumns) {
    return matchCsvRows(
        RowKey.createUnique(file, key, List.of()),
        Stream.concat(key.stream(), requiredColumns.stream()).toList());
  }

  public List<RowDiffBuilder> matchCsvRows(RowKey key, List<CsvColumn> requiredColumns) {
    List<BeforeAfterPair<CsvRow>> pairs =
        matchRows(
            files -> files.readRows(key.file(), requiredColumns, List.of()), key.keyExtractor());
    RoundingDetector roundingBefore =
        new RoundingDetector(
            Lists.transform(pairs, BeforeAfterPair::before), before.isExternallySaved(key.file()));
    RoundingDetector roundingAfter =
        new RoundingDetector(
            Lists.transform(pairs, BeforeAfterPair::after), after.isExternallySaved(key.file()));
    return pairs.stream()
        .map(pair -> new RowDiffBuilder(pair, this, roundingBefore, roundingAfter))
        .toList();
  }

  /** Pairs the rows with equal keys, and records each unmatched row as a difference. */
  public <R> List<BeforeAfterPair<R>> matchRows(
      Function<ResultFiles, List<R>> rowReader, Function<R, List<String>> key) {
    Map<List<String>, R> rowsBefore = indexByKey(rowReader.apply(before), key);
    Map<List<String>, R> rowsAfter = indexByKey(rowReader.apply(after), key);
    List<BeforeAfterPair<R>> pairs = new ArrayList<>();
    for (List<String> keyValues : Sets.union(rowsBefore.keySet(), rowsAfter.keySet())) {
      R first = rowsBefore.get(keyValues);
      R second = rowsAfter.get(keyValues);
      String subject = String.join(" / ", keyValues);
      if (first != null && second != null) {
        pairs.add(new BeforeAfterPair<>(subject, first, second));
      } else {
        String run = first == null ? "second" : "first";
        differences.add(
            new ResultDifference(
                ResultDifference.Kind.CHANGED, subject, "only in the " + run + " run"));
      }
    }
    matchedRowCount += pairs.size();
    return pairs;
  }

  private static <R> Map<List<String>, R> indexByKey(List<R> rows, Function<R, List<String>> key) {
    Map<List<String>, R> byKey = new LinkedHashMap<>();
    for (R row : rows) {
      List<String> keyValues = key.apply(row);
      checkArgument(byKey.put(keyValues, row) == null, "duplicate row key %s", keyValues);
    }
    return byKey;
  }

  public void addDifference(ResultDifference difference) {
    differences.add(difference);
  }

  public RegressionThresholds getThresholds() {
    return thresholds;
  }

  public int getMatchedRowCount() {
    return matchedRowCount;
  }

  /** Returns the differences in descending order of severity. */
  public List<ResultDifference> getDifferences() {
    return differences.stream().sorted(Comparator.comparing(ResultDifference::kind)).toList();
  }
}
