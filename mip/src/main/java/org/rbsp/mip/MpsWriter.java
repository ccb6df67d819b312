package org.rbsp.mip;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.io.IOException;
import java.io.Writer;
import java.util.List;
import java.util.stream.Stream;
import org.rbsp.model.Sense;
import org.rbsp.number.Rational;

/** Writes a model in free MPS format. */
final class MpsWriter {
  private final ExportedModel model;
  private final Writer out;

  MpsWriter(ExportedModel model, Writer out) {
    this.model = model;
    this.out = out;
  }

  void write() throws IOException {
    // Without FREE, COIN-OR's parser expects fixed columns.
    out.write("NAME rbsp FREE\n");
    if (model.sense() == Sense.MAX) {
      out.write("OBJSENSE\n    MAX\n");
    }
    model.comments().write(out, '*');
    out.write("ROWS\n N " + ExportedModel.OBJECTIVE_NAME + "\n");
    for (ExportedRow row : model.rows()) {
      String type =
          switch (row.relation()) {
            case AT_MOST -> " L ";
            case EQUAL -> " E ";
            case AT_LEAST -> " G ";
          };
      out.write(type + row.name() + "\n");
    }
    writeColumns();
    out.write("RHS\n");
    for (ExportedRow row : model.rows()) {
      if (row.rightHandSide().signum() != 0) {
        writeEntry("rhs", row.name(), row.rightHandSide());
      }
    }
    out.write("BOUNDS\n");
    for (int variable = 0; variable < model.getVariableCount(); variable++) {
      String name = model.getVariableName(variable);
      out.write(
          model.freeVariables().contains(variable)
              ? " FR bnd " + name + "\n"
              : " UP bnd " + name + " 1\n");
    }
    out.write("ENDATA\n");
  }

  private void writeColumns() throws IOException {
    List<IntArrayList> columns = transposeRows();
    out.write("COLUMNS\n");
    for (int freeVariable : model.freeVariables()) {
      writeColumn(freeVariable, columns.get(freeVariable));
    }
    out.write(" M1 'MARKER' 'INTORG'\n");
    for (int variable = 0; variable < columns.size(); variable++) {
      if (!model.freeVariables().contains(variable)) {
        writeColumn(variable, columns.get(variable));
      }
    }
    out.write(" M2 'MARKER' 'INTEND'\n");
  }

  /** Returns, for each variable, its (row index, term index) pairs as a flat list. */
  private List<IntArrayList> transposeRows() {
    List<IntArrayList> columns =
        Stream.generate(IntArrayList::new).limit(model.getVariableCount()).toList();
    for (int row = 0; row < model.rows().size(); row++) {
      IntArrayList variables = model.rows().get(row).variables();
      for (int termIndex = 0; termIndex < variables.size(); termIndex++) {
        columns.get(variables.getInt(termIndex)).add(row);
        columns.get(variables.getInt(termIndex)).add(termIndex);
      }
    }
    return columns;
  }

  private void writeColumn(int variable, IntArrayList entries) throws IOException {
    Rational cost = model.objective().apply(variable);
    if (cost.signum() != 0) {
      writeEntry(model.getVariableName(variable), ExportedModel.OBJECTIVE_NAME, cost);
    }
    for (int index = 0; index < entries.size(); index += 2) {
      ExportedRow row = model.rows().get(entries.getInt(index));
      writeEntry(
          model.getVariableName(variable),
          row.name(),
          row.coefficients().get(entries.getInt(index + 1)));
    }
  }

  private void writeEntry(String column, String row, Rational value) throws IOException {
    out.write(" " + column + " " + row + " " + ExportedModel.formatNumber(value) + "\n");
  }
}
