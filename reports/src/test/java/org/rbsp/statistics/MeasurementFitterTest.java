package org.rbsp.statistics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.rbsp.model.InputException;
import org.rbsp.statistics.importer.MeasurementQuery;

class MeasurementFitterTest {
  private static final String PLAIN_CSV = "n,seconds\n1000,0.25\n2000,1.01\n4000,3.9\n8000,16.2\n";

  private static List<MeasurementFitter.SeriesFit> fitText(
      String text, String measure, String bound) {
    ComplexityExpression boundExpression = ComplexityExpression.parse(bound);
    MeasurementQuery query =
        new MeasurementQuery(
            "n", measure, boundExpression.getVariables(), List.of(), Map.of(), null, null, null);
    return new MeasurementFitter(query, boundExpression, null).fitText(text).results();
  }

  @ParameterizedTest
  @SuppressWarnings("StringConcatToTextBlock") // The escapes show the white space under test.
  @ValueSource(
      strings = {
        "sep=;\r\nN;Seconds\r\n1.000;0,25\r\n2.000;1,01\r\n4.000;3,9\r\n8.000;16,2\r\n;\r\n",
        "My results, by n and time\n\n"
            + " n \t seconds \n"
            + "1 000\t0.25\n"
            + "2 000\t1.01\n"
            + "4 000\t3.9\n"
            + "8 000\t1.62E+01",
        "# a comment\n"
            + ",n, \"seconds\",\n"
            + "0,\"1,000\",.25,\n"
            + "1,\"2,000\",1.01,\n"
            + ",n,seconds,\n"
            + "2,\"4,000\",3.9,\n"
            + "3,\"8,000\",16.2,\nTotal,15000,21.36\n",
        "n     seconds\n 8000  16.2\n 4000  3.9\n 2000  1.01\n 1000  0.25\n"
      })
  void parsesCommonSpreadsheetExports(String text) {
    assertThat(fitText(text, "seconds", "n^2")).isEqualTo(fitText(PLAIN_CSV, "seconds", "n^2"));
    assertThat(fitText(text, "seconds", "n^2").get(0).fit().exponent().value())
        .isCloseTo(2, within(0.01));
  }

  @Test
  void readsJmhResultsWithRatesAndProfilers() {
    StringBuilder text =
        new StringBuilder(
            "\"Benchmark\",\"Mode\",\"Threads\",\"Samples\",\"Score\",\"Score Error"
                + " (99.9%)\",\"Unit\",\"Param: n\"\r\n");
    for (int n = 10; n <= 160; n *= 2) {
      text.append("\"a.B.linear\",\"thrpt\",1,5," + 1e5 / n + ",NaN,\"ops/s\"," + n + "\r\n");
      text.append("\"a.B.linear:gc.count\",\"thrpt\",1,5,3.000000,NaN,\"counts\"," + n + "\r\n");
      text.append(
          "\"a.B.square\",\"avgt\",1,5," + n * n + ".000000,0.100000,\"us/op\"," + n + "\r\n");
    }
    assertThat(fitText(text.toString(), null, "n"))
        .extracting(result -> result.series().get("Benchmark") + " " + result.fit().verdict())
        .containsExactly("a.B.linear tight", "a.B.square exceeds");
  }

  @Test
  void readsBoundVariablesFromColumns() {
    String text = "n,U,u,steps\n10,1,9,10\n20,2,9,40\n40,4,9,160\n80,8,9,640\n";
    assertThat(fitText(text, "steps", "U*n").get(0).fit().verdict()).isEqualTo(Verdict.TIGHT);
    assertThat(fitText(text, "steps", "u*n").get(0).fit().verdict()).isEqualTo(Verdict.EXCEEDS);
  }

  @Test
  void countsOmittedRows() {
    assertThat(fitText(PLAIN_CSV + "500,0\n16000,NA\n", "seconds", "n^2").get(0).fit().reason())
        .contains("2 of 6 rows left out");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "''|the file is empty",
        "n,seconds/|no measurements",
        "size,seconds/1,2|the columns are size, seconds",
        "n,seconds/1,2/2,fast|line 3, column seconds: 'fast' is not a number",
        "n,seconds/1,-2|is negative",
        "n,seconds/1,0,5|line 2: 3 cells",
        "n;seconds/1;1,234|specify --decimal",
        "n;seconds/1;0,5/2;0.7|decimal mark of '0.7' differs",
        "n,seconds,seconds/1,2,3|duplicate column name",
        "n,seconds/1,\"2|quote"
      })
  void reportsErrorLocationAndCause(String lines, String message) {
    assertThatThrownBy(() -> fitText(lines.replace('/', '\n'), "seconds", "n"))
        .isInstanceOf(InputException.class)
        .hasMessageContaining(message);
  }

  @Test
  void splitsScalingStudyByGridPoint() {
    StringBuilder text = new StringBuilder("parameters,varied,n,steps\n");
    for (int n = 100; n <= 1600; n *= 2) {
      text.append("kind=a n=" + n + ",n," + n + "," + n + "\n");
      text.append("kind=b n=" + n + ",n," + n + "," + n * n + "\n");
    }
    assertThat(fitText(text.toString(), "steps", "n"))
        .extracting(result -> result.series() + " " + result.fit().verdict())
        .containsExactly("{parameters=kind=a} tight", "{parameters=kind=b} exceeds");
  }

  @Test
  void omitsTimedOutRuns() {
    String text =
"""
n,seconds,status
10,1,optimal
20,4.1,optimal
40,15.9,optimal
80,64,optimal
160,99,time-limit
320,99,TIMEOUT
640,99,time-limit
""";
    ComplexityFit fit = fitText(text, "seconds", "n").get(0).fit();
    assertThat(fit.verdict()).isEqualTo(Verdict.EXCEEDS);
    assertThat(fit.exponent().value()).isCloseTo(2, within(0.01));
    assertThat(fit.reason()).contains("3 of 7 rows left out");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "16000,60,timeout | INCONCLUSIVE",
        "3000,,ok | INCONCLUSIVE",
        "8000,1,failed | INCONCLUSIVE",
        "16000,>60,failed | INCONCLUSIVE",
        "16000,,oom | INCONCLUSIVE",
        "16000,,failed | TIGHT",
        "4000,2,oom | INCONCLUSIVE",
        "1000,60,timeout | INCONCLUSIVE",
        ",60,timeout | INCONCLUSIVE",
        "500,0,ok | TIGHT",
        "500,1,crashed | TIGHT"
      })
  void withholdsVerdictIfFailedRunMayExceedBound(String row, Verdict expected) {
    String text = "n,seconds,status\n1000,0.25,ok\n2000,1.01,ok\n4000,3.9,ok\n8000,16.2,ok\n" + row;
    ComplexityFit fit = fitText(text, "seconds", "n^2").getFirst().fit();
    assertThat(fit.verdict()).isEqualTo(expected);
    assertThat(fit.holds()).isEqualTo(expected == Verdict.TIGHT);
    assertThat(fit.exponent().value()).isCloseTo(2, within(0.01));
  }
}
