package org.rbsp.io.instance;

import com.google.common.base.Splitter;
import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.rbsp.io.DecimalSeparator;
import org.rbsp.model.Budgeted;
import org.rbsp.model.Constraint;
import org.rbsp.model.Decisions;
import org.rbsp.model.InputException;
import org.rbsp.model.Instance;
import org.rbsp.model.Knapsack;
import org.rbsp.model.OptionNames;
import org.rbsp.model.Problem;
import org.rbsp.model.ProductSet;
import org.rbsp.model.Scenarios;
import org.rbsp.model.Sense;
import org.rbsp.model.TieBreak;
import org.rbsp.number.Rational;

/**
 * The options that replace or complete the settings in an instance file. A null component leaves
 * its setting unchanged.
 *
 * @param capacity a number of items, or {@code LOW..HIGH} for a knapsack
 * @param decimal the decimal separator of a table
 * @param graphFormat the format name of a graph file
 */
public record InstanceOverrides(
    @Nullable String capacity,
    @Nullable TieBreak tieBreak,
    @Nullable Decisions decisions,
    @Nullable Sense sense,
    @Nullable Constraint constraint,
    @Nullable DecimalSeparator decimal,
    @Nullable Integer budget,
    @Nullable Charset encoding,
    @Nullable String graphFormat) {
  public static final InstanceOverrides NONE = ofTable(null, null, null);

  public static InstanceOverrides ofTable(
      @Nullable String capacity, @Nullable DecimalSeparator decimal, @Nullable Integer budget) {
    return new InstanceOverrides(capacity, null, null, null, null, decimal, budget, null, null);
  }

  /** Returns the capacity and the non-default settings of {@code problem}. */
  public static InstanceOverrides fromProblem(Problem problem) {
    TieBreak tieBreak = nullIfDefault(TieBreak.PESSIMISTIC, problem.tieBreak());
    return switch (problem) {
      case Instance instance ->
          new InstanceOverrides(
              Integer.toString(instance.capacity()),
              tieBreak,
              nullIfDefault(Decisions.BINARY, instance.decisions()),
              nullIfDefault(Sense.MIN, instance.sense()),
              nullIfDefault(Constraint.EXACTLY, instance.constraint()),
              null,
              switch (instance.uncertainty()) {
                case Budgeted budgeted -> budgeted.budget();
                case Scenarios _, ProductSet _ -> null;
              },
              null,
              null);
      case Knapsack knapsack -> {
        String range = knapsack.minCapacity() + ".." + knapsack.maxCapacity();
        yield new InstanceOverrides(range, tieBreak, null, null, null, null, null, null, null);
      }
    };
  }

  private static <E extends Enum<E>> @Nullable E nullIfDefault(E defaultValue, E value) {
    return value == defaultValue ? null : value;
  }

  /** Returns the equivalent command-line arguments of {@code solve}. */
  public List<String> toArguments() {
    List<String> arguments = new ArrayList<>();
    if (capacity != null) {
      arguments.addAll(List.of("--capacity", capacity));
    }
    addOption(arguments, "--tie-break", tieBreak);
    addOption(arguments, "--decisions", decisions);
    addOption(arguments, "--sense", sense);
    addOption(arguments, "--constraint", constraint);
    addOption(arguments, "--decimal", decimal);
    if (budget != null) {
      arguments.addAll(List.of("--budget", budget.toString()));
    }
    if (encoding != null) {
      arguments.addAll(List.of("--encoding", encoding.name()));
    }
    if (graphFormat != null) {
      arguments.addAll(List.of("--graph-format", graphFormat));
    }
    return arguments;
  }

  private static void addOption(List<String> arguments, String option, @Nullable Enum<?> value) {
    if (value != null) {
      arguments.addAll(List.of(option, OptionNames.formatEnum(value)));
    }
  }

  public Problem applyTo(Problem problem) {
    return switch (problem) {
      case Instance instance -> applyToSelection(instance);
      case Knapsack knapsack -> applyToKnapsack(knapsack);
    };
  }

  private Instance applyToSelection(Instance original) {
    Instance instance = budget == null ? original : original.withBudget(budget);
    if (capacity != null) {
      // Only digits are accepted, because 1.000 may mean a thousand.
      if (!capacity.strip().matches("[+-]?\\d{1,18}")) {
        throw new InputException(
            "--capacity must be an integer number of items, got " + OptionNames.quote(capacity));
      }
      instance = instance.withCapacity(Long.parseLong(capacity.strip()));
    }
    return instance
        .withTieBreak(Objects.requireNonNullElse(tieBreak, original.tieBreak()))
        .withDecisions(Objects.requireNonNullElse(decisions, original.decisions()))
        .withSense(Objects.requireNonNullElse(sense, original.sense()))
        .withConstraint(Objects.requireNonNullElse(constraint, original.constraint()));
  }

  private Knapsack applyToKnapsack(Knapsack original) {
    if ((decisions != null && decisions != Decisions.CONTINUOUS)
        || sense == Sense.MIN
        || (constraint != null && constraint != Constraint.AT_MOST)) {
      throw new InputException(
          "a knapsack is always continuous, max and at-most; omit --decisions, --sense and"
              + " --constraint");
    }
    if (budget != null) {
      throw new InputException("--budget does not apply to a knapsack, got " + budget);
    }
    Knapsack knapsack =
        original.withTieBreak(Objects.requireNonNullElse(tieBreak, original.tieBreak()));
    if (capacity == null) {
      return knapsack;
    } else if (capacity.contains("...")) {
      throw new InputException(
          "--capacity: expected LOW..HIGH with two dots, got " + OptionNames.quote(capacity));
    }
    List<String> bounds = Splitter.on("..").limit(2).splitToList(capacity);
    try {
      return knapsack.withCapacity(
          Rational.parse(bounds.getFirst()), Rational.parse(bounds.getLast()));
    } catch (NumberFormatException e) {
      throw new InputException("--capacity: " + e.getMessage(), e);
    }
  }
}
