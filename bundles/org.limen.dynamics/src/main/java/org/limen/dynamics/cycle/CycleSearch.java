package org.limen.dynamics.cycle;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.apache.commons.math3.complex.Complex;
import org.limen.dynamics.steady.Newton;
import org.limen.dynamics.steady.Past;
import org.limen.dynamics.steady.Propagator;
import org.limen.dynamics.steady.Regime;
import org.limen.dynamics.steady.Rhythm;
import org.limen.dynamics.steady.Slice;
import org.limen.dynamics.steady.Spectrum;
import org.limen.dynamics.steady.SteadyProblem.Linearisation;
import org.limen.dynamics.steady.SteadyState;
import org.limen.model.AnalysisException;
import org.limen.solver.Tolerance;

/**
 * Finds the cycle that a run is closing in on. It simulates ever longer stretches until one nearly
 * repeats, and lets Newton's method finish where the rest of the way is nearly linear.
 */
public final class CycleSearch {
  private static final Tolerance WATCHING = Tolerance.of(1e-9);
  private static final int MOST_STRETCHES = 60;
  private static final int MOST_LAPS_TRIED = 3;

  /** A solution whose swing differs from the run's by more than this share is another attractor. */
  private static final double FARTHEST = 0.25;

  /** An unstable cycle need only not have shrunk to the equilibrium inside it. */
  private static final double FARTHEST_IF_UNSTABLE = 0.95;

  /** A relative change over a period below this is the solver's error. */
  private static final double CLOSED = 1e-6;

  /** How well a multiplier of 1 is known on an orbit that closes so well. */
  private static final double NEUTRAL = 1e-5;

  private final Slice slice;
  private final Regime regime;
  private final Propagator propagator;

  CycleSearch(Slice slice) {
    this.slice = slice;
    regime = slice.regime();
    propagator = regime.propagator(WATCHING);
  }

  /**
   * Empty if the run comes to rest, is irregular, or has yet to come near a cycle, and wherever
   * pulses or seasons set the time. The cycle attracts unless states that are zero could grow, or
   * it is one of a family of closed orbits, and so neutral.
   *
   * @param slice {@link Slice#triggered} if its {@code when} pulses are to fire
   * @param steps about how many steps of the solver to spend
   * @throws AnalysisException if the simulation fails
   */
  public static Optional<SteadyState> from(Slice slice, Past start, long steps) {
    return slice.regime().rhythm().kind() == Rhythm.Kind.CONSTANT
        ? new CycleSearch(slice).watch(start, steps)
        : Optional.empty();
  }

  /**
   * The cycle, stable or not, that a run first keeps to as it goes round an equilibrium.
   *
   * @param duration for how long to watch the run
   */
  public static Optional<SteadyState> passedBy(SteadyState centre, Past start, double duration) {
    try {
      return new CycleSearch(centre.slice()).closest(centre.state(), start, duration);
    } catch (AnalysisException lost) {
      centre.slice().regime().progress().checkCancelled();
      return Optional.empty();
    }
  }

  private Optional<SteadyState> closest(double[] centre, Past start, double duration) {
    Returns survey = new Returns(start.now(), Optional.empty());
    propagator.advance(start, 0, duration, survey);
    Optional<Integer> anchor = survey.nextLevel(survey).map(Returns.Level::state);
    Returns returns =
        new Returns(start.now(), anchor.map(state -> new Returns.Level(state, centre[state])));
    propagator.advance(start, 0, duration, returns);
    return returns.closedRounds().stream()
        .limit(MOST_LAPS_TRIED)
        .flatMap(
            lap ->
                unstable(
                    propagator.advance(start, 0, lap.from()),
                    lap.period(),
                    each -> each.crestOf(anchor.orElseThrow()))
                    .stream())
        .findFirst();
  }

  private Optional<SteadyState> watch(Past start, long steps) {
    Past current = start;
    double stretch = Math.max(regime.fastestTimeScale(start), propagator.longestLag());
    Returns earlier = new Returns(start.now(), Optional.empty());
    Optional<Returns.Level> level = Optional.empty();
    for (int round = 0; round < MOST_STRETCHES && propagator.steps() < steps; round++) {
      Returns returns = new Returns(current.now(), level);
      current = propagator.advance(current, 0, stretch, returns);
      int anchor = level.map(Returns.Level::state).orElse(0);
      Function<Lap, Lap.Origin> origin =
          lap ->
              returns.pulse().isPresent()
                  ? lap.beforeFiringOf(returns.pulse().getAsInt())
                  : lap.crestOf(anchor);
      for (Returns.Repeat repeat : returns.repeats()) {
        Optional<SteadyState> found = attracting(current, repeat.period(), repeat.rounds(), origin);
        if (found.isPresent()) {
          return found;
        }
      }
      level = returns.nextLevel(earlier);
      earlier = returns;
      stretch *= 2;
    }
    return Optional.empty();
  }

  /** The cycle of one firing, stable or not, that Newton's method reaches from a run. */
  Optional<SteadyState> ofOneFiring(Past start, int pulse, double pause) {
    return unstable(start, pause, lap -> lap.beforeFiringOf(pulse));
  }

  private Optional<SteadyState> unstable(
      Past start, double period, Function<Lap, Lap.Origin> origin) {
    return attempt(start, period, 1, origin)
        .flatMap(
            attempt ->
                attempt
                    .solve(Newton.Rule.DAMPED)
                    .filter(solution -> attempt.isClose(solution, FARTHEST_IF_UNSTABLE))
                    .map(attempt::cycle));
  }

