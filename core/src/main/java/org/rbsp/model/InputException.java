package org.rbsp.model;

/**
 * Thrown for invalid user input. The message is one line that states the location and the cause.
 */
public class InputException extends IllegalArgumentException {
  private static final long serialVersionUID = 1;

  public InputException(String message) {
    super(message);
  }

  public InputException(String message, Throwable cause) {
    super(message, cause);
  }

  /** Returns a copy whose message is prefixed with {@code location}, such as a file name. */
  public InputException at(Object location) {
    return new InputException(location + ": " + getMessage(), this);
  }
}
