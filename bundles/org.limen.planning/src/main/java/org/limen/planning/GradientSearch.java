package org.limen.planning;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.limen.ensemble.output.Horizon;
import org.limen.ensemble.output.OutputFormula;
import org.limen.ensemble.output.OutputGradients;
import org.limen.model.Model;
import org.limen.model.Progress;
import org.limen.model.Range;
import org.limen.model.Values;
import org.limen.model.expr.Apply;
import org.limen.model.expr.Expr;
import org.limen.model.expr.Exprs;
import org.limen.model.expr.Op;
import org.limen.planning.optimiser.Limit;
import org.limen.planning.optimiser.Optimiser;
import org.limen.planning.optimiser.Optimum;
import org.limen.planning.optimiser.SmoothProblem;
import org.limen.solver.Tolerance;

/**
 * Improves the real unknowns of a plan by the constrained optimiser, with each part of the goal as
 * a limit. Whole unknowns stay as the start has them.
 */
final class GradientSearch {
  /** Tighter than a plain run, so that the cost is smooth to the digits that are asked for. */
  private static final Tolerance SMOOTH = Tolerance.of(1e-11);

  private static final Optimiser.Aim FEW = new Optimiser.Aim(1e-11, 1e-9, 400);
  private static final Optimiser.Aim MANY = new Optimiser.Aim(1e-7, 1e-7, 2000);
  private static final int FEW_UNKNOWNS = 20;

  /** The steps back to the safe side of the goal grow from the first of these to the second. */
  private static final double LEAST_RETREAT = 1e-13;

  private static final double MOST_RETREAT = 1e-3;

  private final Problem problem;
  private final List<Expr> margins;
  private final List<Expr> formulas;
  private final Horizon horizon;
  private final Progress progress;
  private final int[] reals;

  /**
   * Where a descent ended.
   *
   * @param safer for each unknown, the way in which the goal gets easier
   */
  record Descent(Candidate plan, boolean isOptimal, double[] safer) {}

  GradientSearch(Problem problem, Goal goal, OutputFormula cost, Progress progress) {
    this.problem = problem;
    this.progress = progress.silent();
    margins = goal.margins();
    formulas = Stream.concat(Stream.of(cost.expr()), margins.stream()).toList();
    horizon = new Horizon(goal.horizon().from(), goal.horizon().to(), SMOOTH);
    List<Unknown> unknowns = problem.unknowns();
    reals =
        IntStream.range(0, unknowns.size())
            .filter(i -> !unknowns.get(i).whole() && range(i).width() > 0)
            .toArray();
  }

  boolean hasRealUnknowns() {
    return reals.length > 0;
  }

  /**
   * Descends from a plan.
   *
   * @throws org.limen.model.AnalysisException if the cost or the goal has no slope there
   */
  Descent from(double[] start) {
    Scaled scaled = new Scaled(start);
    double[] first =
        Arrays.stream(reals)
            .mapToDouble(i -> (start[i] - range(i).low()) / range(i).width() * scaled.unit)
            .toArray();
    Optimum optimum =
        Optimiser.solve(scaled, first, reals.length > FEW_UNKNOWNS ? MANY : FEW, progress);
    double[] limits = optimum.trial().limits();
    double[] pressing = new double[limits.length];
    Arrays.setAll(pressing, k -> limits[k] > -Optimum.STATIONARY ? -1 : 0);
    double[] easier = optimum.trial().slopes().of(0, pressing);
    double[] safer = new double[start.length];
    IntStream.range(0, reals.length).forEach(k -> safer[reals[k]] = easier[k]);
    return new Descent(retreat(scaled, optimum.point(), easier), optimum.isOptimal(), safer);
  }

