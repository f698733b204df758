package org.limen.dynamics.steady;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.DoublePredicate;
import java.util.function.IntPredicate;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.limen.dynamics.steady.SteadyProblem.Linearisation;
import org.limen.model.AnalysisException;
import org.limen.solver.Tolerance;

/**
 * Finds the steady state that a start leads to. It simulates ever longer stretches, and after each
 * lets Newton's method finish, but only where the rest of the way is nearly linear. So a slow
 * compartment costs nothing, and a start between two attractors still reaches the right one.
 */
public final class Settling {
  /** The longest orbit that is looked for, in common periods. */
  public static final int MOST_CYCLES = 16;

  /** Steps of a small model in which lifetimes of 70 years settle under weekly pulses. */
  public static final long USUAL_STEPS = 300_000;

  private static final Tolerance ROUGH = Tolerance.of(1e-8);
  private static final Tolerance SKETCH = Tolerance.of(1e-6);
  private static final int MOST_DOUBLINGS = 60;
  private static final int ROUNDS_BEFORE_REST = 2;
  private static final int ROUNDS_BEFORE_CYCLES = 5;

  private static final int CREEPING_DOUBLINGS = 10;

  /** A longer stretch would overshoot by more than a try of Newton's method costs. */
  private static final long LONG_STRETCH = 1000;

  /** A relative change below this, over a stretch as long as all before it, is rounding error. */
  private static final double AT_REST = 1e-11;

  /** A relative change below this is the error of the simulation. */
  private static final double REPEATS = 1e-7;

  /** A share of its former size at which a state that neither grows nor fades linearly is gone. */
  private static final double LOW = 1e-4;

  private static final double SUNK = 1e-150;

  /** A return is only a sign of a longer orbit if it is this much closer than the earlier ones. */
  private static final double CLOSER = 0.1;

  private final Regime regime;
  private final SteadyProblem problem;
  private final Propagator propagator;
  private final double[] sizes;
  private Past current;
  private Past earlier;
  private double time;
  private double stretch;
  private int round;
  private int doublings;

  /**
   * An equilibrium or orbit that was reached.
   *
   * @param period the orbit's period, or 0 for an equilibrium
   * @param attracting false if a disturbance would not fade, as where a state that could grow stays
   *     at zero
   */
  public record Steady(Past past, double period, boolean attracting) {}

  /**
   * The rhythm must be constant or periodic, and the start is at time 0, after the pulses there.
   */
  public Settling(Regime regime, Past start) {
    this(regime, start, 0);
  }

  /** The same from a later time, a whole number of periods. */
  public Settling(Regime regime, Past start, double time) {
    this.regime = regime;
    this.time = time;
    problem = regime.problem();
    propagator = regime.propagator(ROUGH);
    sizes = regime.typical(start.now());
    current = start;
    earlier = start;
    stretch = problem.period() > 0 ? 2 * problem.period() : regime.fastestTimeScale(start);
  }

  /** How far the simulation has come: on the attractor, if that is no steady state. */
  public Past current() {
    return current;
  }

  /** The time that the simulation has come to. */
  public double time() {
    return time;
  }

  /** The work so far, in steps of a small model. */
  public long work() {
    return regime.work(propagator.steps());
  }

  /** Whether it has gone on for so long that another stretch would tell nothing new. */
  public boolean isExhausted() {
    return doublings >= MOST_DOUBLINGS;
  }

  /**
   * Empty if the state keeps moving, as on a limit cycle or in chaos.
   *
   * @throws org.limen.solver.SolverException if the simulation fails
   */
  public Optional<Steady> find() {
    Optional<Steady> found = Optional.empty();
    while (found.isEmpty() && !isExhausted() && work() < USUAL_STEPS) {
      simulate();
      found = finish();
    }
    return found;
  }