  private Optional<SteadyState> attracting(
      Past start, double period, int rounds, Function<Lap, Lap.Origin> origin) {
    Optional<SteadyState> found = attempt(start, period, rounds, origin).flatMap(Attempt::reached);
    // An approach that alternates repeats after two rounds before it does after one.
    for (int parts = rounds; found.isPresent() && parts > 1; parts--) {
      SteadyState cycle = found.get();
      if (rounds % parts == 0 && closesAfter(cycle.past(), cycle.period() / parts)) {
        return attracting(cycle.past(), cycle.period() / parts, rounds / parts, origin);
      }
    }
    return found;
  }

  private boolean closesAfter(Past start, double time) {
    Past later = regime.propagator(Propagator.TIGHT).advance(start, 0, time);
    double[] sizes = regime.typical(start.now());
    return IntStream.range(0, sizes.length)
        .allMatch(i -> Math.abs(later.now()[i] - start.now()[i]) <= CLOSED * sizes[i]);
  }

  private Optional<Attempt> attempt(
      Past start, double period, int rounds, Function<Lap, Lap.Origin> choice) {
    try {
      Lap lap = new Lap(propagator, start, period, rounds);
      Lap.Origin origin = choice.apply(lap);
      boolean moves =
          !(origin.phase() instanceof Phase.Harmonic(int state, int turns)) || lap.swings(state);
      CycleProblem problem = new CycleProblem(regime, slice.refinement(), origin.phase(), period);
      Past guess = origin.time() > 0 ? propagator.advance(start, 0, origin.time()) : start;
      return moves ? Optional.of(new Attempt(problem, lap, guess)) : Optional.empty();
    } catch (AnalysisException lost) {
      regime.progress().checkCancelled();
      return Optional.empty();
    }
  }

  /** Newton's method from one lap. */
  private final class Attempt {
    private final CycleProblem problem;
    private final Lap lap;
    private final double[] guess;
    private final Newton newton;

    Attempt(CycleProblem problem, Lap lap, Past start) {
      this.problem = problem;
      this.lap = lap;
      guess = problem.unknowns(start);
      double[] typical = regime.typical(start.now());
      // A state that passes through zero is measured against its range.
      Arrays.setAll(typical, i -> lap.changesSign(i) ? lap.size(i) / Newton.FLOOR : typical[i]);
      newton = new Newton(problem, typical);
    }

    Optional<Linearisation> solve(Newton.Rule rule) {
      return newton.solve(guess, rule).flatMap(newton::renewed);
    }

    SteadyState cycle(Linearisation solution) {
      return slice.with(problem).steadyState(solution);
    }

    Optional<SteadyState> reached() {
      return solve(Newton.Rule.NEARBY)
          .flatMap(this::withoutTraces)
          .filter(solution -> attracts(solution) && isClose(solution, FARTHEST))
          .map(this::cycle)
          .or(this::neutral);
    }

    /** Newton's method is content with any trace, even one that falls with every period. */
    private Optional<Linearisation> withoutTraces(Linearisation solution) {
      Past start = problem.past(solution.point());
      Past end = propagator.advance(start, 0, solution.point()[0]);
      double[] sizes = regime.typical(start.now());
      int[] fading =
          IntStream.range(0, sizes.length)
              .filter(
                  i ->
                      !lap.changesSign(i)
                          && start.now()[i] != 0
                          && Math.abs(start.now()[i]) < Newton.FLOOR * sizes[i])
              .filter(i -> end.logSize(i) - start.logSize(i) < -NEUTRAL)
              .toArray();
      return fading.length == 0
          ? Optional.of(solution)
          : newton.solve(problem.withPeriod(solution.point()[0]).unknowns(start.without(fading)));
    }

    /** Judged by the swing, since a slow state may rightly have a long way to go. */
    private boolean isClose(Linearisation solution, double farthest) {
      double[] from = problem.past(guess).now();
      Past to = problem.past(solution.point());
      Lap solved = new Lap(propagator, to, solution.point()[0], problem.rounds());
      return IntStream.range(0, from.length)
              .allMatch(i -> to.now()[i] >= 0 || from[i] < 0 || lap.changesSign(i))
          && (problem.isTriggered()
              || IntStream.range(0, from.length)
                  .filter(lap::swings)
                  .anyMatch(i -> Math.abs(solved.swing(i) / lap.swing(i) - 1) < farthest));
    }

    private boolean attracts(Linearisation solution) {
      int[] present =
          IntStream.range(0, guess.length)
              .filter(i -> guess[i] != 0 || solution.point()[i] != 0)
              .toArray();
      return problem.spectrum(solution, present).growthRate() * problem.period() < -CLOSED;
    }

    /** Among closed orbits, as in the Lotka-Volterra model, the equations are singular. */
    private Optional<SteadyState> neutral() {
      try {
        Past start = problem.past(guess);
        double[] end = propagator.advance(start, 0, problem.period()).now();
        if (IntStream.range(0, end.length)
            .anyMatch(i -> Math.abs(end[i] - start.now()[i]) > CLOSED * lap.swing(i))) {
          return Optional.empty();
        }
        SteadyState cycle = cycle(problem.linearise(guess));
        List<Complex> multipliers =
            cycle.spectrum().values().stream()
                .map(each -> each.subtract(1).abs() < NEUTRAL ? Complex.ONE : each)
                .toList();
        return Optional.of(new Spectrum(multipliers, cycle.period()))
            .filter(spectrum -> spectrum.growthRate() == 0)
            .map(spectrum -> new SteadyState(cycle.slice(), cycle.past(), spectrum));
      } catch (AnalysisException lost) {
        regime.progress().checkCancelled();
        return Optional.empty();
      }
    }
  }
}
