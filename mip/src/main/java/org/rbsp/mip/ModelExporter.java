package org.rbsp.mip;

import com.google.common.math.LongMath;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.io.IOException;
import java.io.Writer;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.rbsp.algorithm.Deadline;
import org.rbsp.algorithm.Scope;
import org.rbsp.io.OutputKind;
import org.rbsp.io.TextFiles;
import org.rbsp.mip.LinearModel.Relation;
import org.rbsp.model.InputException;
import org.rbsp.model.Instance;
import org.rbsp.model.Problem;
import org.rbsp.model.Sense;
import org.rbsp.number.Rational;
import org.rbsp.solver.binary.search.ActiveOrderPool;
import org.rbsp.solver.standardform.StandardForm;

/** Exports an instance as a model for other solvers. It requires no native library. */
public final class ModelExporter {
  /** The supported file formats. */
  public enum ExportFormat {
    MPS,
    LP,
    MIBS
  }

  /**
   * Each entry adds a variable and up to four rows, so this limit allows a file of several
   * gigabytes.
   */
  private static final long MAX_ENTRIES = 20_000_000;

  /**
   * Larger costs are scaled down. With coefficients of 10⁹, HiGHS 1.15 proves wrong optima; with
   * the same rows divided by 1000 it does not.
   */
  private static final double MAX_UNSCALED_COST = 1e6;

  private static final double MAX_SCALABLE_COST = 1e18;

  private final ExportFormat format;
  private final ExportedModel model;

  private ModelExporter(ExportFormat format, ExportedModel model) {
    this.format = format;
    this.model = model;
  }

  /**
   * Builds the model, or throws an {@link InputException} if {@code problem} cannot be exported.
   */
  public static ModelExporter of(Problem problem, ExportFormat format) {
    if (!(problem instanceof Instance instance)) {
      throw new InputException(
          "a knapsack cannot be exported: the models have binary variables for items of size 1; use"
              + " solve");
    }
    if (!Scope.BINARY.test().test(instance)) {
      throw new InputException(
          instance.describe()
              + " cannot be exported: the models are binary, and a fractional decision can be"
              + " better; --decisions binary exports the binary problem");
    }
    if (format == ExportFormat.MIBS && !instance.uncertainty().isCertain()) {
      throw new InputException(
          "--to mibs supports only one scenario, but the follower's costs are uncertain; use --to"
              + " mps or --to lp");
    }
    StandardForm form = StandardForm.ofSingleLimb(instance);
    return new ModelExporter(
        format,
        format == ExportFormat.MIBS
            ? BilevelModelBuilder.buildModel(form)
            : buildSingleLevelModel(form));
  }

  private static ExportedModel buildSingleLevelModel(StandardForm form) {
    ActiveOrderPool orders = new ActiveOrderPool(form, Deadline.never());
    long orderCount = orders.getEntryCount() / Math.max(1, form.size());
    long entriesPerOrder = Math.min(form.size(), form.getCapacity() + orders.getLeaderItemCount());
    if (LongMath.saturatedMultiply(orderCount, entriesPerOrder) > MAX_ENTRIES) {
      throw new InputException(
          "the model is too large to export: %s%s follower orders with %s items each exceed the limit of %s entries"
              .formatted(
                  orders.getEntryCount() == Long.MAX_VALUE ? "over " : "",
                  orderCount,
                  entriesPerOrder,
                  MAX_ENTRIES));
    }
    PrefixModel prefixModel = PrefixModel.ofAllOrders(orders, Deadline.never());
    Rational factor = computeDecimalFactor(form);
    Rational scale = Rational.of(computeCostScale(form, factor));
    Rational unit = scale.dividedBy(factor);
    List<Rational> costs =
        form.getExactCosts().stream().map(cost -> form.toOriginal(cost).dividedBy(unit)).toList();
    Sense sense = form.getOriginal().sense();
    List<ExportedRow> rows =
        prefixModel.exportRows(costs, sense == Sense.MAX ? Relation.AT_LEAST : Relation.AT_MOST);
    Stream.concat(
            Stream.concat(Stream.of(factor), costs.stream()),
            rows.stream().map(ExportedRow::rightHandSide))
        .forEach(
            number -> ExportedModel.requireExact(number, "round the leader's costs, or use solve"));
    boolean isScaled = !unit.equals(Rational.ONE);
    List<Integer> freeVariables =
        isScaled ? prefixModel.splitObjective() : List.of(prefixModel.objectiveVariable);
    ExportComments comments = new ExportComments(form);
    comments.addComment("The optimum of t is the leader's optimum, in the instance's units.");
    if (isScaled) {
      rows.add(
          new ExportedRow(
              "unit",
              new IntArrayList(freeVariables),
              List.of(factor, scale.negate()),
              Relation.EQUAL,
              Rational.ZERO));
      comments.addComment("s and the cost rows are in units of " + unit + ".");
    }
    comments.checkCosts();
    comments.addComment("zK_J = 1: the J-th item in the follower's K-th order is in his prefix.");
    comments.addComment("wK_J = 1: that item is shared, and one of the players selects it.");
    comments.addItemIds("x", "leader", form.getInstance().leaderItems());
    return new ExportedModel(
        prefixModel.model.variables,
        rows,
        sense,
        variable -> variable == freeVariables.getFirst() ? Rational.ONE : Rational.ZERO,
        freeVariables,
        comments,
        List.of(),
        List.of());
  }

