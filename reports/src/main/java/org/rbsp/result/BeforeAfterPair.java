package org.rbsp.result;

/** The rows with the same key in two runs; {@code subject} is the formatted key. */
public record BeforeAfterPair<R>(String subject, R before, R after) {}
