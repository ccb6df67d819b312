package org.rbsp.certificate.verifier;

import com.google.errorprone.annotations.CanIgnoreReturnValue;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The choices X that agree with the fixed items, have an allowed length in each order, and satisfy
 * the counts.
 */
final class ProofNode {
  /** The inequality sign × |X ∩ group| ≤ limit. */
  record CardinalityConstraint(BitSet group, int sign, int limit) {}

  final BitSet chosenItems;
  final BitSet freeItems;
  final List<CardinalityConstraint> counts;

  /** The allowed lengths by order index. Nodes share these sets, so they are never mutated. */
  private final List<@Nullable BitSet> lengths;

  /** Creates the root node, which contains all choices. */
  ProofNode(NormalForm form) {
    chosenItems = new BitSet();
    freeItems = (BitSet) form.leaderItems.clone();
    counts = new ArrayList<>();
    lengths = new ArrayList<>();
  }

  ProofNode(ProofNode parent) {
    chosenItems = (BitSet) parent.chosenItems.clone();
    freeItems = (BitSet) parent.freeItems.clone();
    counts = new ArrayList<>(parent.counts);
    lengths = new ArrayList<>(parent.lengths);
  }

  /** Returns a copy of the allowed lengths of {@code order}, which has {@code size} items. */
  BitSet getAllowedLengths(int order, int size) {
    BitSet allowedLengths = new BitSet();
    allowedLengths.set(0, size + 1);
    BitSet stored = order < lengths.size() ? lengths.get(order) : null;
    return stored == null ? allowedLengths : (BitSet) stored.clone();
  }

  /** Sets the allowed lengths of {@code order}, and returns false if the node becomes empty. */
  boolean setAllowedLengths(int order, BitSet allowedLengths) {
    while (lengths.size() <= order) {
      lengths.add(null);
    }
    lengths.set(order, allowedLengths);
    return !allowedLengths.isEmpty();
  }

  /** Fixes item {@code e}, and returns false if it is already fixed to the opposite value. */
  @CanIgnoreReturnValue
  boolean fixItem(int e, boolean isChosen) {
    if (freeItems.get(e)) {
      freeItems.clear(e);
      chosenItems.set(e, isChosen);
    }
    return chosenItems.get(e) == isChosen;
  }
}