  /** Runs one more stretch. At first a flow stays put, as Newton's method alone may do. */
  public void simulate() {
    if (round++ == 0 && problem.period() == 0) {
      return;
    }
    long before = propagator.steps();
    earlier = current;
    advance(stretch);
    Arrays.setAll(sizes, i -> Math.max(sizes[i], Math.abs(current.now()[i])));
    if (propagator.steps() - before < Math.max(LONG_STRETCH, before / 4)) {
      stretch *= 2;
      doublings++;
    }
  }

  /** The steady state that the rest of the way leads to, if that can be told yet. */
  public Optional<Steady> finish() {
    return finish(solution -> false);
  }

  /**
   * @param trusted the solutions that Newton's method need only converge to, for a search that
   *     knows them already and is after others
   */
  public Optional<Steady> finish(Predicate<Past> trusted) {
    return byNewton(1, trusted)
        .or(() -> round > ROUNDS_BEFORE_REST ? atRest() : Optional.empty())
        .or(
            () ->
                round > ROUNDS_BEFORE_CYCLES && problem.period() > 0
                    ? longerOrbit(trusted)
                    : Optional.empty());
  }

  /** The clock is set back for each run, where that changes nothing, as late times lose digits. */
  private void advance(double length) {
    double from = regime.model().timedTrigger().isPresent() ? time : 0;
    current = propagator.advance(current, from, from + length);
    time += length;
  }

  private Optional<Steady> byNewton(int cycles, Predicate<Past> trusted) {
    SteadyProblem exact = cycles == 1 ? problem : regime.orbitProblem(cycles, 0);
    // Where rates jump with the state, slopes are differences of runs, which must then be exact.
    SteadyProblem sketch =
        exact.period() > 0 && !regime.model().switchesOnState()
            ? regime.orbitProblem(cycles, 0, SKETCH)
            : exact;
    double[] guess = exact.unknowns(current);
    // Runs of states this small are several times slower, and lead Newton's method nowhere else.
    double[] shallow = Arrays.stream(guess).map(each -> Math.abs(each) < SUNK ? 0 : each).toArray();
    Newton.Norm norm = new RelativeNorm(exact, regime.typical(current.now()));
    Newton.Rule rule = sketch == exact ? Newton.Rule.NEARBY : Newton.Rule.NEARBY.roughly();
    try {
      Optional<double[]> root =
          new Newton(sketch, norm).solve(shallow, rule).map(Linearisation::point);
      Optional<Past> known = root.map(exact::past).filter(trusted);
      if (known.isPresent()) {
        return Optional.of(new Steady(known.get(), exact.period(), true));
      }
      Optional<Linearisation> close = root.map(sketch::linearise);
      boolean attracting =
          close
              .filter(near -> sketch.isStable(near, IntStream.range(0, guess.length).toArray()))
              .isPresent();
      return close
          .filter(near -> isReached(sketch, norm, near, guess, attracting))
          .flatMap(
              near ->
                  new Newton(exact, norm).solve(near.point(), near.slopes(), Newton.Rule.NEARBY))
          .map(solution -> new Steady(exact.past(solution.point()), exact.period(), attracting));
    } catch (AnalysisException noSpectrum) {
      return Optional.empty();
    }
  }

  private boolean isReached(
      SteadyProblem candidate,
      Newton.Norm norm,
      Linearisation solution,
      double[] guess,
      boolean attracting) {
    double[] root = solution.point();
    int[] present =
        IntStream.range(0, root.length)
            .filter(i -> attracting || guess[i] != 0 || root[i] != 0)
            .toArray();
    boolean stable =
        attracting
            || round > ROUNDS_BEFORE_REST
                && present.length < root.length
                && candidate.isStable(solution, present);
    // The linear way knows nothing of the triggers that it may pass, so there the run must arrive.
    return stable
        && (regime.model().triggers().length == 0
            ? LinearCourse.leadsTo(candidate, norm, solution, guess, present)
            : round > ROUNDS_BEFORE_REST && LinearCourse.hasArrived(norm, guess, root));
  }

