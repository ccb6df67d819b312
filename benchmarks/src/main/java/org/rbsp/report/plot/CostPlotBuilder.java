package org.rbsp.report.plot;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import org.rbsp.algorithm.Deadline;
import org.rbsp.algorithm.Evaluator;
import org.rbsp.math.piecewise.Point;
import org.rbsp.model.Answer;
import org.rbsp.model.Budgeted;
import org.rbsp.model.Capacity;
import org.rbsp.model.Decisions;
import org.rbsp.model.Instance;
import org.rbsp.model.Knapsack;
import org.rbsp.model.Problem;
import org.rbsp.model.ProductSet;
import org.rbsp.model.Scenarios;
import org.rbsp.model.Sense;
import org.rbsp.model.Shares;
import org.rbsp.model.Status;
import org.rbsp.number.Rational;
import org.rbsp.report.chart.Axis.Scale;
import org.rbsp.report.chart.Chart;
import org.rbsp.report.chart.ChartSeries;
import org.rbsp.report.chart.DataPoint;
import org.rbsp.report.chart.SeriesStyle;
import org.rbsp.report.page.Page;
import org.rbsp.report.page.Section;
import org.rbsp.result.csv.ReportNumbers;
import org.rbsp.solver.binary.LeaderPrefixes;
import org.rbsp.solver.knapsack.KnapsackLeader;
import org.rbsp.solver.paper.LeaderObjective;
import org.rbsp.solver.standardform.StandardForm;

/** Builds the chart and the page of {@code solve --plot}. */
public final class CostPlotBuilder {
  private static final int MAX_POINTS = 1000;
  private static final int MAX_LISTED_ITEMS = 50;
  private static final int MIN_PREFIXES = 25;

  /**
   * The maximum number of item costs that the adversary reads over all prefixes (seconds of work).
   */
  private static final long MAX_PREFIX_WORK = 5_000_000;

  /** The maximum number of (head, item) pairs for which the exact curve is computed. */
  private static final long MAX_CURVE_WORK = 20_000_000;

  private CostPlotBuilder() {}

  public static Page buildPage(List<Chart> charts) {
    return new Page(
        "Robust bilevel selection",
        "rbsp solve",
        List.of(
            new Section(
                "plot",
                "The leader's objective",
                "What each of her decisions is worth in the worst case.",
                List.of(),
                charts,
                List.of())));
  }

  /**
   * Creates the chart. {@code summary} states the value of {@code answer} and its qualifications.
   */
  public static Chart buildChart(String title, Problem problem, Answer answer, String summary) {
    Chart.Builder chart = Chart.builder(title);
    boolean timedOut = answer.status() == Status.TIME_LIMIT;
    Rational leaderShare;
    String decisionText;
    if (problem instanceof Instance instance) {
      leaderShare = answer.leader().total();
      decisionText = "The leader takes " + formatItems(answer.leader().byId(instance)) + ".";
      chart
          .setXAxis(
              "items that the leader takes, of a capacity of " + instance.capacity(),
              instance.decisions().leaderMaySplit() ? Scale.LINEAR : Scale.INTEGER)
          .setYAxis(
              "leader's worst-case " + (instance.sense() == Sense.MAX ? "value" : "cost"),
              Scale.LINEAR);
      addCurves(chart, instance, leaderShare);
    } else {
      leaderShare = ((Capacity) answer.decision()).value();
      decisionText = "The leader sets the capacity to " + leaderShare + ".";
      chart.setXAxis("capacity", Scale.LINEAR).setYAxis("leader's worst-case value", Scale.LINEAR);
      if (timedOut) {
        chart.addNote(
            "The curve is left out, as it takes as long as the solution that ran out of time.");
      } else {
        chart.addSeries(
            "worst case",
            ChartSeries.Type.LINE,
            SeriesStyle.fromPalette(0),
            toDataPoints(KnapsackLeader.computeObjective((Knapsack) problem)));
      }
    }
    return chart
        .addSeries(
            "answer of "
                + answer.algorithm()
                + (answer.worstCaseProven() ? "" : " (worst case not proven)"),
            ChartSeries.Type.MARKERS,
            SeriesStyle.fromPalette(1),
            List.of(
                new DataPoint(leaderShare.doubleValue(), answer.value().doubleValue())
                    .withLabel(decisionText)))
        .addNote(decisionText + " " + summary)
        .build();
  }

