package org.rbsp.io.instance;

import com.google.common.base.Ascii;
import java.util.Arrays;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.rbsp.model.Constraint;
import org.rbsp.model.Decisions;
import org.rbsp.model.InputException;
import org.rbsp.model.OptionNames;
import org.rbsp.model.Sense;
import org.rbsp.model.TieBreak;

/** A setting of the whole problem, which a CSV instance stores in a constant column. */
enum ProblemSetting {
  CAPACITY,
  TIE_BREAK,
  DECISIONS,
  SENSE,
  CONSTRAINT,
  BUDGET;

  /** Returns the setting with {@code name}, ignoring case, spaces, hyphens and underscores. */
  static Optional<ProblemSetting> find(String name) {
    return Arrays.stream(values())
        .filter(setting -> OptionNames.areEquivalent(setting.name(), name))
        .findFirst();
  }

  String getColumnName() {
    return Ascii.toLowerCase(name());
  }

  /** Returns the value of this setting in {@code overrides} as text, if it is set. */
  Optional<String> formatValue(InstanceOverrides overrides) {
    return switch (this) {
      case CAPACITY -> Optional.ofNullable(overrides.capacity());
      case TIE_BREAK -> Optional.ofNullable(overrides.tieBreak()).map(OptionNames::formatEnum);
      case DECISIONS -> Optional.ofNullable(overrides.decisions()).map(OptionNames::formatEnum);
      case SENSE -> Optional.ofNullable(overrides.sense()).map(OptionNames::formatEnum);
      case CONSTRAINT -> Optional.ofNullable(overrides.constraint()).map(OptionNames::formatEnum);
      case BUDGET -> Optional.ofNullable(overrides.budget()).map(String::valueOf);
    };
  }

  /** Parses the text of each setting in {@code values}. */
  static InstanceOverrides parseAll(Map<ProblemSetting, String> values) {
    String budget = values.get(BUDGET);
    return new InstanceOverrides(
        values.get(CAPACITY),
        TIE_BREAK.parseEnum(TieBreak.class, values),
        DECISIONS.parseEnum(Decisions.class, values),
        SENSE.parseEnum(Sense.class, values),
        CONSTRAINT.parseEnum(Constraint.class, values),
        null,
        budget == null ? null : parseBudget(budget),
        null,
        null);
  }

  private static int parseBudget(String text) {
    if (!text.matches("\\d{1,9}")) {
      throw new InputException(
          "budget must be an integer in [0, 999999999], got " + OptionNames.quote(text));
    }
    return Integer.parseInt(text);
  }

  private <E extends Enum<E>> @Nullable E parseEnum(
      Class<E> type, Map<ProblemSetting, String> values) {
    String text = values.get(this);
    return text == null ? null : OptionNames.parseEnum(type, getColumnName(), text);
  }
}
