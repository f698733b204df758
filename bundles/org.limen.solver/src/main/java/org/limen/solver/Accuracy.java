package org.limen.solver;

import org.limen.solver.method.ErrorScale;
import org.limen.solver.method.Step;

/**
 * Decides how much error each state may gain. The tolerance is relative, since an infection that
 * falls to 1e-30 can come back. It is eased only where no step size could meet it: while a state
 * leaves zero, and where a rate is the rounding error of terms that cancel.
 */
final class Accuracy {
  /** The absolute error that is always allowed, a little above the smallest doubles. */
  static final double UNDERFLOW = 1e-290;

  /** Smaller values, unless {@link Underflow} has scaled them, are mostly that error. */
  static final double NEGLIGIBLE = 1e-285;

  /** A state that leaves zero is resolved down to this share of the smallest other state. */
  static final double NEWCOMER_SHARE = 1e-12;

  /** Any looser, and steps grow so long that their error estimates now and then pass a wild one. */
  private static final double LOOSEST_RELIABLE = 3e-5;

  /** The time of a switch comes from the dense output, and its error shifts all that follows. */
  private static final double LOOSEST_SWITCHING = 1e-8;

  private static final double NOISE_SHARE = 1e-13;

  final ErrorScale scale;

  private final int states;
  private final Flow flow;
  private final double[] baseFloor;
  private final double[] peak;
  private Roundoff roundoff;
  private double overallPeak;

  Accuracy(Flow flow) {
    this.flow = flow;
    states = flow.program.states;
    scale = new ErrorScale(states);
    baseFloor = new double[states];
    peak = new double[states];
  }

  void reset(Tolerance tolerance) {
    scale.relative =
        Math.min(
            tolerance.relative(),
            flow.program.switchesOnState ? LOOSEST_SWITCHING : LOOSEST_RELIABLE);
    double[] absolute = tolerance.absolute();
    for (int i = 0; i < states; i++) {
      baseFloor[i] = absolute.length == 0 ? UNDERFLOW : Math.max(absolute[i], UNDERFLOW);
      scale.floor[i] = baseFloor[i];
      peak[i] = 0;
    }
    overallPeak = 0;
    scale.noiseLimit = 0;
  }

  /** A state's value as a run reports it. */
  static double reported(double value) {
    return Math.abs(value) < NEGLIGIBLE ? 0 : value;
  }

  /** The greatest size that a state has had. */
  double peak(int state) {
    return peak[state];
  }

  /** The greatest size that any state has had, or 1 while all have been zero. */
  double overallPeak() {
    return overallPeak > 0 ? overallPeak : 1;
  }

  /** Takes the state after a jump, from which a smooth stretch of this length begins. */
  void restart(Step step, double length) {
    boolean anyZero = false;
    for (int i = 0; i < states; i++) {
      notePeak(i, Math.abs(step.before[i]));
      anyZero |= step.before[i] == 0;
    }
    if (anyZero) {
      admitNewcomers(step, length);
    }
  }

  private void admitNewcomers(Step step, double length) {
    double smallest = Double.POSITIVE_INFINITY;
    for (int i = 0; i < states; i++) {
      double size = Math.abs(step.before[i]);
      size = size > 0 ? size : Math.abs(step.ratesBefore[i]) * length;
      smallest = size > 0 ? Math.min(smallest, size) : smallest;
    }
    double floor = scale.relative * NEWCOMER_SHARE * (Double.isFinite(smallest) ? smallest : 1);
    for (int i = 0; i < states; i++) {
      if (step.before[i] == 0) {
        scale.floor[i] = Math.max(baseFloor[i], floor);
      }
    }
  }

  /** Takes an accepted step. A state that no longer doubles in a step has left zero behind. */
  void accept(Step step) {
    for (int i = 0; i < states; i++) {
      double size = Math.abs(step.after[i]);
      notePeak(i, size);
      if (size < 2 * Math.abs(step.before[i])) {
        scale.floor[i] = baseFloor[i];
      }
    }
  }

  boolean isNoisy() {
    return scale.noiseLimit > 0;
  }

  /** Measures the rounding error of the rates, and allows for it if it could limit this step. */
  void reviewNoise(Step step, boolean explicit) {
    double[] x = step.frame.isPlain() ? step.before : trueValues(step);
    roundoff().measure(step, x, flow.parameters, explicit, scale.noise);
    scale.noiseLimit = 0;
    for (int i = 0; i < states; i++) {
      scale.noise[i] = step.frame.scales(i) ? 0 : scale.noise[i];
      if (step.size() * scale.noise[i] > 0.01 * scale.allowed(i, step.before[i], 0)) {
        scale.noiseLimit = NOISE_SHARE * overallPeak();
      }
    }
  }

  /** The rounding error of each rate at these values, at the start of the step. */
  double[] noiseAt(double[] x) {
    double[] noise = new double[states];
    roundoff().measure(flow.step, x, flow.parameters, false, noise);
    return noise;
  }

  boolean hasAbsoluteTolerance(int state) {
    return baseFloor[state] > UNDERFLOW;
  }

  /** Lets a state leave zero on its way to about this size; with 0, resolves it wholly. */
  void resolveFrom(int state, double size) {
    scale.floor[state] = Math.max(baseFloor[state], scale.relative * NEWCOMER_SHARE * size);
  }

  private double[] trueValues(Step step) {
    double[] x = step.before.clone();
    for (int i = 0; i < states; i++) {
      x[i] = step.frame.value(i, step.start, x[i]);
    }
    return x;
  }

  private Roundoff roundoff() {
    if (roundoff == null) {
      roundoff = new Roundoff(flow.program.rateTape, flow.program.width);
    }
    return roundoff;
  }

  private void notePeak(int state, double size) {
    if (size > peak[state]) {
      peak[state] = size;
      overallPeak = Math.max(overallPeak, size);
    }
  }
}
