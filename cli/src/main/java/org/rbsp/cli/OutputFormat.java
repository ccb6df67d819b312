package org.rbsp.cli;

/** The format in which a command prints its result. */
enum OutputFormat {
  TEXT,
  JSON
}
