package org.rbsp.experiment.study.paper;

import static org.rbsp.experiment.study.paper.FigureCurve.Style.DASHED;
import static org.rbsp.experiment.study.paper.FigureCurve.Style.SOLID;
import static org.rbsp.experiment.study.paper.FigureCurve.Style.THICK;
import static org.rbsp.experiment.study.paper.FigureCurve.Style.THICK_DASHED;

import com.google.common.collect.Lists;
import java.util.List;
import java.util.function.Function;
import org.rbsp.math.piecewise.LinearPiece;
import org.rbsp.math.piecewise.PiecewiseLinear;
import org.rbsp.model.Instance;
import org.rbsp.model.Owner;
import org.rbsp.model.Scenarios;
import org.rbsp.number.Rational;
import org.rbsp.solver.paper.LeaderObjective;

/** Recomputes the paper's figures. The printed points are the coordinates in its LaTeX source. */
final class PaperFigures {
  private static final String D1_SOLID = "(4,1) (3,-2) (2,0) (1,-1)";
  private static final String D1_DASHED = "(5,0) (4,1)";
  private static final String D2_SOLID = "(4,-1) (3,0) (2,2) (1,-1)";
  private static final String D2_DASHED = "(5,0) (4,-1)";

  private PaperFigures() {}

  static List<FigurePanel> createFigure1(Instance instance) {
    LeaderObjective objective = LeaderObjective.of(instance);
    Instance followerCostInstance = withFollowerCosts(instance);
    PiecewiseLinear leaderSegment =
        computeFirstUnitSegment(
            instance, unitInstance -> LeaderObjective.of(unitInstance).leaderCost());
    PiecewiseLinear followerSegment =
        computeDashedSegment(
            instance, unitInstance -> LeaderObjective.of(unitInstance).worstFollowerCost());
    return List.of(
        FigurePanel.of(
            "a",
            "The leader's cost of her own items",
            "b_l",
            "c(x)",
            FigureCurve.of("own items", DASHED, "(0,0) (1,-1)", leaderSegment),
            FigureCurve.of(
                "own items", SOLID, "(1,-1) (2,-2) (3,-2) (4,1)", objective.leaderCost())),
        FigurePanel.of(
            "b",
            "The follower's cost of his items",
            "b_f",
            "d(y)",
            FigureCurve.of(
                "follower's cost",
                DASHED,
                "(0,0) (1,-2)",
                toFunctionOfFollowerShare(
                    instance,
                    computeDashedSegment(
                        followerCostInstance,
                        unitInstance -> LeaderObjective.of(unitInstance).worstFollowerCost()))),
            FigureCurve.of(
                "follower's cost",
                SOLID,
                "(1,-2) (2,-2) (3,-1) (4,0)",
                toFunctionOfFollowerShare(
                    instance, LeaderObjective.computeScenarioCost(followerCostInstance, 0)))),
        FigurePanel.of(
            "c",
            "The leader's cost of his items, by his share",
            "b_f",
            "c(y)",
            FigureCurve.of(
                "follower's items",
                DASHED,
                "(0,0) (1,1)",
                toFunctionOfFollowerShare(instance, followerSegment)),
            FigureCurve.of(
                "follower's items",
                SOLID,
                "(1,1) (2,-2) (3,0) (4,-1)",
                toFunctionOfFollowerShare(
                    instance, LeaderObjective.computeScenarioCost(instance, 0)))),
        FigurePanel.of(
            "d",
            "The leader's cost of his items, by her share",
            "b_l",
            "c(y)",
            FigureCurve.of("follower's items", DASHED, D1_DASHED, followerSegment),
            FigureCurve.of(
                "follower's items",
                SOLID,
                D1_SOLID,
                LeaderObjective.computeScenarioCost(instance, 0))),
        FigurePanel.of(
            "e",
            "The leader's total cost",
            "b_l",
            "c(x) + c(y)",
            FigureCurve.of("total", SOLID, "(1,-2) (2,-2) (3,-4) (4,2)", objective.totalCost())));
  }

