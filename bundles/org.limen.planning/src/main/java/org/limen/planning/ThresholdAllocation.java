package org.limen.planning;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.limen.ensemble.output.OutputFormula;
import org.limen.ensemble.output.OutputGradients;
import org.limen.model.AnalysisException;
import org.limen.model.Progress;
import org.limen.model.Range;
import org.limen.model.Values;
import org.limen.model.expr.Expr;
import org.limen.model.structure.TimeVarying;
import org.limen.planning.GradientSearch.Descent;
import org.limen.planning.optimiser.Optimiser;
import org.limen.planning.optimiser.Optimum;
import org.limen.planning.optimiser.SmoothProblem;
import org.limen.solver.derivative.Chain;
import org.limen.solver.derivative.Gradient;
import org.limen.threshold.Threshold;
import org.limen.threshold.growth.PeriodMap;

/**
 * The cheapest way to hold R0 under a level, with many unknowns. The best plan brings many places
 * to the threshold together, where R0 is nearly the greatest of as many numbers, and its slope is
 * of little use. But by Collatz and Wielandt, an infection cannot grow if some positive pattern of
 * it rises nowhere over a period. So that pattern and the disease-free state become unknowns too,
 * each with a smooth limit of its own.
 */
final class ThresholdAllocation implements SmoothProblem {
  /** By how many factors of e a state may end up from its first guess. */
  private static final double REACH = 30;

  /** The pattern must fall by this share, so that the errors of the search leave R0 under. */
  private static final double INSET = 2e-6;

  private static final double VIOLATION = 5e-7;
  private static final double GAP = 1e-7;
  private static final int EVALUATIONS = 20_000;
  private static final int SHAPING_PERIODS = 2;

  /** A plan that presses on the limits must bring the true R0 this near to the level. */
  private static final double AGREEMENT = 1e-3;

  private final Problem problem;
  private final PeriodMap map;
  private final Chain chain;
  private final OutputGradients cost;
  private final Progress progress;
  private final int count;
  private final int healthy;

  /** The first guess of each state, and the positions of those above zero, which are unknowns. */
  private final double[] guess;

  private final int[] free;
  private final double unit;

  private ThresholdAllocation(
      Problem problem,
      Values start,
      PeriodMap map,
      Chain chain,
      OutputGradients cost,
      Progress progress) {
    this.problem = problem;
    this.map = map;
    this.chain = chain;
    this.cost = cost;
    this.progress = progress;
    count = problem.unknowns().size();
    unit = 1 / Math.sqrt(count);
    healthy = map.healthy().length;
    guess = Arrays.copyOf(map.healthy(), map.size());
    Arrays.fill(guess, healthy, guess.length, 1);
    for (int k = 0; k < SHAPING_PERIODS; k++) {
      double[] next = map.from(guess.clone(), start.parameters(), progress).state();
      System.arraycopy(next, healthy, guess, healthy, guess.length - healthy);
    }
    free = IntStream.range(0, guess.length).filter(state -> guess[state] > 0).toArray();
  }

  /** Empty unless the goal is a fixed limit on R0, and the result stands up to the true R0. */
  static Optional<Descent> find(
      Problem problem, Goal goal, OutputFormula cost, double[] start, Progress progress) {
    Optional<Goal.Comparison> limit =
        goal.comparison()
            .filter(each -> each.quantity().isR0() && !each.above())
            .filter(
                each -> each.level().expr() instanceof Expr.Constant(double level) && level > 0);
    Values values = problem.at(start);
    if (limit.isEmpty() || !problem.unknowns().stream().allMatch(each -> suits(each, values))) {
      return Optional.empty();
    }
    double level = values.evaluate(limit.get().level().expr());
    List<Expr> unknowns =
        problem.unknowns().stream().map(each -> each.factor().reference(values.model())).toList();
    List<Range> ranges = problem.unknowns().stream().map(Unknown::range).toList();
    Chain chain = new Chain(values, unknowns);
    try {
      OutputGradients costs =
          new OutputGradients(
              values, unknowns, ranges, List.of(cost.expr()), goal.horizon(), progress);
      return PeriodMap.of(Threshold.of(values, progress).rareInfection(), 1 / level, chain.moved())
          .map(map -> new ThresholdAllocation(problem, values, map, chain, costs, progress))
          .flatMap(lifted -> lifted.solve(start, level));
    } catch (AnalysisException leftToThePlainSearch) {
      return Optional.empty();
    }
  }

