package org.rbsp.io.instance;

import java.io.IOException;
import java.io.Reader;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.rbsp.model.Constraint;
import org.rbsp.model.Decisions;
import org.rbsp.model.InputException;
import org.rbsp.model.Instance;
import org.rbsp.model.Knapsack;
import org.rbsp.model.OptionNames;
import org.rbsp.model.Owner;
import org.rbsp.model.Problem;
import org.rbsp.model.Sense;
import org.rbsp.model.TieBreak;
import org.rbsp.model.Uncertainty;
import org.rbsp.number.Rational;

/** Streams an instance from JSON. Its fields may come in any order. */
public final class JsonInstanceReader {
  private static final List<String> FIELDS =
      List.of(
          "version",
          "problem",
          "capacity",
          "uncertainty",
          "budget",
          "tieBreak",
          "decisions",
          "sense",
          "constraint",
          "items",
          "orders");
  private static final List<String> ITEM_FIELDS = List.of("id", "owner", "size", "c", "d");

  private enum ProblemKind {
    SELECTION,
    KNAPSACK
  }

  private final Instance.Builder selection = Instance.builder();
  private final Knapsack.Builder knapsack = Knapsack.builder();
  private final Set<String> presentFields = new HashSet<>();
  private ProblemKind problem = ProblemKind.SELECTION;
  private List<Rational> capacity = List.of();
  private Uncertainty.Kind uncertainty = Uncertainty.Kind.DISCRETE;
  private TieBreak tieBreak = TieBreak.PESSIMISTIC;
  private Decisions decisions = Decisions.BINARY;
  private Sense sense = Sense.MIN;
  private Constraint constraint = Constraint.EXACTLY;
  private @Nullable Rational budget;
  private @Nullable String itemWithOwner;
  private @Nullable String itemWithSize;

  /**
   * Parses {@code text}. A capacity or budget that {@code overrides} sets may be absent from it.
   */
  public static Problem read(Reader text, InstanceOverrides overrides) throws IOException {
    JsonInstanceReader reader =
        JsonInput.parseDocument(text, in -> new JsonInstanceReader().readFields(in));
    if (overrides.budget() != null && reader.uncertainty == Uncertainty.Kind.BUDGETED) {
      reader.budget = Rational.ZERO;
    }
    if (overrides.capacity() != null) {
      reader.presentFields.add("capacity");
      reader.capacity =
          Collections.nCopies(reader.problem == ProblemKind.KNAPSACK ? 2 : 1, Rational.ZERO);
    }
    for (String field : List.of("capacity", "items")) {
      require(reader.presentFields.contains(field), "the field '" + field + "' is missing");
    }
    return reader.problem == ProblemKind.KNAPSACK
        ? reader.buildKnapsack()
        : reader.buildSelection();
  }

  private JsonInstanceReader readFields(JsonInput in) throws IOException {
    in.expectObject("an instance");
    JsonInput.FieldIterator fields = in.iterateFields(FIELDS);
    for (String field = fields.next(); field != null; field = fields.next()) {
      presentFields.add(field);
      switch (field) {
        case "version" -> checkVersion(in.readNumber(field));
        case "problem" -> problem = in.readEnum(ProblemKind.class, field);
        case "capacity" -> capacity = in.readNumbers(field);
        case "uncertainty" -> uncertainty = in.readEnum(Uncertainty.Kind.class, field);
        case "budget" -> budget = in.readNumber(field);
        case "tieBreak" -> tieBreak = in.readEnum(TieBreak.class, field);
        case "decisions" -> decisions = in.readEnum(Decisions.class, field);
        case "sense" -> sense = in.readEnum(Sense.class, field);
        case "constraint" -> constraint = in.readEnum(Constraint.class, field);
        case "orders" -> readOrders(in);
        default -> {
          in.expectList(field);
          while (in.nextElement()) {
            readItem(in);
          }
        }
      }
    }
    return this;
  }

  private static void checkVersion(Rational version) {
    require(
        version.isInteger() && version.signum() > 0,
        "version must be a positive integer, got " + version);
    require(
        version.compareTo(Rational.of(JsonInstanceWriter.VERSION)) <= 0,
        "version %s is newer than the latest supported version, %s; upgrade rbsp"
            .formatted(version, JsonInstanceWriter.VERSION));
  }

