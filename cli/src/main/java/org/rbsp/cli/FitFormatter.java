package org.rbsp.cli;

import java.io.IOException;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.util.Collections;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;
import org.rbsp.model.OptionNames;
import org.rbsp.report.page.TextTable;
import org.rbsp.result.csv.CellFormat;
import org.rbsp.statistics.ComplexityExpression;
import org.rbsp.statistics.ComplexityFit;
import org.rbsp.statistics.IntervalEstimate;
import org.rbsp.statistics.MeasureKind;
import org.rbsp.statistics.MeasurementFitter;
import tools.jackson.core.JsonGenerator;
import tools.jackson.core.ObjectWriteContext;
import tools.jackson.core.json.JsonFactory;

/** Formats the result of a complexity fit as text or JSON. */
final class FitFormatter {
  private FitFormatter() {}

  static String formatText(MeasurementFitter.SeriesFit result, ComplexityExpression bound) {
    ComplexityFit fit = result.fit();
    TextTable table = new TextTable();
    result.series().forEach((column, value) -> table.addRow(column, value));
    table.addRow("verdict", fit.verdict().toString());
    table.addRow("bound", bound.toString());
    table.addRow(
        "judged as",
        result.kind() == MeasureKind.TIME
            ? "time, in which a logarithmic factor can hide"
            : "steps");
    if (fit.exponent() != null) {
      if (fit.base() == null) {
        table.addRow("exponent", fit.exponent().toString());
      } else {
        table.addRow("base", fit.base() + ", as the growth is exponential");
      }
      table.addRow(
          "sizes",
          fit.sizes().size()
              + ", from "
              + CellFormat.formatNumber(fit.sizes().getFirst(), 15)
              + " to "
              + CellFormat.formatNumber(Collections.max(fit.sizes()), 15));
    }
    table.addRow("reason", fit.reason());
    return table.toString();
  }

  static String formatJson(
      MeasurementFitter.FitReport analysis,
      MeasurementFitter.SeriesFit result,
      ComplexityExpression bound) {
    ComplexityFit fit = result.fit();
    StringWriter line = new StringWriter();
    try (JsonGenerator json = new JsonFactory().createGenerator(ObjectWriteContext.empty(), line)) {
      json.writeStartObject();
      json.writeStringProperty("verdict", fit.verdict().toString());
      json.writeName("holds");
      fit.getHoldsIfKnown().ifPresentOrElse(json::writeBoolean, json::writeNull);
      json.writeStringProperty("bound", bound.toString());
      json.writeStringProperty("kind", OptionNames.formatEnum(result.kind()));
      writeEstimate(json, "exponent", fit.exponent(), IntervalEstimate::value);
      writeEstimate(json, "exponentLow", fit.exponent(), IntervalEstimate::low);
      writeEstimate(json, "exponentHigh", fit.exponent(), IntervalEstimate::high);
      writeEstimate(json, "base", fit.base(), IntervalEstimate::value);
      writeEstimate(json, "baseLow", fit.base(), IntervalEstimate::low);
      writeEstimate(json, "baseHigh", fit.base(), IntervalEstimate::high);
      writeEstimate(json, "excess", fit.excess(), IntervalEstimate::value);
      writeEstimate(json, "excessLow", fit.excess(), IntervalEstimate::low);
      writeEstimate(json, "excessHigh", fit.excess(), IntervalEstimate::high);
      json.writeArrayPropertyStart("sizes");
      for (double size : fit.sizes()) {
        json.writeNumber(CellFormat.formatNumber(size, 15));
      }
      json.writeEndArray();
      json.writeStringProperty("reason", fit.reason());
      json.writeObjectPropertyStart("series");
      for (Map.Entry<String, String> label : result.series().entrySet()) {
        json.writeStringProperty(label.getKey(), label.getValue());
      }
      json.writeEndObject();
      json.writeNumberProperty("rowsUsed", result.usedRowCount());
      json.writeNumberProperty("rowsLeftOut", result.omittedRowCount());
      json.writeStringProperty("format", analysis.format());
      json.writeStringProperty("read", analysis.parseSummary());
      json.writeEndObject();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return line + "\n";
  }

  private static void writeEstimate(
      JsonGenerator json,
      String field,
      @Nullable IntervalEstimate estimate,
      ToDoubleFunction<IntervalEstimate> component)
      throws IOException {
    json.writeName(field);
    if (estimate == null) {
      json.writeNull();
    } else {
      json.writeNumber(
          CellFormat.formatNumber(IntervalEstimate.roundSlope(component.applyAsDouble(estimate))));
    }
  }
}
