package org.rbsp.cli;

import java.math.BigInteger;
import java.nio.charset.Charset;
import java.time.Duration;
import java.util.function.Function;
import org.rbsp.algorithm.Limits;
import org.rbsp.io.DecimalSeparator;
import org.rbsp.io.TextFiles;
import org.rbsp.mip.ModelExporter;
import org.rbsp.model.Constraint;
import org.rbsp.model.Decisions;
import org.rbsp.model.InputException;
import org.rbsp.model.OptionNames;
import org.rbsp.model.Sense;
import org.rbsp.model.TieBreak;
import org.rbsp.number.Rational;
import org.rbsp.statistics.MeasureKind;
import picocli.CommandLine;

/** Parses option values with the syntax that input files use. */
final class OptionConverters {
  private OptionConverters() {}

  static void registerAll(CommandLine commands) {
    addConverter(commands, Duration.class, Limits::parseDuration);
    addConverter(commands, int.class, text -> parseInteger(text, BigInteger::intValueExact));
    addConverter(commands, long.class, text -> parseInteger(text, BigInteger::longValueExact));
    addConverter(commands, Charset.class, TextFiles::parseCharset);
    addEnumConverter(commands, TieBreak.class);
    addEnumConverter(commands, Decisions.class);
    addEnumConverter(commands, Sense.class);
    addEnumConverter(commands, Constraint.class);
    addEnumConverter(commands, OutputFormat.class);
    addEnumConverter(commands, ModelExporter.ExportFormat.class);
    addEnumConverter(commands, MeasureKind.class);
    addEnumConverter(commands, DecimalSeparator.class);
  }

  private static <T> T parseInteger(String text, Function<BigInteger, T> narrowingConversion) {
    try {
      return narrowingConversion.apply(new BigInteger(text.strip()));
    } catch (NumberFormatException e) {
      throw new InputException("'" + text + "' is not an integer", e);
    } catch (ArithmeticException e) {
      throw new InputException("'" + text + "' is out of range", e);
    }
  }

  private static <E extends Enum<E>> void addEnumConverter(CommandLine commands, Class<E> type) {
    addConverter(commands, type, text -> OptionNames.parseEnum(type, "value", text));
  }

  private static <T> void addConverter(
      CommandLine commands, Class<T> type, Function<String, T> parser) {
    commands.registerConverter(
        type,
        text -> {
          try {
            return parser.apply(text);
          } catch (InputException e) {
            throw new CommandLine.TypeConversionException(e.getMessage());
          }
        });
  }

  /** Parses {@code text} as the exact value of {@code option}. */
  static Rational parseRational(String option, String text) {
    try {
      return Rational.parse(text);
    } catch (NumberFormatException e) {
      throw new InputException(option + ": " + e.getMessage(), e);
    }
  }
}
