package org.limen.solver.method;

import static org.limen.solver.method.DormandPrinceTableau.DENSE;
import static org.limen.solver.method.DormandPrinceTableau.FIFTH_ORDER_ERROR;
import static org.limen.solver.method.DormandPrinceTableau.NODES;
import static org.limen.solver.method.DormandPrinceTableau.STAGES;
import static org.limen.solver.method.DormandPrinceTableau.THIRD_ORDER_ERROR;
import static org.limen.solver.method.DormandPrinceTableau.WEIGHTS;

/** The explicit pair DOP853, whose source is given with its {@link DormandPrinceTableau}. */
public final class DormandPrince implements Stepper {
  /** The share of the largest acceptable step that is tried. */
  public static final double SAFETY = 0.9;

  /** The most that a step shrinks at once. */
  private static final double LEAST_FACTOR = 0.2;

  /** The most that a step grows at once. */
  public static final double GREATEST_FACTOR = 8;

  /**
   * The most by which the estimate of order 3 may discount that of order 5. Unbounded, it would
   * pass a step so wild that the former is enormous.
   */
  public static final double MOST_DAMPING = 1000;

  private static final int ALL_STAGES = NODES.length;

  private final Equations equations;
  private final int states;
  private final double[] stage;
  private final double[] rates;

  /** The rates at the stages, by state, so that a weighted sum reads neighbouring memory. */
  private final double[] slopes;

  /** A stepper for steps shaped like {@code step}. */
  public DormandPrince(Equations equations, Step step) {
    this.equations = equations;
    states = step.states;
    stage = new double[step.before.length];
    rates = new double[states];
    slopes = new double[states * ALL_STAGES];
  }

  @Override
  public double attempt(Step step, ErrorScale scale) {
    keep(0, step.ratesBefore);
    for (int s = 1; s < STAGES; s++) {
      evaluateStage(s, step);
    }
    double size = step.size();
    double[] weights = WEIGHTS[STAGES];
    double fifth = 0;
    double third = 0;
    for (int i = 0; i < states; i++) {
      double after = step.before[i] + size * resultSum(weights, i);
      step.after[i] = after;
      double allowed = scale.allowedWithNoise(i, step);
      double weight = Double.isFinite(after) ? 1 / allowed : Double.NaN;
      fifth = Math.max(fifth, Math.abs(resultSum(FIFTH_ORDER_ERROR, i)) * weight);
      third = Math.max(third, Math.abs(resultSum(THIRD_ORDER_ERROR, i)) * weight);
    }
    if (fifth == 0) {
      return 0;
    }
    double ratio = 0.1 * third / fifth;
    return size * fifth / Math.min(Math.sqrt(1 + ratio * ratio), MOST_DAMPING);
  }

  @Override
  public void finish(Step step) {
    equations.rates(step.end, step.after, step.ratesAfter);
  }

  /**
   * The size of the step just finished, times the fastest rate of the system. The last stage and
   * the result are two states at one time, so their rates give a difference quotient for free. Call
   * this before {@link #interpolate}, which overwrites that stage.
   */
  public double stiffness(Step step, ErrorScale scale) {
    double rateGap = 0;
    double stateGap = 0;
    for (int i = 0; i < states; i++) {
      double weight = 1 / scale.allowed(i, step.before[i], step.after[i]);
      rateGap = Math.max(rateGap, Math.abs(step.ratesAfter[i] - rates[i]) * weight);
      stateGap = Math.max(stateGap, Math.abs(step.after[i] - stage[i]) * weight);
    }
    return stateGap > 0 ? step.size() * rateGap / stateGap : 0;
  }

