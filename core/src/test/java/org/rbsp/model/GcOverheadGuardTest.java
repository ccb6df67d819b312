package org.rbsp.model;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.rbsp.model.GcOverheadGuard.GcSample;

class GcOverheadGuardTest {
  private static final GcSample START_SAMPLE = new GcSample(5000, 20, 300);

  @Test
  void windowRequiresMinimumDurationAndCollectionCount() {
    assertThat(new GcSample(65_000, 21, 60_000).completesWindow(START_SAMPLE)).isFalse();
    assertThat(new GcSample(5200, 30, 500).completesWindow(START_SAMPLE)).isFalse();
    assertThat(new GcSample(7000, 30, 2200).completesWindow(START_SAMPLE)).isTrue();
  }

  @Test
  void overheadLimitIsNotExceededAtHalfGcTime() {
    assertThat(new GcSample(7000, 30, 1300).exceedsGcOverhead(START_SAMPLE)).isFalse();
    assertThat(new GcSample(7000, 30, 2200).exceedsGcOverhead(START_SAMPLE)).isTrue();
  }
}
