package org.rbsp.mip;

import com.google.common.collect.Lists;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.List;
import org.rbsp.mip.LinearModel.LinearRow;
import org.rbsp.mip.LinearModel.Relation;
import org.rbsp.number.Rational;

/** A constraint as written to a file, with one exact coefficient for each variable index. */
record ExportedRow(
    String name,
    IntArrayList variables,
    List<Rational> coefficients,
    Relation relation,
    Rational rightHandSide) {
  static ExportedRow of(LinearRow row) {
    return new ExportedRow(
        row.name(),
        row.terms().variables,
        Lists.transform(row.terms().coefficients, coefficient -> Rational.of(coefficient)),
        row.relation(),
        Rational.of(row.rightHandSide()));
  }
}
