package org.rbsp.model;

/** A leader decision: the {@link Shares} of the items, or the {@link Capacity} of a knapsack. */
public sealed interface Decision permits Shares, Capacity {}
