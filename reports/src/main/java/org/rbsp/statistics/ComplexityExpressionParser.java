package org.rbsp.statistics;

import static java.util.Objects.requireNonNull;

import com.google.common.collect.ImmutableSet;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.LinkedHashSet;
import java.util.Locale;
import java.util.Set;
import java.util.function.DoubleBinaryOperator;
import java.util.regex.Pattern;
import org.rbsp.model.InputException;
import org.rbsp.statistics.ComplexityExpression.Term;

/**
 * A recursive-descent parser for bounds in ASCII ({@code n^2*log(n)}) or typeset ({@code O(n² log
 * n)}) notation.
 */
final class ComplexityExpressionParser {
  private static final Pattern TOKEN = Pattern.compile("\\d+(?:\\.\\d+)?|[A-Za-z]\\w*|\\S");
  private static final ImmutableSet<String> LOGARITHMS =
      ImmutableSet.of("log", "ln", "lg", "log2", "log10");
  private static final int MAX_LENGTH = 500;

  private final String text;
  private final Deque<String> tokens = new ArrayDeque<>();
  private final Set<String> variables = new LinkedHashSet<>();

  ComplexityExpressionParser(String text) {
    this.text = text.strip();
    if (text.length() > MAX_LENGTH) {
      throw new InputException(
          "the bound is longer than " + MAX_LENGTH + " characters, got " + text.length());
    }
    String normalizedText =
        text.replace("**", "^")
            .replace("²", "^2")
            .replace("³", "^3")
            .replaceAll("[·×]", "*")
            .replace('{', '(')
            .replace('}', ')')
            .replaceFirst("^\\s*[OΘ]\\s*\\(", "(");
    TOKEN.matcher(normalizedText).results().forEach(token -> tokens.add(token.group()));
  }

  ComplexityExpression parse() {
    Term term = parseSum();
    if (!tokens.isEmpty()) {
      throw createSyntaxError("an operator");
    }
    return new ComplexityExpression(text, term, variables);
  }

  private Term parseSum() {
    Term term = parseProduct();
    while (peekToken().equals("+") || peekToken().equals("-")) {
      int sign = tokens.remove().equals("+") ? 1 : -1;
      term =
          combineTerms(
              term,
              parseProduct(),
              (a, b) -> {
                double larger = Math.max(a, b);
                return Double.isInfinite(larger)
                    ? larger
                    : larger + Math.log(Math.exp(a - larger) + sign * Math.exp(b - larger));
              });
    }
    return term;
  }

  private Term parseProduct() {
    Term term = parsePower();
    while (true) {
      if (acceptToken("/")) {
        term = combineTerms(term, parsePower(), (a, b) -> a - b);
      } else if (acceptToken("*") || peekToken().matches("[A-Za-z(].*")) {
        term = combineTerms(term, parsePower(), Double::sum);
      } else {
        return term;
      }
    }
  }

  private Term parsePower() {
    Term base = parseAtom();
    return acceptToken("^") ? createPower(base, parsePower()) : base;
  }

  private Term parseAtom() {
    if (acceptToken("(")) {
      Term inner = parseSum();
      expectToken(")");
      return inner;
    } else if (peekToken().matches("\\d.*")) {
      double log = Math.log(Double.parseDouble(tokens.remove()));
      return sizes -> log;
    } else if (!peekToken().matches("[A-Za-z].*")) {
      throw createSyntaxError("a number, a name or '('");
    }
    String name = tokens.remove();
    String function = name.toLowerCase(Locale.ROOT);
    if (LOGARITHMS.contains(function)) {
      return parseLogarithm();
    }
    return switch (function) {
      case "min" -> parseMinOrMax(Math::min);
      case "max" -> parseMinOrMax(Math::max);
      case "sqrt" -> createPower(parseAtom(), sizes -> Math.log(0.5));
      case "exp" -> createPower(sizes -> 1, parseAtom());
      default -> {
        variables.add(name);
        yield sizes -> Math.log(requireNonNull(sizes.get(name)));
      }
    };
  }

  /** Parses a logarithm, which has base 2 and a minimum of 1, so that U log U is not 0 at U = 1. */
  private Term parseLogarithm() {
    Term exponent = acceptToken("^") ? parseAtom() : sizes -> 0;
    Term argument = parseAtom();
    return createPower(
        sizes -> Math.log(Math.max(1, argument.evaluateLog(sizes) / Math.log(2))), exponent);
  }

  private Term parseMinOrMax(DoubleBinaryOperator operator) {
    expectToken("(");
    Term term = parseSum();
    while (acceptToken(",")) {
      term = combineTerms(term, parseSum(), operator);
    }
    expectToken(")");
    return term;
  }

  private static Term createPower(Term base, Term exponent) {
    return combineTerms(base, exponent, (a, b) -> a * Math.exp(b));
  }

  private static Term combineTerms(Term left, Term right, DoubleBinaryOperator logOperator) {
    return sizes -> logOperator.applyAsDouble(left.evaluateLog(sizes), right.evaluateLog(sizes));
  }

  private String peekToken() {
    return tokens.isEmpty() ? "" : tokens.element();
  }

  private boolean acceptToken(String token) {
    return peekToken().equals(token) && tokens.poll() != null;
  }

  private void expectToken(String token) {
    if (!acceptToken(token)) {
      throw createSyntaxError("'" + token + "'");
    }
  }

  private InputException createSyntaxError(String expected) {
    return new InputException(
        "in the bound '"
            + text
            + "', expected "
            + expected
            + (tokens.isEmpty() ? " at the end" : " at '" + String.join("", tokens) + "'"));
  }
}
