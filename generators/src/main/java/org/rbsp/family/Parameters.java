package org.rbsp.family;

import com.google.common.base.Joiner;
import com.google.common.collect.Lists;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NoSuchElementException;
import java.util.Optional;
import java.util.TreeMap;
import org.rbsp.model.InputException;
import org.rbsp.model.OptionNames;

/** Valid values for the parameters of one {@link Family}. */
public final class Parameters {
  private final Map<String, String> explicitValues;
  private final Map<String, String> values;

  private Parameters(Map<String, String> explicitValues, Map<String, String> values) {
    this.explicitValues = Collections.unmodifiableMap(explicitValues);
    this.values = Collections.unmodifiableMap(values);
  }

  /**
   * Validates values without generating anything. Letter case, hyphens and underscores in names do
   * not matter.
   *
   * @throws InputException if a parameter is unknown or missing, or {@code family} rejects a value
   */
  public static Parameters of(Family family, Map<String, String> values) {
    try {
      Parameters parameters = resolveValues(family.parameters(), values);
      family.check(parameters);
      return parameters;
    } catch (InputException e) {
      throw e.at("family " + family.name());
    }
  }

  private static Parameters resolveValues(
      List<Parameter<?>> declaredParameters, Map<String, String> rawValues) {
    Map<String, String> valuesByName = new HashMap<>();
    new TreeMap<>(rawValues)
        .forEach((rawName, text) -> {
          String name = findDeclaredParameter(declaredParameters, rawName).name();
          if (valuesByName.put(name, text) != null) {
            throw new InputException("parameter " + name + " is specified twice");
          }
        });
    Map<String, String> explicitValues = new LinkedHashMap<>();
    Map<String, String> values = new LinkedHashMap<>();
    for (Parameter<?> parameter : declaredParameters) {
      String name = parameter.name();
      String text = valuesByName.getOrDefault(name, parameter.defaultValue().orElse(null));
      if (text == null) {
        if (parameter.isRequired()) {
          throw new InputException(
              "parameter " + name + " is missing (" + parameter.description() + ")");
        }
        continue;
      }
      parameter.parse(text);
      values.put(name, text);
      if (valuesByName.containsKey(name)) {
        explicitValues.put(name, text);
      }
    }
    return new Parameters(explicitValues, values);
  }

  private static Parameter<?> findDeclaredParameter(
      List<Parameter<?>> declaredParameters, String rawName) {
    return declaredParameters.stream()
        .filter(parameter -> OptionNames.areEquivalent(parameter.name(), rawName))
        .findFirst()
        .orElseThrow(() ->
            OptionNames.createUnknownNameException(
                "parameter", rawName, Lists.transform(declaredParameters, Parameter::name)));
  }

  /**
   * Returns the value of a required or defaulted {@code parameter}. Each call parses the value
   * again.
   */
  public <T> T get(Parameter<T> parameter) {
    return find(parameter)
        .orElseThrow(() -> new NoSuchElementException("parameter " + parameter + " has no value"));
  }

  /** Returns the value of {@code parameter}; empty if it is optional and unset. */
  public <T> Optional<T> find(Parameter<T> parameter) {
    return Optional.ofNullable(values.get(parameter.name())).map(parameter::parse);
  }

  /** Returns the explicitly set values, keyed by declared name, in declaration order. */
  public Map<String, String> given() {
    return explicitValues;
  }

  /** Returns the values of {@link #explicitValues} plus the defaults. */
  public Map<String, String> all() {
    return values;
  }

  @Override
  public String toString() {
    return Joiner.on(' ').withKeyValueSeparator('=').join(explicitValues);
  }
}
