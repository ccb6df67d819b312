package org.rbsp.result;

import static java.util.Objects.requireNonNull;

import com.google.common.collect.Maps;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import org.rbsp.number.Rational;
import org.rbsp.result.csv.CellFormat;
import org.rbsp.result.csv.CsvColumn;
import org.rbsp.result.csv.ReportNumbers;
import org.rbsp.result.csv.TableSchema;

/** Derived columns that pandas and R can parse as numbers. */
public final class DerivedColumns {
  private DerivedColumns() {}

  /** Adds the {@code _decimal} column for a column whose values are optional rationals. */
  public static <R> void addDecimalColumn(
      TableSchema<R> schema, CsvColumn column, Function<R, Object> extractor) {
    schema.add(
        column.getHeader() + "_decimal",
        row ->
            extractor.apply(row) instanceof Optional<?> cell
                    && cell.orElse(null) instanceof Rational number
                ? CellFormat.toDecimal(number)
                : "");
  }

  /** Adds a {@code param_} column for each family parameter that occurs in {@code rows}. */
  public static <R> void addParameterColumns(
      TableSchema<R> schema, List<R> rows, Function<R, String> parameterCell) {
    createParameterExtractors(rows, parameterCell)
        .forEach((name, extractor) -> schema.add("param_" + name, extractor));
  }

  /** Returns the value extractor for each parameter name, with underscores for hyphens. */
  public static <R> Map<String, Function<R, String>> createParameterExtractors(
      List<R> rows, Function<R, String> parameterCell) {
    var parametersByCell =
        Maps.toMap(
            rows.stream().map(parameterCell).distinct().toList(), DerivedColumns::parseParameters);
    return Maps.toMap(
        parametersByCell.values().stream().flatMap(values -> values.keySet().stream()).toList(),
        name ->
            row ->
                requireNonNull(parametersByCell.get(parameterCell.apply(row)))
                    .getOrDefault(name, ""));
  }

  private static Map<String, String> parseParameters(String cell) {
    Map<String, String> values = new LinkedHashMap<>();
    ParameterCellFormat.parse(cell)
        .forEach((name, value) -> values.put(name.replace('-', '_'), formatFraction(value)));
    return values;
  }

  private static String formatFraction(String value) {
    return value.matches("-?\\d+/0*[1-9]\\d*")
        ? CellFormat.format(ReportNumbers.parseRational(value).map(CellFormat::toDecimal))
        : value;
  }
}
