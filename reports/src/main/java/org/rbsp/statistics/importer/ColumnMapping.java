package org.rbsp.statistics.importer;

import com.google.common.collect.ImmutableSet;
import com.google.common.collect.Maps;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.Set;
import org.rbsp.model.InputException;
import org.rbsp.result.csv.LenientCsvTable;

/**
 * The indices of the numeric columns.
 *
 * @param variables the columns of the bound's variables, by variable name
 * @param per the column that counts the calls of which the measure is the total
 */
record ColumnMapping(int size, int measure, Map<String, Integer> variables, OptionalInt per) {
  private static final String DEFAULT_SIZE_NAME = "n";

  static ColumnMapping of(MeasuredTable source, MeasurementQuery query) {
    LenientCsvTable table = source.table();
    String measureName = query.measure() != null ? query.measure() : source.measure();
    if (measureName == null) {
      throw new InputException("specify the measure's column with --measure");
    }
    int size = findSizeColumn(source, query);
    int measure = table.requireColumn(measureName);
    String per = query.per();
    if (per == null && source.measure() != null && source.per() != null) {
      per = measure == table.requireColumn(source.measure()) ? source.per() : null;
    }
    String sizeName = query.variables().contains(query.size()) ? query.size() : DEFAULT_SIZE_NAME;
    return new ColumnMapping(
        size,
        measure,
        Maps.toMap(
            query.variables(),
            name ->
                name.equals(sizeName)
                    ? size
                    : table
                        .findColumn(name)
                        .orElseThrow(() ->
                            new InputException(
                                "the bound uses '%s', which is neither %s nor a column; write products and functions as in n*log(n)"
                                    .formatted(name, sizeName)))),
        per == null || per.equals("none")
            ? OptionalInt.empty()
            : OptionalInt.of(table.requireColumn(per)));
  }

  /**
   * Returns the size column. In a tool's file without n, it is the only varying numeric parameter.
   */
  private static int findSizeColumn(MeasuredTable source, MeasurementQuery query) {
    LenientCsvTable table = source.table();
    if (!query.size().equals(DEFAULT_SIZE_NAME)
        || table.findColumn(DEFAULT_SIZE_NAME).isPresent()) {
      return table.requireColumn(query.size());
    }
    List<String> varyingParameters =
        source.parameters().stream()
            .filter(name -> {
              int column = table.requireColumn(name);
              return table.rows().stream()
                      .map(row -> row.get(column))
                      .filter(CellNumberParser::isNumber)
                      .distinct()
                      .count()
                  > 1;
            })
            .toList();
    if (varyingParameters.size() == 1) {
      return table.requireColumn(varyingParameters.getFirst());
    }
    throw new InputException(
        "the file is "
            + source.format()
            + (varyingParameters.isEmpty()
                ? ", but no parameter has several numeric values; measure several sizes as a"
                    + " parameter of one benchmark, or specify the size column with --size"
                : ", and the size may be '"
                    + String.join("' or '", varyingParameters)
                    + "'; specify the size column with --size"));
  }

  /** Returns the size column, followed by those of the bound's other variables. */
  List<Integer> getVariableColumns() {
    return ImmutableSet.<Integer>builder().add(size).addAll(variables.values()).build().asList();
  }

  Set<Integer> getAllColumns() {
    return ImmutableSet.<Integer>builder()
        .add(measure)
        .addAll(getVariableColumns())
        .addAll(per.stream().iterator())
        .build();
  }
}
