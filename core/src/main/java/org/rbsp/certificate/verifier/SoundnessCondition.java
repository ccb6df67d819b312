package org.rbsp.certificate.verifier;

/** The conditions on a well-formed certificate. Omitting any one would let a false bound pass. */
enum SoundnessCondition {
  BINARY("certificates require binary decisions"),
  LEADER_ITEMS("'leader' contains an item that is not a leader item"),
  FEASIBLE("'leader' is infeasible: the follower cannot complete it to b items"),
  VALUE("the worst-case value of 'leader' differs from 'bound'"),
  ORDER_ITEMS("an order must contain only follower items"),
  ORDER_DISTINCT("an order must not contain duplicate items"),
  ORDER_LENGTH("the length of an order must be min(b, number of follower items)"),
  ORDER_PREFIXES("a prefix of the order is not a response of the follower"),
  BUDGET("the number of deviations in the scenario exceeds the budget"),
  ROW_WEIGHT("the weight of a row is negative"),
  COUNT_WEIGHT("the weight of a count is negative"),
  CLOSED("a node is not closed at 'end'");

  /**
   * Checks a condition. Tests substitute a checker that skips one condition, to show that it is
   * necessary.
   */
  interface ConditionChecker {
    void require(boolean isSatisfied, SoundnessCondition condition);
  }

  private final String violationMessage;

  SoundnessCondition(String violationMessage) {
    this.violationMessage = violationMessage;
  }

  static void enforce(boolean isSatisfied, SoundnessCondition condition) {
    if (!isSatisfied) {
      throw new InvalidCertificateException(condition.violationMessage);
    }
  }
}
