package org.rbsp.family.builtin;

import java.util.List;
import org.rbsp.family.Family;
import org.rbsp.family.Parameter;

/**
 * The base class of built-in families, which pass their name, summary and parameters to the
 * constructor.
 */
public abstract class BuiltInFamily implements Family {
  private final String name;
  private final String summary;
  private final List<Parameter<?>> parameters;

  protected BuiltInFamily(String name, String summary, List<Parameter<?>> parameters) {
    this.name = name;
    this.summary = summary;
    this.parameters = parameters;
  }

  @Override
  public final String name() {
    return name;
  }

  @Override
  public final String summary() {
    return summary;
  }

  @Override
  public List<Parameter<?>> parameters() {
    return parameters;
  }
}
