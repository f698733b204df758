package org.limen.planning.optimiser;

import java.util.Arrays;
import org.limen.model.AnalysisException;
import org.limen.model.Progress;
import org.limen.planning.optimiser.BoxDescent.Point;
import org.limen.planning.optimiser.SmoothProblem.Trial;

/**
 * The augmented Lagrangian method. It needs one gradient for each step, however many limits there
 * are, and its memory grows only in proportion to the variables. It finds a local optimum. Problems
 * with limits that are alike are handed to {@link SequentialQuadratic}.
 */
public final class Optimiser {
  /** The most variables for which dense matrices are quick enough. */
  private static final int MOST_DENSE = 800;

  private static final double FIRST_PENALTY = 10;
  private static final double MOST_PENALTY = 1e9;
  private static final double PENALTY_GROWTH = 5;
  private static final double MOST_STEEPNESS = 200;
  private static final int MOST_ROUNDS = 60;

  /** The penalty grows unless a round leaves at most this share of the violation. */
  private static final double GOOD_PROGRESS = 0.3;

  /** From so far outside the limits, a feasible point that was met earlier is a better start. */
  private static final double ASTRAY = 0.1;

  /** A cost that passes near zero is measured against this share of its first size. */
  private static final double LEAST_SCALE = 1e-6;

  private final SmoothProblem problem;
  private final Aim aim;
  private final BoxDescent descent;
  private double[] prices;
  private double penalty = FIRST_PENALTY;
  private double scale;

  /**
   * When to stop.
   *
   * @param gap the share of the cost that may be left unsaved
   * @param violation by how much a limit may be missed
   */
  public record Aim(double gap, double violation, int evaluations) {}

  private Optimiser(SmoothProblem problem, Aim aim, Progress progress) {
    this.problem = problem;
    this.aim = aim;
    descent = new BoxDescent(problem, aim.evaluations(), progress);
  }

  /**
   * Descends from a point.
   *
   * @throws AnalysisException if the cost, a limit or a slope does not exist there
   */
  public static Optimum solve(SmoothProblem problem, double[] start, Aim aim, Progress progress) {
    Optimiser optimiser = new Optimiser(problem, aim, progress);
    Trial first = problem.at(start);
    optimiser.prices = new double[first.limits().length];
    optimiser.scale = sizeOfCost(problem, first);
    return optimiser.run(first, progress);
  }

  /** Goes on from the optimum of a like problem, whose limits are the first of this one's. */
  public static Optimum resume(
      SmoothProblem problem, double[] start, Optimum earlier, Aim aim, Progress progress) {
    Optimiser optimiser = new Optimiser(problem, aim, progress);
    Trial first = problem.at(start);
    optimiser.prices = Arrays.copyOf(earlier.prices(), first.limits().length);
    optimiser.scale = earlier.scale();
    optimiser.penalty = Math.max(FIRST_PENALTY, earlier.penalty() / PENALTY_GROWTH);
    return optimiser.run(first, progress);
  }

  /** For each variable, what moving it downhill could gain: to its bound, or as curvature lets. */
  public static double[] gains(double[] point, double[] upper, double[] slopes, double softness) {
    double[] gains = new double[point.length];
    for (int i = 0; i < gains.length; i++) {
      double room = slopes[i] > 0 ? point[i] : upper[i] - point[i];
      gains[i] = Math.abs(slopes[i]) * Math.min(room, softness * Math.abs(slopes[i]));
    }
    return gains;
  }

  /** The cost itself or, where that is next to nothing, what its slopes span over the box. */
  private static double sizeOfCost(SmoothProblem problem, Trial at) {
    if (!Double.isFinite(at.cost()) || !Arrays.stream(at.limits()).allMatch(Double::isFinite)) {
      throw new AnalysisException("The cost or a limit is not a finite number.");
    }
    double[] slopes = at.slopes().of(1, new double[at.limits().length]);
    double[] upper = problem.upper();
    double span = 0;
    for (int i = 0; i < upper.length; i++) {
      span += Math.abs(slopes[i]) * upper[i];
    }
    double size = Math.abs(at.cost()) > LEAST_SCALE * span ? Math.abs(at.cost()) : span;
    return size > 0 && Double.isFinite(size) ? size : 1;
  }

  private Optimum run(Trial first, Progress progress) {
    return problem.hasAlikeLimits() && first.point().length <= MOST_DENSE
        ? new SequentialQuadratic(problem, first, scale, aim, progress).solve()
        : iterate(first);
  }