  private static String formatItems(Map<String, Rational> shares) {
    List<String> names =
        shares.entrySet().stream()
            .map(item ->
                (item.getValue().equals(Rational.ONE) ? "" : item.getValue() + " of ")
                    + item.getKey())
            .toList();
    return names.isEmpty()
        ? "no item"
        : ReportNumbers.abbreviate(names, MAX_LISTED_ITEMS)
            + (names.size() > MAX_LISTED_ITEMS ? ", which --format json lists" : "");
  }

  private static void addCurves(Chart.Builder chart, Instance instance, Rational leaderShare) {
    boolean isContinuous = instance.decisions() == Decisions.CONTINUOUS;
    boolean hasCurve = instance.isDisjoint() && isCurveWithinWorkLimit(instance);
    if (hasCurve) {
      List<DataPoint> curve =
          toDataPoints(
              LeaderObjective.of(instance.withDecisions(Decisions.CONTINUOUS))
                  .totalCost()
                  .getBreakpoints());
      chart.addSeries(
          isContinuous ? "worst case" : "if both could split items",
          isContinuous ? ChartSeries.Type.LINE : ChartSeries.Type.DASHED,
          isContinuous ? SeriesStyle.fromPalette(0) : SeriesStyle.REFERENCE,
          curve);
    }
    if (!hasCurve || !isContinuous) {
      addPrefixes(
          chart,
          instance,
          leaderShare,
          hasCurve ? ChartSeries.Type.SMALL_MARKERS : ChartSeries.Type.MARKED_LINE);
    }
    if (!instance.isDisjoint()) {
      chart.addNote("The items overlap, so a choice other than a prefix may do better.");
    }
  }

  private static boolean isCurveWithinWorkLimit(Instance instance) {
    return switch (instance.uncertainty().kind()) {
      case DISCRETE -> true;
      case INTERVAL, UNCORRELATED -> (long) instance.size() * instance.size() <= MAX_CURVE_WORK;
      case BUDGETED -> false;
    };
  }

  /**
   * Plots the worst case of the leader's k cheapest items, for all k or a sample that includes
   * {@code leaderShare}.
   */
  private static void addPrefixes(
      Chart.Builder chart, Instance instance, Rational leaderShare, ChartSeries.Type style) {
    LeaderPrefixes prefixes = new LeaderPrefixes(StandardForm.of(instance), Deadline.never());
    long workPerPrefix =
        (1L + instance.size())
            * switch (instance.uncertainty()) {
              case Scenarios set -> set.count();
              case ProductSet _ -> 4;
              case Budgeted _ -> 4;
            };
    int sampleCount =
        (int)
            Math.min(
                prefixes.getPrefixCount(),
                Math.clamp(MAX_PREFIX_WORK / workPerPrefix, MIN_PREFIXES, MAX_POINTS));
    Set<Integer> sampledPrefixes = new TreeSet<>();
    for (long i = 0; i < sampleCount; i++) {
      sampledPrefixes.add(
          (int) (i * (prefixes.getPrefixCount() - 1) / Math.max(1, sampleCount - 1)));
    }
    sampledPrefixes.add(
        Math.clamp(
            leaderShare.floor().intValueExact() - prefixes.getChoice(0).cardinality(),
            0,
            prefixes.getPrefixCount() - 1));
    Evaluator evaluator = Evaluator.of(instance);
    List<DataPoint> dataPoints = new ArrayList<>();
    for (int prefix : sampledPrefixes) {
      Shares choice = Shares.of(prefixes.getChoice(prefix));
      dataPoints.add(
          new DataPoint(choice.total().doubleValue(), evaluator.value(choice).doubleValue()));
    }
    chart.addSeries("cheapest-first prefixes", style, SeriesStyle.fromPalette(0), dataPoints);
    if (sampledPrefixes.size() < prefixes.getPrefixCount()) {
      chart.addNote(
          sampledPrefixes.size() + " of the " + prefixes.getPrefixCount() + " prefixes are drawn.");
    }
  }

  private static List<DataPoint> toDataPoints(List<Point> points) {
    return DataPoint.downsample(
        points.stream()
            .map(point -> new DataPoint(point.x().doubleValue(), point.y().doubleValue()))
            .toList(),
        MAX_POINTS);
  }
}
