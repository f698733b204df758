package org.limen.ensemble.output;

import org.apache.commons.math3.optim.MaxEval;
import org.apache.commons.math3.optim.nonlinear.scalar.GoalType;
import org.apache.commons.math3.optim.univariate.BrentOptimizer;
import org.apache.commons.math3.optim.univariate.SearchInterval;
import org.apache.commons.math3.optim.univariate.UnivariateObjectiveFunction;
import org.apache.commons.math3.optim.univariate.UnivariatePointValuePair;
import org.limen.solver.Readout;
import org.limen.solver.Segment;
import org.limen.solver.WideState;

/**
 * The greatest value of one formula over a run, on either side of each pulse, and the first time it
 * is reached. A maximum inside a step is refined on the dense output by Brent's method.
 */
final class PeakWatch {
  /** The probes close to the ends tell whether the formula is rising there. */
  private static final double[] PROBES = {0, 1e-7, 0.2, 0.4, 0.6, 0.8, 1 - 1e-7, 1};

  /** A later peak must be higher by this share, or rounding would choose among equal ones. */
  private static final double CLEARLY_HIGHER = 1e-13;

  private final Readout formula;
  private final WideState x;
  private final double[] out = new double[1];
  private final double[] probed = new double[PROBES.length];
  private final BrentOptimizer optimizer = new BrentOptimizer(1e-10, 1e-12);
  private double[] parameters;
  private double peak;
  private double time;
  private boolean rising;

  PeakWatch(Readout formula, int width) {
    this.formula = formula;
    x = new WideState(width);
  }

  void reset(double[] newParameters) {
    parameters = newParameters;
    peak = Double.NEGATIVE_INFINITY;
    time = Double.NaN;
    rising = false;
  }

  /** NaN if the formula was undefined at some time. */
  double peak() {
    return peak;
  }

  double time() {
    return Double.isNaN(peak) ? peak : time;
  }

  void see(double t, WideState state) {
    formula.evaluate(t, state, parameters, out);
    offer(t, out[0]);
  }

  void see(Segment step) {
    for (int i = 0; i < PROBES.length; i++) {
      probed[i] = valueAt(step, PROBES[i]);
    }
    for (int i = 0; i < PROBES.length; i++) {
      offer(timeAt(step, PROBES[i]), probed[i]);
      if (i > 0
          && i + 1 < PROBES.length
          && probed[i] > probed[i - 1]
          && probed[i] >= probed[i + 1]) {
        UnivariatePointValuePair top =
            optimizer.optimize(
                new MaxEval(500),
                new UnivariateObjectiveFunction(share -> valueAt(step, share)),
                GoalType.MAXIMIZE,
                new SearchInterval(PROBES[i - 1], PROBES[i + 1]));
        offer(timeAt(step, top.getPoint()), top.getValue());
      }
    }
  }

  private void offer(double t, double value) {
    double margin = rising || Double.isInfinite(peak) ? 0 : CLEARLY_HIGHER * Math.abs(peak);
    if (Double.isNaN(value) || value > peak + margin) {
      peak = value;
      time = t;
      rising = true;
    } else {
      rising &= value >= peak;
    }
  }

  private double valueAt(Segment step, double share) {
    double t = timeAt(step, share);
    step.read(t, x);
    formula.evaluate(t, x, parameters, out);
    return out[0];
  }

  private static double timeAt(Segment step, double share) {
    return share == 1 ? step.end() : step.start() + share * (step.end() - step.start());
  }
}
