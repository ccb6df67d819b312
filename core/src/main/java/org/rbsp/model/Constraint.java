package org.rbsp.model;

/** The relation between the number of selected items and the capacity (Henke, Section 2.2.4). */
public enum Constraint {
  EXACTLY,
  AT_MOST,
  AT_LEAST
}
