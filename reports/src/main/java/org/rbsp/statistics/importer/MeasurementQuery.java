package org.rbsp.statistics.importer;

import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.rbsp.io.DecimalSeparator;

/**
 * The selection of data from a measurement file. A null component is inferred from the file.
 *
 * @param size the column of the instance size
 * @param variables the bound's variables; n is the size, unless the size column's name is among
 *     them
 * @param by additional label columns; "none" declares that there are no further ones
 * @param where the required value in each of some columns
 * @param per the column that counts the calls of which the measure is the total, or "none"
 */
public record MeasurementQuery(
    String size,
    @Nullable String measure,
    Set<String> variables,
    List<String> by,
    Map<String, String> where,
    @Nullable DecimalSeparator decimalSeparator,
    @Nullable Throughput throughput,
    @Nullable String per) {}