  static List<FigurePanel> createFigure2(Instance instance) {
    LeaderObjective objective = LeaderObjective.of(instance);
    FigureCurve d2Solid =
        FigureCurve.of(
            "scenario d2", SOLID, D2_SOLID, LeaderObjective.computeScenarioCost(instance, 1));
    FigureCurve d2Dashed =
        FigureCurve.of(
            "scenario d2",
            DASHED,
            D2_DASHED,
            computeDashedSegment(
                instance, unitInstance -> LeaderObjective.computeScenarioCost(unitInstance, 1)));
    return List.of(
        FigurePanel.of(
            "a",
            "The leader's cost of the follower's items in scenario d2",
            "b_l",
            "c(y)",
            d2Dashed,
            d2Solid),
        FigurePanel.of(
            "b",
            "The leader's cost of the follower's items in the worst case",
            "b_l",
            "c(y)",
            FigureCurve.of(
                "scenario d1",
                DASHED,
                D1_DASHED,
                computeDashedSegment(
                    instance,
                    unitInstance -> LeaderObjective.computeScenarioCost(unitInstance, 0))),
            FigureCurve.of(
                "scenario d1", SOLID, D1_SOLID, LeaderObjective.computeScenarioCost(instance, 0)),
            d2Dashed,
            d2Solid,
            FigureCurve.of(
                "worst case",
                THICK_DASHED,
                "(5,0) (4,1)",
                computeDashedSegment(
                    instance,
                    unitInstance -> LeaderObjective.of(unitInstance).worstFollowerCost())),
            FigureCurve.of(
                "worst case",
                THICK,
                "(4,1) (3.5,-0.5) (3,0) (2,2) (1,-1)",
                objective.worstFollowerCost())),
        FigurePanel.of(
            "c",
            "The leader's total cost in the worst case",
            "b_l",
            "c(x) + c(y)",
            FigureCurve.of(
                    "total", SOLID, "(1,-2) (2,-1) (3,-3) (3.5,-1) (4,2)", objective.totalCost())
                .withErratum(
                    "(1,-2) (2,0) (3,-2) (3.5,-1) (4,2)",
                    "The panel is the sum of Figures 1(a) and 2(b), which is -2 + 2 = 0 at b_l = 2"
                        + " and -2 + 0 = -2 at b_l = 3. So the optimum is -2, not -3.")));
  }

  static List<FigurePanel> createFigure3(Instance instance) {
    LeaderObjective objective = LeaderObjective.of(instance);
    return List.of(
        FigurePanel.of(
            "",
            "The leader's cost in Example 26",
            "b_l",
            "c(y)",
            FigureCurve.of(
                "scenario d1",
                SOLID,
                "(0,0) (1,0) (2,-1) (3,0)",
                LeaderObjective.computeScenarioCost(instance, 0)),
            FigureCurve.of(
                "scenario d2",
                SOLID,
                "(0,0) (1,-1) (2,0) (3,0)",
                LeaderObjective.computeScenarioCost(instance, 1)),
            FigureCurve.of(
                "worst case", THICK, "(0,0) (1,0) (1.5,-0.5) (2,0) (3,0)", objective.totalCost())));
  }

  /** Returns {@code objectiveTerm} for capacity 1, which the paper draws as a dashed segment. */
  private static PiecewiseLinear computeFirstUnitSegment(
      Instance instance, Function<Instance, PiecewiseLinear> objectiveTerm) {
    return objectiveTerm.apply(instance.withCapacity(1));
  }

  /** Returns the segment of the follower's first unit as a function of b_l. */
  private static PiecewiseLinear computeDashedSegment(
      Instance instance, Function<Instance, PiecewiseLinear> objectiveTerm) {
    return computeFirstUnitSegment(instance, objectiveTerm)
        .translate(Rational.of(instance.capacity() - 1L), Rational.ZERO);
  }

  /** Converts a function of b_l to a function of b_f = b − b_l. */
  private static PiecewiseLinear toFunctionOfFollowerShare(
      Instance instance, PiecewiseLinear function) {
    Rational b = Rational.of(instance.capacity());
    PiecewiseLinear.Builder mirrored = new PiecewiseLinear.Builder();
    for (LinearPiece piece : Lists.reverse(function.getPieces())) {
      mirrored.add(
          LinearPiece.fromPointAndSlope(
              b.minus(piece.to()),
              piece.getEndPoint().y(),
              piece.slope().negate(),
              b.minus(piece.from())));
    }
    return mirrored.build();
  }

  /** Returns a copy of {@code instance} with c = d. */
  private static Instance withFollowerCosts(Instance instance) {
    List<Rational> d = ((Scenarios) instance.uncertainty()).scenario(0);
    Instance.Builder builder = Instance.builder().capacity(instance.capacity());
    for (int item = 0; item < instance.size(); item++) {
      Owner owner = instance.owner(item);
      builder.item(
          instance.ids().get(item),
          owner,
          d.get(item),
          owner.includesFollower() ? List.of(d.get(item)) : List.of());
    }
    return builder.build();
  }
}
