package org.rbsp.execution.external;

import com.google.common.collect.Streams;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.rbsp.algorithm.Evaluator;
import org.rbsp.check.ExternalSolution;
import org.rbsp.check.NoSolutionException;
import org.rbsp.model.Capacity;
import org.rbsp.model.Decision;
import org.rbsp.model.Decisions;
import org.rbsp.model.InputException;
import org.rbsp.model.Instance;
import org.rbsp.model.Knapsack;
import org.rbsp.model.OptionNames;
import org.rbsp.model.Problem;
import org.rbsp.model.Shares;
import org.rbsp.model.Status;
import org.rbsp.number.Rational;
import org.rbsp.result.CallStatus;
import org.rbsp.result.csv.ReportNumbers;
import tools.jackson.core.StreamReadFeature;
import tools.jackson.core.json.JsonReadFeature;
import tools.jackson.databind.DeserializationFeature;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

/** Parses a JSON answer, in which only the decision is required. */
final class ExternalSolutionParser {
  /** The maximum deviation of a binary share from 0 or 1 in a MIP solver's output. */
  private static final Rational INTEGRALITY_TOLERANCE = Rational.of(1, 100_000);

  static final JsonMapper JSON =
      JsonMapper.builder()
          .enable(StreamReadFeature.STRICT_DUPLICATE_DETECTION)
          .enable(JsonReadFeature.ALLOW_NON_NUMERIC_NUMBERS)
          .enable(DeserializationFeature.USE_BIG_DECIMAL_FOR_FLOATS)
          .build();

  /** The encodings of a missing number in Python, R and rbsp's files. */
  private static final Pattern UNKNOWN = Pattern.compile("|NA|NaN|[+-]?Inf(inity)?");

  private ExternalSolutionParser() {}

  /** Parses {@code answer}, or throws {@link NoSolutionException} if it is invalid or an error. */
  static ExternalSolution read(String name, JsonNode answer, Problem problem) {
    if (isError(answer)) {
      throw NoSolutionException.withReason(
          name,
          getOptionalField(answer, "message")
              .map(node -> node.asString(""))
              .orElse("it reports an error"));
    }
    try {
      return parseSolution(name, answer, problem);
    } catch (NoSolutionException e) {
      throw e;
    } catch (InputException e) {
      throw NoSolutionException.withReason(name, String.valueOf(e.getMessage()));
    }
  }

  static boolean isError(JsonNode answer) {
    return getOptionalField(answer, "status")
        .filter(status -> status.asString("").equals("error"))
        .isPresent();
  }

  static String getDecisionField(Problem problem) {
    return problem instanceof Knapsack ? "capacity" : "leader";
  }

  private static ExternalSolution parseSolution(String name, JsonNode answer, Problem problem) {
    String statusText =
        getOptionalField(answer, "status").map(node -> node.asString("")).orElse("feasible");
    boolean isOutOfMemory = statusText.equals(CallStatus.OUT_OF_MEMORY.toString());
    Status status =
        isOutOfMemory
            ? Status.TIME_LIMIT
            : OptionNames.parseEnum(Status.class, "status", statusText);
    String field = getDecisionField(problem);
    if (isOutOfMemory && !answer.hasNonNull(field)) {
      throw NoSolutionException.forMemoryLimit(name, "its process");
    } else if (!answer.hasNonNull(field)) {
      throw status == Status.TIME_LIMIT
          ? NoSolutionException.forTimeLimit(name)
          : new InputException("the field '" + field + "' is missing at its top level");
    }
    Optional<Rational> bound = parseOptionalNumber(answer, "bound");
    if (status == Status.OPTIMAL && bound.isEmpty() && hasPositiveGap(answer)) {
      status = Status.FEASIBLE;
    }
    Rational tolerance = parseOptionalNumber(answer, "tolerance").orElse(Rational.ZERO);
    if (tolerance.signum() < 0) {
      throw new InputException("tolerance must not be negative, got " + tolerance);
    }
    // An interrupted search may not know the worst case of its decision.
    boolean hasValue =
        status != Status.TIME_LIMIT
            || unwrapSingleton(answer.path("worstCaseProven")).asBoolean(true);
    Decision decision =
        problem instanceof Knapsack
            ? new Capacity(parseNumber(answer.path(field), field))
            : parseLeaderShares(answer, (Instance) problem);
    return new ExternalSolution(
        decision,
        parseOptionalNumber(answer, "value").filter(_ -> hasValue),
        status,
        bound,
        tolerance,
        hasValue && !answer.path("scenario").isEmpty() && answer.hasNonNull("follower")
            ? Optional.of(parseWitness(answer, problem))
            : Optional.empty(),
        computeRoundingTolerance(answer),
        getOptionalField(answer, "seconds").filter(JsonNode::isNumber).stream()
            .mapToDouble(node -> node.asDouble(0))
            .filter(seconds -> seconds >= 0 && Double.isFinite(seconds))
            .findFirst(),
        parseStats(answer).withWarning(describeUnblockedItem(answer, problem, decision)),
        0,
        Optional.of(
            new ExternalSolution.ProgramStdout(
                List.of(),
                0,
                List.of(),
                isOutOfMemory
                    ? Optional.of("it reported the status out-of-memory")
                    : Optional.empty())));
  }