  /**
   * Where Newton's method has no answer: on a line of steady states, as when an epidemic has burnt
   * out, or at an unstable one that the start leads to exactly. States that are fading away are
   * dropped, provided that they would go on fading at the state that is left.
   */
  private Optional<Steady> atRest() {
    int[] gone = falling(i -> Past.isNegligible(current.largest(i), sizes[i]));
    int[] low = falling(i -> current.largest(i) < LOW * sizes[i]);
    boolean creeping =
        Arrays.stream(low).anyMatch(i -> earlier.logSize(i) - current.logSize(i) < 1);
    // At a threshold itself a state falls as a power of the time, and would never get there.
    return restWithout(
            gone, growth -> growth <= (problem.period() > 0 ? REPEATS / problem.period() : 0))
        .or(
            () ->
                creeping && low.length > gone.length && doublings > CREEPING_DOUBLINGS
                    ? restWithout(low, growth -> Math.abs(growth) * stretch < LOW)
                    : Optional.empty());
  }

  private int[] falling(IntPredicate small) {
    return IntStream.range(0, sizes.length)
        .filter(i -> small.test(i) && current.logSize(i) < earlier.logSize(i))
        .toArray();
  }

  private Optional<Steady> restWithout(int[] gone, DoublePredicate fadesAt) {
    Past rest = gone.length == 0 ? current : current.without(gone);
    boolean still =
        gone.length == 0
            ? rest.distance(earlier) < AT_REST
            : rest.distance(earlier.without(gone)) < REPEATS;
    // Stretches span even numbers of periods, so a doubled orbit also ends where it began.
    return still && goOnFading(rest, gone, fadesAt) && (problem.period() == 0 || closes(rest, 1))
        ? Optional.of(new Steady(rest, problem.period(), false))
        : Optional.empty();
  }

  private boolean goOnFading(Past rest, int[] gone, DoublePredicate fadesAt) {
    int[] owners = problem.owners();
    int[] unknowns =
        IntStream.range(0, owners.length)
            .filter(i -> Arrays.binarySearch(gone, owners[i]) >= 0)
            .toArray();
    try {
      return unknowns.length == 0
          || fadesAt.test(
              problem.spectrum(problem.linearise(problem.unknowns(rest)), unknowns).growthRate());
    } catch (AnalysisException noSlope) {
      // Shares of a population that has died out have none. Its fall is all there is to go by.
      return fadesAt.test(-Double.MAX_VALUE);
    }
  }

  /** Tries each number of periods after which the state comes much closer than it has before. */
  private Optional<Steady> longerOrbit(Predicate<Past> trusted) {
    List<Integer> candidates = new ArrayList<>();
    Past start = current;
    double closest = Double.POSITIVE_INFINITY;
    for (int cycles = 1;
        cycles <= MOST_CYCLES && (closest > REPEATS || cycles % 2 == 0);
        cycles++) {
      advance(problem.period());
      double distance = start.distance(current);
      if (cycles > 1 && closest > REPEATS && distance < CLOSER * closest) {
        candidates.add(cycles);
      }
      closest = Math.min(closest, distance);
    }
    return candidates.stream()
        .flatMap(
            cycles ->
                byNewton(cycles, trusted).filter(orbit -> needsAll(orbit.past(), cycles)).stream())
        .findFirst();
  }

  private boolean needsAll(Past orbit, int cycles) {
    return IntStream.range(1, cycles).noneMatch(part -> cycles % part == 0 && closes(orbit, part));
  }

  private boolean closes(Past start, int cycles) {
    try {
      Past later = regime.propagator(Propagator.TIGHT).advance(start, 0, cycles * problem.period());
      return start.distance(later) < 10 * REPEATS;
    } catch (AnalysisException undefinedThere) {
      return false;
    }
  }
}
