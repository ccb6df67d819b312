package org.rbsp.storage.verification;

import static org.rbsp.result.ratio.RatioColumn.ANSWER;
import static org.rbsp.result.ratio.RatioColumn.CLASS;
import static org.rbsp.result.ratio.RatioColumn.INSTANCE_SHA256;
import static org.rbsp.result.ratio.RatioColumn.OPTIMUM;
import static org.rbsp.result.ratio.RatioColumn.OPTIMUM_HIGH;
import static org.rbsp.result.ratio.RatioColumn.OPTIMUM_LOW;
import static org.rbsp.result.ratio.RatioColumn.RATIO;
import static org.rbsp.result.ratio.RatioColumn.RATIO_HIGH;
import static org.rbsp.result.ratio.RatioColumn.RATIO_LOW;
import static org.rbsp.result.ratio.RatioColumn.REFERENCE;
import static org.rbsp.result.ratio.RatioColumn.SENSE;
import static org.rbsp.result.ratio.RatioColumn.STUDY;
import static org.rbsp.result.ratio.RatioColumn.TOLERANCE;
import static org.rbsp.result.ratio.RatioColumn.VALUE;

import com.google.common.collect.ArrayListMultimap;
import com.google.common.collect.ContiguousSet;
import com.google.common.collect.ListMultimap;
import java.time.Duration;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.rbsp.algorithm.Limits;
import org.rbsp.algorithm.Solvers;
import org.rbsp.check.Checked;
import org.rbsp.experiment.library.LibraryEntry;
import org.rbsp.files.InstanceFiles;
import org.rbsp.model.Answer;
import org.rbsp.model.Capacity;
import org.rbsp.model.Decision;
import org.rbsp.model.InputException;
import org.rbsp.model.Knapsack;
import org.rbsp.model.OptionNames;
import org.rbsp.model.Problem;
import org.rbsp.model.Sense;
import org.rbsp.model.Shares;
import org.rbsp.number.Rational;
import org.rbsp.result.CallStatus;
import org.rbsp.result.ResultRows;
import org.rbsp.result.csv.CsvRow;
import org.rbsp.result.csv.CsvTable;
import org.rbsp.result.csv.ReportNumbers;
import org.rbsp.result.ratio.RatioColumn;
import org.rbsp.result.ratio.RatioCsv;
import org.rbsp.result.ratio.RatioRow;
import org.rbsp.storage.StoredRun;
import tools.jackson.databind.JsonNode;

/** Verifies the values, optima and ratios of {@code ratios.csv} against the stored decisions. */
final class ObjectiveValueVerifier {
  private static final Limits EVALUATION_LIMITS = Limits.of(Duration.ofMinutes(1));

  /** Ratios are written with 15 significant digits. */
  private static final Rational RELATIVE_TOLERANCE = Rational.of(1, 10_000_000_000_000L);

  private final StoredRun storedRun;
  private final InstanceRegenerator regenerator;
  private final VerificationReport report;

  /** The IDs of all stored calls, including those of the references, by instance name. */
  private final ListMultimap<String, String> callIdsByInstance = ArrayListMultimap.create();

  private List<CsvRow> rows = List.of();
  private int verifiedValueCount;
  private int regeneratedInstanceCount;
  private int missingDecisionCount;

  ObjectiveValueVerifier(
      StoredRun storedRun, InstanceRegenerator regenerator, VerificationReport report) {
    this.storedRun = storedRun;
    this.regenerator = regenerator;
    this.report = report;
  }

  void verifyTable(CsvTable table) {
    rows = table.rows();
    storedRun
        .getCallIds()
        .forEach(
            id -> callIdsByInstance.put(storedRun.readCall(id).path("instance").asString(""), id));
    ResultRows.groupBy(
            ContiguousSet.closedOpen(0, rows.size()),
            i -> List.of(STUDY.getCell(rows.get(i)), RatioColumn.INSTANCE.getCell(rows.get(i))))
        .values()
        .forEach(this::checkInstance);
    report
        .passedChecks()
        .add(
            "%s value(s) against their decisions, on %s instance(s)"
                .formatted(verifiedValueCount, regeneratedInstanceCount));
    report.passedChecks().add("the ratios of " + rows.size() + " row(s) against their values");
    if (missingDecisionCount > 0) {
      report
          .skippedChecks()
          .add(missingDecisionCount + " value(s) or optima for which no decision is stored");
    }
  }

