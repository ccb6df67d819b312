package org.rbsp.storage.migration;

import com.google.common.collect.Maps;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.rbsp.experiment.library.LibraryEntry;
import org.rbsp.experiment.source.InstanceSource;
import org.rbsp.experiment.source.LibraryInstanceSource;
import org.rbsp.experiment.study.InstanceUnit;
import org.rbsp.experiment.study.UnitResult;
import org.rbsp.experiment.study.WorkUnit;
import org.rbsp.experiment.study.ratio.RatioStudy;
import org.rbsp.files.InstanceFiles;
import org.rbsp.measurement.workload.SizeParameters;
import org.rbsp.model.Problem;
import org.rbsp.number.Rational;
import org.rbsp.result.csv.CellFormat;
import org.rbsp.result.csv.CsvTable;
import org.rbsp.result.ratio.RatioColumn;
import org.rbsp.result.ratio.RatioCsv;
import org.rbsp.result.ratio.RatioRow;
import org.rbsp.storage.Redactor;
import org.rbsp.storage.StoredUnit;

/** Adds the cells that earlier releases did not write, and that need no call of an algorithm. */
final class LegacyRows {
  private LegacyRows() {}

  /**
   * Returns a copy of {@code stored} with redacted and completed rows.
   *
   * @param unit the unit of the plan that {@code stored} belongs to; null if there is none
   */
  static StoredUnit upgradeRows(StoredUnit stored, @Nullable WorkUnit unit, Redactor redactor) {

    List<Map<String, String>> rows = new ArrayList<>();
    stored.viewRows().forEach(row -> rows.add(redactor.redactRow(row)));
    if (unit instanceof InstanceUnit(RatioStudy study, InstanceSource source)
        && !stored.columns().contains(RatioColumn.INSTANCE_SHA256.getHeader())) {
      addClaims(rows, study.getExternalNames());
      // An instance that failed to load in the original run would fail again.
      if (stored.ending() == UnitResult.UnitStatus.DONE
          || !RatioColumn.KIND.getCell(rows.getFirst()).isEmpty()) {
        addInstanceCells(rows, study, source.load());
      }
    }
    if (unit instanceof InstanceUnit(RatioStudy _, LibraryInstanceSource(LibraryEntry entry))) {
      entry
          .spec()
          .getEffectiveSeed()
          .ifPresent(seed ->
              rows.forEach(row -> row.put(RatioColumn.SEED.getHeader(), Long.toString(seed))));
    }
    return rows.isEmpty() ? stored : stored.withRows(List.copyOf(rows.getFirst().keySet()), rows);
  }

  private static void addInstanceCells(
      List<Map<String, String>> rows, RatioStudy study, Problem problem) {
    Map<String, String> cells =
        new TreeMap<>(
            Maps.transformValues(
                SizeParameters.of(problem), size -> CellFormat.formatNumber(size, 15)));
    cells.keySet().retainAll(RatioColumn.getHeaders());
    cells.put(RatioColumn.EXCLUSIVE.getHeader(), Boolean.toString(study.exclusive()));
    cells.put(RatioColumn.INSTANCE_SHA256.getHeader(), InstanceFiles.computeSha256(problem));
    rows.forEach(row -> cells.forEach(row::putIfAbsent));
  }

  /** Marks each bound in the {@code rows} of one instance that no built-in algorithm confirms. */
  static void addClaims(List<Map<String, String>> rows, Set<String> externalNames) {
    List<RatioRow> parsed =
        RatioCsv.fromTable(new CsvTable(List.copyOf(rows.getFirst().keySet()), rows));
    RatioRow first = parsed.getFirst();
    List<Optional<Rational>> provenBounds = new ArrayList<>();
    parsed.stream()
        .filter(row -> !externalNames.contains(row.algorithm()))
        .forEach(row -> provenBounds.add(row.call().bound()));
    if (!externalNames.contains(first.reference().algorithm())) {
      provenBounds.add(first.reference().bestBound());
    }
    Function<Optional<Rational>, String> formatClaim =
        bound ->
            Boolean.toString(
                bound.isPresent()
                    && provenBounds.stream()
                        .noneMatch(proven ->
                            RatioRow.isAtLeastAsTight(
                                proven, bound.get(), first.isMaximization())));
    for (int i = 0; i < rows.size(); i++) {
      Map<String, String> row = rows.get(i);
      row.put(RatioColumn.CLAIMED.getHeader(), formatClaim.apply(parsed.get(i).call().bound()));
      row.put(
          RatioColumn.REFERENCE_CLAIMED.getHeader(),
          formatClaim.apply(first.reference().bestBound()));
    }
  }
}
