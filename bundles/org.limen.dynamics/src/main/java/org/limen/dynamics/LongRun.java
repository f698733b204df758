package org.limen.dynamics;

import java.util.Optional;
import org.limen.dynamics.cycle.CycleSearch;
import org.limen.dynamics.steady.Campaigns;
import org.limen.dynamics.steady.Defect;
import org.limen.dynamics.steady.Newton;
import org.limen.dynamics.steady.Past;
import org.limen.dynamics.steady.Propagator;
import org.limen.dynamics.steady.Regime;
import org.limen.dynamics.steady.Rhythm;
import org.limen.dynamics.steady.Settling;
import org.limen.dynamics.steady.Slice;
import org.limen.dynamics.steady.Spectrum;
import org.limen.dynamics.steady.SteadyModel;
import org.limen.dynamics.steady.SteadyProblem;
import org.limen.dynamics.steady.SteadyState;
import org.limen.model.AnalysisException;
import org.limen.model.Progress;
import org.limen.model.Values;
import org.limen.model.structure.Timetable;
import org.limen.solver.Tolerance;

/**
 * Follows a start through the whole campaign, and on to its {@link Attractor}. Every analysis of
 * the long run asks here, so that they agree. It is safe to share.
 */
public final class LongRun {
  /** Knows of no attractor. */
  public static final Shortcut NO_SHORTCUT = past -> Optional.empty();

  private static final Tolerance THROUGH_THE_CAMPAIGN = Tolerance.of(1e-10);

  /** The work after which a flow that still moves is first searched for a cycle. */
  private static final long BEFORE_CYCLES = 2000;

  /** Enough for some laps of a stiff cycle of many rounds. */
  private static final long CYCLE_STEPS = 16_000;

  private static final String UNSETTLED =
      "It had not settled when the simulation was stopped: it keeps growing, or settles very slowly.";

  private final Values values;
  private final Campaigns campaigns;
  private final Regime regime;
  private final double regularFrom;

  /** Ends a run early, where its state shows that it is bound for an attractor that is known. */
  @FunctionalInterface
  public interface Shortcut {
    Optional<Attractor> from(Past past);

    /** Learns how far the simulation has come. */
    default void cameTo(double time) {}

    /** Whether a run may be dropped as soon as Newton's method leads from it to this state. */
    default boolean trusts(Past solution) {
      return false;
    }
  }

  private LongRun(Values values, Campaigns campaigns, Regime regime) {
    this.values = values;
    this.campaigns = campaigns;
    this.regime = regime;
    double end = Math.max(whole().longestLag(), Timetable.of(values).regularFrom());
    regularFrom = period() > 0 ? period() * Math.ceil(end / period()) : end;
  }

  /**
   * With every pulse as the model has it.
   *
   * @throws AnalysisException if the equations change with the time, and not with a period
   */
  public static LongRun of(Values values, Progress progress) {
    return of(SteadyModel.triggered(values.model()), values, progress);
  }

  /** The same for chosen states. */
  public static LongRun of(SteadyModel model, Values values, Progress progress) {
    Rhythm rhythm = model.rhythm(values, Campaigns.ENDED);
    return new LongRun(
        values,
        Campaigns.ENDED,
        model.regime(rhythm, model.select(values.start()), progress.silent()));
  }

  /** With the pulses as a slice has them. */
  public static LongRun of(Slice slice) {
    return new LongRun(slice.values(), slice.campaigns(), slice.regime());
  }

  public Values values() {
    return values;
  }

  public Regime regime() {
    return regime;
  }

  /** The common period of the pulses and seasons, or 0 if there is none. */
  public double period() {
    return regime.rhythm().kind() == Rhythm.Kind.PERIODIC ? regime.rhythm().period() : 0;
  }

  /** A whole number of periods, by which every train has begun and the other pulses are over. */
  public double regularFrom() {
    return regularFrom;
  }

  /** Where the model's own start ends up. */
  public Attractor attractor() {
    return from(values.start(), NO_SHORTCUT);
  }

  /** Where a start of the whole model ends up. */
  public Attractor from(double[] start, Shortcut shortcut) {
    Past begun;
    try {
      begun = afterCampaign(start);
    } catch (AnalysisException failure) {
      return undecided(
          regime, Past.constant(regime.model().select(start)), failure.getMessage(), true);
    }
    return after(begun, shortcut);
  }

  /**
   * Where a run ends up that has come to this state, a whole number of periods after the campaign.
   */
  public Attractor after(Past past, Shortcut shortcut) {
    return follow(regime.around(past.now()), past, Settling.USUAL_STEPS, shortcut, true);
  }

