package org.rbsp.check;

import static org.assertj.core.api.Assertions.assertThatCode;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.rbsp.model.Answer;
import org.rbsp.model.Capacity;
import org.rbsp.model.Constraint;
import org.rbsp.model.Decisions;
import org.rbsp.model.FollowerCost;
import org.rbsp.model.Instance;
import org.rbsp.model.Knapsack;
import org.rbsp.model.Problem;
import org.rbsp.model.Sense;
import org.rbsp.model.Shares;
import org.rbsp.model.Status;
import org.rbsp.model.TieBreak;
import org.rbsp.number.Rational;

/** Verifies that the checker rejects each type of invalid witness with a specific message. */
class WitnessCheckerTest {
  private static final Instance INSTANCE =
      Instance.builder()
          .capacity(2)
          .leaderItem("a", 4)
          .sharedItem("b", 1, FollowerCost.interval(0, 3))
          .followerItem("c", 2, FollowerCost.interval(1, 2))
          .followerItem("d", 7, FollowerCost.interval(2, 5))
          .build();

  @Test
  void acceptsValidWitness() {
    assertThatCode(
            () -> Checker.confirm(INSTANCE, createSelectionAnswer("b", "d", 8, 0, 3, 2, 2).build()))
        .doesNotThrowAnyException();
  }

  @Test
  void reportsEachSelectionViolation() {
    assertRejected(createSelectionAnswer("b", "d", 9, 0, 3, 2, 2), "value");
    assertRejected(createSelectionAnswer("b", "d", 8, 0, 3, 2, 1), "uncertainty set");
    assertRejected(createSelectionAnswer("b", "d", 8, 0, 3, 1, 2), "response is not optimal");
    assertRejected(createSelectionAnswer("b", "c", 3, 0, 3, 2, 2), "response is not optimal");
    assertRejected(createSelectionAnswer("c", "d", 9, 0, 3, 2, 2), "own");
    assertRejected(createSelectionAnswer("b", "b", 2, 0, 0, 2, 2), "twice");
    assertRejected(createSelectionAnswer("b", "cd", 10, 0, 3, 2, 2), "capacity");
    assertRejected(createSelectionAnswer("b", "d", 8, 0, 3, 2, 2).bound(Rational.of(9)), "bound");
    assertRejected(
        createSelectionAnswer("b", "d", 8, 0, 3, 2, 2).bound(Rational.of(7)).status(Status.OPTIMAL),
        "status is optimal");
    assertRejected(
        createSelectionAnswer("b", "d", 8, 0, 3, 2, 2).worstCaseProven(false), "not proven");

    assertRejected(createSelectionAnswer("b", "d", 8, 0, 3, 2), "one cost per item");
    assertRejected(createSelectionAnswer("b", "e", 8, 0, 3, 2, 2), "unknown item");
    assertRejected(createSelectionAnswer("b", "a", 5, 0, 3, 2, 2), "own");
    assertRejected(createSelectionAnswer("b", "d", 8, 0, 4, 2, 2), "uncertainty set");
    assertRejected(
        createSelectionAnswer("b", "d", 8, 0, 3, 2, 2).tolerance(Rational.of(-1)),
        "tolerance is negative");
    assertRejected(
        createSelectionAnswer("b", "d", 8, 0, 3, 2, 2).status(Status.OPTIMAL),
        "no bound is within the tolerance 0 of the value 8");
    assertRejected(
        Answer.builder(
            new Capacity(Rational.ONE), toRationals(0, 3, 2, 2), parseShares("d"), Rational.of(7)),
        "selection is missing");
  }

  @Test
  void rejectsFractionalShareOfBinaryPlayer() {
    Rational half = Rational.of(1, 2);
    Shares leader = parseShares("").with(Map.of(0, half, 1, half));
    assertRejected(
        INSTANCE.withDecisions(Decisions.CONTINUOUS_FOLLOWER),
        Answer.builder(leader, toRationals(0, 3, 2, 2), parseShares("d"), Rational.of(19, 2)),
        "a fraction");
    assertRejected(
        INSTANCE.withDecisions(Decisions.CONTINUOUS_LEADER),
        Answer.builder(
            parseShares("b"),
            toRationals(0, 3, 2, 2),
            parseShares("").with(Map.of(2, half, 3, half)),
            Rational.of(11, 2)),
        "a fraction");
  }