  private Optimum iterate(Trial first) {
    Trial trial = first;
    Trial feasible = violation(first) <= aim.violation() ? first : null;
    double firstScale = scale;
    double earlier = Double.POSITIVE_INFINITY;
    double enough = Math.max(aim.gap(), prices.length == 0 ? 0 : 1e-3 * unrest(first) + 1e-6);
    for (int round = 1; ; round++) {
      Point end = descent.descend(trial, this::merit, enough);
      trial = end.trial;
      double unrest = unrest(trial);
      double[] updated = weights(trial);
      Arrays.setAll(prices, k -> updated[k] * scale);
      boolean rescaled = rescale(trial, firstScale);
      boolean settled = unrest <= aim.violation() && !rescaled;
      if (settled && enough <= aim.gap()
          || round == MOST_ROUNDS
          || descent.isSpent()
          || penalty > MOST_PENALTY) {
        return result(end);
      }
      feasible = violation(trial) <= Optimum.FEASIBLE ? trial : feasible;
      if (unrest > GOOD_PROGRESS * earlier && !settled && !rescaled) {
        penalty *= PENALTY_GROWTH;
        if (violation(trial) > ASTRAY && feasible != null) {
          trial = feasible;
          Arrays.fill(prices, 0);
          descent.forget();
        }
      }
      earlier = unrest;
      enough = Math.max(aim.gap(), settled ? 0 : Math.min(0.3 * enough, penalty * unrest * unrest));
    }
  }

  /** Follows the cost's size, since a final state may fall by many powers of ten. */
  private boolean rescale(Trial at, double firstScale) {
    double pull = Arrays.stream(prices).map(Math::abs).sum();
    double size = Math.abs(at.cost());
    boolean feasible = violation(at) <= ASTRAY;
    size = Math.max(size, feasible ? Math.min(pull, scale) : scale);
    size = at.cost() > 0 ? size : Math.max(size, LEAST_SCALE * firstScale);
    if (size > 0.2 * scale && size < 5 * scale || size < LEAST_SCALE * LEAST_SCALE * firstScale) {
      return false;
    }
    scale = size;
    descent.forget();
    return true;
  }

  private Optimum result(Point end) {
    // What slope a stalled descent leaves lies across the limits, where the penalty curves steeply.
    double steepness = descent.hasStalled() ? Math.min(penalty / FIRST_PENALTY, MOST_STEEPNESS) : 1;
    double gap = descent.gap(end) / steepness;
    for (int k = 0; k < prices.length; k++) {
      gap += prices[k] == 0 ? 0 : Math.abs(prices[k] * end.trial.limits()[k]) / scale;
    }
    return new Optimum(
        end.trial, prices, violation(end.trial), gap, scale, penalty, descent.softness());
  }

  private Point merit(Trial trial) {
    double[] weights = weights(trial);
    double value = trial.cost() / scale;
    for (int k = 0; k < weights.length; k++) {
      double price = prices[k] / scale;
      value += (weights[k] - price) * (weights[k] + price) / (2 * penalty);
    }
    return new Point(trial, value, 1 / scale, weights);
  }

  /** The slope of the merit by each limit, which is the next estimate of its price. */
  private double[] weights(Trial trial) {
    double[] weights = new double[prices.length];
    for (int k = 0; k < weights.length; k++) {
      double weight = prices[k] / scale + penalty * trial.limits()[k];
      weights[k] = problem.isEquality(k) ? weight : Math.max(0, weight);
    }
    return weights;
  }

  private double violation(Trial trial) {
    return violation(problem, trial);
  }

  /** By how much the worst limit is missed. */
  public static double violation(SmoothProblem problem, Trial trial) {
    double worst = 0;
    for (int k = 0; k < trial.limits().length; k++) {
      double excess = trial.limits()[k];
      worst = Math.max(worst, problem.isEquality(k) ? Math.abs(excess) : excess);
    }
    return worst;
  }

  /** The worst violation, or slack in a limit that still has a price. */
  private double unrest(Trial trial) {
    double[] weights = weights(trial);
    double worst = 0;
    for (int k = 0; k < weights.length; k++) {
      worst = Math.max(worst, Math.abs(weights[k] - prices[k] / scale) / penalty);
    }
    return worst;
  }
}