  private static ExternalSolution.Stats parseStats(JsonNode answer) {
    JsonNode statsNode = getOptionalField(answer, "stats").orElseGet(JSON::createObjectNode);
    Map<String, Rational> stats = new LinkedHashMap<>();
    int nonNumericCount = statsNode.isObject() ? 0 : 1;
    for (Map.Entry<String, JsonNode> stat : statsNode.properties()) {
      if (getOptionalField(statsNode, stat.getKey()).isPresent()) {
        Optional<Rational> value =
            ReportNumbers.parseRational(unwrapSingleton(stat.getValue()).asString(""));
        value.ifPresent(number -> stats.put(stat.getKey(), number));
        nonNumericCount += value.isEmpty() ? 1 : 0;
      }
    }
    return ReplyStats.of(stats, nonNumericCount);
  }

  private static boolean hasPositiveGap(JsonNode answer) {
    return parseOptionalNumber(answer, "gap")
        .filter(gap -> gap.compareTo(ExternalSolution.FLOATING_POINT_TOLERANCE) > 0)
        .isPresent();
  }

  /** Returns the tolerance of the value, which inherits the error of shares such as 0.999999. */
  private static Rational computeRoundingTolerance(JsonNode answer) {
    if (Stream.of("value", "bound")
        .noneMatch(field ->
            getOptionalField(answer, field).filter(JsonNode::isFloatingPointNumber).isPresent())) {
      return Rational.ZERO;
    }
    boolean isNearlyIntegral =
        Streams.stream(answer.path("leader"))
            .map(ExternalSolutionParser::unwrapSingleton)
            .filter(JsonNode::isFloatingPointNumber)
            .mapToDouble(share -> Math.abs(share.asDouble(0) - Math.rint(share.asDouble(0))))
            .anyMatch(
                deviation -> deviation > 0 && deviation <= INTEGRALITY_TOLERANCE.doubleValue());
    return isNearlyIntegral ? INTEGRALITY_TOLERANCE : ExternalSolution.FLOATING_POINT_TOLERANCE;
  }

  private static ExternalSolution.Witness parseWitness(JsonNode answer, Problem problem) {
    Map<String, Rational> costs = parseNumbersById(answer, "scenario");
    return new ExternalSolution.Witness(
        problem.ids().stream().map(id -> costs.getOrDefault(id, Rational.ZERO)).toList(),
        parseShares(
            answer,
            "follower",
            problem,
            problem instanceof Instance instance && !instance.decisions().followerMaySplit()));
  }

  /**
   * Parses the leader's shares. Any positive share blocks an item for a binary follower, so shares
   * are then rounded only if they are infeasible or only the rounded ones match the reported value.
   */
  private static Shares parseLeaderShares(JsonNode answer, Instance instance) {
    Shares rounded =
        parseShares(answer, "leader", instance, !instance.decisions().leaderMaySplit());
    if (instance.decisions() != Decisions.CONTINUOUS_LEADER) {
      return rounded;
    }
    Map<String, Rational> exactShares = parseNumbersById(answer, "leader");
    Evaluator evaluator = Evaluator.of(instance);
    Optional<Rational> value =
        evaluateIfFeasible(evaluator, () -> Shares.of(instance, exactShares));
    Optional<Rational> reportedValue = parseOptionalNumber(answer, "value");
    Predicate<Rational> matchesReportedValue =
        exact ->
            reportedValue
                .filter(number ->
                    ExternalSolution.isWithinTolerance(number, exact, INTEGRALITY_TOLERANCE))
                .isPresent();
    boolean isNoise =
        value.filter(matchesReportedValue).isEmpty()
            && evaluateIfFeasible(evaluator, () -> rounded)
                .filter(matchesReportedValue)
                .isPresent();
    if (value.isPresent() && !isNoise) {
      return Shares.of(instance, exactShares);
    }
    return rounded;
  }

