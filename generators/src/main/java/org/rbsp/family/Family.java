package org.rbsp.family;

import java.util.List;
import java.util.Map;
import org.rbsp.model.InputException;
import org.rbsp.model.Problem;

/**
 * A parameterised generator of instances. To add one, implement this interface in a public class
 * and list that class in {@code META-INF/services/org.rbsp.family.Family}.
 */
public interface Family {
  /** Returns the name used on the command line and in experiments. */
  String name();

  /** Returns a one-line description of the instances. */
  String summary();

  /** Returns the parameters, in the order of the help text. */
  List<Parameter<?>> parameters();

  /**
   * Throws an {@link InputException} if the combination of {@code parameters} is invalid. It
   * generates no instance, so that a study can be validated before it starts. {@link Parameters#of}
   * calls it.
   */
  default void check(Parameters parameters) {}

  /** Returns true if different seeds can give different instances for {@code parameters}. */
  default boolean isRandom(Parameters parameters) {
    return true;
  }

  /** Generates an instance. Equal arguments give the same instance on every platform. */
  Problem generate(Parameters parameters, long seed);

  /** Validates {@code values}, which have command-line syntax, and generates an instance. */
  default Problem generate(Map<String, String> values, long seed) {
    return generate(Parameters.of(this, values), seed);
  }
}
