package org.rbsp.certificate.verifier;

import static org.rbsp.certificate.verifier.SoundnessCondition.CLOSED;
import static org.rbsp.certificate.verifier.SoundnessCondition.COUNT_WEIGHT;
import static org.rbsp.certificate.verifier.SoundnessCondition.ROW_WEIGHT;

import java.io.InputStream;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.rbsp.model.GcOverheadGuard;
import org.rbsp.model.Instance;
import org.rbsp.model.OptionNames;
import org.rbsp.number.Rational;

/**
 * Verifies that a certificate's decision has the value {@code bound}, and that no decision is
 * better.
 *
 * <p>Costs are integers in the {@link NormalForm}, so a better choice costs at most T = bound − 1.
 * Invariant: every such choice lies in an open node. The root contains all choices, a split
 * replaces a node by two that cover it, and {@link DeductionRules} remove only choices that cost
 * more than T. If no node remains open, there is no better choice.
 */
public final class CertificateVerifier {
  // These limits keep a short file from exhausting the heap.
  private static final int MAX_OPEN_NODES = 1_000_000;
  private static final int MAX_COUNTS = 1000;
  private static final long MAX_ORDER_ENTRIES = 200_000_000;

  private final NormalForm form;
  private final CertificateTokenizer tokens;
  private final SoundnessCondition.ConditionChecker checker;
  private final Rational t;
  private final LagrangianObjective costObjective;
  private final List<ValidatedOrder> orders = new ArrayList<>();
  private final Map<Integer, ProofNode> openNodes = new HashMap<>();
  private int nodeCount = 1;
  private int currentNodeIndex;

  /**
   * Null while the current node is closed. Steps on a closed node are parsed, but have no effect.
   */
  private @Nullable DeductionRules deductions;

  private CertificateVerifier(
      NormalForm form,
      CertificateTokenizer tokens,
      SoundnessCondition.ConditionChecker checker,
      Rational bound) {
    this.form = form;
    this.tokens = tokens;
    this.checker = checker;
    t = bound.dividedBy(form.costUnit).minus(Rational.ONE);
    costObjective =
        new LagrangianObjective(
            form, Rational.ONE, LinearInequality.ofZeros(form.n).a(), form.leaderItems);
    openNodes.put(0, new ProofNode(form));
    selectNode(0);
  }

  /**
   * Returns the proven optimum, or throws a {@link InvalidCertificateException} that names the
   * invalid line.
   */
  public static Rational verify(Instance instance, InputStream certificate) {
    return verify(instance, certificate, SoundnessCondition::enforce);
  }

  static Rational verify(
      Instance instance, InputStream certificate, SoundnessCondition.ConditionChecker checker) {
    CertificateTokenizer tokens = new CertificateTokenizer(certificate);
    try {
      NormalForm form = new NormalForm(instance, checker);
      Rational bound = CertificateHeader.verifyHeader(form, tokens, checker);
      new CertificateVerifier(form, tokens, checker, bound).readProof();
      return bound;
    } catch (InvalidCertificateException e) {
      throw new InvalidCertificateException(
          "line " + tokens.getLineNumber() + ": " + e.getMessage());
    } catch (OutOfMemoryError _) {
      throw new InvalidCertificateException(
          "line " + tokens.getLineNumber() + ": out of heap memory while verifying the proof");
    }
  }

  private void readProof() {
    while (tokens.nextLine()) {
      GcOverheadGuard.checkGcOverhead();
      String step = tokens.nextToken();
      switch (step) {
        case "order" -> addOrder();
        case "node" -> selectNode(tokens.nextIndex(nodeCount));
        case "sum" -> selectNode(currentNodeIndex);
        case "alone" -> {
          int k = tokens.nextIndex(orders.size());
          applyStep(node -> node.restrictLengths(k, costObjective, t));
        }
        case "row" -> addRow();
        case "count" -> addCount();
        case "fix" -> applyStep(DeductionRules::fixItems);
        case "filter" -> {
          int k = tokens.nextIndex(orders.size());
          applyStep(node -> node.filterLengths(k));
        }
        case "split" -> splitNode();
        case "end" -> {
          checker.require(openNodes.isEmpty(), CLOSED);
          if (tokens.nextLine()) {
            throw new InvalidCertificateException("unexpected content after 'end'");
          }
          return;
        }
        default ->
            throw new InvalidCertificateException("unknown proof step " + OptionNames.quote(step));
      }
    }
    throw new InvalidCertificateException("unexpected end of file before 'end'");
  }

