package org.rbsp.cli;

import com.google.common.collect.Lists;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.concurrent.Callable;
import org.rbsp.adversarial.AdversarialInstanceSearch;
import org.rbsp.adversarial.RatioEvaluation;
import org.rbsp.family.Family;
import org.rbsp.family.Parameter;
import org.rbsp.model.OptionNames;
import picocli.CommandLine;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;

/** Implements {@code generate FAMILY}, with an option for each parameter of the family. */
final class FamilyCommand implements Callable<Integer> {
  private final Family family;
  private final GenerateCommand parent;
  private final AdversarialSearchOptions searchOptions = new AdversarialSearchOptions();
  private final CommandSpec spec = CommandSpec.wrapWithoutInspection(this);

  FamilyCommand(Family family, GenerateCommand parent) {
    this.family = family;
    this.parent = parent;
  }

  CommandLine buildCommandLine() {
    spec.name(family.name());
    spec.usageMessage()
        .description(escapeFormat(family.summary() + "."))
        .abbreviateSynopsis(true)
        .sortOptions(false)
        .longOptionsMaxWidth(24);
    // call() reports unmatched arguments, and suggests the closest option name.
    spec.parser().unmatchedArgumentsAllowed(true);
    family.parameters().forEach(parameter -> spec.addOption(buildOption(parameter)));
    if (family instanceof AdversarialInstanceSearch) {
      spec.addMixin("search", CommandSpec.forAnnotatedObject(searchOptions));
    }
    return new CommandLine(spec);
  }

  private static OptionSpec buildOption(Parameter<?> parameter) {
    boolean isFlag = parameter.type() == Parameter.Type.FLAG;
    String descriptionSuffix =
        parameter.isRequired()
            ? " (required)"
            : parameter
                .defaultValue()
                .filter(_ -> !isFlag)
                .map(value -> " (default: " + value + ")")
                .orElse("");
    return OptionSpec.builder("--" + parameter.name())
        .type(isFlag ? boolean.class : String.class)
        .paramLabel(getParamLabel(parameter.type()))
        .description(escapeFormat(parameter.description() + descriptionSuffix + "."))
        .build();
  }

  private static String getParamLabel(Parameter.Type type) {
    return switch (type) {
      case INTEGER -> "N";
      case NUMBER -> "X";
      case RANGE -> "LOW..HIGH";
      case CHOICE -> "NAME";
      case FLAG, FILE, TEXT -> type.name();
    };
  }

  /** Escapes {@code text}, because picocli treats help texts as format strings. */
  private static String escapeFormat(String text) {
    return text.replace("%", "%%");
  }

  @Override
  public Integer call() {
    CommandLine.ParseResult parseResult = spec.commandLine().getParseResult();
    if (!parseResult.unmatched().isEmpty()) {
      throw OptionNames.createUnknownNameException(
          "option",
          parseResult.unmatched().getFirst(),
          Lists.transform(spec.options(), OptionSpec::longestName));
    }
    Map<String, String> values = new HashMap<>();
    for (Parameter<?> parameter : family.parameters()) {
      OptionSpec option = parseResult.matchedOption(parameter.name());
      if (option != null) {
        values.put(parameter.name(), String.valueOf(option.<Object>getValue()));
      }
    }
    parent.checkOutput(
        family.parameters().stream()
            .filter(parameter ->
                parameter.type() == Parameter.Type.FILE && values.containsKey(parameter.name()))
            .map(parameter -> Path.of(values.get(parameter.name())))
            .toList());
    if (family instanceof AdversarialInstanceSearch hardest) {
      RatioEvaluation evaluation =
          searchOptions.runSearch(hardest, values, parent.getSeed(), spec.commandLine().getErr());
      parent.writeInstance(evaluation.instance());
      return AdversarialSearchFormatter.printResult(evaluation, spec.commandLine().getErr());
    }
    parent.writeInstance(family.generate(values, parent.getSeed()));
    return 0;
  }
}