  private void checkInstance(List<Integer> indices) {
    indices.forEach(this::checkRatios);
    int firstIndex = indices.getFirst();
    if (indices.stream()
        .map(rows::get)
        .allMatch(row ->
            VALUE.getCell(row).isEmpty()
                && RatioCsv.parseRow(row).reference().bestValue().isEmpty())) {
      return;
    }
    try {
      regenerator
          .regenerateInstance(rows.get(firstIndex))
          .ifPresent(problem -> checkValues(problem, indices));
    } catch (IllegalArgumentException e) {
      reportError(
          firstIndex, RatioColumn.INSTANCE, "cannot regenerate the instance: " + e.getMessage());
    }
  }

  private void checkValues(Problem problem, List<Integer> indices) {
    regeneratedInstanceCount++;
    String sha256 = InstanceFiles.computeSha256(problem);
    Map<String, Optional<Rational>> valuesByCallId = new HashMap<>();
    Function<String, Optional<Rational>> evaluator =
        callId ->
            valuesByCallId.computeIfAbsent(
                callId, _ -> evaluateDecision(problem, storedRun.readCall(callId)));
    for (int i : indices) {
      CsvRow row = rows.get(i);
      if (!List.of("", sha256).contains(INSTANCE_SHA256.getCell(row))
          || !SENSE.getCell(row).equals(OptionNames.formatEnum(problem.sense()))) {
        reportError(
            i,
            INSTANCE_SHA256,
            "hash or sense mismatch: the regenerated instance has SHA-256 %s and sense %s"
                .formatted(sha256, OptionNames.formatEnum(problem.sense())));
        return;
      }
      ReportNumbers.parseRational(VALUE.getCell(row))
          .ifPresent(value -> checkValue(i, value, evaluator));
    }

    // The decision of any algorithm can refute an optimum or a bound.
    CsvRow firstRow = rows.get(indices.getFirst());
    List<String> callIds = callIdsByInstance.get(RatioColumn.INSTANCE.getCell(firstRow));
    boolean hasReference =
        callIds.stream()
            .map(storedRun::readCall)
            .anyMatch(call ->
                call.path("algorithm").asString("").equals(REFERENCE.getCell(firstRow))
                    && hasDecision(call));
    Set<Rational> attainedValues =
        Stream.concat(callIds.stream(), indices.stream().map(i -> ANSWER.getCell(rows.get(i))))
            .map(evaluator)
            .flatMap(Optional::stream)
            .collect(Collectors.toCollection(TreeSet::new));
    Optional<LibraryEntry> libraryEntry =
        InstanceRegenerator.findLibraryEntry(RatioColumn.INSTANCE.getCell(firstRow))
            .filter(_ -> !CLASS.getCell(firstRow).isEmpty());
    libraryEntry.ifPresent(entry -> attainedValues.add(entry.value()));
    indices.forEach(i ->
        checkOptimum(i, problem.sense(), attainedValues, hasReference || libraryEntry.isPresent()));
  }

  private void checkValue(int i, Rational value, Function<String, Optional<Rational>> evaluator) {
    String callId = ANSWER.getCell(rows.get(i));
    JsonNode answer = storedRun.readCall(callId);
    if (callId.isEmpty() || (answer.isObject() && !answer.has("leader"))) {
      missingDecisionCount++;
      return;
    }
    Optional<Rational> worstCase = evaluator.apply(callId);
    if (worstCase.isEmpty()) {
      reportError(
          i,
          ANSWER,
          callId + " is missing, has no feasible decision, or exceeds the 60 s evaluation timeout");
      return;
    } else if (!worstCase.get().equals(value)) {
      reportError(
          i,
          VALUE,
          "found " + value + ", but the worst case of its decision is " + worstCase.get());
      return;
    }
    verifiedValueCount++;
    for (RatioColumn column :
        List.of(RatioColumn.ALGORITHM, RatioColumn.STATUS, RatioColumn.BOUND, TOLERANCE)) {
      String stored = answer.path(column.getHeader()).asString("");
      boolean isLate =
          column == RatioColumn.STATUS
              && column.getCell(rows.get(i)).equals(CallStatus.TIME_LIMIT.toString())
              && answer.path("seconds").asDouble(0)
                  > ReportNumbers.toDouble(RatioColumn.TIME_LIMIT.getCell(rows.get(i)));
      if (!isLate && !column.getCell(rows.get(i)).equals(stored)) {
        reportError(
            i, column, "expected " + OptionNames.quote(stored) + " from the call " + callId);
      }
    }
  }

