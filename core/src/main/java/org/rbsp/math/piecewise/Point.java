package org.rbsp.math.piecewise;

import org.rbsp.number.Rational;

/** A point of a function's graph. */
public record Point(Rational x, Rational y) {}
