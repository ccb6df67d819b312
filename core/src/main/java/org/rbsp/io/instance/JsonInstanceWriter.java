package org.rbsp.io.instance;

import static java.util.stream.Collectors.joining;

import java.io.IOException;
import java.io.Writer;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.IntFunction;
import org.rbsp.io.JsonErrorHints;
import org.rbsp.model.Budgeted;
import org.rbsp.model.Instance;
import org.rbsp.model.Intervals;
import org.rbsp.model.Knapsack;
import org.rbsp.model.OptionNames;
import org.rbsp.model.Problem;
import org.rbsp.model.Scenarios;
import org.rbsp.model.Uncertainty;
import org.rbsp.model.Uncorrelated;
import org.rbsp.number.Rational;

/** Writes an instance as JSON with one item or order per line, so that diffs are readable. */
public final class JsonInstanceWriter {
  /** The newest version of the format. */
  static final int VERSION = 1;

  private final Writer out;

  public JsonInstanceWriter(Writer out) {
    this.out = out;
  }

  public void write(Problem problem) throws IOException {
    out.write("{\n  \"version\": " + JsonInstanceWriter.VERSION);
    if (problem instanceof Instance instance) {
      writeField("problem", JsonErrorHints.quote("selection"));
      writeField("capacity", Integer.toString(instance.capacity()));
      writeEnumField("decisions", instance.decisions());
      writeEnumField("sense", instance.sense());
      writeEnumField("constraint", instance.constraint());
    } else if (problem instanceof Knapsack knapsack) {
      writeField("problem", JsonErrorHints.quote("knapsack"));
      writeField(
          "capacity", formatNumbers(List.of(knapsack.minCapacity(), knapsack.maxCapacity())));
    }
    Uncertainty uncertainty = problem.uncertainty();
    writeEnumField("uncertainty", uncertainty.kind());
    switch (uncertainty) {
      case Budgeted budgeted -> writeField("budget", Integer.toString(budgeted.budget()));
      case Scenarios _, Intervals _, Uncorrelated _ -> {}
    }
    writeEnumField("tieBreak", problem.tieBreak());
    writeArrayField("items", problem.size(), item -> formatItem(problem, item));
    if (problem instanceof Instance instance && usesOrders(problem)) {
      Scenarios scenarios = (Scenarios) uncertainty;
      writeArrayField(
          "orders", scenarios.count(), s -> formatOrder(instance, scenarios.scenario(s)));
    }
    out.write("\n}\n");
  }

  private static boolean usesOrders(Problem problem) {
    return switch (problem.uncertainty()) {
      case Scenarios scenarios -> scenarios.givenAsOrders();
      case Intervals _, Uncorrelated _, Budgeted _ -> false;
    };
  }

  private void writeEnumField(String name, Enum<?> value) throws IOException {
    writeField(name, JsonErrorHints.quote(OptionNames.formatEnum(value)));
  }

  private void writeField(String name, String json) throws IOException {
    out.write(",\n  \"" + name + "\": " + json);
  }

  private void writeArrayField(String name, int count, IntFunction<String> elementFormatter)
      throws IOException {
    writeField(name, "[");
    for (int i = 0; i < count; i++) {
      out.write(i == 0 ? "\n    " : ",\n    ");
      out.write(elementFormatter.apply(i));
    }
    out.write(count == 0 ? "]" : "\n  ]");
  }

  private static String formatItem(Problem problem, int item) {
    String ownerOrSize =
        switch (problem) {
          case Instance instance ->
              "\"owner\": " + JsonErrorHints.quote(OptionNames.formatEnum(instance.owner(item)));
          case Knapsack knapsack -> "\"size\": " + formatNumber(knapsack.sizes().get(item));
        };
    List<Rational> d = usesOrders(problem) ? List.of() : getFollowerCosts(problem, item);
    return "{\"id\": "
        + JsonErrorHints.quote(problem.ids().get(item))
        + ", "
        + ownerOrSize
        + ", \"c\": "
        + formatNumber(problem.costs().get(item))
        + (d.isEmpty() ? "" : ", \"d\": " + formatNumbers(d))
        + "}";
  }

  static List<Rational> getFollowerCosts(Problem problem, int item) {
    if (problem instanceof Instance instance && !instance.owner(item).includesFollower()) {
      return List.of();
    }
    return switch (problem.uncertainty()) {
      case Scenarios scenarios ->
          scenarios.getAll().stream().map(scenario -> scenario.get(item)).toList();
      case Intervals intervals -> List.of(intervals.low(item), intervals.high(item));
      case Uncorrelated uncorrelated -> uncorrelated.valuesOf(item);
      case Budgeted budgeted -> budgeted.valuesOf(item);
    };
  }

  private static String formatOrder(Instance instance, List<Rational> positions) {
    BitSet followerItems = instance.followerItems();
    int[] order = new int[followerItems.cardinality()];
    followerItems.stream().forEach(item -> order[positions.get(item).intValueExact() - 1] = item);
    int prefixLength = Math.max(0, order.length - 1);
    while (prefixLength > 0 && order[prefixLength - 1] < order[prefixLength]) {
      prefixLength--;
    }
    return Arrays.stream(order, 0, prefixLength)
        .mapToObj(item -> JsonErrorHints.quote(instance.ids().get(item)))
        .collect(joining(", ", "[", "]"));
  }

  private static String formatNumbers(List<Rational> values) {
    return values.stream().map(JsonInstanceWriter::formatNumber).collect(joining(", ", "[", "]"));
  }

  private static String formatNumber(Rational value) {
    String text = value.toString();
    return text.contains("/") ? '"' + text + '"' : text;
  }
}
