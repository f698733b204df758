package org.limen.dynamics;

import java.util.Arrays;
import java.util.stream.DoubleStream;
import org.apache.commons.math3.analysis.integration.gauss.GaussIntegrator;
import org.apache.commons.math3.analysis.integration.gauss.GaussIntegratorFactory;
import org.limen.dynamics.linear.Matrices;
import org.limen.dynamics.steady.BumpWindow;
import org.limen.dynamics.steady.Extent;
import org.limen.dynamics.steady.Past;
import org.limen.dynamics.steady.Regime;
import org.limen.dynamics.steady.Slopes;
import org.limen.solver.Observer;
import org.limen.solver.Segment;
import org.limen.solver.Tolerance;

/**
 * A stretch of a run under the pulses that never end. Its means are taken under a smooth bump,
 * which converges far faster than a plain mean for periodic and quasi-periodic motion (Das, Saiki,
 * Sander and Yorke, Nonlinearity 30, 2017).
 */
public record Window(Regime regime, Past start, double from, double length) {
  private static final Tolerance ACCURACY = Tolerance.of(1e-9);
  private static final GaussIntegrator RULE = new GaussIntegratorFactory().legendre(5, 0, 1);

  /**
   * What a window showed.
   *
   * @param next the window that follows it, twice as long
   */
  public record Seen(Extent extent, Window next, long steps) {}

  /** Runs through it. The observer sees the states of the regime's model. */
  public Past replay(Tolerance tolerance, Observer observer) {
    return regime.propagator(tolerance).advance(start, from, from + length, observer);
  }

  public Seen ofStates() {
    return of(start.now().length, (time, state) -> state);
  }

  /** The formulas get the states, followed by the model's delayed reads. */
  public Seen of(int count, Extent.Formulas formulas) {
    Averager averager = new Averager(count, formulas);
    Past end = length > 0 ? replay(ACCURACY, averager) : start;
    if (averager.weights == 0) {
      double[] only =
          Arrays.copyOf(
              formulas.at(from, Slopes.steadyInput(regime.model().form(), start.now())), count);
      return new Seen(new Extent(only, only, only), this, 0);
    }
    return new Seen(
        new Extent(
            averager.least, averager.greatest, Matrices.times(1 / averager.weights, averager.sums)),
        new Window(regime, end, from + length, 2 * length),
        averager.steps);
  }

  private final class Averager implements Observer {
    private final Extent.Formulas formulas;
    private final double[] state = Slopes.steadyInput(regime.model().form(), start.now());
    private final double[] least;
    private final double[] greatest;
    private final double[] sums;
    private double weights;
    private long steps;

    Averager(int count, Extent.Formulas formulas) {
      this.formulas = formulas;
      least = DoubleStream.generate(() -> Double.POSITIVE_INFINITY).limit(count).toArray();
      greatest = Matrices.times(-1, least);
      sums = new double[count];
    }

    @Override
    public boolean step(Segment segment) {
      double span = segment.end() - segment.start();
      for (int node = 0; node < RULE.getNumberOfPoints(); node++) {
        double time = segment.start() + span * RULE.getPoint(node);
        see(segment, time, span * RULE.getWeight(node) * BumpWindow.weight((time - from) / length));
      }
      see(segment, segment.start(), 0);
      see(segment, segment.end(), 0);
      steps++;
      return true;
    }

    private void see(Segment segment, double time, double weight) {
      segment.read(time, state);
      double[] values = formulas.at(time, state);
      weights += weight;
      for (int i = 0; i < sums.length; i++) {
        least[i] = Math.min(least[i], values[i]);
        greatest[i] = Math.max(greatest[i], values[i]);
        sums[i] += weight * values[i];
      }
    }
  }
}
