package org.rbsp.certificate.verifier;

import static org.rbsp.certificate.verifier.NormalForm.HIGH;
import static org.rbsp.certificate.verifier.NormalForm.LOW;
import static org.rbsp.certificate.verifier.NormalForm.NOMINAL;
import static org.rbsp.certificate.verifier.SoundnessCondition.BUDGET;
import static org.rbsp.certificate.verifier.SoundnessCondition.ORDER_DISTINCT;
import static org.rbsp.certificate.verifier.SoundnessCondition.ORDER_ITEMS;
import static org.rbsp.certificate.verifier.SoundnessCondition.ORDER_LENGTH;
import static org.rbsp.certificate.verifier.SoundnessCondition.ORDER_PREFIXES;

import java.util.Arrays;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.rbsp.model.Uncertainty;

/**
 * A validated list of follower items: for each prefix, in some scenario the follower weakly prefers
 * all items in the prefix to all others. For any X, the adversary can therefore make the follower
 * complete X with the shortest prefix that brings the selection to b items.
 */
final class ValidatedOrder {
  final int[] items;

  /** The position of each item, or {@code items.length} for an unlisted item. */
  final int[] position;

  /** Parses and validates the arguments of an {@code order} step. */
  ValidatedOrder(
      NormalForm form, CertificateTokenizer tokens, SoundnessCondition.ConditionChecker checker) {
    int scenario = tokens.nextIndex(form.getScenarioCount());
    items = new int[tokens.nextIntInRange(0, form.n)];
    checker.require(
        items.length == Math.min(form.b, form.followerItems.cardinality()), ORDER_LENGTH);
    position = new int[form.n];
    Arrays.fill(position, items.length);
    for (int index = 0; index < items.length; index++) {
      items[index] = tokens.nextIndex(form.n);
      checker.require(form.followerItems.get(items[index]), ORDER_ITEMS);
      checker.require(position[items[index]] == items.length, ORDER_DISTINCT);
      position[items[index]] = index;
    }
    int[] level = new int[form.n];
    Arrays.fill(level, NOMINAL);
    boolean hasBudget = form.instance.uncertainty().kind() == Uncertainty.Kind.BUDGETED;
    for (int deviationCount = 1; hasBudget && tokens.hasNextToken(); deviationCount++) {
      checker.require(deviationCount <= Math.min(form.n, form.getBudget()), BUDGET);
      int deviatingItem = tokens.nextIndex(form.n);
      level[deviatingItem] = tokens.nextIntInRange(0, 1) == 0 ? LOW : HIGH;
    }

    // Without a budget, each prefix has its own scenario: low costs inside the prefix, high
    // outside.
    IntFunction<NormalForm.PreferenceKey> keyInsidePrefix =
        e -> form.getKey(e, scenario, hasBudget ? level[e] : LOW);
    IntFunction<NormalForm.PreferenceKey> keyOutsidePrefix =
        e -> form.getKey(e, scenario, hasBudget ? level[e] : HIGH);
    NormalForm.PreferenceKey maxPrefixKey = null;
    IntStream unlistedItems = form.followerItems.stream().filter(e -> position[e] == items.length);
    for (int e : IntStream.concat(Arrays.stream(items), unlistedItems).toArray()) {
      checker.require(
          maxPrefixKey == null || maxPrefixKey.compareTo(keyOutsidePrefix.apply(e)) <= 0,
          ORDER_PREFIXES);
      if (position[e] < items.length
          && (maxPrefixKey == null || maxPrefixKey.compareTo(keyInsidePrefix.apply(e)) < 0)) {
        maxPrefixKey = keyInsidePrefix.apply(e);
      }
    }
  }
}
