package org.rbsp.algorithm;

import com.google.common.base.Joiner;
import com.google.common.base.Splitter;
import com.google.common.collect.ImmutableSortedMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.rbsp.model.Answer;
import org.rbsp.model.InputException;
import org.rbsp.model.OptionNames;
import org.rbsp.model.Problem;
import org.rbsp.number.Internal;

/** An algorithm name with parameter values, sorted by parameter name. */
@Internal
public record AlgorithmConfig(String algorithm, Map<String, String> values) {
  private static final Pattern CONFIG_PATTERN = Pattern.compile("(.+?)\\[([^\\[\\]]*=[^\\[\\]]*)]");

  /** A proxy for an external solver, which forwards the configuration to that solver. */
  public interface ConfigurableProxy {
    Solver withConfig(AlgorithmConfig config);
  }

  public AlgorithmConfig {
    values = ImmutableSortedMap.copyOf(values);
    values.forEach((name, value) -> {
      if (!name.matches("[\\w.-]+") || !value.matches("[^\\[\\],\\p{Cntrl}]+")) {
        throw new InputException(
            "invalid parameter %s: the name may contain only letters, digits, '-', '_' and '.', and the value no comma or bracket"
                .formatted(OptionNames.quote(name + "=" + value)));
      }
    });
  }

  public static AlgorithmConfig parse(String text) {
    Matcher matcher = CONFIG_PATTERN.matcher(text.strip());
    if (!matcher.matches()) {
      return new AlgorithmConfig(text.strip(), Map.of());
    }
    Map<String, String> values = new TreeMap<>();
    for (String entry : Splitter.on(',').split(matcher.group(2))) {
      List<String> keyAndValue = Splitter.on('=').limit(2).trimResults().splitToList(entry);
      if (keyAndValue.size() < 2 || values.put(keyAndValue.get(0), keyAndValue.get(1)) != null) {
        throw new InputException(
            "a setting must have the form name[steps=10,rule=best], with each parameter once, got "
                + OptionNames.quote(text));
      }
    }
    return new AlgorithmConfig(matcher.group(1).strip(), values);
  }

  /**
   * Returns {@code baseAlgorithm} configured with these values and named after this configuration.
   */
  public Solver applyTo(Algorithm baseAlgorithm) {
    return baseAlgorithm instanceof ConfigurableProxy proxy
        ? proxy.withConfig(this)
        : configureInProcess(baseAlgorithm);
  }

  /** Configures {@code baseAlgorithm} in this JVM. It must be a {@link Tunable}. */
  public Solver configureInProcess(Algorithm baseAlgorithm) {
    if (!(baseAlgorithm instanceof Tunable tunable)) {
      throw new InputException(
          baseAlgorithm.name() + " accepts no parameters, got " + values.keySet());
    }
    Map<String, String> mergedValues = new TreeMap<>(tunable.defaults());
    values.forEach((name, value) -> {
      if (mergedValues.replace(name, value) == null) {
        throw OptionNames.createUnknownNameException("parameter", name, mergedValues.keySet())
            .at(baseAlgorithm.name());
      }
    });
    try {
      return new ConfiguredSolver(
          new AlgorithmConfig(baseAlgorithm.name(), values).toString(), tunable.with(mergedValues));
    } catch (IllegalArgumentException e) {
      throw new InputException(this + ": " + e.getMessage(), e);
    }
  }

  @Override
  public String toString() {
    return values.isEmpty()
        ? algorithm
        : algorithm + "[" + Joiner.on(',').withKeyValueSeparator('=').join(values) + "]";
  }

  private record ConfiguredSolver(String name, Solver solver) implements Solver {
    @Override
    public String summary() {
      return solver.summary();
    }

    @Override
    public List<Claim> claims() {
      return solver.claims();
    }

    @Override
    public Optional<Claim> claimFor(Problem problem) {
      return solver.claimFor(problem);
    }

    @Override
    public void prepare() {
      solver.prepare();
    }

    @Override
    public Answer solve(Problem problem, Limits limits) {
      return solver.solve(problem, limits).toBuilder().algorithm(name).build();
    }
  }
}