  private void addOrder() {
    checkLimit((orders.size() + 1L) * (form.n + 100) <= MAX_ORDER_ENTRIES, "orders");
    orders.add(new ValidatedOrder(form, tokens, checker));
  }

  /** Makes {@code nodeIndex} the current node, and resets the sum. */
  private void selectNode(int nodeIndex) {
    currentNodeIndex = nodeIndex;
    ProofNode node = openNodes.get(nodeIndex);
    deductions = node == null ? null : new DeductionRules(form, t, orders, node);
  }

  /** Applies {@code step} to the current node, and closes the node if it becomes empty. */
  private void applyStep(Predicate<DeductionRules> step) {
    if (deductions != null && !step.test(deductions)) {
      openNodes.remove(currentNodeIndex);
      deductions = null;
    }
  }

  private void addRow() {
    int k = tokens.nextIndex(orders.size());
    Rational w = tokens.nextInteger();
    checker.require(w.signum() >= 0, ROW_WEIGHT);
    Rational mu = tokens.nextInteger();
    int prefixLength = tokens.nextIntInRange(0, orders.get(k).items.length);
    Rational[] a = LinearInequality.ofZeros(form.n).a();
    if (deductions != null) {
      form.leaderItems.stream()
          .filter(e -> orders.get(k).position[e] >= prefixLength)
          .forEach(e -> a[e] = w.times(form.c[e]).minus(mu));
    }
    while (tokens.hasNextToken()) {
      a[tokens.nextIndex(form.n)] = tokens.nextInteger();
    }
    applyStep(node -> node.addRow(k, w, a));
  }

  private void addCount() {
    int index = tokens.nextIndex(deductions == null ? MAX_COUNTS : deductions.node.counts.size());
    Rational y = tokens.nextInteger();
    checker.require(y.signum() >= 0, COUNT_WEIGHT);
    if (deductions != null) {
      deductions.addCount(deductions.node.counts.get(index), y);
    }
  }

  /**
   * Restricts the first or second child of a split, and returns false if the child becomes empty.
   */
  private interface BranchRestriction {
    boolean restrictChild(ProofNode child, boolean isFirst);
  }

  private void splitNode() {
    String kind = tokens.nextToken();
    BranchRestriction restriction =
        switch (kind) {
          case "length" -> parseLengthSplit();
          case "item" -> {
            int e = tokens.nextIndex(form.n);
            yield (child, isFirst) -> child.fixItem(e, isFirst);
          }
          case "count" -> parseCountSplit();
          default ->
              throw new InvalidCertificateException(
                  "expected a split by length, item or count, got " + OptionNames.quote(kind));
        };
    ProofNode parent = openNodes.remove(currentNodeIndex);
    deductions = null;
    checkLimit(openNodes.size() < MAX_OPEN_NODES && nodeCount < Integer.MAX_VALUE - 2, "nodes");
    for (int i = 0; i < 2; i++, nodeCount++) {
      ProofNode child = parent == null ? null : new ProofNode(parent);
      if (child != null && restriction.restrictChild(child, i == 0)) {
        openNodes.put(nodeCount, child);
      }
    }
  }

  private BranchRestriction parseLengthSplit() {
    int k = tokens.nextIndex(orders.size());
    int size = orders.get(k).items.length;
    int p = tokens.nextIntInRange(0, size);
    return (child, isFirst) -> {
      BitSet allowed = child.getAllowedLengths(k, size);
      allowed.clear(isFirst ? 0 : p, isFirst ? p : size + 1);
      return child.setAllowedLengths(k, allowed);
    };
  }

  private BranchRestriction parseCountSplit() {
    int maxCount = tokens.nextIntInRange(-1, form.n);
    BitSet group = new BitSet();
    while (tokens.hasNextToken()) {
      group.set(tokens.nextIndex(form.n));
    }
    return (child, isFirst) -> {
      checkLimit(child.counts.size() < MAX_COUNTS, "counts in one node");
      child.counts.add(
          isFirst
              ? new ProofNode.CardinalityConstraint(group, 1, maxCount)
              : new ProofNode.CardinalityConstraint(group, -1, -maxCount - 1));
      return true;
    };
  }

  private static void checkLimit(boolean isWithinLimit, String resourceName) {
    if (!isWithinLimit) {
      throw new InvalidCertificateException(
          "the proof exceeds the maximum number of " + resourceName);
    }
  }
}
