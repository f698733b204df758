package org.limen.dynamics;

import java.util.Optional;
import java.util.stream.IntStream;
import org.limen.dynamics.cycle.Lyapunov;
import org.limen.dynamics.linear.Matrices;
import org.limen.dynamics.steady.Extent;
import org.limen.dynamics.steady.Past;
import org.limen.dynamics.steady.Regime;
import org.limen.dynamics.steady.Rhythm;

/** Recognises lasting motion that never repeats: two windows running have the same statistics. */
final class Stationarity {
  private static final int MOST_WINDOWS = 40;

  /** Fewer steps may be one slow swing, or a pause between two triggered pulses. */
  private static final int FEWEST_STEPS = 2000;

  /** How well means and ranges agree, as a share of the range, where two rhythms beat. */
  private static final double REGULAR = 3e-3;

  /** The same in chaos, whose means converge only as the root of the time. */
  private static final double CHAOTIC = 0.3;

  /** A relative change below this is the solver's error. */
  private static final double STILL = 1e-7;

  /**
   * A negligible state that changes by more than this factor in a window is fading or returning.
   */
  private static final double TREND = Math.log(10);

  private static final long LYAPUNOV_STEPS = 40_000;

  private final double[] sizes;
  private Window window;
  private double disagreement = Double.POSITIVE_INFINITY;
  private Extent extent;
  private int[] gone = {};

  /** Watches windows until two agree, or about so many steps are spent. */
  Stationarity(Regime regime, Past start, double time, long steps) {
    sizes = regime.typical(start.now());
    double longest = Matrices.largest(regime.rhythm().periods());
    double length =
        regime.rhythm().kind() == Rhythm.Kind.PERIODIC
            ? regime.rhythm().period()
            : longest > 0 ? longest : regime.fastestTimeScale(start);
    window = new Window(regime, start, time, length);
    long spent = 0;
    for (int count = 0;
        count < MOST_WINDOWS && regime.work(spent) < steps && disagreement > REGULAR;
        count++) {
      Window.Seen seen = window.ofStates();
      spent += seen.steps();
      if (extent != null && regime.work(seen.steps()) >= FEWEST_STEPS) {
        compare(seen);
      }
      extent = seen.extent();
      window = seen.next();
    }
  }

  /** Where the simulation was left. */
  Window window() {
    return window;
  }

  /** Empty if the statistics were still changing. */
  Optional<Attractor> attractor() {
    if (!(disagreement <= CHAOTIC)) {
      return Optional.empty();
    }
    Regime regime = window.regime();
    Past start = gone.length == 0 ? window.start() : window.start().without(gone);
    boolean driven =
        regime.rhythm().kind() == Rhythm.Kind.QUASI_PERIODIC && disagreement <= REGULAR;
    Optional<Lyapunov> lyapunov =
        driven ? Optional.empty() : Optional.of(Lyapunov.of(regime, start, LYAPUNOV_STEPS));
    for (int state : gone) {
      extent.least()[state] = 0;
      extent.greatest()[state] = 0;
      extent.mean()[state] = 0;
    }
    return Optional.of(
            new Attractor.Irregular(
                new Window(regime, start, window.from(), window.length() / 2), extent, lyapunov))
        .filter(found -> disagreement <= REGULAR || found.isChaotic())
        .map(Attractor.class::cast);
  }

  private void compare(Window.Seen seen) {
    Extent now = seen.extent();
    Past end = seen.next().start();
    IntStream.Builder fading = IntStream.builder();
    disagreement = 0;
    for (int i = 0; i < sizes.length; i++) {
      double size = Math.max(now.greatest()[i], -now.least()[i]);
      sizes[i] = Math.max(sizes[i], Math.max(extent.greatest()[i], size));
      double trend = end.logSize(i) - window.start().logSize(i);
      if (Past.isNegligible(size, sizes[i]) && Math.abs(trend) > TREND) {
        fading.add(i);
        disagreement = trend < 0 ? disagreement : Double.POSITIVE_INFINITY;
      } else if (size > 0) {
        double range = now.greatest()[i] - now.least()[i];
        double change =
            Math.abs(now.mean()[i] - extent.mean()[i])
                + Math.abs(range - extent.greatest()[i] + extent.least()[i]) / 3;
        disagreement = Math.max(disagreement, change / (range + STILL / REGULAR * size));
      }
    }
    gone = fading.build().toArray();
  }
}