  /**
   * Returns a decimal in [1, 10) whose product with each cost is a finite decimal, such as 2.1 for
   * 1/3 and 1/7, or one with too many digits to export.
   */
  private static Rational computeDecimalFactor(StandardForm form) {
    BigInteger multiple = BigInteger.ONE;
    BigInteger limit = BigInteger.TEN.pow(ExportedModel.PRECISION.getPrecision());
    for (int item = 0; item < form.size() && multiple.compareTo(limit) < 0; item++) {
      BigInteger denominator = form.getExactCosts().get(item).denominator();
      BigInteger coprimePart =
          denominator.divide(denominator.gcd(BigInteger.TEN.pow(denominator.bitLength())));
      multiple = multiple.multiply(coprimePart.divide(coprimePart.gcd(multiple)));
    }
    return Rational.of(new BigDecimal(multiple, new BigDecimal(multiple).precision() - 1));
  }

  /**
   * Returns the power of ten that scales all costs times {@code factor} to at most {@link
   * #MAX_UNSCALED_COST}, or 1 if one exceeds {@link #MAX_SCALABLE_COST}.
   */
  private static long computeCostScale(StandardForm form, Rational factor) {
    double maxCost =
        form.getExactCosts().stream()
            .mapToDouble(cost -> Math.abs(cost.times(factor).doubleValue()))
            .max()
            .orElse(0);
    long scale = 1;
    while (maxCost > MAX_UNSCALED_COST * (double) scale && maxCost <= MAX_SCALABLE_COST) {
      scale *= 10;
    }
    return scale;
  }

  /** Returns the warnings that affect the interpretation of another solver's result. */
  public List<String> getWarnings() {
    List<String> warnings = new ArrayList<>(model.comments().getWarnings());
    if (format == ExportFormat.MPS && model.sense() == Sense.MAX) {
      warnings.add(
          "CBC ignores OBJSENSE MAX in an MPS file and GLPK rejects it; use --to lp for these"
              + " solvers");
    }
    return warnings;
  }

  /** Writes MPS or LP to {@code out}. The MibS format has two files, so it cannot be streamed. */
  public void write(Writer out) throws IOException {
    switch (format) {
      case MPS -> new MpsWriter(model, out).write();
      case LP -> new LpWriter(model, out).write();
      case MIBS ->
          throw new InputException(
              "--to mibs writes two files and requires -o F, for F.mps and F.aux");
    }
  }

  /**
   * Writes all files atomically, and returns their paths. No file in {@code inputs} is replaced.
   */
  public List<Path> write(Path file, Path... inputs) {
    if (format == ExportFormat.MIBS) {
      return MibsWriter.write(model, file, List.of(inputs));
    }
    (format == ExportFormat.LP ? OutputKind.LP_MODEL : OutputKind.MPS_MODEL)
        .checkReplaceable(file, List.of(inputs));
    TextFiles.write(file, this::write);
    return List.of(file);
  }

  @Override
  public String toString() {
    return model.getVariableCount() + " variables, " + model.rows().size() + " rows";
  }
}
