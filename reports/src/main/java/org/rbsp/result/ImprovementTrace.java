package org.rbsp.result;

import static com.google.common.base.Preconditions.checkArgument;
import static java.util.stream.Collectors.joining;

import com.fasterxml.jackson.annotation.JsonCreator;
import com.fasterxml.jackson.annotation.JsonValue;
import com.google.common.base.Splitter;
import java.util.List;
import java.util.Optional;
import org.rbsp.number.Rational;
import org.rbsp.result.csv.CellFormat;
import org.rbsp.result.csv.ReportNumbers;

/**
 * The improvements of one call's value and bound over time. It is serialized as {@code
 * seconds:value:bound} triples, separated by spaces; the bound is optional.
 */
public record ImprovementTrace(List<Improvement> improvements) {
  public static final ImprovementTrace EMPTY = new ImprovementTrace(List.of());

  /** The best value and bound at a time when one of them improved. */
  public record Improvement(double seconds, Rational value, Optional<Rational> bound) {}

  @JsonCreator(mode = JsonCreator.Mode.DELEGATING)
  public static ImprovementTrace parse(String text) {
    return new ImprovementTrace(
        Splitter.on(' ')
            .omitEmptyStrings()
            .splitToStream(text)
            .map(ImprovementTrace::parseImprovement)
            .toList());
  }

  private static Improvement parseImprovement(String text) {
    List<String> fields = Splitter.on(':').splitToList(text);
    checkArgument(fields.size() >= 2, "expected seconds:value:bound in a trace, got '%s'", text);
    return new Improvement(
        Double.parseDouble(fields.get(0)),
        Rational.parseComputed(fields.get(1)),
        fields.size() > 2 ? ReportNumbers.parseRational(fields.get(2)) : Optional.empty());
  }

  @JsonValue
  @Override
  public String toString() {
    return improvements.stream()
        .map(improvement ->
            CellFormat.formatNumber(improvement.seconds())
                + ":"
                + improvement.value()
                + ":"
                + CellFormat.format(improvement.bound()))
        .collect(joining(" "));
  }
}
