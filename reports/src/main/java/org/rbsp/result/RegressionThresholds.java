package org.rbsp.result;

/** The maximum relative increase in time and in steps that is not a regression; 0.25 is 25%. */
public record RegressionThresholds(double time, double steps) {}
