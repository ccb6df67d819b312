package org.rbsp.experiment.library;

import java.time.Duration;

/** Classifies an instance by the single-threaded time of {@code exact} to prove optimality. */
public enum Difficulty {
  EASY,
  HARD,
  OPEN;

  static final Duration EASY_TIME_LIMIT = Duration.ofSeconds(5);
  static final Duration HARD_TIME_LIMIT = Duration.ofSeconds(60);

  static Difficulty ofSolveTime(double seconds) {
    return seconds <= (double) EASY_TIME_LIMIT.toSeconds()
        ? EASY
        : seconds <= (double) HARD_TIME_LIMIT.toSeconds() ? HARD : OPEN;
  }
}
