package org.rbsp.experiment.study;

import static java.util.stream.Collectors.joining;

import com.google.common.collect.ImmutableList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.rbsp.graph.io.GraphFormat;
import org.rbsp.io.DecimalSeparator;
import org.rbsp.io.TextFiles;
import org.rbsp.io.instance.InstanceOverrides;
import org.rbsp.model.Constraint;
import org.rbsp.model.Decisions;
import org.rbsp.model.InputException;
import org.rbsp.model.OptionNames;
import org.rbsp.model.Sense;
import org.rbsp.model.TieBreak;

/** The study keys that override instance files, like the same-named options of {@code solve}. */
public final class OverrideKeys {
  private static final ImmutableList<String> KEYS =
      ImmutableList.of(
          "capacity",
          "tie-break",
          "decisions",
          "sense",
          "constraint",
          "decimal",
          "budget",
          "encoding",
          "graph-format");

  private OverrideKeys() {}

  static List<String> appendTo(List<String> otherKeys) {
    return Stream.concat(otherKeys.stream(), KEYS.stream()).toList();
  }

  static InstanceOverrides read(TomlTable table) {
    return new InstanceOverrides(
        table.getValue("capacity", text -> text).orElse(null),
        readEnum(table, "tie-break", TieBreak.class),
        readEnum(table, "decisions", Decisions.class),
        readEnum(table, "sense", Sense.class),
        readEnum(table, "constraint", Constraint.class),
        readEnum(table, "decimal", DecimalSeparator.class),
        table.getInteger("budget", 0, Integer.MAX_VALUE).orElse(null),
        table.getValue("encoding", TextFiles::parseCharset).orElse(null),
        table
            .getValue("graph-format", name -> OptionNames.formatEnum(GraphFormat.fromName(name)))
            .orElse(null));
  }

  /** Parses the overrides in {@code command}. Unlike other options, each has two arguments. */
  public static InstanceOverrides parseReplayCommand(String command) {
    Matcher option =
        Pattern.compile(" --(" + String.join("|", KEYS) + ") '?([\\w./:,+ -]+?)'?(?= '?--)")
            .matcher(command.replaceFirst("(?s) '?--(program|algorithm)=.*", " --"));
    return read(
        TomlTable.parse(
            option
                .results()
                .map(match -> match.group(1) + " = '" + match.group(2) + "'\n")
                .distinct()
                .collect(joining())));
  }

  private static <E extends Enum<E>> @Nullable E readEnum(
      TomlTable table, String key, Class<E> type) {
    return table.getValue(key, text -> OptionNames.parseEnum(type, "value", text)).orElse(null);
  }

  static void requireAbsent(TomlTable table) {
    for (String key : KEYS) {
      if (table.has(key)) {
        throw new InputException(
            "'" + key + "' requires 'files'; set the parameters of a family in 'parameters'");
      }
    }
  }
}