  private static boolean hasDecision(JsonNode answer) {
    return answer.path("leader").isObject() && !answer.path("value").asString("").isEmpty();
  }

  private static Optional<Rational> evaluateDecision(Problem problem, JsonNode answer) {
    if (!hasDecision(answer)) {
      return Optional.empty();
    }
    try {
      Map<String, Rational> shares = new LinkedHashMap<>();
      answer
          .path("leader")
          .forEachEntry((id, share) -> shares.put(id, Rational.parseComputed(share.asString(""))));
      Decision decision =
          problem instanceof Knapsack
              ? new Capacity(Rational.parseComputed(answer.path("capacity").asString("")))
              : Shares.of(problem, shares);
      Answer worstCase =
          Checked.evaluate(Solvers.adversary(), problem, decision, EVALUATION_LIMITS).answer();
      return worstCase.worstCaseProven() ? Optional.of(worstCase.value()) : Optional.empty();
    } catch (InputException | NumberFormatException _) {
      return Optional.empty();
    }
  }

  private void checkOptimum(
      int i, Sense sense, Set<Rational> attainedValues, boolean hasReferenceValue) {
    RatioRow ratioRow = RatioCsv.parseRow(rows.get(i));
    if (ratioRow.status() == CallStatus.OPTIMAL
        && !ratioRow.call().hasTolerance()
        && (ratioRow.value().isEmpty() || !ratioRow.value().equals(ratioRow.call().bound()))) {
      reportError(i, RatioColumn.STATUS, "the status is optimal, but bound and value differ");
    }
    for (RatioColumn column :
        List.of(OPTIMUM, RatioColumn.BOUND, sense == Sense.MIN ? OPTIMUM_LOW : OPTIMUM_HIGH)) {
      ReportNumbers.parseRational(column.getCell(rows.get(i)))
          .ifPresent(bound ->
              attainedValues.stream()
                  .filter(value -> sense.compare(value, bound) < 0)
                  .findFirst()
                  .ifPresent(value ->
                      reportError(
                          i,
                          column,
                          "found " + bound + ", but a stored decision has the value " + value)));
    }
    boolean isInfimum = RatioColumn.REFERENCE_ATTAINED.getCell(rows.get(i)).equals("false");
    if (!isInfimum
        && ratioRow.optimum().filter(optimum -> !attainedValues.contains(optimum)).isPresent()) {
      if (hasReferenceValue) {
        reportError(i, OPTIMUM, "no stored decision has the value " + OPTIMUM.getCell(rows.get(i)));
      } else {
        missingDecisionCount++;
      }
    }
  }

  private void checkRatios(int i) {
    RatioRow ratioRow = RatioCsv.parseRow(rows.get(i));
    checkRatio(i, RATIO, ratioRow, ratioRow.optimum());
    if (!ratioRow.call().hasTolerance()) {
      checkRatio(
          i,
          RATIO_LOW,
          ratioRow,
          !ratioRow.call().attained() ? ratioRow.call().bound() : ratioRow.reference().bestValue());
      checkRatio(i, RATIO_HIGH, ratioRow, ratioRow.reference().bestBound());
    }
  }

  private void checkRatio(
      int i, RatioColumn column, RatioRow ratioRow, Optional<Rational> referenceValue) {
    Rational ratio = ReportNumbers.parseRational(column.getCell(rows.get(i))).orElse(null);
    if (ratio == null) {
      return;
    } else if (ratioRow.getReachedValue().isEmpty() || referenceValue.isEmpty()) {
      reportError(i, column, "the numerator or denominator of the ratio is missing");
      return;
    }
    Rational numerator =
        ratioRow.isMaximization() ? referenceValue.get() : ratioRow.getReachedValue().get();
    Rational denominator =
        ratioRow.isMaximization() ? ratioRow.getReachedValue().get() : referenceValue.get();
    boolean isWithinTolerance =
        numerator.equals(denominator)
            ? ratio.equals(Rational.ONE)
            : ratio
                    .times(denominator)
                    .minus(numerator)
                    .abs()
                    .compareTo(numerator.abs().times(RELATIVE_TOLERANCE))
                <= 0;
    if (!isWithinTolerance) {
      reportError(i, column, "found %s, expected %s / %s".formatted(ratio, numerator, denominator));
    }
  }

  private void reportError(int i, RatioColumn column, String cause) {
    report
        .errors()
        .add(
            ResultDirectoryVerifier.formatCellLocation(RatioColumn.FILE, i, column.getHeader())
                + cause);
  }
}
