package org.rbsp.result.paper;

import static org.rbsp.result.paper.FigureColumn.CURVE;
import static org.rbsp.result.paper.FigureColumn.FIGURE;
import static org.rbsp.result.paper.FigureColumn.PANEL;
import static org.rbsp.result.paper.FigureColumn.SOURCE;
import static org.rbsp.result.paper.FigureColumn.STYLE;
import static org.rbsp.result.paper.FigureColumn.X;
import static org.rbsp.result.paper.FigureColumn.Y;

import java.util.List;
import org.rbsp.report.chart.DataPoint;
import org.rbsp.result.ResultFiles;
import org.rbsp.result.ResultRows;
import org.rbsp.result.csv.CsvColumn;
import org.rbsp.result.csv.CsvRow;
import org.rbsp.result.csv.ReportNumbers;

/** A row of {@code figures.csv}: a curve's point, printed in the paper or computed by rbsp. */
record FigureRow(Panel panel, String curve, String style, String source, DataPoint point) {
  record Panel(String figure, String letter, String title, String xLabel, String yLabel) {}

  static List<FigureRow> readRows(ResultFiles files) {
    List<CsvColumn> requiredColumns = List.of(FIGURE, PANEL, CURVE, STYLE, SOURCE, X, Y);
    return ResultRows.parse(
        files.readTable(FigureColumn.FILE, requiredColumns, List.of(X, Y)), FigureRow::of);
  }

  private static FigureRow of(CsvRow row) {
    return new FigureRow(
        new Panel(
            FIGURE.getCell(row),
            PANEL.getCell(row),
            FigureColumn.TITLE.getCell(row),
            FigureColumn.X_LABEL.getCell(row),
            FigureColumn.Y_LABEL.getCell(row)),
        CURVE.getCell(row),
        STYLE.getCell(row),
        SOURCE.getCell(row),
        new DataPoint(
            ReportNumbers.toDouble(X.getCell(row)), ReportNumbers.toDouble(Y.getCell(row))));
  }
}
