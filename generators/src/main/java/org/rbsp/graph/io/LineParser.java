package org.rbsp.graph.io;

import java.io.BufferedReader;
import java.io.IOException;

/** Parses a format line by line. Call {@link #finish} once, after the last line. */
abstract class LineParser extends GraphParser implements GraphLineReader.Handler {
  /** The confidence that a valid file without a signature has a format. The highest is selected. */
  enum DetectionConfidence {
    /** Too low to select the format, but high enough to make a weak match ambiguous. */
    MINIMAL,
    LOW,
    HIGH,
    CERTAIN
  }

  abstract PackedGraph finish();

  /**
   * Returns true if the lines so far indicate this format, so that its error should be reported.
   */
  boolean hasMatchedPrefix() {
    return false;
  }

  /** Returns the detection confidence. Call after {@link #finish}. */
  DetectionConfidence getConfidence() {
    return DetectionConfidence.HIGH;
  }

  @Override
  final PackedGraph parse(BufferedReader text) throws IOException {
    GraphLineReader.forEach(text, this);
    return finish();
  }
}
