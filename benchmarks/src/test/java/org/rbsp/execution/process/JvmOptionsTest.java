package org.rbsp.execution.process;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.common.base.Splitter;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class JvmOptionsTest {
  private static JvmOptions parseOptions(String options) {
    return new JvmOptions(Splitter.on(' ').omitEmptyStrings().splitToList(options));
  }

  @ParameterizedTest
  @CsvSource({
    "'', -XX:+UseParallelGC -Xms1g -Xmx1g",
    "-Xms256m, -XX:+UseParallelGC -Xms256m -Xmx1g",
    "-XX:MaxRAM=1000m, -XX:MaxRAM=1000m -XX:+UseParallelGC -Xms600m -Xmx600m",
    "-XX:MaxRAM=8g, -XX:MaxRAM=8g -XX:+UseParallelGC -Xms1g -Xmx1g",
    "-XX:MaxRAM=1000m -Xmx800m, -XX:MaxRAM=1000m -XX:+UseParallelGC -Xms600m -Xmx800m",
    "-XX:ErgoHeapSizeLimit=600m, -XX:ErgoHeapSizeLimit=600m -XX:+UseParallelGC -Xms600m -Xmx600m",
    "-XX:ErgoHeapSizeLimit=5g, -XX:ErgoHeapSizeLimit=5g -XX:+UseParallelGC -Xms1g -Xmx1g",
    "-XX:ErgoHeapSizeLimit=600m -Xmx800m, -XX:ErgoHeapSizeLimit=600m -XX:+UseParallelGC -Xms600m"
        + " -Xmx800m",
    "-Xms4G, -XX:+UseParallelGC -Xms4G -Xmx4G",
    "-Xmx8g -Xmx512m, -XX:+UseParallelGC -Xms512m -Xmx512m",
    "-XX:MaxHeapSize=8589934592, -XX:+UseParallelGC -Xms1g -Xmx8589934592",
    "-XX:+UseG1GC -Dmine=1 -Xss8m, -XX:+UseG1GC -Dmine=1 -Xss8m -Xms1g -Xmx1g",
    "-agentlib:jdwp=address=5005 -XX:+UseGCOverheadLimit, -XX:+UseGCOverheadLimit"
        + " -XX:+UseParallelGC -Xms1g -Xmx1g"
  })
  void userOptionsOverrideDefaults(String options, String expected) {
    assertThat(String.join(" ", parseOptions(options).withDefaultHeap("1g"))).isEqualTo(expected);
  }

  @Test
  void studyHeapOverridesUserOptions() {
    assertThat(parseOptions("-Xms2g -Xmx4g -XX:+UseG1GC").withHeap("64m"))
        .containsExactly("-XX:+UseG1GC", "-Xms64m", "-Xmx64m");
  }

  @Test
  void tuningOptionsExcludePropertiesAndPaths() {
    assertThat(
            parseOptions("-Dpassword=x -XX:SharedArchiveFile=/a/b -Xmx1g -XX:+UseG1GC")
                .formatTuningOptions())
        .isEqualTo("-Xmx1g -XX:+UseG1GC");
  }
}
