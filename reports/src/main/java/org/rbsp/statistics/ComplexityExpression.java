package org.rbsp.statistics;

import com.google.common.collect.ImmutableSet;
import java.util.Map;
import java.util.Set;
import org.rbsp.model.InputException;

/** A complexity expression such as {@code U*n*log(n)} or {@code 2^nl*n}. */
public final class ComplexityExpression {
  /** A subexpression. It evaluates to the logarithm of its value, so that 2^n cannot overflow. */
  interface Term {
    double evaluateLog(Map<String, Double> sizes);
  }

  private final String text;
  private final Term term;
  private final Set<String> variables;

  ComplexityExpression(String text, Term term, Set<String> variables) {
    this.text = text;
    this.term = term;
    this.variables = ImmutableSet.copyOf(variables);
  }

  /** Parses {@code text}. Throws an {@link InputException} with the position of a syntax error. */
  public static ComplexityExpression parse(String text) {
    return new ComplexityExpressionParser(text).parse();
  }

  public Set<String> getVariables() {
    return variables;
  }

  /** Returns the natural logarithm at {@code sizes}; not finite if the value is not positive. */
  public double evaluateLog(Map<String, Double> sizes) {
    for (String variable : variables) {
      if (!sizes.containsKey(variable)) {
        throw new InputException("the bound " + text + " requires a value for " + variable);
      }
    }
    return term.evaluateLog(sizes);
  }

  @Override
  public String toString() {
    return text;
  }
}
