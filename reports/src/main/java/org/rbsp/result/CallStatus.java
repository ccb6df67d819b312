package org.rbsp.result;

import com.google.common.collect.ImmutableMap;
import com.google.common.collect.Maps;
import java.util.List;
import org.rbsp.model.OptionNames;

/** The status of a call, as in the column {@code status} of every result table. */
public enum CallStatus {
  /** A timed call succeeded. */
  OK,
  OPTIMAL,
  FEASIBLE,
  TIME_LIMIT,
  OUT_OF_MEMORY,
  NOT_APPLICABLE,
  /** The checker rejected the answer. */
  WRONG_ANSWER,
  ERROR;

  private static final ImmutableMap<String, CallStatus> BY_NAME =
      Maps.uniqueIndex(List.of(values()), CallStatus::toString);

  public static CallStatus parse(String text) {
    CallStatus status = BY_NAME.get(text);
    if (status == null) {
      throw new IllegalArgumentException(
          "unknown status '%s'; expected one of %s".formatted(text, BY_NAME.keySet()));
    }
    return status;
  }

  /** Returns true if the call terminated by itself, with an answer that the checker accepted. */
  public boolean isFinished() {
    return this == OPTIMAL || this == FEASIBLE;
  }

  public boolean isFailure() {
    return this == WRONG_ANSWER || this == ERROR || this == OUT_OF_MEMORY;
  }

  @Override
  public String toString() {
    return OptionNames.formatEnum(this);
  }
}