  private static boolean suits(Unknown unknown, Values values) {
    return !unknown.factor().isStart()
        && unknown.range().width() > 0
        && !TimeVarying.setsTimes(values, unknown.factor().index());
  }

  private Optional<Descent> solve(double[] start, double level) {
    double[] first = new double[count + free.length];
    Arrays.setAll(
        first, k -> unit * (k < count ? (start[k] - range(k).low()) / range(k).width() : REACH));
    Optimiser.Aim aim = new Optimiser.Aim(GAP, unit * VIOLATION, EVALUATIONS);
    Optimum optimum = Optimiser.solve(this, first, aim, progress);
    Candidate plan = problem.judge(plan(optimum.point()));
    double[] easier = optimum.trial().slopes().of(0, optimum.prices());
    double[] safer = Arrays.stream(easier, 0, count).map(slope -> -slope).toArray();
    boolean presses = Arrays.stream(safer).anyMatch(slope -> slope != 0);
    boolean agrees = plan.succeeds() && (!presses || plan.margin() < AGREEMENT * level);
    return agrees ? Optional.of(new Descent(plan, optimum.isOptimal(), safer)) : Optional.empty();
  }

  @Override
  public double[] upper() {
    return IntStream.range(0, count + free.length)
        .mapToDouble(k -> k < count ? unit : 2 * REACH * unit)
        .toArray();
  }

  /** A disease-free state must come back to where it was. */
  @Override
  public boolean isEquality(int limit) {
    return free[limit] < healthy;
  }

  @Override
  public Trial at(double[] point) {
    double[] plan = plan(point);
    Values values = problem.at(plan);
    double[] state = guess.clone();
    for (int k = 0; k < free.length; k++) {
      state[free[k]] *= Math.exp(point[count + k] / unit - REACH);
    }
    PeriodMap.Image image = map.from(state, values.parameters(), progress);
    double[] limits = new double[free.length];
    Arrays.setAll(
        limits,
        k ->
            unit
                * (Math.log(image.state()[free[k]] / state[free[k]])
                    + (isEquality(k) ? 0 : INSET)));
    OutputGradients.Point priced = cost.at(plan);
    boolean defined = Arrays.stream(limits).allMatch(Double::isFinite);
    return new Trial(
        point,
        defined ? priced.values()[0] : Double.NaN,
        limits,
        (costWeight, limitWeights) -> {
          double[] weights = new double[state.length];
          for (int k = 0; k < free.length; k++) {
            weights[free[k]] = unit * limitWeights[k] / image.state()[free[k]];
          }
          Gradient pulled = image.pull(weights, progress);
          double[] byLimits =
              chain.pull(
                  values, pulled.parameters()[0], new double[values.model().states().size()]);
          double[] byCost = priced.gradient(costWeight);
          double[] slopes = new double[point.length];
          for (int k = 0; k < count; k++) {
            slopes[k] = (byCost[k] + byLimits[k]) * range(k).width() / unit;
          }
          for (int k = 0; k < free.length; k++) {
            slopes[count + k] = pulled.start()[free[k]] * state[free[k]] / unit - limitWeights[k];
          }
          return slopes;
        });
  }

  private double[] plan(double[] point) {
    return IntStream.range(0, count)
        .mapToDouble(k -> problem.unknowns().get(k).at(point[k] / unit))
        .toArray();
  }

  private Range range(int unknown) {
    return problem.unknowns().get(unknown).range();
  }
}
