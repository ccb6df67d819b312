package org.rbsp.cli;

import static java.util.stream.Collectors.joining;

import java.math.MathContext;
import java.math.RoundingMode;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.rbsp.check.Checked;
import org.rbsp.io.instance.AnswerJsonWriter;
import org.rbsp.model.Answer;
import org.rbsp.model.Capacity;
import org.rbsp.model.Problem;
import org.rbsp.model.Sense;
import org.rbsp.model.Shares;
import org.rbsp.model.Status;
import org.rbsp.number.Rational;
import org.rbsp.report.page.TextTable;

/** Formats an answer as text: its value and status, and a truncated table of the selected items. */
final class AnswerFormatter {
  private static final int MAX_ROWS_PER_PLAYER = 10;
  private static final int MAX_NUMBER_LENGTH = 30;

  private AnswerFormatter() {}

  /** Returns the value with all its qualifications as sentences, for the plot page. */
  static String formatSummary(Problem problem, Checked result) {
    return describeValue(problem, result).entrySet().stream()
        .map(field -> "The %s is %s.".formatted(field.getKey(), field.getValue()))
        .collect(joining(" "));
  }

  /** Returns the value, status, bound and tolerance by label, each with its qualifications. */
  private static Map<String, String> describeValue(Problem problem, Checked result) {
    Answer answer = result.answer();
    String claimQualifier =
        result.isUnverified() ? " (claimed; rbsp could neither prove nor refute it)" : "";
    Map<String, String> fields = new LinkedHashMap<>();
    fields.put("value", formatWithDecimal(answer.value()));
    fields.put(
        "status",
        AnswerJsonWriter.formatStatus(answer)
            + (answer.status() == Status.OPTIMAL ? claimQualifier : "")
            + (answer.worstCaseProven() ? "" : " (a worse scenario may exist)"));
    if (answer.status() != Status.OPTIMAL && answer.bound().isPresent()) {
      Rational bound = answer.bound().get();
      String qualifier = "";
      if (!answer.attained()) {
        qualifier =
            " (the %s; no decision attains it)"
                .formatted(problem.sense() == Sense.MIN ? "infimum" : "supremum");
      } else if (answer.worstCaseProven()) {
        qualifier = formatGap(answer.value(), bound);
      }
      fields.put("bound", formatWithDecimal(bound) + qualifier + claimQualifier);
    }
    if (answer.tolerance().signum() != 0) {
      fields.put(
          "tolerance",
          answer.tolerance().toBigDecimal(new MathContext(2, RoundingMode.UP)).toString());
    }
    return fields;
  }

  static String formatAnswer(Path file, Problem problem, Checked result) {
    Answer answer = result.answer();
    TextTable summaryTable = new TextTable();
    describeValue(problem, result).forEach((label, text) -> summaryTable.addRow(label, text));
    if (answer.decision() instanceof Capacity capacity) {
      summaryTable.addRow("capacity", formatWithDecimal(capacity.value()));
    }
    summaryTable.addRow(
        "algorithm",
        String.format(Locale.ROOT, "%s, %.3f s", answer.algorithm(), result.seconds()));

    TextTable itemTable = new TextTable();
    itemTable.addRow("selected by", "item", "share", "c", "d in the worst case");
    if (answer.decision() instanceof Shares leader) {
      addItems(itemTable, "leader", leader, problem, item -> "");
    }
    addItems(
        itemTable,
        "follower",
        answer.follower(),
        problem,
        item -> formatNumber(answer.scenario().get(item)));
    return file
        + ": "
        + problem
        + "\n"
        + summaryTable
        + "\n"
        + (itemTable.size() > 1 ? itemTable : "no item is selected\n");
  }

  private static void addItems(
      TextTable table,
      String player,
      Shares shares,
      Problem problem,
      IntFunction<String> followerCost) {
    int itemCount = shares.items().cardinality();
    // Fractional items have a separate row limit, so that truncation does not hide them.
    IntStream.concat(
            shares.wholeItems().stream().limit(MAX_ROWS_PER_PLAYER),
            shares.fractions().keySet().stream().limit(MAX_ROWS_PER_PLAYER).mapToInt(item -> item))
        .forEach(item ->
            table.addRow(
                player,
                problem.ids().get(item),
                formatNumber(shares.share(item)),
                formatNumber(problem.costs().get(item)),
                followerCost.apply(item)));
    int shownCount =
        Math.min(MAX_ROWS_PER_PLAYER, itemCount - shares.fractions().size())
            + Math.min(MAX_ROWS_PER_PLAYER, shares.fractions().size());
    if (itemCount > shownCount) {
      table.addRow(
          player, "... and " + (itemCount - shownCount) + " more; --format json lists all");
    }
  }

  private static String formatGap(Rational value, Rational bound) {
    Rational maxMagnitude = value.abs().max(bound.abs());
    return maxMagnitude.signum() == 0
        ? ""
        : String.format(
            Locale.ROOT,
            " (gap %.3g%%)",
            100 * value.minus(bound).abs().dividedBy(maxMagnitude).doubleValue());
  }

  private static String formatWithDecimal(Rational number) {
    String text = formatNumber(number);
    return text.contains("/") ? text + " (" + formatRounded(number) + ")" : text;
  }

  static String formatNumber(Rational number) {
    String exact = number.toString();
    return exact.length() <= MAX_NUMBER_LENGTH ? exact : formatRounded(number);
  }

  private static String formatRounded(Rational number) {
    return "about " + number.toBigDecimal(new MathContext(12));
  }
}
