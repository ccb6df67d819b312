package org.rbsp.check;

import org.rbsp.number.Internal;

/**
 * Thrown if an answer fails validation, which indicates an error in the algorithm rather than in
 * its input.
 */
public final class WrongAnswerException extends RuntimeException {
  private static final long serialVersionUID = 1;

  @Internal
  public WrongAnswerException(String algorithm, String violation) {
    super("the answer of " + algorithm + " failed its check: " + violation);
  }
}
