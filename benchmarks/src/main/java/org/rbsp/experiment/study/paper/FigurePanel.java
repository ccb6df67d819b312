package org.rbsp.experiment.study.paper;

import java.math.MathContext;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.rbsp.math.piecewise.Point;
import org.rbsp.model.OptionNames;
import org.rbsp.result.csv.CellFormat;
import org.rbsp.result.paper.FigureColumn;

/**
 * One subplot of a figure.
 *
 * @param letter empty if the figure has only this panel
 */
record FigurePanel(
    String letter, String title, String xLabel, String yLabel, List<FigureCurve> curves) {
  static FigurePanel of(
      String letter, String title, String xLabel, String yLabel, FigureCurve... curves) {
    return new FigurePanel(letter, title, xLabel, yLabel, List.of(curves));
  }

  Stream<ReproducedValue> toReproducedValues() {
    return curves.stream().map(curve -> curve.toReproducedValue(letter));
  }

  Stream<Map<FigureColumn, String>> toRows(String figureTitle) {
    return curves.stream()
        .flatMap(curve ->
            Stream.concat(
                curve.printed().stream()
                    .map(point -> createRow(figureTitle, curve, FigureColumn.PRINTED, point)),
                curve.computed().stream()
                    .map(point -> createRow(figureTitle, curve, FigureColumn.COMPUTED, point))));
  }

  private Map<FigureColumn, String> createRow(
      String figureTitle, FigureCurve curve, String source, Point point) {
    return Map.of(
        FigureColumn.FIGURE, figureTitle,
        FigureColumn.PANEL, letter,
        FigureColumn.TITLE, title,
        FigureColumn.X_LABEL, xLabel,
        FigureColumn.Y_LABEL, yLabel,
        FigureColumn.CURVE, curve.name(),
        FigureColumn.STYLE, OptionNames.formatEnum(curve.style()),
        FigureColumn.SOURCE, source,
        FigureColumn.X, CellFormat.formatNumber(point.x().toBigDecimal(MathContext.DECIMAL64)),
        FigureColumn.Y, CellFormat.formatNumber(point.y().toBigDecimal(MathContext.DECIMAL64)));
  }
}
