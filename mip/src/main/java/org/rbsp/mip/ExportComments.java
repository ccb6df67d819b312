package org.rbsp.mip;

import java.io.IOException;
import java.io.Writer;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.rbsp.model.Decisions;
import org.rbsp.model.Instance;
import org.rbsp.model.OptionNames;
import org.rbsp.number.Rational;
import org.rbsp.solver.standardform.StandardForm;

/** Collects the comment lines of an exported file, some of which are also printed as warnings. */
final class ExportComments {
  private static final int FORMAT_VERSION = 1;

  /** Parsers limit the length of lines, including comments. */
  private static final int MAX_ID_WIDTH = 60;

  private static final Rational MIN_RELIABLE_COST = Rational.of(1, 1_000_000);
  private static final Rational MAX_RELIABLE_COST = Rational.of(1_000_000_000);

  private final StandardForm form;
  private final List<String> lines = new ArrayList<>();
  private final List<String> warnings = new ArrayList<>();

  ExportComments(StandardForm form) {
    this.form = form;
    Instance instance = form.getOriginal();
    addComment("rbsp export, version " + FORMAT_VERSION);
    addComment(instance.toString());
    addComment(
        "sense "
            + OptionNames.formatEnum(instance.sense())
            + ", constraint "
            + OptionNames.formatEnum(instance.constraint())
            + ", tie-break "
            + OptionNames.formatEnum(instance.tieBreak()));
    if (instance.decisions() != Decisions.BINARY) {
      addComment("Fractions do not change this optimum, so the model selects whole items.");
    }
    if (form.size() > instance.size()) {
      addComment(
          "The follower fills the slack up to "
              + form.getCapacity()
              + " with extra items of cost 0.");
    }
  }

  void addComment(String line) {
    lines.add(line);
  }

  void addWarning(String warning) {
    warnings.add(warning);
    addComment("Warning: " + warning + ".");
  }

  /** Warns about costs that are exact in the file, but within a solver's tolerances. */
  void checkCosts() {
    addComment("No number was rounded.");
    if (form.getExactCosts().stream()
        .map(Rational::abs)
        .anyMatch(cost ->
            cost.signum() != 0
                && (cost.compareTo(MIN_RELIABLE_COST) < 0
                    || cost.compareTo(MAX_RELIABLE_COST) > 0))) {
      addWarning(
          "some costs are below 1E-6 or above 1E+9 in size, where solvers' tolerances matter");
    } else if (hasCloseCosts()) {
      addWarning(
          "some costs differ by less than 1E-6, or a millionth of the largest, and solvers may not"
              + " tell them apart; check their choice with rbsp evaluate");
    }
  }

  private boolean hasCloseCosts() {
    List<Rational> costs =
        Stream.concat(form.getExactCosts().stream(), Stream.of(Rational.ZERO))
            .distinct()
            .sorted()
            .toList();
    Rational resolution =
        costs
            .getFirst()
            .abs()
            .max(costs.getLast().abs())
            .max(Rational.ONE)
            .times(MIN_RELIABLE_COST);
    return IntStream.range(1, costs.size())
        .anyMatch(i -> costs.get(i).minus(costs.get(i - 1)).compareTo(resolution) < 0);
  }

  /** Lists the variable of each original item, with the item's id as a JSON string. */
  void addItemIds(String variablePrefix, String player, BitSet items) {
    addComment(
        variablePrefix
            + "I = 1: the "
            + player
            + " selects the I-th item of the instance. The ids:");
    List<String> ids = form.getOriginal().ids();
    items.get(0, ids.size()).stream()
        .forEach(item -> addItemId(variablePrefix + (item + 1), ids.get(item)));
  }

  private void addItemId(String variable, String id) {
    StringBuilder chunk = new StringBuilder();
    for (int codePoint : id.codePoints().toArray()) {
      if (chunk.length() >= MAX_ID_WIDTH) {
        addComment(variable + " \"" + chunk + "\"");
        chunk.setLength(0);
      }
      chunk.append(escapeCodePoint(codePoint));
    }
    addComment(variable + " \"" + chunk + "\"");
  }

  private static String escapeCodePoint(int codePoint) {
    return switch (Character.getType(codePoint)) {
      case Character.CONTROL,
          Character.LINE_SEPARATOR,
          Character.PARAGRAPH_SEPARATOR,
          Character.SURROGATE ->
          String.format(Locale.ROOT, "\\u%04x", codePoint);
      default ->
          (codePoint == '"' || codePoint == '\\' ? "\\" : "") + Character.toString(codePoint);
    };
  }

  List<String> getWarnings() {
    return warnings;
  }

  void write(Writer out, char commentPrefix) throws IOException {
    for (String line : lines) {
      out.write(commentPrefix + " " + line + "\n");
    }
  }
}
