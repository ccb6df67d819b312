package org.rbsp.files;

import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.BufferedReader;
import java.io.StringReader;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.rbsp.io.instance.InstanceOverrides;
import org.rbsp.io.instance.InstanceParser;
import org.rbsp.model.InputException;

class JsonErrorHintsTest {
  /** A tilde represents a line break. */
  @ParameterizedTest
  @CsvSource(
      delimiterString = "=>",
      quoteCharacter = '§',
      textBlock =
          """
          {"capacity": 1,} => 1 => a trailing comma
          {"capacity": [1, 2,~]} => 2 => a trailing comma
          {~// two~"capacity": 2} => 2 => a comment
          {"capacity": 2 # two~} => 1 => a comment
          ```json~{"capacity": 2}~``` => 1 => a code fence
          {"capacity":\u00a02} => 1 => a no-break space (U+00A0)
          {\u200b"capacity": 2} => 1 => an invisible character (U+200B)
          {“capacity”: 2} => 1 => a curly quote
          {"capacity”: 2,~"items": []} => 1 => a curly quote
          {'capacity': 2} => 1 => a single quote
          {capacity: 2} => 1 => a field name needs double quotes
          {"sense": max} => 1 => a string needs double quotes
          {"sense": None} => 1 => write null
          {"sense": "max,~"items": []} => 1 => a quote is not closed
          {"sense": "a\\d"} => 1 => a backslash
          {"capacity": .5} => 1 => a decimal point needs a digit
          {"capacity": -.5} => 1 => a decimal point needs a digit
          {"capacity": 5.} => 1 => a decimal point needs a digit
          {"capacity": 05} => 1 => a number has a leading 0
          {"capacity": +5} => 1 => a number starts with +
          {"capacity": −5} => 1 => a dash or a typeset minus
          {"capacity": 1/3} => 1 => a fraction needs quotes
          {"capacity": 1,5} => 1 => a comma in a number
          {"capacity": NaN} => 1 => a number must be finite
          {"capacity": 1~"items": []} => 2 => a comma is missing
          {"capacity" 1} => 1 => a colon is missing
          {"capacity": , "items": []} => 1 => a value is missing
          {"capacity": [1, 2} => 1 => unmatched closing bracket
          {"capacity": 1,~"items": [ => 2 => the text ends before
          Here it is:~{"items": []} => 1 => there is text outside the braces
          """)
  void reportsCauseAndLineOfSyntaxError(String text, int line, String cause) {
    BufferedReader file = new BufferedReader(new StringReader(text.replace('~', '\n')));
    assertThatThrownBy(() -> InstanceParser.parse(file, InstanceOverrides.NONE, _ -> {}))
        .isInstanceOf(InputException.class)
        .hasMessageStartingWith("line " + line + ", ")
        .hasMessageContaining("not valid JSON: " + cause);
  }

  /** The parser reads 4,000 characters at a time, and only the tail of the text is buffered. */
  @Test
  void showsLineAtAnyBufferOffset() {
    for (int lineCount = 99_960; lineCount < 100_010; lineCount++) {
      String text =
          "{"
              + "\n".repeat(lineCount)
              + "  \"capacity\":\u00a02, \"sense\": \"max\",\n\"items\": []}";
      assertThatThrownBy(() -> InstanceFiles.parse(text))
          .hasMessageStartingWith(
              "line " + (lineCount + 1) + ", column 14: not valid JSON: a no-break")
          .hasMessageEndingWith("The line reads: \"capacity\":<U+00A0>2, \"sense\": \"max\",");
    }
  }
}
