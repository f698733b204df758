package org.limen.dynamics.basins;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.limen.dynamics.steady.Campaigns;
import org.limen.dynamics.steady.Past;
import org.limen.dynamics.steady.Propagator;
import org.limen.dynamics.steady.Regime;
import org.limen.dynamics.steady.Rhythm;
import org.limen.dynamics.steady.Settling;
import org.limen.dynamics.steady.SteadyModel;
import org.limen.model.Model;
import org.limen.model.Progress;
import org.limen.model.PulseTimes;
import org.limen.model.Schedule;
import org.limen.model.Values;
import org.limen.solver.Tolerance;

/** Follows any one start of a model to its attractor, through the whole campaign. Safe to share. */
final class LongRun {
  private static final Tolerance THROUGH_THE_CAMPAIGN = Tolerance.of(1e-10);
  private static final long SETTLING_STEPS = 30_000;

  final Model model;
  final double[] parameters;
  final SteadyModel steady;
  final Rhythm rhythm;
  final boolean triggered;

  /** A time at which the campaign is over, and that is a whole number of periods. */
  final double regularFrom;

  private final Progress progress;

  LongRun(Values values, Progress progress) {
    this.progress = progress.silent();
    model = values.model();
    parameters = values.parameters();
    steady = SteadyModel.of(model);
    rhythm = steady.rhythm(values, Campaigns.ENDED);
    triggered =
        model.pulses().stream().anyMatch(pulse -> pulse.schedule() instanceof Schedule.When);
    double end =
        Math.max(PulseTimes.regularFrom(values), propagator(THROUGH_THE_CAMPAIGN).longestLag());
    regularFrom = period() > 0 ? period() * Math.ceil(end / period()) : end;
  }

  /** The common period of the pulses and seasons, or 0 if there is none. */
  double period() {
    return rhythm.kind() == Rhythm.Kind.PERIODIC ? rhythm.period() : 0;
  }

  /** Whether the state alone decides the future. A delay or a trigger remembers more. */
  boolean isMemoryless() {
    return !triggered && model.delayedReads().isEmpty();
  }

  Propagator propagator(Tolerance tolerance) {
    return new Propagator(model, parameters, tolerance, progress);
  }

  /**
   * Empty if it is still undecided after a fair amount of work.
   *
   * @throws org.limen.model.AnalysisException if the simulation fails
   */
  Optional<Attractor> from(double[] start) {
    Past begun = propagator(THROUGH_THE_CAMPAIGN).begin(start, regularFrom);
    boolean canSettle = rhythm.kind() != Rhythm.Kind.QUASI_PERIODIC;
    if (canSettle && !triggered) {
      Optional<Attractor> settled = settle(begun.map(steady::select));
      if (settled.isPresent()) {
        return settled;
      }
    }
    Motion motion = new Motion(this, begun);
    Optional<Attractor> moving = motion.follow(canSettle && !triggered);
    // Once the triggers have fallen silent, or a slow approach is nearly over, Newton's method can
    // finish.
    return canSettle && (moving.isEmpty() || triggered) && motion.isSilent()
        ? settle(motion.last().map(steady::select)).or(() -> moving)
        : moving;
  }

  /** Where the states that feed back end up under the endless pulses alone. */
  Optional<Attractor> settle(Past start) {
    Regime regime = steady.regime(rhythm, start.now(), progress);
    return new Settling(regime, start).find(SETTLING_STEPS).map(found -> describe(found, regime));
  }

  private Attractor describe(Settling.Steady found, Regime regime) {
    List<double[]> points = new ArrayList<>(List.of(found.past().now()));
    Past later = found.past();
    for (long cycle = 1;
        found.period() > 0 && cycle < Math.round(found.period() / period());
        cycle++) {
      later = regime.propagator(Propagator.TIGHT).advance(later, 0, period());
      points.add(later.now());
    }
    // The same point of a long orbit stands for it, whichever one was reached first.
    points.sort(Arrays::compare);
    boolean isolated = found.attracting() && regime.totals().all().isEmpty();
    Attractor.Kind kind = found.period() > 0 ? Attractor.Kind.ORBIT : Attractor.Kind.EQUILIBRIUM;
    return new Attractor(
        kind, found.period(), points, points.getLast(), new double[later.now().length], isolated);
  }
}
