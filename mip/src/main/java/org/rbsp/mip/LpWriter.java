package org.rbsp.mip;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.io.IOException;
import java.io.Writer;
import org.rbsp.model.Sense;
import org.rbsp.number.Rational;

/** Writes a single-level model in CPLEX's LP format. */
final class LpWriter {
  /** Keeps lines under 255 characters, the limit of older parsers. */
  private static final int TERMS_PER_LINE = 5;

  private final ExportedModel model;
  private final Writer out;

  LpWriter(ExportedModel model, Writer out) {
    this.model = model;
    this.out = out;
  }

  void write() throws IOException {
    model.comments().write(out, '\\');
    out.write(model.sense() == Sense.MAX ? "Maximize\n" : "Minimize\n");
    out.write(
        " "
            + ExportedModel.OBJECTIVE_NAME
            + ": "
            + model.getVariableName(model.freeVariables().getFirst())
            + "\nSubject To\n");
    for (ExportedRow row : model.rows()) {
      writeRow(row);
    }
    out.write("Bounds\n");
    for (int freeVariable : model.freeVariables()) {
      out.write(" " + model.getVariableName(freeVariable) + " free\n");
    }
    if (model.getVariableCount() > model.freeVariables().size()) {
      out.write("Binaries\n");
    }
    for (int variable = 0; variable < model.getVariableCount(); variable++) {
      if (!model.freeVariables().contains(variable)) {
        out.write(" " + model.getVariableName(variable) + "\n");
      }
    }
    out.write("End\n");
  }

  private void writeRow(ExportedRow row) throws IOException {
    out.write(" " + row.name() + ":");
    IntArrayList variables = row.variables();
    if (variables.isEmpty()) {
      out.write(" 0 " + model.getVariableName(model.freeVariables().getFirst()));
    }
    for (int termIndex = 0; termIndex < variables.size(); termIndex++) {
      Rational coefficient = row.coefficients().get(termIndex);
      out.write(termIndex > 0 && termIndex % TERMS_PER_LINE == 0 ? "\n  " : "");
      out.write(coefficient.signum() < 0 ? " - " : " + ");
      if (!coefficient.abs().equals(Rational.ONE)) {
        out.write(ExportedModel.formatNumber(coefficient.abs()) + " ");
      }
      out.write(model.getVariableName(variables.getInt(termIndex)));
    }
    String relation =
        switch (row.relation()) {
          case AT_MOST -> " <= ";
          case EQUAL -> " = ";
          case AT_LEAST -> " >= ";
        };
    out.write(relation + ExportedModel.formatNumber(row.rightHandSide()) + "\n");
  }
}
