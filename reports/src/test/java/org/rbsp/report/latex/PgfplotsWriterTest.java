package org.rbsp.report.latex;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.rbsp.report.chart.Axis;
import org.rbsp.report.chart.Chart;
import org.rbsp.report.chart.ChartSeries;
import org.rbsp.report.chart.DataPoint;
import org.rbsp.report.chart.SeriesStyle;

class PgfplotsWriterTest {
  private static String formatSinglePointChart(
      Axis.Scale scale, double min, double max, DataPoint point) {
    Axis axis = new Axis("", scale, min, max, List.of(new Axis.Tick(point.x(), "tick")));
    return PgfplotsWriter.formatChart(
        new Chart(
            "",
            "",
            axis,
            axis,
            List.of(
                new ChartSeries(
                    "", ChartSeries.Type.MARKERS, SeriesStyle.REFERENCE, List.of(point)))));
  }

  /** The middle of a log axis is the geometric mean of its ends. */
  @ParameterizedTest
  @CsvSource({
    "LOG,0.01,0.0101,0.010201",
    "LOG,1,1.001,1.002001",
    "LOG,1e30,2e30,4e30",
    "LINEAR,1e12,1000000000001,1000000000002"
  })
  void rescalesNarrowAxisToUnitInterval(Axis.Scale scale, double min, double middle, double max) {
    assertThat(formatSinglePointChart(scale, min, max, new DataPoint(middle, middle, min, max)))
        .contains("xmode=normal, xmin=0, xmax=1,", "ymode=normal, ymin=0, ymax=1,")
        .contains("xtick={0.5}, xticklabels={{tick}}", "(0.5,0.5) += (0,0.5) -= (0,0.5)");
  }

  @Test
  void keepsCoordinatesOfWideAxis() {
    assertThat(
            formatSinglePointChart(
                Axis.Scale.LOG, 1000, 4000, new DataPoint(2000, 3000, 2500, 3200)))
        .contains("xmode=log, xmin=1000, xmax=4000,", "(2000,3000) += (0,200) -= (0,500)");
  }
}
