package org.rbsp.family.builtin;

import org.rbsp.family.Parameter;
import org.rbsp.family.Parameters;
import org.rbsp.model.Constraint;
import org.rbsp.model.Decisions;
import org.rbsp.model.Instance;
import org.rbsp.model.Sense;
import org.rbsp.model.TieBreak;

/** The parameters that select the problem variant and do not affect the items. */
final class VariantParameters {
  static final Parameter<TieBreak> TIE_BREAK =
      Parameter.choice("tie-break", "The follower's tie-breaking rule", TieBreak.class)
          .withDefault("pessimistic");
  static final Parameter<Decisions> DECISIONS =
      Parameter.choice("decisions", "Whether decisions are binary or fractional", Decisions.class)
          .withDefault("binary");

  static final Parameter<Sense> SENSE =
      Parameter.choice("sense", "Objective sense of both players (default: min)", Sense.class)
          .optional();
  static final Parameter<Constraint> CONSTRAINT =
      Parameter.choice(
              "constraint", "Type of the capacity constraint (default: exactly)", Constraint.class)
          .optional();

  private VariantParameters() {}

  static Instance applyVariant(Parameters parameters, Instance instance) {
    return instance
        .withTieBreak(parameters.get(TIE_BREAK))
        .withDecisions(parameters.get(DECISIONS))
        .withSense(parameters.find(SENSE).orElse(Sense.MIN))
        .withConstraint(parameters.find(CONSTRAINT).orElse(Constraint.EXACTLY));
  }
}
