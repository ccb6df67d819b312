package org.rbsp.certificate.verifier;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;
import static org.rbsp.certificate.verifier.SoundnessCondition.FEASIBLE;
import static org.rbsp.certificate.verifier.SoundnessCondition.LEADER_ITEMS;
import static org.rbsp.certificate.verifier.SoundnessCondition.VALUE;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.rbsp.number.Rational;
import tools.jackson.core.JacksonException;
import tools.jackson.core.JsonParser;
import tools.jackson.core.JsonToken;
import tools.jackson.core.ObjectReadContext;
import tools.jackson.core.StreamReadFeature;
import tools.jackson.core.json.JsonFactory;

/** Parses and checks the first line of a certificate, which states a decision and its value. */
final class CertificateHeader {
  private static final int VERSION = 1;
  private static final JsonFactory JSON_FACTORY =
      JsonFactory.builder().enable(StreamReadFeature.STRICT_DUPLICATE_DETECTION).build();

  private CertificateHeader() {}

  /**
   * Checks that the decision's worst case equals the bound, and returns the bound in the instance's
   * units.
   */
  static Rational verifyHeader(
      NormalForm form, CertificateTokenizer tokens, SoundnessCondition.ConditionChecker checker) {
    List<String> ids = form.instance.ids();
    // A JSON escape takes six bytes per character.
    byte[] text =
        tokens.readRestOfLine(100_000 + ids.stream().mapToLong(id -> 6L * id.length() + 16).sum());
    Map<String, List<String>> fields = parseFields(text);
    if (!List.of(Integer.toString(VERSION)).equals(fields.get("version"))) {
      throw new InvalidCertificateException(
          "not a certificate of version " + VERSION + ", the only supported version");
    } else if (!fields.containsKey("leader")
        || fields.getOrDefault("bound", List.of()).size() != 1) {
      throw new InvalidCertificateException("the header must have the fields 'bound' and 'leader'");
    }
    Set<String> leaderIds = new HashSet<>(fields.get("leader"));
    BitSet x = new BitSet();
    IntStream.range(0, ids.size()).filter(e -> leaderIds.contains(ids.get(e))).forEach(x::set);
    if (x.cardinality() != fields.get("leader").size()) {
      throw new InvalidCertificateException("'leader' has a duplicate or unknown item id");
    }
    checker.require(x.stream().allMatch(form.leaderItems::get), LEADER_ITEMS);
    long maxSelectionSize =
        form.followerItems.cardinality()
            + x.stream().filter(e -> !form.followerItems.get(e)).count();
    checker.require(x.cardinality() <= form.b && form.b <= maxSelectionSize, FEASIBLE);
    Rational bound = parseBound(requireNonNull(fields.get("bound")).getFirst());
    checker.require(
        WorstCaseEvaluator.evaluateWorstCase(form, x).times(form.costUnit).equals(bound), VALUE);
    return bound;
  }

  private static Rational parseBound(String text) {
    try {
      return Rational.parse(text);
    } catch (NumberFormatException e) {
      throw new InvalidCertificateException("bound: " + e.getMessage());
    }
  }

  /** Returns the values of each field as strings: one for a scalar, and any number for an array. */
  private static Map<String, List<String>> parseFields(byte[] text) {
    Map<String, List<String>> fields = new HashMap<>();
    // Some editors prepend a byte-order mark.
    String header = new String(text, UTF_8).replaceFirst("^\uFEFF", "");
    try (JsonParser json = JSON_FACTORY.createParser(ObjectReadContext.empty(), header)) {
      boolean isFlat = json.nextToken() == JsonToken.START_OBJECT;
      for (String name; isFlat && (name = json.nextName()) != null; ) {
        List<String> values = new ArrayList<>();
        boolean isArray = json.nextToken() == JsonToken.START_ARRAY;
        for (boolean hasNext = !isArray || json.nextToken() != JsonToken.END_ARRAY;
            hasNext && isFlat;
            hasNext = isArray && json.nextToken() != JsonToken.END_ARRAY) {
          isFlat = json.currentToken().isScalarValue();
          values.add(json.getString());
        }
        fields.put(name, values);
      }
      if (isFlat && json.nextToken() == null) {
        return fields;
      }
    } catch (JacksonException _) {
      // The exception below describes the expected header.
    }
    throw new InvalidCertificateException("expected a header: a JSON object of scalars and arrays");
  }
}