  private static Optional<Rational> evaluateIfFeasible(
      Evaluator evaluator, Supplier<Shares> leader) {
    try {
      return Optional.of(evaluator.value(leader.get()));
    } catch (InputException infeasible) {
      return Optional.empty();
    }
  }

  /** Returns a warning if rounding a positive share to 0 has unblocked an item. */
  private static Optional<String> describeUnblockedItem(
      JsonNode answer, Problem problem, Decision decision) {
    if (!(problem instanceof Instance instance && decision instanceof Shares leader)
        || instance.decisions() != Decisions.CONTINUOUS_LEADER) {
      return Optional.empty();
    }
    Set<String> selectedIds = leader.byId(instance).keySet();
    return parseNumbersById(answer, "leader").entrySet().stream()
        .filter(share -> share.getValue().signum() > 0 && !selectedIds.contains(share.getKey()))
        .findFirst()
        .map(share ->
            "the near-zero share of '%s' was rounded to 0; write shares in quotes to keep them exact"
                .formatted(share.getKey()));
  }

  /** Parses shares, rounding JSON numbers near 0 or 1. Strings are exact. */
  private static Shares parseShares(
      JsonNode answer, String field, Problem problem, boolean isBinary) {
    Map<String, Rational> shares = parseNumbersById(answer, field);
    shares.replaceAll((id, share) ->
        Stream.of(Rational.ZERO, Rational.ONE)
            .filter(end ->
                unwrapSingleton(answer.path(field).path(id)).isNumber()
                    && share
                            .minus(end)
                            .abs()
                            .compareTo(
                                isBinary
                                    ? INTEGRALITY_TOLERANCE
                                    : ExternalSolution.FLOATING_POINT_TOLERANCE)
                        <= 0)
            .findFirst()
            .orElse(share));
    return Shares.of(problem, shares);
  }

  /** Parses an object of numbers, or an array of IDs that each map to 1. */
  private static Map<String, Rational> parseNumbersById(JsonNode answer, String field) {
    JsonNode node = answer.path(field);
    if (node.isString() || node.isIntegralNumber()) {
      // With auto_unbox, R writes a list of one id as that id.
      node = JSON.createArrayNode().add(node);
    } else if (!node.isContainer()) {
      throw new InputException("'" + field + "' must be an object or a list of ids");
    }
    Map<String, Rational> numbers = new LinkedHashMap<>();
    node.properties()
        .forEach(item -> numbers.put(item.getKey(), parseNumber(item.getValue(), field)));
    if (node.isArray()) {
      for (JsonNode id : node) {
        if (numbers.put(unwrapSingleton(id).asString(""), Rational.ONE) != null) {
          throw new InputException("'" + field + "' contains " + id + " twice");
        }
      }
    }
    return numbers;
  }

  private static Optional<Rational> parseOptionalNumber(JsonNode answer, String field) {
    return getOptionalField(answer, field).map(node -> parseNumber(node, field));
  }

  /** Returns empty if {@code field} is absent or encodes a missing value, such as R's {}. */
  private static Optional<JsonNode> getOptionalField(JsonNode answer, String field) {
    JsonNode node = unwrapSingleton(answer.path(field));
    boolean unknown =
        node.isContainer() ? node.isEmpty() : UNKNOWN.matcher(node.asString("")).matches();
    return unknown ? Optional.empty() : Optional.of(node);
  }

  /** Unwraps a one-element array, which is how R serializes a scalar. */
  private static JsonNode unwrapSingleton(JsonNode node) {
    return node.isArray() && node.size() == 1 ? node.path(0) : node;
  }

  private static Rational parseNumber(JsonNode boxed, String field) {
    JsonNode node = unwrapSingleton(boxed);
    try {
      return Rational.parse(node.isString() ? node.asString("") : node.toString());
    } catch (NumberFormatException e) {
      throw new InputException(field + ": " + e.getMessage(), e);
    }
  }
}
