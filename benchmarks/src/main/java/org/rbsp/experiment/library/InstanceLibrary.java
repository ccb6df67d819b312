package org.rbsp.experiment.library;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.common.base.CharMatcher;
import com.google.common.base.Splitter;
import com.google.common.collect.ImmutableMap;
import com.google.common.collect.Lists;
import com.google.common.collect.Maps;
import com.google.common.io.Resources;
import java.io.IOException;
import java.io.Reader;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import org.rbsp.model.InputException;
import org.rbsp.model.OptionNames;
import org.rbsp.result.csv.CsvTable;

/** The benchmark instances and their best known values and bounds in this release. */
public final class InstanceLibrary {
  /** The reference name in result rows that are compared with the library table. */
  public static final String REFERENCE_NAME = "library";

  private static final ImmutableMap<String, InstanceSpec> SPECS_BY_NAME =
      Maps.uniqueIndex(
          Lists.transform(readCsvResource("recipes.csv").rows(), InstanceSpec::of),
          InstanceSpec::name);
  private static final List<LibraryEntry> ENTRIES =
      LibraryCsv.parseEntries(readCsvResource("table.csv"));

  private InstanceLibrary() {}

  private static CsvTable readCsvResource(String name) {
    try (Reader reader =
        Resources.asCharSource(Resources.getResource(InstanceLibrary.class, name), UTF_8)
            .openStream()) {
      return CsvTable.parse(reader);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  public static List<LibraryEntry> getEntries() {
    return ENTRIES;
  }

  public static List<InstanceSpec> getSpecs() {
    return SPECS_BY_NAME.values().asList();
  }

  static InstanceSpec getSpec(String name) {
    InstanceSpec spec = SPECS_BY_NAME.get(name);
    if (spec == null) {
      throw new InputException("unknown library instance " + OptionNames.quote(name));
    }
    return spec;
  }

  /** Returns at least one entry for a difficulty, "certified", or a name with * wildcards. */
  public static List<LibraryEntry> findEntries(String pattern) {
    String normalizedPattern = pattern.strip().toLowerCase(Locale.ROOT);
    List<String> literalParts =
        Splitter.on('*').splitToList(CharMatcher.is('*').collapseFrom(normalizedPattern, '*'));
    Pattern nameRegex =
        Pattern.compile(String.join(".*", Lists.transform(literalParts, Pattern::quote)));
    List<LibraryEntry> matches =
        ENTRIES.stream()
            .filter(entry ->
                OptionNames.formatEnum(entry.difficulty()).equals(normalizedPattern)
                    || (normalizedPattern.equals("certified") && entry.isCertified())
                    || nameRegex.matcher(entry.getName()).matches())
            .toList();
    if (matches.isEmpty()) {
      throw new InputException(
          "no library instance matches %s; expected easy, hard, open, certified, a name from 'rbsp library', or a pattern such as %s-*"
              .formatted(OptionNames.quote(pattern), getSpecs().getFirst().instanceClass()));
    }
    return matches;
  }
}