  @Override
  public void interpolate(Step step, Polynomial out) {
    keep(STAGES, step.ratesAfter);
    for (int s = STAGES + 1; s < ALL_STAGES; s++) {
      evaluateStage(s, step);
    }
    double size = step.size();
    double[] powers = out.define(step);
    for (int i = 0; i < states; i++) {
      // The method gives the terms of u(f0 + v(f1 + u(f2 + v(f3 + ...)))), where v = 1 - u.
      double f0 = step.after[i] - step.before[i];
      double f1 = size * step.ratesBefore[i] - f0;
      double f2 = f0 - size * step.ratesAfter[i] - f1;
      double f3 = size * denseSum(DENSE[0], i);
      double f4 = size * denseSum(DENSE[1], i);
      double f5 = size * denseSum(DENSE[2], i);
      double f6 = size * denseSum(DENSE[3], i);
      if (Double.isNaN(f3)) {
        // An extra stage left the equations' domain: the cubic through both ends remains.
        f3 = 0;
        f4 = 0;
        f5 = 0;
        f6 = 0;
      }
      int at = i * Polynomial.TERMS;
      powers[at] = step.before[i];
      powers[at + 1] = size * step.ratesBefore[i];
      powers[at + 2] = f2 + f3 - f1;
      powers[at + 3] = f4 + f5 - f2 - 2 * f3;
      powers[at + 4] = f3 - 2 * f4 - 3 * f5 + f6;
      powers[at + 5] = f4 + 3 * (f5 - f6);
      powers[at + 6] = 3 * f6 - f5;
      powers[at + 7] = -f6;
    }
  }

  @Override
  public double sizeFactor(double error) {
    return limited(SAFETY / Math.sqrt(Math.sqrt(Math.sqrt(error))));
  }

  /** A factor for the step size, kept within its limits; the least if it is NaN. */
  public static double limited(double factor) {
    return factor > LEAST_FACTOR ? Math.min(factor, GREATEST_FACTOR) : LEAST_FACTOR;
  }

  private void evaluateStage(int s, Step step) {
    double size = step.size();
    double[] weights = WEIGHTS[s];
    for (int i = 0; i < states; i++) {
      stage[i] = step.before[i] + size * stageSum(s, weights, i);
    }
    equations.rates(s == STAGES - 1 ? step.end : step.start + NODES[s] * size, stage, rates);
    keep(s, rates);
  }

  private void keep(int s, double[] values) {
    for (int i = 0; i < states; i++) {
      slopes[i * ALL_STAGES + s] = values[i];
    }
  }

  /** The weighted sum for a stage. Written out, as loops this short cost more than their sums. */
  private double stageSum(int s, double[] w, int state) {
    double[] k = slopes;
    int at = state * ALL_STAGES;
    double sum = w[0] * k[at];
    return switch (s) {
      case 1 -> sum;
      case 2 -> sum + w[1] * k[at + 1];
      case 3 -> sum + w[2] * k[at + 2];
      case 4 -> sum + w[2] * k[at + 2] + w[3] * k[at + 3];
      case 5 -> sum + w[3] * k[at + 3] + w[4] * k[at + 4];
      case 6 -> throughStage5(w, at);
      case 7 -> throughStage5(w, at) + w[6] * k[at + 6];
      case 8 -> throughStage5(w, at) + w[6] * k[at + 6] + w[7] * k[at + 7];
      case 9 -> throughStage8(w, at);
      case 10 -> throughStage8(w, at) + w[9] * k[at + 9];
      case 11 -> throughStage8(w, at) + w[9] * k[at + 9] + w[10] * k[at + 10];
      default -> denseSum(w, state);
    };
  }

  /** Stages 1 and 2 have no weight from stage 5 on. */
  private double throughStage5(double[] w, int at) {
    return w[0] * slopes[at]
        + w[3] * slopes[at + 3]
        + w[4] * slopes[at + 4]
        + w[5] * slopes[at + 5];
  }

  private double throughStage8(double[] w, int at) {
    return throughStage5(w, at)
        + w[6] * slopes[at + 6]
        + w[7] * slopes[at + 7]
        + w[8] * slopes[at + 8];
  }

  /** Stages 1 to 4 have no weight in the result, its errors and the dense output. */
  private double resultSum(double[] w, int state) {
    double[] k = slopes;
    int at = state * ALL_STAGES;
    double early = w[0] * k[at] + w[5] * k[at + 5] + w[6] * k[at + 6] + w[7] * k[at + 7];
    return early + w[8] * k[at + 8] + w[9] * k[at + 9] + w[10] * k[at + 10] + w[11] * k[at + 11];
  }

  private double denseSum(double[] w, int state) {
    double sum = resultSum(w, state);
    for (int s = STAGES; s < w.length; s++) {
      sum += w[s] * slopes[state * ALL_STAGES + s];
    }
    return sum;
  }
}
