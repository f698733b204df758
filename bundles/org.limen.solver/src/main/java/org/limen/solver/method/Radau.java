package org.limen.solver.method;

import static org.limen.solver.method.RadauTableau.EIGENVALUE_IM;
import static org.limen.solver.method.RadauTableau.EIGENVALUE_RE;
import static org.limen.solver.method.RadauTableau.LEFT_IM;
import static org.limen.solver.method.RadauTableau.LEFT_RE;
import static org.limen.solver.method.RadauTableau.NODES;
import static org.limen.solver.method.RadauTableau.POWERS;
import static org.limen.solver.method.RadauTableau.RIGHT_IM;
import static org.limen.solver.method.RadauTableau.RIGHT_RE;
import static org.limen.solver.method.RadauTableau.SLOPES;
import static org.limen.solver.method.RadauTableau.STAGES;

import java.util.Arrays;

/**
 * The implicit method of the {@link RadauTableau}, solved by a simplified Newton iteration.
 *
 * <p>The error is the collocation polynomial's defect between the nodes, filtered through the
 * Newton matrix. The usual estimate bounds only the end of a stiff step, but rows, events and
 * delays all read its inside.
 */
public final class Radau implements Stepper {
  private static final int MOST_ITERATIONS = 10;
  private static final int QUICK_ITERATIONS = 3;
  private static final int POWER_ITERATIONS = 12;

  /** The middle of the widest gap between the nodes. */
  private static final double WIDEST_GAP = 0.43;

  private final Equations equations;
  private final Linearisation linearisation;
  private final int states;
  private final double[] jacobian;
  private final ShiftedLu[] factors = new ShiftedLu[EIGENVALUE_RE.length];
  private final double[][] increments;
  private final double[][] residuals;
  private final double[][] corrections;
  private final double[] stage;
  private final double[] re;
  private final double[] im;
  private final double[] noise;
  private final Polynomial trial;
  private final Polynomial previous;
  private double previousSize;
  private double jacobianTime;
  private boolean jacobianServes;
  private double factorisedSize;
  private double fastestRate;

  /** A stepper for steps shaped like {@code step}. */
  public Radau(Equations equations, Linearisation linearisation, Step step) {
    this.equations = equations;
    this.linearisation = linearisation;
    states = step.states;
    jacobian = new double[linearisation.pattern().slots()];
    Arrays.setAll(factors, k -> new ShiftedLu(linearisation.pattern()));
    increments = new double[STAGES][states];
    residuals = new double[STAGES][states];
    corrections = new double[STAGES][states];
    stage = new double[step.before.length];
    re = new double[states];
    im = new double[states];
    noise = new double[states];
    trial = new Polynomial(states);
    previous = new Polynomial(states);
    restart();
  }

  /** Forgets the earlier steps, as is due when the state or the equations jump. */
  public void restart() {
    previousSize = 0;
    jacobianTime = Double.NaN;
    jacobianServes = false;
  }

  /** An estimate of the spectral radius of the latest Jacobian. */
  public double fastestRate() {
    return fastestRate;
  }

  @Override
  public double attempt(Step step, ErrorScale scale) {
    if (!jacobianServes && jacobianTime != step.start) {
      linearise(step);
    }
    double size = step.size();
    if (!(Math.abs(size - factorisedSize) <= 1e-3 * size)) {
      for (int k = 0; k < factors.length; k++) {
        factors[k].factorise(EIGENVALUE_RE[k] / size, EIGENVALUE_IM[k] / size, jacobian);
      }
      factorisedSize = size;
    }
    filterNoise(scale);
    predict(step);
    if (!converge(step, scale)) {
      jacobianServes = false;
      previousSize = 0;
      return Double.POSITIVE_INFINITY;
    }
    for (int i = 0; i < states; i++) {
      step.after[i] = step.before[i] + increments[STAGES - 1][i];
    }
    interpolate(step, trial);
    // At the start the defect is several times what the polynomial gathers, but no stage is there.
    double error = 0.25 * defect(step.start, step, scale);
    return Math.max(error, defect(step.start + WIDEST_GAP * size, step, scale));
  }

  @Override
  public void finish(Step step) {
    equations.rates(step.end, step.after, step.ratesAfter);
    interpolate(step, previous);
    previousSize = step.size();
  }

  @Override
  public void interpolate(Step step, Polynomial out) {
    double[] powers = out.define(step);
    Arrays.fill(powers, 0);
    for (int i = 0; i < states; i++) {
      powers[i * Polynomial.TERMS] = step.before[i];
      for (int k = 0; k < STAGES; k++) {
        powers[i * Polynomial.TERMS + k + 1] = combine(POWERS[k], increments, i);
      }
    }
  }

  @Override
  public double sizeFactor(double error) {
    if (!Double.isFinite(error)) {
      return 0.3;
    }
    double factor = Math.clamp(0.85 / Math.cbrt(Math.sqrt(error)), 0.2, 6);
    // An unchanged size keeps the factorisation.
    return factor > 1 && factor < 1.2 ? 1 : factor;
  }

  private void linearise(Step step) {
    Arrays.fill(jacobian, 0);
    linearisation.addJacobian(step, jacobian);
    for (int at = 0; at < jacobian.length; at++) {
      if (!Double.isFinite(jacobian[at])) {
        // As for sqrt at 0. The matrix only guides the iteration, so a gap is harmless.
        jacobian[at] = 0;
      }
    }
    jacobianTime = step.start;
    factorisedSize = Double.NaN;
    fastestRate = spectralRadius();
  }

