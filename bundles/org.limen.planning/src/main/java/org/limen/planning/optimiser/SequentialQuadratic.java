package org.limen.planning.optimiser;

import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;
import org.limen.model.AnalysisException;
import org.limen.model.Progress;
import org.limen.planning.optimiser.QuadraticProgramme.Solution;
import org.limen.planning.optimiser.SmoothProblem.Trial;

/**
 * Sequential quadratic programming, for many limits that are nearly alike, as those along a run
 * are. A penalty on them is too ill-conditioned to descend, so each step takes the gradient of each
 * limit that is near, and solves for them all together.
 */
final class SequentialQuadratic {
  private static final int MOST_STEPS = 120;

  /** A limit with less room than this is linearised. */
  private static final double NEAR = 0.1;

  /** The share of the promised fall that a step must give. */
  private static final double SUFFICIENT = 1e-3;

  /** A cost that falls by more than this at once is passing through zero. */
  private static final double LEAST_RESCALE = 1e-3;

  private static final double SHORTEST_SHARE = 1e-6;

  /** Powell's damping keeps at least this share of the curvature along a step. */
  private static final double DAMPING = 0.2;

  /** The most by which all the curvature is scaled down in a step that finds less of it. */
  private static final double LEAST_SCALING = 0.3;

  /** A step that promises less than this share of the gap that is aimed at is the last. */
  private static final double LAST_PROMISE = 1e-2;

  private final SmoothProblem problem;
  private final Optimiser.Aim aim;
  private final Progress progress;
  private final double[] upper;
  private final double[][] curvature;
  private double scale;
  private Trial here;
  private double[] prices;

  /** The weight of the worst violation in the merit of a point. */
  private double weight;

  private double softness;

  /** The limits near a point, each with its gradient. An equality is there with both signs. */
  private record Linearised(double[] slopes, int[] limits, double[] signs, double[][] rows) {}

  SequentialQuadratic(
      SmoothProblem problem, Trial first, double scale, Optimiser.Aim aim, Progress progress) {
    this.problem = problem;
    this.aim = aim;
    this.progress = progress;
    this.scale = scale;
    here = first;
    upper = problem.upper();
    prices = new double[first.limits().length];
    curvature = new double[upper.length][upper.length];
    forget();
  }

  private void forget() {
    for (int i = 0; i < upper.length; i++) {
      Arrays.fill(curvature[i], 0);
      curvature[i][i] = 1;
    }
    softness = 0;
  }

  Optimum solve() {
    double gap = Double.POSITIVE_INFINITY;
    boolean restarted = false;
    for (int steps = 0; steps < MOST_STEPS; steps++) {
      rescale();
      Linearised model = linearise();
      Solution solution = quadratic(model, here.limits());
      double[] gradient = takePrices(model, solution);
      gap = gap(gradient);
      double violation = Optimiser.violation(problem, here);
      double promised =
          weight * (violation - solution.give()) - Vectors.dot(model.slopes(), solution.step());
      if (violation <= aim.violation() && gap <= aim.gap()) {
        break;
      }
      Optional<Trial> next =
          promised < LAST_PROMISE * aim.gap()
              ? Optional.empty()
              : search(model, solution, promised);
      if (next.isEmpty()) {
        // The curvature that was learnt may be at fault, so it is dropped once.
        if (restarted || gap <= Optimum.STATIONARY) {
          break;
        }
        restarted = true;
        forget();
        continue;
      }
      double[] step = Vectors.difference(next.get().point(), here.point());
      here = next.get();
      learn(step, Vectors.difference(here.slopes().of(1 / scale, prices), gradient));
    }
    double[] worth = Arrays.stream(prices).map(price -> price * scale).toArray();
    return new Optimum(here, worth, Optimiser.violation(problem, here), gap, scale, 0, softness);
  }

  /** Follows the cost's size. The curvature is that of the scaled cost, and so stays. */
  private void rescale() {
    double size = Math.abs(here.cost());
    boolean feasible = Optimiser.violation(problem, here) < NEAR;
    if (size > 5 * scale
        || feasible && size < 0.2 * scale && size > LEAST_RESCALE * scale && here.cost() > 0) {
      scale = size;
    }
  }

  private Linearised linearise() {
    int count = prices.length;
    int[] near =
        IntStream.range(0, 2 * count)
            .filter(k -> problem.isEquality(k % count) || k < count && here.limits()[k] > -NEAR)
            .toArray();
    double[] signs = Arrays.stream(near).mapToDouble(k -> k < count ? 1 : -1).toArray();
    double[][] rows = new double[near.length][];
    for (int j = 0; j < rows.length; j++) {
      progress.checkCancelled();
      double[] only = new double[count];
      only[near[j] % count] = signs[j];
      rows[j] = here.slopes().of(0, only);
    }
    int[] limits = Arrays.stream(near).map(k -> k % count).toArray();
    return new Linearised(here.slopes().of(1 / scale, new double[count]), limits, signs, rows);
  }

