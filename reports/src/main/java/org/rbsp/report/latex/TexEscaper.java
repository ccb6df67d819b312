package org.rbsp.report.latex;

import static java.util.stream.Collectors.joining;

import java.text.Normalizer;
import java.util.Locale;

/** Escapes text so that pdfLaTeX with T1 fonts prints it literally. */
final class TexEscaper {
  private static final String SUPERSCRIPTS = "⁰¹²³⁴⁵⁶⁷⁸⁹⁻";
  private static final int MAX_LABEL_LENGTH = 200;

  private TexEscaper() {}

  static String escapeText(String text) {
    return text.codePoints().mapToObj(TexEscaper::escapeCodePoint).collect(joining());
  }

  /**
   * Escapes and truncates text that cannot wrap. TeX fails on a box that is several metres wide.
   */
  static String escapeLabel(String text) {
    return text.codePointCount(0, text.length()) <= MAX_LABEL_LENGTH
        ? escapeText(text)
        : escapeText(text.substring(0, text.offsetByCodePoints(0, MAX_LABEL_LENGTH - 1)) + "…");
  }

  private static String escapeCodePoint(int codePoint) {
    String character = Character.toString(codePoint);
    return switch (codePoint) {
      case '#', '$', '%', '&', '_', '{', '}' -> "\\" + character;
      // In braces, these characters start no optional argument and form no ligature.
      case '[', ']', '*', '-' -> "{" + character + "}";
      case '\\' -> "\\textbackslash{}";
      case '^' -> "\\textasciicircum{}";
      case '~' -> "\\textasciitilde{}";
      case '<' -> "\\textless{}";
      case '>' -> "\\textgreater{}";
      case '|' -> "\\textbar{}";
      case '"' -> "\\textquotedbl{}";
      case '`' -> "\\textasciigrave{}";
      case '…' -> "\\dots{}";
      case '–' -> "\\textendash{}";
      case '−' -> "\\ensuremath{-}";
      case '×' -> "\\ensuremath{\\times}";
      case '·' -> "\\ensuremath{\\cdot}";
      case 'ε' -> "\\ensuremath{\\varepsilon}";
      case '≥' -> "\\ensuremath{\\geq}";
      case 'τ' -> "\\ensuremath{\\tau}";
      default -> {
        if (SUPERSCRIPTS.contains(character)) {
          yield "\\ensuremath{{}^{" + "0123456789-".charAt(SUPERSCRIPTS.indexOf(codePoint)) + "}}";
        } else if (Character.isISOControl(codePoint)) {
          yield " ";
        }
        yield codePoint < 128 || isLatinLetter(codePoint)
            ? character
            : String.format(Locale.ROOT, "{[}U+%04X{]}", codePoint);
      }
    };
  }

  private static boolean isLatinLetter(int codePoint) {
    return (codePoint >= 'À'
            && codePoint <= 'ž'
            && !Normalizer.isNormalized(Character.toString(codePoint), Normalizer.Form.NFD))
        || "ßæÆøØłŁœŒıđĐðÐþÞ".indexOf(codePoint) >= 0;
  }
}
