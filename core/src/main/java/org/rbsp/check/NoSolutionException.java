package org.rbsp.check;

import org.rbsp.model.InputException;
import org.rbsp.number.Internal;

/** Thrown if an external algorithm exits or is terminated without an answer. */
@Internal
public final class NoSolutionException extends InputException {
  private static final long serialVersionUID = 1;

  private enum Limit {
    NONE,
    TIME,
    MEMORY
  }

  private final String reason;
  private final Limit exceededLimit;

  private NoSolutionException(String algorithm, String reason, Limit exceededLimit) {
    super(algorithm + " returned no answer: " + reason);
    this.reason = reason;
    this.exceededLimit = exceededLimit;
  }

  public static NoSolutionException withReason(String algorithm, String reason) {
    return new NoSolutionException(algorithm, reason, Limit.NONE);
  }

  public static NoSolutionException forTimeLimit(String algorithm) {
    return new NoSolutionException(algorithm, "the time limit was reached", Limit.TIME);
  }

  public static NoSolutionException forTimeLimit(String algorithm, String detail) {
    return new NoSolutionException(
        algorithm, "the time limit was reached, and " + detail, Limit.TIME);
  }

  public static NoSolutionException forMemoryLimit(String algorithm, String limit) {
    return new NoSolutionException(
        algorithm, "the memory limit of " + limit + " was exceeded", Limit.MEMORY);
  }

  public String getReason() {
    return reason;
  }

  public boolean isTimeout() {
    return exceededLimit == Limit.TIME;
  }

  public boolean isOutOfMemory() {
    return exceededLimit == Limit.MEMORY;
  }
}
