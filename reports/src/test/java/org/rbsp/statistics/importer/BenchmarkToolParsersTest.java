package org.rbsp.statistics.importer;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.rbsp.statistics.importer.MeasurementFixtures.formatSeries;

import java.util.List;
import java.util.Map;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.rbsp.model.InputException;

class BenchmarkToolParsersTest {
  @Test
  void readsOneRunPerJmhFork() {
    String json =
"""
[{"benchmark": "a", "mode": "thrpt", "params": {"size": "10"},
  "primaryMetric": {"score": 3, "scoreUnit": "ops/ms", "rawData": [[1, 3], [4, 4]]},
  "secondaryMetrics": {"gc.count": {"scoreUnit": "counts", "rawData": [[7]]}}},
 {"benchmark": "b", "mode": "sample", "params": {"size": "20"},
  "primaryMetric": {"scoreUnit": "s/op", "rawDataHistogram": [[[[1, 3]], [[5, 1]]]]}}]
[{"benchmark": "b", "mode": "sample", "params": {"size": "40"},
  "primaryMetric": {"score": 9, "scoreUnit": "ms/op", "rawDataHistogram": []}}]
""";
    assertThat(formatSeries(json))
        .containsExactly("a thrpt ops/s 10=0.0005 10=0.00025", "b sample s/op 20=2 40=0.009");
    assertThat(Measurements.read(json, MeasurementFixtures.createQuery(null)).summary())
        .startsWith("Read as JMH's JSON: 2 series from 4 rows. The size is 'Param: size'")
        .endsWith("Excluded: 1 row of secondary results.");
  }

  @Test
  void acceptsQuotedNumbersAndRejectsUnknownJmhMode() {
    String json =
        """
        [{"benchmark": "a", "mode": "ss", "params": {"n": "10"},
          "primaryMetric": {"scoreUnit": "s/op", "rawData": [["1.5", 2.5], ["NaN"]]}}]
        """;
    assertThat(formatSeries(json)).singleElement().asString().endsWith("10=2");
    assertThatThrownBy(() -> formatSeries(json.replace("ss", "SS")))
        .hasMessageStartingWith("entry 1: unknown mode 'SS'; did you mean 'ss'?");
    assertThatThrownBy(() -> formatSeries("[{\"primaryMetric\": 3}]"))
        .hasMessage("entry 1: primaryMetric is not a JSON object");
  }

  @Test
  void findsJmhTableInLog() {
    String log =
"""
[info] # Benchmark mode: Average time, time/op
[info] Benchmark        (kind)  (n)  Mode  Cnt     Score    Error  Units
[info] S.a           two words    1  avgt    5    ≈ 10⁻⁴            s/op
[info] S.a           two words   10  avgt    5     1,500 ±  0,100   s/op
[info] S.a:gc.count  two words   10  avgt    5       ≈ 0          counts
[info] S.a           two words   20  avgt          3,000            s/op
[info] S.b                 N/A   20  avgt    2  1234,000 ?  2,000  ms/op
[success] Total time: 5 s
""";
    assertThat(formatSeries(log)).containsExactly("S.a two words 10=1.5 20=3", "S.b  20=1.234");
  }

  @Test
  void separatesRepeatedJmhTablesAndRejectsIncompleteRow() {
    String table = "Benchmark (n) Mode Cnt Score Error Units\nS.a 1 ss 3 2.000 ± 1.000 s/op\n";
    assertThat(formatSeries(table + "\nAfter:\n" + table)).containsExactly("1 1=2", "2 1=2");
    assertThatThrownBy(() -> formatSeries(table + "S.a 2 ss 3 4.0"))
        .hasMessage("line 3: the row of JMH's table is incomplete");
  }

  @Test
  void excludesGoogleAggregatesExceptSoleMean() {
    String csv =
"""
Run on (2 X 2000 MHz CPU s)
Load Average: 0.10, 0.20, 0.30
name,iterations,real_time,cpu_time,time_unit,label,error_occurred,error_message
"A/8/repeats:2",9,1,1,s,,,
"A/8/repeats:2",9,3,3,s,,,
"A/8/repeats:2_mean",2,2,2,s,,,
"A/8/repeats:2_stddev",2,1.4,1.4,s,,,
"A/8/repeats:2_largest",2,3,3,s,,,
"A/16/repeats:2",,,,,,true,"no memory"
"A_BigO",,5,5,N,,,
"B<x>/16/real_time_mean",2,500,1,ms,,,
"B<x>/16/real_time_cv",2,0.1,1,,,,
""";
    assertThat(formatSeries(csv))
        .containsExactly("A/{arg1}/repeats:2 8=1 8=3", "B<x>/16/real_time 16=0.5");
  }

