package org.rbsp.model;

import com.google.common.base.Ascii;
import com.google.common.base.CharMatcher;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.rbsp.number.Internal;

/**
 * Formats and parses option names for files and the command line, with suggestions for unknown
 * names.
 */
@Internal
public final class OptionNames {
  /**
   * Characters ignored around a name: whitespace, the Ctrl-Z end-of-file marker, zero-width spaces,
   * and BOMs from concatenated files.
   */
  public static final CharMatcher IGNORED_WHITESPACE =
      CharMatcher.whitespace().or(CharMatcher.anyOf("\032\u200B\uFEFF"));

  private static final CharMatcher SEPARATORS = IGNORED_WHITESPACE.or(CharMatcher.anyOf("_-"));

  private OptionNames() {}

  /** Returns {@code text} for an error message: quoted, and truncated to 60 characters. */
  public static String quote(String text) {
    return "'" + Ascii.truncate(text, 60, "...").replaceAll("\\p{Cntrl}", " ") + "'";
  }

  /** Formats {@code constant} in kebab case: {@code AT_MOST} becomes {@code at-most}. */
  public static String formatEnum(Enum<?> constant) {
    return constant.name().toLowerCase(Locale.ROOT).replace('_', '-');
  }

  /**
   * Parses {@code text} as a constant of {@code type}, ignoring case. {@code label} names the
   * option in an error message.
   */
  public static <E extends Enum<E>> E parseEnum(Class<E> type, String label, String text) {
    E[] constants = type.getEnumConstants();
    // Fast path without normalisation, because an owner is parsed for every item.
    for (E constant : constants) {
      if (Ascii.equalsIgnoreCase(constant.name(), text)) {
        return constant;
      }
    }
    for (E constant : constants) {
      if (areEquivalent(formatEnum(constant), text)) {
        return constant;
      }
    }
    throw createUnknownNameException(
        label, text, Arrays.stream(constants).map(OptionNames::formatEnum).toList());
  }

  /** Returns true if the names differ only in letter case, spaces, hyphens and underscores. */
  public static boolean areEquivalent(String first, String second) {
    return first.equals(second) || normalize(first).equals(normalize(second));
  }

  /** Returns {@code name} in lower case, without spaces, hyphens and underscores. */
  public static String normalize(String name) {
    return SEPARATORS.removeFrom(name).toLowerCase(Locale.ROOT);
  }

  /**
   * Returns both lists merged and sorted by name. Throws {@link InputException} if two names match
   * under {@link #areEquivalent}.
   */
  public static <T> List<T> mergeByName(
      String label,
      List<T> existingElements,
      List<T> additionalElements,
      Function<T, String> nameFunction) {
    List<T> merged = new ArrayList<>(existingElements);
    for (T element : additionalElements) {
      if (merged.stream()
          .anyMatch(existing ->
              areEquivalent(nameFunction.apply(existing), nameFunction.apply(element)))) {
        throw new InputException(
            "duplicate " + label + " name '" + nameFunction.apply(element) + "'");
      }
      merged.add(element);
    }
    merged.sort(Comparator.comparing(nameFunction));
    return List.copyOf(merged);
  }

  /**
   * Creates the exception for the unknown name {@code text}, which suggests the closest known name
   * and lists all of them.
   */
  public static InputException createUnknownNameException(
      String label, String text, Collection<String> knownNames) {
    String truncatedText = Ascii.truncate(text, 60, "...");
    String hint =
        knownNames.stream()
            .min(
                Comparator.comparingInt(
                    name -> computeEditDistance(normalize(truncatedText), normalize(name))))
            .filter(name ->
                2 * computeEditDistance(normalize(truncatedText), normalize(name))
                    <= Math.max(name.length(), truncatedText.length()))
            .map(name -> "; did you mean '" + name + "'?")
            .orElse(".");
    return new InputException(
        "unknown " + label + " " + quote(text) + hint + " Known: " + String.join(", ", knownNames));
  }

  /** Returns the Levenshtein distance between {@code from} and {@code to}. */
  private static int computeEditDistance(String from, String to) {
    int[] row = IntStream.rangeClosed(0, to.length()).toArray();
    for (int i = 0; i < from.length(); i++) {
      int diagonal = row[0]++;
      for (int j = 1; j <= to.length(); j++) {
        int substitutionCost = diagonal + (from.charAt(i) == to.charAt(j - 1) ? 0 : 1);
        diagonal = row[j];
        row[j] = Math.min(substitutionCost, 1 + Math.min(row[j], row[j - 1]));
      }
    }
    return row[to.length()];
  }
}