  /** The nearest plan that reaches the goal, as the optimiser may end a hair outside it. */
  private Candidate retreat(Scaled scaled, double[] end, double[] easier) {
    double[] way = new double[end.length];
    // What a bound holds at the optimum stays there, if anything else can move.
    boolean anyInside = Arrays.stream(end).anyMatch(share -> share > 0 && share < scaled.unit);
    Arrays.setAll(way, k -> anyInside && (end[k] == 0 || end[k] == scaled.unit) ? 0 : easier[k]);
    double steepest = Arrays.stream(way).map(Math::abs).max().orElse(0);
    Candidate reached = problem.judge(scaled.plan(end));
    double shortfall = -reached.margin();
    Candidate tried = reached;
    for (double step = LEAST_RETREAT; !tried.succeeds() && steepest > 0 && step < MOST_RETREAT; ) {
      double[] moved = new double[end.length];
      for (int k = 0; k < end.length; k++) {
        moved[k] = Math.clamp(end[k] + step * scaled.unit * way[k] / steepest, 0, scaled.unit);
      }
      tried = problem.judge(scaled.plan(moved));
      double gained = tried.margin() + shortfall;
      step *= gained > 0 ? Math.clamp(1.01 * shortfall / gained, 1.5, 1e3) : 1e2;
    }
    return tried.succeeds() ? tried : reached;
  }

  private Range range(int unknown) {
    return problem.unknowns().get(unknown).range();
  }

  /** The problem in shares of the ranges, whose box has a diagonal of 1. */
  private final class Scaled implements SmoothProblem {
    final double unit = 1 / Math.sqrt(reals.length);

    private final double[] start;
    private final OutputGradients gradients;
    private final List<Limit> limits = new ArrayList<>();

    Scaled(double[] start) {
      this.start = start;
      Values base = problem.at(start);
      Model model = base.model();
      gradients =
          new OutputGradients(
              base,
              Arrays.stream(reals)
                  .mapToObj(i -> problem.unknowns().get(i).factor().reference(model))
                  .toList(),
              Arrays.stream(reals).mapToObj(GradientSearch.this::range).toList(),
              formulas,
              horizon,
              progress);
      for (Expr margin : margins) {
        double level = levelOf(margin, base);
        boolean known = level != 0 && Double.isFinite(level);
        limits.add(Limit.of(level, known ? 0 : measure(margin, base)));
      }
    }

    double[] plan(double[] point) {
      double[] plan = start.clone();
      for (int k = 0; k < reals.length; k++) {
        Range range = range(reals[k]);
        plan[reals[k]] = point[k] >= unit ? range.high() : range.at(point[k] / unit);
      }
      return plan;
    }

    @Override
    public double[] upper() {
      return Arrays.stream(reals).mapToDouble(i -> unit).toArray();
    }

    @Override
    public Trial at(double[] point) {
      double[] plan = plan(point);
      OutputGradients.Point at =
          gradients.at(Arrays.stream(reals).mapToDouble(i -> plan[i]).toArray());
      double[] values = at.values();
      double[] excess = new double[limits.size()];
      Arrays.setAll(excess, k -> limits.get(k).scaled(-values[k + 1]));
      return new Trial(
          point,
          values[0],
          excess,
          (costWeight, limitWeights) -> {
            double[] weights = new double[values.length];
            Arrays.setAll(
                weights,
                k ->
                    k == 0
                        ? costWeight
                        : -limitWeights[k - 1] * limits.get(k - 1).slope(values[k]));
            double[] slopes = at.gradient(weights);
            Arrays.setAll(slopes, k -> slopes[k] * range(reals[k]).width() / unit);
            return slopes;
          });
    }
  }

  /** The size of the fixed side of the comparison that a margin comes from; 0 if there is none. */
  private double levelOf(Expr margin, Values values) {
    if (margin instanceof Expr.Query query && !query.arguments().isEmpty()) {
      return levelOf(query.arguments().getFirst(), values);
    }
    if (margin instanceof Apply sum && sum.op() == Op.SUBTRACT) {
      return sum.children().stream()
          .filter(this::isFixed)
          .mapToDouble(side -> Math.abs(measure(side, values)))
          .max()
          .orElse(0);
    }
    return margin instanceof Apply wrapper && List.of(Op.ADD, Op.NEGATE).contains(wrapper.op())
        ? levelOf(wrapper.argument(0), values)
        : 0;
  }

  private boolean isFixed(Expr side) {
    Model model = problem.base().model();
    List<Expr> parts = Exprs.parts(List.of(side));
    return Goal.movingStates(side).isEmpty()
        && problem.unknowns().stream()
            .map(each -> each.factor().reference(model))
            .noneMatch(parts::contains)
        && Exprs.find(parts, Expr.Query.class).stream().allMatch(q -> "initial".equals(q.name()));
  }

  private double measure(Expr formula, Values values) {
    return new Measure(values.model(), Goal.formula(formula), horizon, progress)
        .applyAsDouble(values);
  }
}