  /**
   * Power iteration. The last two growth factors are averaged, as a complex pair makes them swing.
   */
  private double spectralRadius() {
    for (int i = 0; i < states; i++) {
      re[i] = 1.0 / (1 + i % 7) - 0.4;
    }
    double growth = 0;
    double earlier = 0;
    for (int iteration = 0; iteration < POWER_ITERATIONS; iteration++) {
      linearisation.pattern().multiply(jacobian, re, im);
      earlier = growth;
      growth = 0;
      for (double value : im) {
        growth = Math.max(growth, Math.abs(value));
      }
      if (growth == 0) {
        return 0;
      }
      for (int i = 0; i < states; i++) {
        re[i] = im[i] / growth;
      }
    }
    return Math.sqrt(growth * earlier);
  }

  private void filterNoise(ErrorScale scale) {
    if (scale.noiseLimit == 0) {
      Arrays.fill(noise, 0);
      return;
    }
    System.arraycopy(scale.noise, 0, noise, 0, states);
    filter(noise);
    for (int i = 0; i < states; i++) {
      noise[i] = Math.min(Math.abs(noise[i]) * EIGENVALUE_RE[0], scale.noiseLimit);
    }
  }

  /** Turns an error in the rates into the error that it leaves in the states. */
  private void filter(double[] rates) {
    Arrays.fill(im, 0);
    factors[0].solve(rates, im);
  }

  private void predict(Step step) {
    boolean extrapolate = step.size() < 2.5 * previousSize;
    for (int s = 0; s < STAGES; s++) {
      double t = step.start + NODES[s] * step.size();
      for (int i = 0; i < states; i++) {
        increments[s][i] = extrapolate ? previous.value(i, t) - previous.value(i, step.start) : 0;
      }
    }
  }

  private boolean converge(Step step, ErrorScale scale) {
    double goal = Math.max(0.01, 20 * Math.ulp(1.0) / scale.relative);
    double earlier = Double.POSITIVE_INFINITY;
    for (int iteration = 1; iteration <= MOST_ITERATIONS; iteration++) {
      computeResiduals(step);
      double change = correct(step, scale);
      double rate = change / earlier;
      boolean contracted = iteration > 1 && rate < 1 && change * rate / (1 - rate) < goal;
      if (change < goal && (iteration > 1 || change == 0) || contracted && change < 1e3) {
        jacobianServes = iteration <= QUICK_ITERATIONS;
        return true;
      }
      // States that leave zero change wholly in the first rounds, which is no sign of divergence.
      if (!Double.isFinite(change) || iteration > QUICK_ITERATIONS && rate >= 1) {
        return false;
      }
      earlier = change;
    }
    return false;
  }

  private void computeResiduals(Step step) {
    double size = step.size();
    for (int s = 0; s < STAGES; s++) {
      for (int i = 0; i < states; i++) {
        stage[i] = step.before[i] + increments[s][i];
      }
      double t = s == STAGES - 1 ? step.end : step.start + NODES[s] * size;
      equations.rates(t, stage, residuals[s]);
      for (int i = 0; i < states; i++) {
        residuals[s][i] -= combine(SLOPES[s], increments, i) / size;
      }
      Arrays.fill(corrections[s], 0);
    }
  }

  /** One Newton correction, solved in the eigenvectors' basis; returns its scaled size. */
  private double correct(Step step, ErrorScale scale) {
    for (int k = 0; k < factors.length; k++) {
      for (int i = 0; i < states; i++) {
        re[i] = combine(LEFT_RE[k], residuals, i);
        im[i] = combine(LEFT_IM[k], residuals, i);
      }
      factors[k].solve(re, im);
      for (int s = 0; s < STAGES; s++) {
        for (int i = 0; i < states; i++) {
          corrections[s][i] += RIGHT_RE[k][s] * re[i] - RIGHT_IM[k][s] * im[i];
        }
      }
    }
    double change = 0;
    for (int i = 0; i < states; i++) {
      double largest = 0;
      for (int s = 0; s < STAGES; s++) {
        increments[s][i] += corrections[s][i];
        largest = Math.max(largest, Math.abs(corrections[s][i]));
      }
      change = Math.max(change, largest / allowed(i, step, scale));
    }
    return change;
  }

  private double defect(double t, Step step, ErrorScale scale) {
    for (int i = 0; i < states; i++) {
      stage[i] = trial.value(i, t);
    }
    equations.rates(t, stage, re);
    for (int i = 0; i < states; i++) {
      re[i] -= trial.slope(i, t);
    }
    filter(re);
    double error = 0;
    for (int i = 0; i < states; i++) {
      error = Math.max(error, Math.abs(re[i]) / allowed(i, step, scale));
    }
    return error;
  }

  private double allowed(int i, Step step, ErrorScale scale) {
    return scale.allowed(i, step.before[i], step.before[i] + increments[STAGES - 1][i]) + noise[i];
  }

  private static double combine(double[] weights, double[][] stages, int state) {
    double sum = 0;
    for (int s = 0; s < STAGES; s++) {
      sum += weights[s] * stages[s][state];
    }
    return sum;
  }
}