  @Test
  void requiresSizeOptionForTwoArguments() {
    String json =
"""
{"context": {}, "benchmarks": [
 {"name": "A/rows:2/2", "run_type": "iteration", "real_time": 1, "time_unit": "s", "swaps": 5},
 {"name": "A/rows:2/4", "run_type": "iteration", "real_time": 2, "time_unit": "s", "swaps": NaN},
 {"name": "A/rows:4/2", "run_type": "iteration", "real_time": 3000, "time_unit": "ms"},
 {"name": "A/rows:4/4", "run_type": "iteration", "real_time": 4, "error_occurred": true}]}
""";
    assertThatThrownBy(() -> formatSeries(json))
        .hasMessageEndingWith(
            "the size may be 'rows' or 'arg1'; specify the size column with --size");
    assertThat(
            formatSeries(
                json,
                new MeasurementQuery(
                    "rows", null, Set.of("n"), List.of(), Map.of(), null, null, null)))
        .containsExactly("A/rows:{rows}/2 2=1 4=3", "A/rows:{rows}/4 2=2");
    Map<String, String> where = Map.of("name", "A/rows:{rows}/2");
    assertThat(
            formatSeries(
                json,
                new MeasurementQuery(
                    "rows", "swaps", Set.of("n"), List.of(), where, null, null, null)))
        .containsExactly("2=5");
  }

  @Test
  void excludesFailedHyperfineRunsAndTheirStatistics() {
    String json =
"""
{"results": [
 {"command": "sha256 256", "median": 2, "times": [1, 3], "exit_codes": [0, 0],
  "parameters": {"k": "256"}},
 {"command": "sha256 512", "median": 5, "times": [4, 5, 6], "exit_codes": [0, null, 1],
  "parameters": {"k": "512"}}]}
""";
    assertThat(formatSeries(json)).containsExactly("256=1 256=3 512=4");
    assertThat(formatSeries(json, "median")).containsExactly("256=2");
  }

  @Test
  void parsesHyperfineVersion2() {
    String json =
"""
{"schema_version": 2, "results": [{"command": "a 8", "parameters": {"n": "8"}, "measurements": [
  {"time_wall_clock": {"value": 0.5, "unit": "second"}, "exit_code": 0},
  {"time_wall_clock": {"value": 0.1, "unit": "second"}, "exit_code": 2}]}]}
""";
    assertThat(formatSeries(json)).containsExactly("8=0.5");
    assertThatThrownBy(() -> formatSeries(json.replace(": 2,", ": 3,")))
        .hasMessageContaining("newer than version 2");
    assertThat(
            formatSeries(
                "command,time_wall_clock_unit,time_wall_clock_mean,parameter_n\na 8,ms,500,8",
                MeasurementFixtures.createQuery(null)))
        .containsExactly("8=0.5");
  }

  @Test
  void dividesCriterionSamplesByIterationCount() {
    String header = "group,function,value,sample_measured_value,unit,iteration_count\n";
    assertThat(formatSeries(header + "g,f,8,6e9,ns,3\n" + header + "g,f,16,8e9,ns,2\n"))
        .containsExactly("8=2 16=4");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '@',
      value = {
        "{\"machine_info\": {}, \"benchmarks\": []}@pytest-benchmark compare",
        "{\"mean\": {\"point_estimate\": 1}}@new/raw.csv",
        "Benchmark   Time   CPU   Iterations@--benchmark_out",
        "Time (mean ± σ):  1.0 ms ± 0.1 ms@--export-json",
        "BenchmarkSort/10-8  100  12.5 ns/op@Go's",
        "Running: {\"results\": []}@preceded by other text",
        "<?xml version=\"1.0\"?>@XML",
        "[{\"n\": 1}]@is JSON, but not that of",
        "[{\"primaryMetric\": {@truncated"
      })
  void rejectsUnsupportedFormatByName(String text, String hint) {
    assertThatThrownBy(() -> formatSeries(text, "time"))
        .isInstanceOf(InputException.class)
        .hasMessageContaining(hint);
  }
}
