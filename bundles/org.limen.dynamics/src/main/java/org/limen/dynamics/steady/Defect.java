package org.limen.dynamics.steady;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.limen.model.AnalysisException;
import org.limen.solver.Tolerance;

/**
 * How far a steady state is from satisfying the model: every rate, or every state's return after a
 * period. It shares nothing with the solution but the equations: no conserved total, no mesh and no
 * Jacobian.
 */
public final class Defect {
  /** Ten times the error that the solver leaves where a simulation alone gives the state. */
  private static final double ALLOWED = 1e-5;

  /** The relative change of the states by which the size of each rate's terms is felt out. */
  private static final double NUDGE = 1e-6;

  private static final int NUDGES = 4;

  /** A share of the period at which no pulse is likely to fall. */
  private static final double PHASE = 0.3819660112501051;

  /** Below this share of its typical size, a state is measured absolutely. */
  private static final double FLOOR = 1e-9;

  private static final Tolerance ACCURACY = Tolerance.of(1e-10);

  private Defect() {}

  /** Whether the equations hold there, to within a relative change of the states of 1e-5. */
  public static boolean isSmall(SteadyState steady) {
    return of(steady) < ALLOWED;
  }

  /** The relative change of the states that would account for it; NaN or infinite if none does. */
  public static double of(SteadyState steady) {
    try {
      return steady.period() == 0 ? ofRates(steady) : ofReturn(steady);
    } catch (AnalysisException undefinedThere) {
      return Double.NaN;
    }
  }

  private static double ofRates(SteadyState steady) {
    Regime regime = steady.slice().regime();
    double[] state = steady.state();
    double[] rates = regime.model().rates(0, state, regime.rhythm().parameters());
    double[] felt = new double[state.length];
    SplittableRandom random = new SplittableRandom(1);
    for (int nudge = 0; nudge < NUDGES; nudge++) {
      double[] nudged =
          Arrays.stream(state).map(each -> each * (1 + NUDGE * random.nextDouble(-1, 1))).toArray();
      double[] there = regime.model().rates(0, nudged, regime.rhythm().parameters());
      Arrays.setAll(
          felt,
          i -> Math.abs(there[i] - rates[i]) > felt[i] ? Math.abs(there[i] - rates[i]) : felt[i]);
    }
    return IntStream.range(0, state.length)
        .mapToDouble(i -> rates[i] == 0 ? 0 : NUDGE * Math.abs(rates[i]) / felt[i])
        .max()
        .orElse(0);
  }

  private static double ofReturn(SteadyState steady) {
    Regime regime = steady.slice().regime();
    Propagator propagator = regime.propagator(ACCURACY);
    double time = PHASE * steady.period();
    Past first = propagator.advance(steady.past(), 0, time);
    Past second = propagator.advance(first, time, time + steady.period());
    double[] typical = regime.typical(steady.state());
    double most = 0;
    for (int i = 0; i < typical.length; i++) {
      double size = first.largest(i) + steady.past().largest(i) + FLOOR * typical[i];
      most = Math.max(most, Math.abs(second.now()[i] - first.now()[i]) / size);
    }
    // An unstable orbit magnifies the error of its own start.
    return most
        / Math.max(1, Math.exp((1 + PHASE) * steady.period() * steady.spectrum().growthRate()));
  }
}
