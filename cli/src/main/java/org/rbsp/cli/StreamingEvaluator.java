package org.rbsp.cli;

import com.google.common.base.Suppliers;
import com.google.common.collect.Range;
import com.google.errorprone.annotations.CanIgnoreReturnValue;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.PrintWriter;
import java.util.BitSet;
import java.util.HashMap;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Supplier;
import org.rbsp.algorithm.Evaluator;
import org.rbsp.files.InstanceFiles;
import org.rbsp.model.Capacity;
import org.rbsp.model.Decision;
import org.rbsp.model.InputException;
import org.rbsp.model.Instance;
import org.rbsp.model.Knapsack;
import org.rbsp.model.OptionNames;
import org.rbsp.model.Problem;
import org.rbsp.model.Shares;
import org.rbsp.number.Rational;
import org.rbsp.solver.standardform.FeasibilityChecker;
import org.rbsp.solver.standardform.StandardForm;
import tools.jackson.core.JacksonException;
import tools.jackson.core.JsonParser;
import tools.jackson.core.JsonToken;
import tools.jackson.core.ObjectReadContext;
import tools.jackson.core.json.JsonFactory;
import tools.jackson.databind.node.StringNode;

/** Implements {@code evaluate --stream}: writes one response line for each request line. */
final class StreamingEvaluator {
  private static final JsonFactory JSON_FACTORY = new JsonFactory();

  /** Requests the instance, so that a client need not parse the instance file. */
  private static final String INSTANCE_REQUEST = "?";

  /** Output is buffered while input is pending, but only a flush detects that it was closed. */
  private static final long MAX_FLUSH_INTERVAL_NANOS = 100_000_000;

  private final Problem problem;
  private final Evaluator evaluator;
  private final Supplier<StandardForm> form;
  private final Map<String, Integer> indexById = new HashMap<>();

  StreamingEvaluator(Problem problem, Evaluator evaluator) {
    this.problem = problem;
    this.evaluator = evaluator;
    form = Suppliers.memoize(() -> StandardForm.of((Instance) problem));
    problem.ids().forEach(id -> indexById.put(id, indexById.size()));
  }

  /** Handles requests until {@code in} ends or {@code out} is closed. */
  void serveRequests(BufferedReader in, PrintWriter out) throws IOException {
    long lastFlushNanos = System.nanoTime();
    for (String line = in.readLine(); line != null; line = in.readLine()) {
      out.write(handleRequest(line) + "\n");
      if (!in.ready() || System.nanoTime() - lastFlushNanos > MAX_FLUSH_INTERVAL_NANOS) {
        // checkError also flushes.
        if (out.checkError()) {
          return;
        }
        lastFlushNanos = System.nanoTime();
      }
    }
  }

  private String handleRequest(String line) {
    if (line.strip().equals(INSTANCE_REQUEST)) {
      return "{\"instance\":" + InstanceFiles.toJson(problem).replace("\n", "") + "}";
    }
    Decision decision;
    try (JsonParser json = JSON_FACTORY.createParser(ObjectReadContext.empty(), line)) {
      decision = parseDecision(json);
      if (json.nextToken() != null) {
        return formatError("expected one decision per line, got trailing content", "");
      }
    } catch (JacksonException _) {
      return formatError("invalid JSON; expected a decision such as [\"e1\", \"e4\"]", "");
    } catch (InputException | NumberFormatException e) {
      return formatError(String.valueOf(e.getMessage()), "");
    }
    try {
      return "{\"value\":\"" + evaluator.value(decision) + "\"}";
    } catch (InputException e) {
      return formatError(
          String.valueOf(e.getMessage()), isFeasible(decision) ? "" : ",\"infeasible\":true");
    }
  }

  /**
   * Returns true if {@code decision} is feasible. The adversary may still reject it for exceeding a
   * limit.
   */
  private boolean isFeasible(Decision decision) {
    if (problem instanceof Knapsack knapsack) {
      return Range.closed(knapsack.minCapacity(), knapsack.maxCapacity())
          .contains(((Capacity) decision).value());
    }
    try {
      Rational _ = FeasibilityChecker.computeFollowerAmount(form.get(), (Shares) decision);
      return true;
    } catch (InputException _) {
      return false;
    }
  }

  private static String formatError(String message, String extraFields) {
    return "{\"error\":" + StringNode.valueOf(message) + extraFields + "}";
  }

  private Decision parseDecision(JsonParser json) {
    JsonToken firstToken = json.nextToken();
    if (problem instanceof Knapsack) {
      return new Capacity(
          Rational.parse(
              readScalar(json, "expected a number: the decision for a knapsack is its capacity")));
    }
    BitSet seenItems = new BitSet();
    if (firstToken == JsonToken.START_ARRAY) {
      while (json.nextToken() != JsonToken.END_ARRAY) {
        addItem(readScalar(json, "expected an item id in the list"), seenItems);
      }
      return Shares.of(seenItems);
    } else if (firstToken != JsonToken.START_OBJECT) {
      throw new InputException("expected a list of item ids or an object of shares");
    }
    Map<Integer, Rational> shares = new TreeMap<>();
    for (String id = json.nextName(); id != null; id = json.nextName()) {
      json.nextToken();
      Rational share =
          Rational.parse(
              readScalar(json, "item " + OptionNames.quote(id) + ": a share must be a number"));
      if (share.signum() < 0 || share.compareTo(Rational.ONE) > 0) {
        throw new InputException(
            "item %s: the share must be in [0, 1], got %s".formatted(OptionNames.quote(id), share));
      }
      shares.put(addItem(id, seenItems), share);
    }
    return Shares.of(new BitSet()).with(shares);
  }

  private static String readScalar(JsonParser json, String errorMessage) {
    JsonToken token = json.currentToken();
    if (token != JsonToken.VALUE_STRING && (token == null || !token.isNumeric())) {
      throw new InputException(errorMessage);
    }
    return json.getString();
  }

  /** Adds the item with {@code id} to {@code seenItems}, and returns its index. */
  @CanIgnoreReturnValue
  private int addItem(String id, BitSet seenItems) {
    Integer item = indexById.get(id);
    if (item == null) {
      throw new InputException("unknown item id " + OptionNames.quote(id));
    } else if (seenItems.get(item)) {
      throw new InputException("duplicate item id " + OptionNames.quote(id));
    }
    seenItems.set(item);
    return item;
  }
}
