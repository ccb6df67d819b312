package org.rbsp.report;

import com.google.common.collect.ImmutableList;
import org.rbsp.result.ResultKind;
import org.rbsp.result.gap.GapResults;
import org.rbsp.result.paper.PaperResults;
import org.rbsp.result.ratio.RatioResults;
import org.rbsp.result.scaling.ScalingResults;
import org.rbsp.result.theorems.TheoremResults;

/** The registry of result kinds, in report order. */
public final class ResultKinds {
  public static final ImmutableList<ResultKind> ALL =
      ImmutableList.of(
          new ScalingResults(),
          new RatioResults(),
          new GapResults(),
          new PaperResults(),
          new TheoremResults());

  private ResultKinds() {}
}
