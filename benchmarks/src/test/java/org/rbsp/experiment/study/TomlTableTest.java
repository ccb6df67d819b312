package org.rbsp.experiment.study;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.rbsp.model.InputException;

class TomlTableTest {
  @Test
  void preservesWhitespaceInStrings() {
    assertThat(
            TomlTable.parse("command = ['cut', '-d', ' ', ' a ', \"\\t\", '', 2]")
                .getStrings("command"))
        .containsExactly("cut", "-d", " ", " a ", "\t", "", "2");
  }

  @Test
  void acceptsMultilineInlineTableWithCommentAndTrailingComma() {
    TomlTable table = TomlTable.parse("a = {\n  b = [1, 2], # first\n  c = \"x\",\n}");
    assertThat(table.getAxes("a")).isEqualTo(Map.of("b", List.of("1", "2"), "c", List.of("x")));
  }

  /** A tilde in {@code text} encodes a line break. */
  @ParameterizedTest
  @CsvSource(
      delimiterString = "=>",
      quoteCharacter = '§',
      textBlock =
          """
          a = { b = 1~c = 2 => 1 => an inline table lacks a comma or its closing brace
          a = 1,~b = 2 => 1 => a trailing comma
          a = 1~// b => 2 => a comment starts with #
          a = 1 ; b => 1 => a comment starts with #
          ```toml~a = 1~``` => 1 => a code fence
          a\u00a0= 1 => 1 => a no-break space
          a = “b” => 1 => a curly quote
          a = [1, .25] => 1 => a decimal point needs a digit
          a = -.25 => 1 => a decimal point needs a digit
          a = 2. => 1 => a decimal point needs a digit
          a = 0,5 => 1 => a comma in a number
          a = 1/3 => 1 => a fraction needs quotes
          a = FALSE => 1 => write true and false in lower case
          a = None => 1 => TOML has no null value
          a = [greedy] => 1 => a string needs quotes
          a = 10s => 1 => a string needs quotes
          a = 1..5 => 1 => a string needs quotes
          a = (1, 2) => 1 => an array needs square brackets
          a = "C:\\Users" => 1 => a backslash
          a = { b = "x }~c = 1 => 1 => a quote is not closed
          a: 1 => 1 => write = between
          {"a": 1} => 1 => this looks like JSON
          time limit = 1 => 1 => a key contains a space
          My study~a = 1 => 1 => expected key = value
          a =~b = 1 => 1 => a value is missing
          a = [1 2] => 1 => a comma or a line break is missing
          a = [1, 2~b = 1 => 2 => the preceding array lacks
          a = [1, 2 => 1 => end of file before
          a = 1~a = 2~~# next~b = 1 => 2 => duplicate key
          [a]~[a] => 2 => duplicate table name
          [[a]~~b = 1 => 1 => a table header has unbalanced brackets
          """)
  void reportsSyntaxErrorWithLineNumber(String text, int line, String cause) {
    String expectedLine =
        text.replace('~', '\n').lines().toList().get(line - 1).replace("\u00a0", "<U+00A0>");
    assertThatThrownBy(() -> TomlTable.parse(text.replace("~", "\r\n")))
        .isInstanceOf(InputException.class)
        .hasMessageStartingWith("line " + line + ", ")
        .hasMessageContaining("not valid TOML: " + cause)
        .hasMessageEndingWith("The line reads: " + expectedLine);
  }
}
