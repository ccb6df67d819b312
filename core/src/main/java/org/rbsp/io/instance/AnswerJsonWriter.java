package org.rbsp.io.instance;

import java.io.IOException;
import java.io.Writer;
import java.math.MathContext;
import java.util.Locale;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.rbsp.model.Answer;
import org.rbsp.model.Capacity;
import org.rbsp.model.Instance;
import org.rbsp.model.OptionNames;
import org.rbsp.model.Problem;
import org.rbsp.number.Rational;
import tools.jackson.core.JsonGenerator;
import tools.jackson.core.ObjectWriteContext;
import tools.jackson.core.StreamWriteFeature;
import tools.jackson.core.json.JsonFactory;

/** Writes each answer as one line of JSON. */
public final class AnswerJsonWriter {
  private static final JsonFactory JSON_FACTORY =
      JsonFactory.builder().disable(StreamWriteFeature.AUTO_CLOSE_TARGET).build();

  private AnswerJsonWriter() {}

  public static void writeAnswer(
      Writer out, String file, Problem problem, Answer answer, double seconds, boolean isClaimed)
      throws IOException {
    try (JsonGenerator json = JSON_FACTORY.createGenerator(ObjectWriteContext.empty(), out)) {
      json.writeStartObject();
      json.writeStringProperty("file", file);
      json.writeStringProperty("algorithm", answer.algorithm());
      json.writeStringProperty("status", formatStatus(answer));
      json.writeStringProperty("value", answer.value().toString());
      json.writeStringProperty("bound", answer.bound().map(Rational::toString).orElse(null));
      // Without a proven worst case, the true value and hence the gap are unknown.
      json.writeStringProperty(
          "gap",
          answer
              .bound()
              .filter(_ -> answer.worstCaseProven())
              .map(bound -> bound.minus(answer.value()).abs().toString())
              .orElse(null));
      if (!answer.attained()) {
        json.writeBooleanProperty("attained", false);
      }
      if (isClaimed) {
        json.writeBooleanProperty("claimed", true);
      }
      json.writeStringProperty("tolerance", answer.tolerance().toString());
      json.writeBooleanProperty("worstCaseProven", answer.worstCaseProven());
      if (answer.decision() instanceof Capacity capacity) {
        json.writeStringProperty("capacity", capacity.value().toString());
      } else {
        writeItemValues(
            json, "leader", problem, answer.leader().items().stream(), answer.leader()::share);
      }
      writeItemValues(
          json, "follower", problem, answer.follower().items().stream(), answer.follower()::share);
      IntStream followerItems =
          problem instanceof Instance instance
              ? instance.followerItems().stream()
              : IntStream.range(0, problem.size());
      writeItemValues(json, "scenario", problem, followerItems, answer.scenario()::get);
      if (!answer.stats().isEmpty()) {
        json.writeObjectPropertyStart("stats");
        for (Map.Entry<String, Rational> statistic : answer.stats().entrySet()) {
          json.writeName(statistic.getKey());
          json.writeNumber(formatStatistic(statistic.getValue()));
        }
        json.writeEndObject();
      }
      json.writeName("seconds");
      json.writeNumber(String.format(Locale.ROOT, "%.6f", seconds));
      json.writeEndObject();
      json.writeRaw('\n');
    }
  }

  /** Formats {@code statistic} exactly if it is an integer, and otherwise with 17 digits. */
  public static String formatStatistic(Rational statistic) {
    return statistic.isInteger()
        ? statistic.toString()
        : statistic.toBigDecimal(new MathContext(17)).stripTrailingZeros().toPlainString();
  }

  /**
   * Formats the status of {@code answer}. {@code Status} has no separate constant for
   * out-of-memory.
   */
  public static String formatStatus(Answer answer) {
    return answer.ranOutOfMemory() ? "out-of-memory" : OptionNames.formatEnum(answer.status());
  }

  public static void writeError(Writer out, String file, String status, String message)
      throws IOException {
    try (JsonGenerator json = JSON_FACTORY.createGenerator(ObjectWriteContext.empty(), out)) {
      json.writeStartObject();
      json.writeStringProperty("file", file);
      json.writeStringProperty("status", status);
      json.writeStringProperty("message", message);
      json.writeEndObject();
      json.writeRaw('\n');
    }
  }

  private static void writeItemValues(
      JsonGenerator json,
      String name,
      Problem problem,
      IntStream items,
      IntFunction<Rational> valueOfItem)
      throws IOException {
    json.writeObjectPropertyStart(name);
    for (int item : items.toArray()) {
      json.writeStringProperty(problem.ids().get(item), valueOfItem.apply(item).toString());
    }
    json.writeEndObject();
  }
}
