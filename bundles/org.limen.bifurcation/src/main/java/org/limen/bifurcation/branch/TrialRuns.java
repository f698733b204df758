package org.limen.bifurcation.branch;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.function.BiFunction;
import org.limen.dynamics.Attractor;
import org.limen.dynamics.LongRun;
import org.limen.dynamics.linear.Matrices;
import org.limen.dynamics.steady.Past;
import org.limen.dynamics.steady.Regime;
import org.limen.dynamics.steady.Slice;
import org.limen.dynamics.steady.SteadyState;
import org.limen.model.AnalysisException;

/** Runs from beside the states of a diagram, which show what its branches alone cannot. */
final class TrialRuns {
  /** How far a start is moved off a state, in the metric's units. */
  private static final double NUDGE = 0.02;

  private static final long STEPS = 60_000;
  private static final long FEW_STEPS = 3000;

  private final Family family;
  private final Metric metric;
  private final BitSet admitted;

  /**
   * @param admitted the states of which a little is added where they are absent
   */
  TrialRuns(Family family, Metric metric, BitSet admitted) {
    this.family = family;
    this.metric = metric;
    this.admitted = admitted;
  }

  /** With the infection, and every population that the model's own start holds or gives rise to. */
  static TrialRuns fromTheStart(Family family, Metric metric) {
    double[] present = family.ordinary().regime().reference().clone();
    family.ordinary().infected().forEach(state -> present[state] = 1);
    return new TrialRuns(family, metric, family.orthant().faceOf(Past.constant(present)));
  }

  /** The steady state that a start beside a state soon leads to, if any. */
  Optional<SteadyState> briefly(Past near, double value) {
    return run(near, 1, value, (run, start) -> run.settle(start, FEW_STEPS, LongRun.NO_SHORTCUT))
        .flatMap(Attractor::steadyState);
  }

  /**
   * Where a start beside a state ends up at a value of the parameter. Empty if the model is not
   * defined there.
   *
   * @param side 1 or -1, for two opposite starts
   */
  Optional<Attractor> from(Past near, int side, double value) {
    return run(near, side, value, (run, start) -> run.from(start, STEPS));
  }

  private Optional<Attractor> run(
      Past near, int side, double value, BiFunction<LongRun, Past, Attractor> method) {
    try {
      Slice slice = family.at(value);
      Past start = near.map(state -> nudged(slice.regime(), state, side));
      return Optional.of(start)
          .filter(past -> family.orthant().contains(past.now()))
          .map(past -> method.apply(LongRun.of(slice), past))
          .filter(end -> !(end instanceof Attractor.Undecided undecided && undecided.failed()));
    } catch (AnalysisException undefinedThere) {
      family.ordinary().regime().progress().checkCancelled();
      return Optional.empty();
    }
  }

  private double[] nudged(Regime regime, double[] state, int side) {
    SplittableRandom random = new SplittableRandom(1);
    double[] moved = new double[state.length];
    Arrays.setAll(
        moved,
        i -> {
          double change = NUDGE * random.nextDouble(0.3, 1) * metric.ofState(i, state[i]);
          if (state[i] == 0) {
            return admitted.get(i) ? change : 0;
          }
          double most = family.orthant().isSigned(i) ? change : state[i] / 2;
          return state[i] + side * (i % 2 == 0 ? 1 : -1) * Math.min(change, most);
        });
    return regime
        .totals()
        .complete(Matrices.select(moved, regime.totals().free()), regime.reference());
  }
}