  private void readOrders(JsonInput in) throws IOException {
    in.expectList("orders");
    require(in.nextElement(), "orders is empty; expected at least one order");
    do {
      in.expectList("an order");
      List<String> ids = new ArrayList<>();
      while (in.nextElement()) {
        ids.add(in.readText("an id"));
      }
      selection.order(ids);
    } while (in.nextElement());
  }

  private void readItem(JsonInput in) throws IOException {
    in.expectObject("an item");
    String id = null;
    Owner owner = null;
    Rational size = null;
    Rational cost = null;
    List<Rational> followerCost = List.of();
    JsonInput.FieldIterator fields = in.iterateFields(ITEM_FIELDS);
    for (String field = fields.next(); field != null; field = fields.next()) {
      switch (field) {
        case "id" -> id = in.readText(field);
        case "owner" -> owner = in.readEnum(Owner.class, field);
        case "size" -> size = in.readNumber(field);
        case "c" -> cost = in.readNumber(field);
        default -> followerCost = in.readNumbers(field);
      }
    }
    if (id == null) {
      throw new InputException("the field 'id' of an item is missing");
    } else if (cost == null) {
      throw new InputException("item '" + id + "': the leader's cost c is missing");
    } else if (owner != null && size == null) {
      selection.item(id, owner, cost, followerCost);
      itemWithOwner = id;
    } else if (size != null && owner == null) {
      knapsack.item(id, size, cost, followerCost);
      itemWithSize = id;
    } else {
      throw new InputException(
          "item '"
              + id
              + "': exactly one of 'owner' (selection) and 'size' (knapsack) is required");
    }
  }

  private Instance buildSelection() {
    require(
        itemWithSize == null,
        "item '" + itemWithSize + "' has a size, which requires \"problem\": \"knapsack\"");
    require(
        capacity.size() == 1 && capacity.getFirst().isInteger(),
        "capacity must be one integer, got " + capacity);
    require(
        capacity.getFirst().numerator().bitLength() < 63,
        "capacity " + capacity.getFirst() + " is out of range");
    if (budget != null) {
      require(
          uncertainty == Uncertainty.Kind.BUDGETED,
          "'budget' requires \"uncertainty\": \"budgeted\"");
      require(
          budget.isInteger() && budget.numerator().bitLength() < 63,
          "budget must be an integer, got " + budget);
      selection.budget(budget.longValueExact());
    }
    return selection
        .capacity(capacity.get(0).longValueExact())
        .uncertainty(uncertainty)
        .build()
        .withTieBreak(tieBreak)
        .withDecisions(decisions)
        .withSense(sense)
        .withConstraint(constraint);
  }

  private Knapsack buildKnapsack() {
    require(
        itemWithOwner == null,
        "item '" + itemWithOwner + "' has an owner, but a knapsack item requires 'size' instead");
    require(capacity.size() == 2, "a knapsack's capacity must be [low, high], got " + capacity);
    requireIfPresent("uncertainty", uncertainty, Uncertainty.Kind.UNCORRELATED);
    requireIfPresent("decisions", decisions, Decisions.CONTINUOUS);
    requireIfPresent("sense", sense, Sense.MAX);
    requireIfPresent("constraint", constraint, Constraint.AT_MOST);
    require(!presentFields.contains("orders"), "'orders' does not apply to a knapsack");
    require(budget == null, "'budget' does not apply to a knapsack, got " + budget);
    return knapsack.capacity(capacity.get(0), capacity.get(1)).build().withTieBreak(tieBreak);
  }

  private <E extends Enum<E>> void requireIfPresent(String field, E value, E requiredValue) {
    require(
        !presentFields.contains(field) || value == requiredValue,
        "a knapsack's "
            + field
            + " must be "
            + OptionNames.formatEnum(requiredValue)
            + ", got "
            + OptionNames.formatEnum(value));
  }

  private static void require(boolean condition, String message) {
    if (!condition) {
      throw new InputException(message);
    }
  }
}