  @Test
  void rejectsViolationsInProblemVariants() {
    assertRejected(
        INSTANCE.withConstraint(Constraint.AT_MOST),
        createSelectionAnswer("b", "cd", 10, 0, 3, 2, 2),
        "capacity");
    assertRejected(
        INSTANCE.withConstraint(Constraint.AT_LEAST),
        createSelectionAnswer("b", "", 1, 0, 3, 2, 2),
        "capacity");
    // All follower costs are positive, so the follower selects the minimum feasible amount.
    assertRejected(
        INSTANCE.withConstraint(Constraint.AT_MOST),
        createSelectionAnswer("b", "d", 8, 0, 3, 2, 2),
        "response is not optimal");
    assertRejected(
        INSTANCE.withConstraint(Constraint.AT_LEAST),
        createSelectionAnswer("b", "cd", 10, 0, 3, 2, 2),
        "response is not optimal");
    assertRejected(
        INSTANCE.withTieBreak(TieBreak.OPTIMISTIC),
        createSelectionAnswer("b", "d", 8, 0, 3, 2, 2),
        "response is not optimal");
    assertRejected(
        INSTANCE.withSense(Sense.MAX),
        createSelectionAnswer("b", "d", 8, 0, 3, 2, 5).bound(Rational.of(7)),
        "bound 7 is worse than the value 8");
  }

  @Test
  void rejectsScenarioOutsideUncertaintySet() {
    Instance scenarios =
        Instance.builder()
            .capacity(1)
            .followerItem("a", 1, FollowerCost.scenarios(1, 3))
            .followerItem("b", 2, FollowerCost.scenarios(4, 5))
            .build();
    assertRejected(scenarios, createSelectionAnswer("", "a", 1, 1, 5), "uncertainty set");
    Instance values =
        Instance.builder().capacity(1).followerItem("a", 1, FollowerCost.oneOf(1, 3)).build();
    assertRejected(values, createSelectionAnswer("", "a", 1, 2), "uncertainty set");
    Instance budgeted =
        Instance.builder()
            .capacity(1)
            .budget(1)
            .followerItem("a", 1, FollowerCost.budgeted(0, 2, 3))
            .followerItem("b", 2, FollowerCost.budgeted(4, 5, 6))
            .build();
    assertThatCode(() -> Checker.confirm(budgeted, createSelectionAnswer("", "a", 1, 0, 5).build()))
        .doesNotThrowAnyException();
    assertRejected(budgeted, createSelectionAnswer("", "a", 1, 0, 6), "uncertainty set");
    assertRejected(budgeted, createSelectionAnswer("", "a", 1, 1, 5), "uncertainty set");
  }

  @Test
  void reportsEachKnapsackViolation() {
    Knapsack knapsack =
        Knapsack.builder()
            .capacity(Rational.ONE, Rational.of(2))
            .item("a", Rational.ONE, Rational.of(5), toRationals(3))
            .item("b", Rational.ONE, Rational.of(7), toRationals(2))
            .item("c", Rational.ZERO, Rational.ONE, toRationals(1))
            .build();
    assertThatCode(() -> Checker.confirm(knapsack, createKnapsackAnswer(1, "ac", 6).build()))
        .doesNotThrowAnyException();
    assertRejected(knapsack, createSelectionAnswer("a", "ac", 6, 3, 2, 1), "capacity is missing");
    assertRejected(knapsack, createKnapsackAnswer(0, "c", 1), "out of range");
    assertRejected(knapsack, createKnapsackAnswer(3, "abc", 13), "out of range");
    assertRejected(knapsack, createKnapsackAnswer(2, "ac", 6), "must equal the capacity 2, got 1");
    assertRejected(knapsack, createKnapsackAnswer(1, "a", 5), "size 0");
    assertRejected(knapsack, createKnapsackAnswer(1, "bc", 8), "response is not optimal");
    assertRejected(knapsack, createKnapsackAnswer(1, "ac", 7), "value");
  }

  private static Answer.Builder createKnapsackAnswer(long capacity, String follower, long value) {
    return Answer.builder(
        new Capacity(Rational.of(capacity)),
        toRationals(3, 2, 1),
        parseShares(follower),
        Rational.of(value));
  }

  private static List<Rational> toRationals(long... values) {
    return Arrays.stream(values).mapToObj(Rational::of).toList();
  }

  private static void assertRejected(Answer.Builder answer, String expectedMessage) {
    assertRejected(INSTANCE, answer, expectedMessage);
  }

  private static void assertRejected(
      Problem problem, Answer.Builder answer, String expectedMessage) {
    assertThatThrownBy(() -> Checker.confirm(problem, answer.build()))
        .isInstanceOf(WrongAnswerException.class)
        .hasMessageContaining(expectedMessage);
  }

  private static Answer.Builder createSelectionAnswer(
      String leader, String follower, long value, long... scenario) {
    return Answer.builder(
        parseShares(leader), toRationals(scenario), parseShares(follower), Rational.of(value));
  }

  private static Shares parseShares(String ids) {
    BitSet items = new BitSet();
    ids.chars().forEach(id -> items.set(id - 'a'));
    return Shares.of(items);
  }
}
