package org.rbsp.experiment.study;

import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalLong;
import java.util.Set;
import java.util.stream.Stream;
import org.rbsp.execution.external.PluginRegistry;
import org.rbsp.experiment.source.InputArchiveLayout;
import org.rbsp.experiment.source.InputFile;
import org.rbsp.model.InputException;

/**
 * Counts the rows that the definition in a result directory specifies. It looks up no program, and
 * reads only the copies of the inputs.
 */
public final class ExpectedRowCounter {
  /**
   * The number of rows of one study.
   *
   * @param rowCount empty if counting needs a file or a plug-in that is not available
   */
  public record ExpectedRows(String study, OptionalLong rowCount) {}

  private final StudyReader reader;
  private final Set<String> inputNames;

  /**
   * Parses {@code definition}.
   *
   * @param inputNames the inputs of the run; {@code copyDirectory} may hold earlier ones too
   */
  public ExpectedRowCounter(
      String definition, Path copyDirectory, Set<String> inputNames, PluginRegistry registry) {
    this.inputNames = inputNames;
    reader =
        new StudyReader(
            TomlTable.parse(definition).withoutKey("program"), copyDirectory, registry, _ -> true);
  }

  /** Returns an element for each {@code [[kind]]} table. */
  public List<ExpectedRows> countRows(String kind) {
    return reader.readTables(kind, (name, table) -> new ExpectedRows(name, countRows(table)));
  }

  private OptionalLong countRows(TomlTable table) {
    try {
      Map<String, List<String>> axes = new LinkedHashMap<>(table.getAxes("parameters"));
      axes.putAll(table.getAxes("vary"));
      if (!Stream.concat(
              table.getStrings("files").stream(), axes.values().stream().flatMap(List::stream))
          .allMatch(InputArchiveLayout::isInsideExperimentDirectory)) {
        return OptionalLong.empty();
      }
      long instanceCount =
          table.has("vary")
              ? reader.readFamilies(table).size() * TomlTable.computeGridSize(axes)
              : reader.readSourcesOrLibrary(table).stream()
                  .filter(source ->
                      source.getInputFiles().stream()
                          .map(InputFile::name)
                          .allMatch(inputNames::contains))
                  .count();
      int algorithmCount =
          table.has("algorithms")
              ? table.getAlgorithms("algorithms", name -> name, name -> name).size()
              : 1;
      int repetitions = table.getInteger("repetitions", 1, Integer.MAX_VALUE).orElse(1);
      return OptionalLong.of(instanceCount * algorithmCount * repetitions);
    } catch (InputException e) {
      return OptionalLong.empty();
    }
  }
}
