package org.rbsp.statistics.importer;

import com.google.common.base.Splitter;
import com.google.common.collect.HashMultimap;
import com.google.common.collect.SetMultimap;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.Predicate;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Replaces the size in names: {@code sort/100} and {@code sort/200} become {@code sort/{n}}. */
final class BenchmarkNameNormalizer {
  private static final Pattern NUMBER = Pattern.compile("\\d++(?:\\.\\d++)?");
  private static final int MAX_PLACEHOLDERS = 6;

  private BenchmarkNameNormalizer() {}

  /**
   * Returns for each name the template that the most sizes share, and among those the one with the
   * fewest placeholders. This handles a number that equals the size by coincidence, as in {@code
   * sha256 -n 256}.
   */
  static List<String> selectTemplates(List<String> names, List<String> sizes, String placeholder) {
    List<List<String>> candidates =
        IntStream.range(0, names.size())
            .mapToObj(row -> generateCandidates(names.get(row), sizes.get(row), placeholder))
            .toList();
    SetMultimap<String, String> sizesByTemplate = HashMultimap.create();
    for (int row = 0; row < names.size(); row++) {
      for (String template : candidates.get(row)) {
        sizesByTemplate.put(template, sizes.get(row));
      }
    }
    Comparator<String> bySizeCount =
        Comparator.comparingInt(template -> sizesByTemplate.get(template).size());
    return candidates.stream()
        .map(templates ->
            templates.stream()
                .reduce((best, next) -> bySizeCount.compare(next, best) > 0 ? next : best)
                .orElseThrow())
        .toList();
  }

  /** Returns a predicate that accepts {@code template} and the names that instantiate it. */
  static Predicate<String> toPredicate(String template) {
    String pattern =
        Splitter.onPattern("\\{\\w+}")
            .splitToStream(template)
            .map(Pattern::quote)
            .collect(Collectors.joining(NUMBER.pattern()));
    return Pattern.compile(pattern).asMatchPredicate().or(template::equals);
  }

  private static List<String> generateCandidates(String name, String size, String placeholder) {
    List<MatchResult> matches =
        NUMBER
            .matcher(name)
            .results()
            .filter(number -> number.group().equals(size))
            .limit(MAX_PLACEHOLDERS)
            .toList();
    List<String> templates = new ArrayList<>(List.of(name));
    // Replacing from the right keeps the earlier match positions valid.
    for (int i = matches.size() - 1; i >= 0; i--) {
      MatchResult match = matches.get(i);
      for (String template : List.copyOf(templates)) {
        templates.add(
            template.substring(0, match.start()) + placeholder + template.substring(match.end()));
      }
    }
    return templates;
  }
}
