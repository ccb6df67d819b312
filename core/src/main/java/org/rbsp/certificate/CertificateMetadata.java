package org.rbsp.certificate;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;

import com.google.common.collect.Lists;
import com.google.common.hash.Hasher;
import com.google.common.hash.Hashing;
import java.io.IOException;
import java.io.InputStream;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.rbsp.io.JsonErrorHints;
import org.rbsp.model.Answer;
import org.rbsp.model.Budgeted;
import org.rbsp.model.Instance;
import org.rbsp.model.OptionNames;
import org.rbsp.model.ProductSet;
import org.rbsp.model.Scenarios;
import org.rbsp.number.Rational;

/**
 * Records in a certificate's header which instance it was written for, and uses that to explain a
 * rejection. The verifier ignores these fields, so they cannot make a certificate pass.
 */
public final class CertificateMetadata {
  /** Covers the header up to {@code leader}, even with the longest {@code bound}. */
  private static final int HEADER_PREFIX_BYTES = 1 << 14;

  private static final Pattern FINGERPRINT =
      Pattern.compile(
          "\"options\":\"([-\\w"
              + " ]+)\",\"items\":\"(\\p{XDigit}+)\",\"itemOrder\":\"(\\p{XDigit}+)\"");

  private CertificateMetadata() {}

  /** Returns the first line of the certificate for {@code answer}. */
  public static String formatHeader(Instance instance, Answer answer) {
    return """
    {"version":1,"bound":"%s","options":"%s","items":"%s","itemOrder":"%s","leader":[%s]}
    """
        .formatted(
            answer.value(),
            formatOptions(instance),
            hashItems(instance),
            hashItemOrder(instance),
            answer.leader().byId(instance).keySet().stream()
                .map(JsonErrorHints::quote)
                .collect(joining(",")));
  }

  /**
   * Returns the start of {@code certificate} without consuming it. The stream must support {@code
   * mark}.
   */
  public static String peekHeader(InputStream certificate) throws IOException {
    certificate.mark(HEADER_PREFIX_BYTES);
    String prefix = new String(certificate.readNBytes(HEADER_PREFIX_BYTES), UTF_8);
    certificate.reset();
    return prefix;
  }

  /**
   * Returns a suffix for a rejection message, or "" if the header {@code prefix} matches {@code
   * instance}.
   */
  public static String describeMismatch(Instance instance, String prefix) {
    Matcher recorded = FINGERPRINT.matcher(prefix);
    if (prefix.startsWith("\uFFFD\uFFFD") && prefix.contains("{\0")) {
      return "; the file starts with a UTF-16 byte-order mark: save it as UTF-8";
    } else if (!recorded.find()) {
      return "; the file has no instance fingerprint: check that it was written for the same"
          + " instance, item order and options";
    } else if (!recorded.group(2).equals(hashItems(instance))) {
      return "; the certificate was written for another instance: the items or their costs differ";
    } else if (!recorded.group(1).equals(formatOptions(instance))) {
      return "; the certificate was written with other options: verify it with "
          + recorded.group(1);
    } else if (!recorded.group(3).equals(hashItemOrder(instance))) {
      return "; the certificate was written for these items in another order: verify it against"
          + " the file that was solved";
    }
    return "";
  }

  private static String formatOptions(Instance instance) {
    return "--capacity %s --sense %s --constraint %s --tie-break %s --decisions %s%s"
        .formatted(
            instance.capacity(),
            OptionNames.formatEnum(instance.sense()),
            OptionNames.formatEnum(instance.constraint()),
            OptionNames.formatEnum(instance.tieBreak()),
            OptionNames.formatEnum(instance.decisions()),
            switch (instance.uncertainty()) {
              case Budgeted set -> " --budget " + set.budget();
              case Scenarios _ -> "";
              case ProductSet _ -> "";
            });
  }

  /** Hashes the data of all items, independently of their order. */
  private static String hashItems(Instance instance) {
    return Long.toHexString(
        IntStream.range(0, instance.size())
            .mapToLong(item ->
                hash(
                    List.of(
                        instance.ids().get(item),
                        instance.owner(item),
                        instance.costs().get(item),
                        instance.uncertainty().kind(),
                        getFollowerCosts(instance, item))))
            .sum());
  }

  private static List<Rational> getFollowerCosts(Instance instance, int item) {
    return switch (instance.uncertainty()) {
      case Scenarios set -> Lists.transform(set.getAll(), scenario -> scenario.get(item));
      case ProductSet set -> set.valuesOf(item);
      case Budgeted set -> set.valuesOf(item);
    };
  }

  private static String hashItemOrder(Instance instance) {
    return Long.toHexString(hash(instance.ids()));
  }

  private static long hash(List<?> values) {
    Hasher hasher = Hashing.murmur3_128().newHasher();
    values.forEach(value -> hasher.putString(value + "\n", UTF_8));
    return hasher.hash().asLong();
  }
}
