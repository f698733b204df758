package org.limen.ensemble.output;

import java.util.List;
import org.apache.commons.math3.analysis.integration.gauss.GaussIntegrator;
import org.apache.commons.math3.analysis.integration.gauss.GaussIntegratorFactory;
import org.limen.dynamics.steady.BumpWindow;
import org.limen.dynamics.steady.Past;
import org.limen.dynamics.steady.Propagator;
import org.limen.model.AnalysisException;
import org.limen.model.Model;
import org.limen.model.expr.Expr;
import org.limen.solver.CompiledModel;
import org.limen.solver.Observer;
import org.limen.solver.Segment;
import org.limen.solver.code.Kernel;

/**
 * The average of a formula over a motion whose period is unknown, such as a limit cycle. Windows of
 * doubling length are averaged under a smooth bump, which converges far faster than a plain mean
 * for periodic and quasi-periodic motion (Das, Saiki, Sander and Yorke, Nonlinearity 30, 2017).
 */
final class LongRunMean implements Observer {
  private static final GaussIntegrator RULE = new GaussIntegratorFactory().legendre(5, 0, 1);
  private static final double FIRST_WINDOW = 50;
  private static final double AGREEMENT = 1e-7;
  private static final int MOST_WINDOWS = 30;
  private static final long MOST_STEPS = 1_000_000;

  /** Fewer steps may be a pause between two triggered pulses, and not the whole motion. */
  private static final long LEAST_STEPS = 2_000;

  private final Kernel kernel;
  private final double[] parameters;
  private final double[] x;
  private final double[] out = new double[1];
  private double from;
  private double length;
  private double weight;
  private double sum;
  private double size;

  LongRunMean(Model model, Expr formula, double[] parameters) {
    CompiledModel compiled = CompiledModel.of(model);
    kernel = compiled.compile(List.of(formula));
    x = new double[compiled.width()];
    this.parameters = parameters;
  }

  double from(Past start, double time, Propagator propagator) {
    Past now = start;
    double earlier = Double.NaN;
    from = time;
    length = FIRST_WINDOW;
    for (int window = 1; window <= MOST_WINDOWS && propagator.steps() < MOST_STEPS; window++) {
      weight = 0;
      sum = 0;
      size = 0;
      now = propagator.advance(now, from, from + length, this);
      double mean = sum / weight;
      boolean longEnough = propagator.steps() >= LEAST_STEPS || window == MOST_WINDOWS;
      if (longEnough && Math.abs(mean - earlier) <= AGREEMENT * size / weight) {
        return mean;
      }
      earlier = mean;
      from += length;
      length *= 2;
    }
    throw new AnalysisException(
        "The long-run mean did not converge: the run settles on no equilibrium or orbit.");
  }

  @Override
  public boolean step(Segment segment) {
    double span = segment.end() - segment.start();
    for (int node = 0; node < RULE.getNumberOfPoints(); node++) {
      double t = segment.start() + span * RULE.getPoint(node);
      double share = (t - from) / length;
      double bump = span * RULE.getWeight(node) * BumpWindow.weight(share);
      segment.read(t, x);
      kernel.evaluate(t, x, parameters, out);
      weight += bump;
      sum += bump * out[0];
      size += bump * Math.abs(out[0]);
    }
    return true;
  }
}
