package org.rbsp.execution.external;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.common.base.CharMatcher;
import com.google.common.collect.Iterables;
import com.google.common.collect.Lists;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import org.jspecify.annotations.Nullable;
import org.rbsp.check.ExternalSolution;
import org.rbsp.check.NoSolutionException;
import org.rbsp.execution.process.StderrParser;
import org.rbsp.model.Problem;
import org.rbsp.model.Status;
import tools.jackson.core.JacksonException;
import tools.jackson.databind.JsonNode;

/** Extracts the answers, which are JSON objects with a decision, from a program's stdout. */
final class ProgramOutput {
  private static final int MAX_REJECTED_OBJECTS = 1000;

  /** Whitespace and the bytes of a UTF-8 byte order mark. */
  private static final CharMatcher INDENT = CharMatcher.anyOf(" \t\u00EF\u00BB\u00BF");

  private final String name;
  private final Problem problem;
  private final String field;
  private final String text;
  private final IntToDoubleFunction secondsAt;
  private final List<JsonObjectSpan> objects;

  /** The errors of the objects after the last valid answer, in reverse order. */
  private final List<NoSolutionException> rejections = new ArrayList<>();

  /** The error of the last rejected object that starts a line, as an answer would. */
  private @Nullable NoSolutionException fatalError;

  private @Nullable ExternalSolution lastAnswer;

  /** Parses {@code output}; {@code secondsAt} maps a byte offset to the time it was written. */
  ProgramOutput(String name, Problem problem, byte[] output, IntToDoubleFunction secondsAt) {
    this.name = name;
    this.problem = problem;
    this.secondsAt = secondsAt;
    field = ExternalSolutionParser.getDecisionField(problem);
    text = new String(output, ISO_8859_1);
    objects = JsonObjectSpan.findAll(text, field);
    for (JsonObjectSpan object : Iterables.limit(Lists.reverse(objects), MAX_REJECTED_OBJECTS)) {
      try {
        lastAnswer = parseAnswer(object);
        break;
      } catch (NoSolutionException e) {
        rejections.add(e);
        if (fatalError == null && startsLine(object) && !e.isTimeout() && !isOtherJson(object)) {
          fatalError = e;
        }
      }
    }
  }

  ExternalSolution getAnswerAfterExit(double seconds) {
    if (fatalError != null) {
      throw fatalError;
    } else if (lastAnswer != null) {
      // A limit may be reported after the last decision, in an object of its own.
      Optional<String> memoryError =
          rejections.stream()
              .filter(NoSolutionException::isOutOfMemory)
              .map(NoSolutionException::getReason)
              .findFirst()
              .or(lastAnswer.stdout().orElseThrow()::memoryError);
      boolean reachedLimit =
          memoryError.isPresent() || rejections.stream().anyMatch(NoSolutionException::isTimeout);
      return finalizeAnswer(
          lastAnswer, reachedLimit ? Status.TIME_LIMIT : lastAnswer.status(), seconds, memoryError);
    } else if (!rejections.isEmpty()) {
      throw rejections.get(0);
    }
    String stripped = text.strip();
    throw NoSolutionException.withReason(
        name,
        stripped.isEmpty()
            ? "it printed nothing"
            : "no JSON object in its output is an answer, as the field '"
                + field
                + "' is missing; the last line is: "
                + StderrParser.abbreviate(
                    decodeUtf8(stripped.substring(stripped.lastIndexOf('\n') + 1))));
  }

  ExternalSolution getAnswerAfterTimeout(double limit) {
    if (lastAnswer != null) {
      return finalizeAnswer(
          lastAnswer, Status.TIME_LIMIT, Math.max(limit, lastAnswer.seconds()), Optional.empty());
    } else if (rejections.isEmpty()) {
      throw NoSolutionException.forTimeLimit(
          name, "had printed no answer by then, or in response to SIGTERM");
    } else if (objects.size() == 1 && !objects.get(0).closed() && !text.endsWith("\n")) {
      throw NoSolutionException.forTimeLimit(name, "its answer was truncated");
    }
    throw fatalError == null ? rejections.get(0) : fatalError;
  }

  ExternalSolution getAnswerAfterMemoryLimit(NoSolutionException memoryException, double seconds) {
    if (lastAnswer == null) {
      throw memoryException;
    }
    return finalizeAnswer(
        lastAnswer, Status.TIME_LIMIT, seconds, Optional.of(memoryException.getReason()));
  }

  /** Returns the error in the output, which is often more specific than the exit status. */
  Optional<String> getErrorMessage() {
    return Optional.ofNullable(fatalError).map(NoSolutionException::getReason);
  }

  private ExternalSolution finalizeAnswer(
      ExternalSolution answer, Status status, double seconds, Optional<String> memoryError) {
    List<JsonObjectSpan> earlierObjects =
        objects.subList(0, objects.size() - rejections.size() - 1);
    return answer.asFinalSolution(
        status,
        seconds,
        new ExternalSolution.ProgramStdout(
            Lists.transform(earlierObjects, object -> () -> parseAnswer(object)),
            answer.seconds(),
            rejections.stream().map(NoSolutionException::getReason).toList(),
            memoryError));
  }

  private ExternalSolution parseAnswer(JsonObjectSpan object) {
    String json = decodeUtf8(text.substring(object.start(), object.end()));
    try {
      return ExternalSolutionParser.read(name, ExternalSolutionParser.JSON.readTree(json), problem)
          .withSeconds(secondsAt.applyAsDouble(object.end()));
    } catch (JacksonException e) {
      throw NoSolutionException.withReason(
          name, "its answer is not valid JSON: " + StderrParser.abbreviate(json));
    }
  }

  /** Returns true for valid JSON with neither a top-level decision nor an error status. */
  private boolean isOtherJson(JsonObjectSpan object) {
    try {
      JsonNode json =
          ExternalSolutionParser.JSON.readTree(
              decodeUtf8(text.substring(object.start(), object.end())));
      return !json.has(field) && !ExternalSolutionParser.isError(json);
    } catch (JacksonException e) {
      return false;
    }
  }

  private boolean startsLine(JsonObjectSpan object) {
    int i = object.start();
    while (i > 0 && INDENT.matches(text.charAt(i - 1))) {
      i--;
    }
    return i == 0 || text.charAt(i - 1) == '\n' || text.charAt(i - 1) == '\r';
  }

  private static String decodeUtf8(String bytes) {
    return new String(bytes.getBytes(ISO_8859_1), UTF_8);
  }
}
