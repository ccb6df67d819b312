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

/** In these tables, ~ represents a line break. */
class MeasurementCsvTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '@',
      value = {
        "n,t,unit~1,500,ms~2,2,s@t",
        "n,t,t_unit,mem_unit~1,500000,µs,B~2,2,s,kB@t",
        "n,t~1,500 ms~2,2.0 ± 0.1 s@t",
        "n,t~items,[ms]~1,500~2,2000@t",
        "n,time (ms)~1,500~2,2000@time",
        "n,paper_ms~1,500~2,2000@paper_ms",
        "n,opsPerSec~1,2~2,0.5@opsPerSec",
        "```~n,t~1,0.5~2,2~```@t",
        "n,time/s~1,0.5~2,2@time/s",
        "n,time_min~1,0.5~2,2@time_min",
        "n,steps,time_unit~1,0.5,ms~2,2,s@steps",
        "n,ops/s~1,2~2,0.5@ops/s",
        "n,sort_operations_per_second~1,2~2,0.5@sort_operations_per_second",
        "n,score~,ops/ms~1,0.002~2,0.0005@score",
        "n,score,unit~1,2,ops/s~2,30,ops/min@score",
        "'# n t~1 0.5~2 2'@t",
        "| n | t |~|---|--:|~| 1 | 0.5 |~| 2 | 2 |@t",
        "n,t~1,0.5~2,2~Total,2.5~Mean,1.25@t",
        "n,t,iterations~1,0.5,10~2,2,40@t",
        "name,n,t~karate,1,0.5~dolphins,2,2@t",
        "algorithm,n,t~merge sort,1,0.5~merge\u00a0sort,2,2@t",
        "n,t,exit_code~1,0.5,10~2,2,20@t",
        "n,t,status~1,0.5,no error~2,2,false@t",
        "n,t,timeout~1,0.5,60~2,2,60@t",
        "n,ops_sec~1,2~2,0.5@ops_sec",
        "n,throughput_ops_ms~1,0.002~2,0.0005@throughput_ops_ms",
        "n,t,note,status~1,0.5,,ok~2,2,memory limit raised to 8 GB,ok@t",
        "n,t,result~1,0.5,ok (0 errors)~2,2,ok (0 errors)@t",
        "n,t,signal~1,0.5,0.8~2,2,0.8@t",
        "n,t,status~1,0.5,feasible~2,2,feasible@t",
        "n,t~1,0:00.50~2,0:02@t",
        "n,t,status~1,0.5,ok,~2,2,ok,@t",
        "n,t~1,0.5,~2,2,@t",
        ",n,t,note~1,1,0.5,~2,2,2,@t",
        "n,t,error~1,0.5,0.1~2,2,1@t"
      })
  void parsesEquivalentTablesToSameRuns(String table, String measure) {
    assertThat(formatSeries(table.replace('~', '\n'), measure)).containsExactly("1=0.5 2=2");
  }

  @ParameterizedTest
  @CsvSource({
    "status,ok,TIMEOUT (true)",
    "State,COMPLETED,OUT_OF_MEMORY",
    "result,sat,Killed",
    "note,,hit the time limit",
    "exit_code,0,137",
    "returncode,0,-9",
    "signal,,SIGSEGV",
    "timed_out,False,True",
    "timeout,0,1",
    "success,yes,no",
    "error,,std::bad_alloc",
    "status,SAT,UNKNOWN",
    "status,done,terminated",
    "status,true,false",
    "status,optimal,feasible",
    "optimal,True,False",
    "timeout,,timeout",
    "solved,10,0",
    "time_limit,60,60"
  })
  void detectsFailureInOutcomeColumn(String column, String successValue, String failureValue) {
    String table = "n,t," + column + "\n1,5," + successValue + "\n2,60.1," + failureValue;
    assertThat(formatSeries(table, "t")).containsExactly("1=5");
    assertThat(
            Measurements.read(table, MeasurementFixtures.createQuery("t"))
                .series()
                .get(0)
                .excludedRows())
        .containsExactly("where " + column + " is '" + failureValue + "'");
  }

  @ParameterizedTest
  @CsvSource({"failed", "timeout", "T/O", "DNF", ">3600", "3600+", "inf", "OOM"})
  void detectsFailureInMeasureCell(String cell) {
    assertThat(formatSeries("n,t\n1,5\n2," + cell, "t")).containsExactly("1=5");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '@',
      value = {
        "n,t~1,12 3456@t@'12 3456' is not a number",
        "n,t~1,1234 567@t@'1234 567' is not a number",
        "n,t~1,0.5 123@t@is not a number",
        "n,t,note~1,10,0.5,~2,20,2,@t@line 2: 4 cells, but the header has 3; if the rows start with"
            + " R's row names",
        "t;n;note;host~a;0,5;10;x;~b;2;20;y;@t@row names",
        "n t~1 10 0.5~2 20 2@t@col.names = NA",
        "\"n\" \"note\" \"t\"~\"1\" 10  0.5~\"2\" 30  2@t@row names",
        "n,t~1,1:75@t@'1:75' is not a number",
        "n,t~1:10,5@t@column n: '1:10' is not a number",
        "n,t~1,12x@t@is not a number",
        "n,t,note~1,5,~2,60,timeout on rack 3@t@line 3: the run where note is 'timeout on rack 3'"
            + " may have failed",
        "n,t~1,0.5~2,\"1,234\"@t@'1,234' may have a decimal mark or a thousands separator",
        "algorithm,n,t~a,1,1~,2,2~b,1,1~,2,4@t@line 3, column algorithm: the empty cell",
        "n,MB/s~1,5@MB/s@--throughput items",
        "n,throughput~1,5@throughput@--throughput calls",
        "n,ops~1,500~10,5@ops@decreases as the size increases",
        "n,t,loops~1,5,100~10,5,10@t@specify --per loops or --per none",
        "n,items_sec~1,5@items_sec@is a throughput",
        "n,throughput_mb_s~1,5@throughput_mb_s@is a throughput",
        "n,mean,mode~1,5,thrpt@mean@is a throughput",
        "n,time~1,16~2,4~4,1@time@--throughput",
        "n,total_time,runs~1,5,100~10,5,10@total_time@--per runs",
        "n,t,inner_loops~1,5,100~10,5,10@t@--per inner_loops",
        "n,wrapper_time,iterations~1,5,100~10,5,10@wrapper_time@--per iterations",
        "n,time_ms,unit~1,5,ms~2,9,s@time_ms@line 3: the unit 's' contradicts",
        "n,t,status~1,5,2~2,9,9@t@--where status=CODE"
      })
  void rejectsAmbiguousOrInvalidTable(String table, String measure, String message) {
    assertThatThrownBy(() -> formatSeries(table.replace('~', '\n'), measure))
        .isInstanceOf(InputException.class)
        .hasMessageContaining(message);
  }

  @ParameterizedTest
  @CsvSource({"CALLS,none,10=0.25", "ITEMS,none,10=2.5", "NONE,none,10=4", "NONE,loops,10=0.5"})
  void appliesThroughputAndPerOptions(Throughput throughput, String per, String runs) {
    MeasurementQuery query =
        new MeasurementQuery(
            "n", "items/s", Set.of("n"), List.of(), Map.of(), null, throughput, per);
    assertThat(formatSeries("n,items/s,loops\n10,4,8", query)).containsExactly(runs);
  }

  @Test
  void detectsTimeoutFromLimitAndResultColumns() {
    assertThat(formatSeries("n,time_ms,time_limit_s\n1,60,60\n2,60100,60", "time_ms"))
        .containsExactly("1=0.06");
    assertThat(formatSeries("n,t,status,result\n1,5,done,sat\n2,60,done,timeout", "t"))
        .containsExactly("1=5");
  }

  @Test
  void matchesFailureKeywordsOnlyAsUnicodeWords() {
    assertThat(formatSeries("n,t,status\n1,5,ok\n2,9,oomé\n3,9,OOM", "t"))
        .containsExactly("1=5 2=9");
  }

  @Test
  void warnsOfDisturbedTime() {
    assertThat(
            Measurements.read(
                    "n,seconds,slowdown\n1,5,1.05\n2,9,2.1",
                    MeasurementFixtures.createQuery("seconds"))
                .series()
                .get(0)
                .warnings())
        .contains(
            "rows where slowdown is '2.1' were slowed by other load, so their times are"
                + " overestimates");
  }

  @Test
  void ignoresSingleDuplicateName() {
    assertThat(formatSeries("name,n,t\na,1,1\nb,2,2\nc,3,3\nd,4,4\na,5,5", "t"))
        .containsExactly("1=1 2=2 3=3 4=4 5=5");
  }

  @Test
  void groupsSeriesByNameTemplate() {
    assertThat(formatSeries("test,n,t\nmd5[5],5,1\nsha[5],5,2\nmd5[9],9,3\nsha[9],9,4", "t"))
        .containsExactly("md5[{n}] 5=1 9=3", "sha[{n}] 5=2 9=4");
  }

  @Test
  void requiresByOptionForPossibleLabelColumn() {
    String table = "os,n,t\na,1,1\nb,1,1\na,2,2\nb,2,4\na,4,4\nb,4,16";
    assertThatThrownBy(() -> formatSeries(table, "t"))
        .hasMessageContaining("specify --by os or --by none");
    MeasurementQuery byOs =
        new MeasurementQuery("n", "t", Set.of("n"), List.of("os"), Map.of(), null, null, null);
    assertThat(formatSeries(table, byOs)).containsExactly("a 1=1 2=2 4=4", "b 1=1 2=4 4=16");
    MeasurementQuery byNone =
        new MeasurementQuery("n", "t", Set.of("n"), List.of("none"), Map.of(), null, null, null);
    assertThat(formatSeries(table, byNone)).containsExactly("1=1 1=1 2=2 2=4 4=4 4=16");
  }

  @Test
  void summarizesAllExcludedRows() {
    String table = "n;t\n-;s\n1;0,5\n#2;1\nn;t\n4;NA\n8;3\nTotal;3,5";
    assertThat(Measurements.read(table, MeasurementFixtures.createQuery("t")).summary())
        .isEqualTo(
            "Read as a table with semicolons: 1 series from 2 rows. The size is 'n', the measure"
                + " 't'. Excluded: 1 row commented out, 1 row repeating the header, 1 row of"
                + " units, 1 row of totals, 1 row of failed runs or without a number.");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '@',
      value = {
        "2:03.25@123.25",
        "2:03,25@123.25",
        "75:00@4500",
        "2:00:07@7207",
        "1-01:00:01@90001",
        "0 days 00:00:01.500000@1.5",
        "1 day, 0:00:02@86402",
        "3m4.500s@184.5",
        "1h0m5s@3605",
        "2min 5s@125"
      })
  void convertsDurationToSeconds(String cell, String seconds) {
    assertThat(formatSeries("n\tt\n1\t" + cell + "\n", "t")).containsExactly("1=" + seconds);
  }

  @Test
  void detectsTimeoutFromDurations() {
    assertThat(formatSeries("n,elapsed,time_limit\n1,0:30,1:00:00\n2,1:00:02,1:00:00", "elapsed"))
        .containsExactly("1=30");
  }
}