  /**
   * Where the states that feed back end up after the campaign, within so many steps of a small
   * model.
   */
  public Attractor from(Past begun, long steps) {
    return follow(regime.around(begun.now()), begun, steps, NO_SHORTCUT, true);
  }

  /**
   * Where a state with the regime's own totals ends up under the endless pulses alone, within so
   * many steps of a small model. Irregular motion takes long to tell, and is left undecided.
   */
  public Attractor settle(Past start, long steps, Shortcut shortcut) {
    return follow(regime, start, steps, shortcut, false);
  }

  /** The states that feed back, at the time {@link #regularFrom}. */
  public Past afterCampaign(double[] start) {
    return campaigns == Campaigns.ENDLESS
        ? Past.constant(regime.model().select(start))
        : whole().begin(start, regularFrom).select(regime.model().kept());
  }

  private Propagator whole() {
    return new Propagator(
        values.model(), values.parameters(), THROUGH_THE_CAMPAIGN, regime.progress());
  }

  private Attractor follow(
      Regime there, Past start, long steps, Shortcut shortcut, boolean thorough) {
    try {
      if (there.rhythm().kind() == Rhythm.Kind.QUASI_PERIODIC) {
        return irregular(new Stationarity(there, start, regularFrom, 3 * steps));
      }
      Settling settling = new Settling(there, start, regularFrom);
      Optional<Attractor> found = repeating(there, settling, steps, shortcut);
      if (found.isPresent() || !thorough) {
        return found.orElseGet(() -> undecided(there, settling.current(), UNSETTLED, false));
      }
      double time = period() > 0 || there.model().timedTrigger().isPresent() ? settling.time() : 0;
      Stationarity motion = new Stationarity(there, settling.current(), time, steps / 3);
      // What has become stationary meanwhile may have done so by settling.
      Settling again = new Settling(there, motion.window().start(), motion.window().from());
      return repeating(there, again, steps / 30, shortcut).orElseGet(() -> irregular(motion));
    } catch (AnalysisException failure) {
      return undecided(there, start, failure.getMessage(), true);
    }
  }

  private Optional<Attractor> repeating(
      Regime there, Settling settling, long steps, Shortcut shortcut) {
    Slice slice = Slice.of(values, campaigns, there);
    Optional<Attractor> found = Optional.empty();
    long cyclesAt = there.model().timedTrigger().isPresent() ? Long.MAX_VALUE : BEFORE_CYCLES;
    while (found.isEmpty() && !settling.isExhausted() && settling.work() < steps) {
      settling.simulate();
      shortcut.cameTo(settling.time());
      found =
          shortcut
              .from(settling.current())
              .or(
                  () ->
                      settling
                          .finish(shortcut::trusts)
                          .flatMap(end -> shortcut.from(end.past()).or(() -> checked(slice, end))));
      if (found.isEmpty() && settling.work() >= cyclesAt) {
        found =
            CycleSearch.from(slice, settling.current(), Math.min(cyclesAt, CYCLE_STEPS))
                .flatMap(LongRun::checked);
        cyclesAt *= 4;
      }
    }
    return found;
  }

  private static Optional<Attractor> checked(Slice slice, Settling.Steady end) {
    SteadyState steady = described(slice.spanning(end.period()), end);
    // The way there was judged on rough slopes.
    return end.attracting() && steady.unstableDirections() > 0 && !steady.isNeutral()
        ? Optional.empty()
        : checked(steady);
  }

  private static SteadyState described(Slice slice, Settling.Steady end) {
    SteadyProblem problem = slice.problem();
    try {
      double[] point = problem.unknowns(end.past());
      Newton newton = new Newton(problem, slice.regime().typical(end.past().now()));
      return slice.steadyState(newton.polished(point).orElseGet(() -> problem.linearise(point)));
    } catch (AnalysisException noSlope) {
      return new SteadyState(slice, end.past(), Spectrum.unknown(problem.period()));
    }
  }

  /** Empty, so that the run goes on, unless the state satisfies every equation. */
  private static Optional<Attractor> checked(SteadyState found) {
    return Optional.of(found.resolved()).filter(Defect::isSmall).map(Attractor::of);
  }

  private static Attractor irregular(Stationarity motion) {
    return motion
        .attractor()
        .orElseGet(
            () -> undecided(motion.window().regime(), motion.window().start(), UNSETTLED, false));
  }

  private static Attractor undecided(Regime there, Past last, String reason, boolean failed) {
    return new Attractor.Undecided(new Window(there, last, 0, 0), reason, failed);
  }
}
