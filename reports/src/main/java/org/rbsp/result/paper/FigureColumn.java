package org.rbsp.result.paper;

import org.rbsp.result.csv.CsvColumn;

/** The columns of {@code figures.csv}, in order; docs/background/paper.md explains each. */
public enum FigureColumn implements CsvColumn {
  FIGURE,
  PANEL,
  TITLE,
  X_LABEL,
  Y_LABEL,
  CURVE,
  STYLE,
  SOURCE,
  X,
  Y;

  public static final String FILE = "figures.csv";

  // The values of the SOURCE column.
  public static final String PRINTED = "printed";
  public static final String COMPUTED = "computed";
}
