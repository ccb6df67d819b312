package org.rbsp.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertTimeoutPreemptively;

import com.google.common.collect.Iterables;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.Reader;
import java.io.StringReader;
import java.io.StringWriter;
import java.io.Writer;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.rbsp.algorithm.Evaluator;
import org.rbsp.files.InstanceFiles;
import org.rbsp.model.Problem;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.ObjectMapper;

class StreamingEvaluatorTest {
  @Test
  void stopsWhenOutputIsClosedWhileInputIsPending() throws IOException {
    Problem problem = InstanceFiles.read(Path.of("../examples/small.json"));
    BufferedReader endlessInput =
        new BufferedReader(Reader.nullReader()) {
          @Override
          public String readLine() {
            return "[]";
          }

          @Override
          public boolean ready() {
            return true;
          }
        };
    Writer closedOutput = Writer.nullWriter();
    closedOutput.close();
    assertTimeoutPreemptively(
        Duration.ofSeconds(10),
        () ->
            new StreamingEvaluator(problem, Evaluator.of(problem))
                .serveRequests(endlessInput, new PrintWriter(closedOutput)));
  }

  @Test
  void respondsToEachLineAndContinuesAfterErrors() throws IOException {
    Problem problem = InstanceFiles.read(Path.of("../examples/small.json"));
    List<String> invalidRequests =
        List.of(
            "",
            "[",
            "[\"a\"] []",
            "[[\"a\"]]",
            "[\"x\"]",
            "[\"a\",\"a\"]",
            "3",
            "{\"a\": 2}",
            "{\"a\": \"1/0\"}",
            "{\"a\": null}",
            "{\"a\": NaN}");
    String input =
        String.join("\n", invalidRequests)
            + "\n[\"dear\"]\n{\"a\": 0.5}\r\n[]\n{\"b\": 1, \"a\": 0}\n?";
    StringWriter output = new StringWriter();
    new StreamingEvaluator(problem, Evaluator.of(problem))
        .serveRequests(new BufferedReader(new StringReader(input)), new PrintWriter(output));

    List<JsonNode> responses =
        new ObjectMapper()
            .readerFor(JsonNode.class)
            .<JsonNode>readValues(output.toString())
            .readAll();
    assertThat(output.toString()).hasLineCount(invalidRequests.size() + 5);
    assertThat(responses.subList(0, invalidRequests.size()))
        .allMatch(response -> response.has("error") && !response.has("infeasible"));
    assertThat(responses.subList(invalidRequests.size(), invalidRequests.size() + 2))
        .allMatch(response -> response.has("error") && response.path("infeasible").asBoolean());
    assertThat(responses.subList(invalidRequests.size() + 2, invalidRequests.size() + 4))
        .map(response -> response.path("value").asString(""))
        .containsExactly("9", "3");
    assertThat(
            InstanceFiles.toJson(
                InstanceFiles.parse(Iterables.getLast(responses).path("instance").toString())))
        .isEqualTo(InstanceFiles.toJson(problem));
  }
}
