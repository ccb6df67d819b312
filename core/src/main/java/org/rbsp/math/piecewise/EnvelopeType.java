package org.rbsp.math.piecewise;

/** The type of an envelope: the pointwise maximum or minimum. */
public enum EnvelopeType {
  UPPER(1),
  LOWER(-1);

  /** The product of this and {@code compare(a, b)} is positive if a is on the envelope. */
  final int sign;

  EnvelopeType(int sign) {
    this.sign = sign;
  }
}
