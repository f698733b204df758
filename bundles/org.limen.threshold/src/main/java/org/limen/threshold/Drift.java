package org.limen.threshold;

import java.util.OptionalDouble;
import org.limen.dynamics.linear.Matrices;
import org.limen.dynamics.steady.Campaigns;
import org.limen.dynamics.steady.Past;
import org.limen.dynamics.steady.Propagator;
import org.limen.dynamics.steady.Rhythm;
import org.limen.model.AnalysisException;
import org.limen.model.Progress;
import org.limen.model.Values;
import org.limen.solver.Tolerance;
import org.limen.threshold.growth.InvasionModel;

/**
 * R0 in a population that grows or shrinks for ever. Where transmission goes by shares, F and V
 * settle although the population does not (Busenberg and van den Driessche 1990).
 */
public final class Drift {
  private static final Tolerance ACCURACY = Tolerance.of(1e-11);
  private static final double FIRST_STRETCH = 1e-3;
  private static final int MOST_DOUBLINGS = 80;
  private static final long MOST_STEPS = 100_000;

  /** The logarithm of the change in size after which the start is taken to be forgotten. */
  private static final double FAR = 20;

  private Drift() {}

  /** Empty if it does not settle, or if the model has pulses, seasons or delays. */
  public static OptionalDouble r0(Values values, Progress progress) {
    try {
      InvasionModel invasion = Preparation.of(values.model()).invasion();
      Rhythm rhythm = invasion.whole().rhythm(values, Campaigns.REFUSE);
      return rhythm.kind() == Rhythm.Kind.CONSTANT && values.model().delayedReads().isEmpty()
          ? follow(invasion, values, rhythm, progress)
          : OptionalDouble.empty();
    } catch (AnalysisException noLimit) {
      return OptionalDouble.empty();
    }
  }

  private static OptionalDouble follow(
      InvasionModel invasion, Values values, Rhythm rhythm, Progress progress) {
    double[] start =
        invasion.diseaseFree().select(invasion.emptier().empty(values, Campaigns.REFUSE).state());
    Propagator propagator =
        new Propagator(invasion.diseaseFree().form(), rhythm.parameters(), ACCURACY, progress);
    Past past = Past.constant(start);
    double before = Double.NaN;
    for (int k = 0; k < MOST_DOUBLINGS && propagator.steps() < MOST_STEPS; k++) {
      past = propagator.advance(past, 0, Math.scalb(FIRST_STRETCH, k));
      if (Math.abs(Math.log(Matrices.largest(past.now()) / Matrices.largest(start))) > FAR) {
        double r0 = invasion.coefficients(0, past.now(), rhythm, 0).r0();
        if (Math.abs(r0 - before) <= 1e-8 * r0) {
          return OptionalDouble.of(r0);
        }
        before = r0;
      }
    }
    return OptionalDouble.empty();
  }
}