  private Solution quadratic(Linearised model, double[] limits) {
    double[] values = new double[model.rows().length];
    for (int j = 0; j < values.length; j++) {
      // An interior point needs room between the two sides of an equality.
      double room = problem.isEquality(model.limits()[j]) ? 0.5 * aim.violation() : 0;
      values[j] = model.signs()[j] * limits[model.limits()[j]] - room;
    }
    double[] low = Vectors.difference(new double[upper.length], here.point());
    double[] high = Vectors.difference(upper, here.point());
    return new QuadraticProgramme(curvature, model.slopes(), model.rows(), values, low, high)
        .solve();
  }

  /** Returns the gradient of the Lagrangian at the new prices. */
  private double[] takePrices(Linearised model, Solution solution) {
    prices = new double[prices.length];
    double[] gradient = model.slopes().clone();
    for (int j = 0; j < model.rows().length; j++) {
      prices[model.limits()[j]] += model.signs()[j] * solution.prices()[j];
      Vectors.addTo(gradient, solution.prices()[j], model.rows()[j]);
    }
    double needed = 1.5 * Arrays.stream(prices).map(Math::abs).sum() + 0.1;
    weight = Math.max(needed, 0.3 * weight);
    return gradient;
  }

  private double gap(double[] gradient) {
    double unseen = BoxDescent.UNSEEN_SOFTNESS * Math.max(1, softness);
    double gap = Arrays.stream(Optimiser.gains(here.point(), upper, gradient, unseen)).sum();
    for (int k = 0; k < prices.length; k++) {
      gap += Math.abs(prices[k] * here.limits()[k]);
    }
    return gap;
  }

  private Optional<Trial> search(Linearised model, Solution solution, double promised) {
    double start = merit(here);
    for (double length = 1; length > SHORTEST_SHARE; length *= 0.3) {
      double needed = start - SUFFICIENT * length * promised;
      Optional<Trial> tried = attempt(solution.step(), length);
      if (length == 1 && tried.isPresent() && merit(tried.get()) > needed) {
        tried = attempt(corrected(model, solution.step(), tried.get()), 1);
      }
      if (tried.isPresent() && merit(tried.get()) <= needed) {
        return tried;
      }
    }
    return Optional.empty();
  }

  /** The step again, allowing for how the limits curved away from their tangents along it. */
  private double[] corrected(Linearised model, double[] step, Trial reached) {
    double[] limits = reached.limits().clone();
    for (int j = 0; j < model.rows().length; j++) {
      limits[model.limits()[j]] -= model.signs()[j] > 0 ? Vectors.dot(model.rows()[j], step) : 0;
    }
    return quadratic(model, limits).step();
  }

  private Optional<Trial> attempt(double[] step, double length) {
    progress.checkCancelled();
    try {
      Trial trial = problem.at(Vectors.moved(here.point(), step, length, upper));
      trial.slopes().of(1, prices);
      return Optional.of(trial).filter(each -> Double.isFinite(merit(each)));
    } catch (AnalysisException outsideTheDomain) {
      return Optional.empty();
    }
  }

  private double merit(Trial trial) {
    return trial.cost() / scale + weight * Optimiser.violation(problem, trial);
  }

  /** The BFGS update, scaled down where the problem is flatter than was thought. */
  private void learn(double[] step, double[] change) {
    double[] image = Arrays.stream(curvature).mapToDouble(row -> Vectors.dot(row, step)).toArray();
    double thought = Vectors.dot(step, image);
    double found = Vectors.dot(step, change);
    if (!(thought > 0 && Double.isFinite(found))) {
      return;
    }
    softness = found > 0 ? Math.max(softness, Vectors.dot(step, step) / found) : softness;
    double scaling = Math.clamp(found / thought, LEAST_SCALING, 1);
    double share =
        found < DAMPING * scaling * thought
            ? (1 - DAMPING) * scaling * thought / (scaling * thought - found)
            : 1;
    double[] damped = new double[step.length];
    Arrays.setAll(damped, i -> share * change[i] + (1 - share) * scaling * image[i]);
    double along = Vectors.dot(step, damped);
    for (int i = 0; i < step.length; i++) {
      for (int k = 0; k < step.length; k++) {
        curvature[i][k] =
            scaling * (curvature[i][k] - image[i] * image[k] / thought)
                + damped[i] * damped[k] / along;
      }
    }
  }
}
