package org.limen.dynamics.steady;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.limen.dynamics.linear.Matrices;
import org.limen.dynamics.steady.SteadyProblem.Linearisation;
import org.limen.solver.Tolerance;

/**
 * Finds the steady state that a start leads to. It simulates ever longer stretches, and after each
 * lets Newton's method finish, but only where the rest of the way is nearly linear. So a slow
 * compartment costs nothing, and a start between two attractors still reaches the right one.
 */
public final class Settling {
  /** The longest orbit that is looked for, in common periods. */
  public static final int MOST_CYCLES = 16;

  private static final Tolerance ROUGH = Tolerance.of(1e-8);
  private static final Tolerance SKETCH = Tolerance.of(1e-6);
  private static final int ROUNDS_OF_SKETCHING = 5;
  private static final int MOST_ROUNDS = 60;
  private static final long MOST_STEPS = 400_000;
  private static final int ROUNDS_BEFORE_CYCLES = 5;
  private static final double AT_REST = 1e-11;

  private final Regime regime;
  private final SteadyProblem problem;
  private final SteadyProblem sketch;
  private final Propagator propagator;
  private Past current;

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
    this.regime = regime;
    problem = regime.problem();
    // Where rates jump with the state, slopes are differences of runs, which must then be exact.
    sketch =
        problem.period() > 0 && !regime.model().switchesOnState()
            ? regime.orbitProblem(1, 0, SKETCH)
            : problem;
    propagator = regime.propagator(ROUGH);
    current = start;
  }

  /** How far the simulation has come: on the attractor, if that is no steady state. */
  public Past current() {
    return current;
  }

  /**
   * Empty if the state keeps moving, as on a limit cycle or in chaos.
   *
   * @throws org.limen.solver.SolverException if the simulation fails
   */
  public Optional<Steady> find() {
    return find(MOST_STEPS);
  }

  /** The same, giving up after about so many steps of a small model. */
  public Optional<Steady> find(long steps) {
    double stretch = problem.period() > 0 ? problem.period() : regime.fastestTimeScale(current);
    long mostSteps = steps / Math.max(1, current.now().length / 10);
    if (problem.period() > 0) {
      // Two plain periods cost less than the Newton steps that they save.
      current = propagator.advance(current, 0, 2 * stretch);
    }
    Past earlier = current;
    for (int round = 0; round < MOST_ROUNDS && propagator.steps() < mostSteps; round++) {
      Optional<Steady> found =
          finish(problem, round < ROUNDS_OF_SKETCHING ? sketch : problem, round >= 2);
      if (found.isEmpty() && round >= 2 && isAtRest(earlier)) {
        found = Optional.of(new Steady(current, problem.period(), false));
      }
      if (found.isEmpty() && round >= ROUNDS_BEFORE_CYCLES && problem.period() > 0) {
        found = longerOrbit();
      }
      if (found.isPresent()) {
        return found;
      }
      earlier = current;
      current = propagator.advance(current, 0, stretch);
      stretch *= 2;
    }
    return Optional.empty();
  }

  /** Stretches span even numbers of periods, so a doubled orbit also ends where it began. */
  private boolean isAtRest(Past earlier) {
    return distance(earlier, current) < AT_REST
        && (problem.period() == 0
            || distance(current, propagator.advance(current, 0, problem.period())) < 1e-6);
  }

  /**
   * @param search the candidate itself, or a cheaper form of it that does all but the last steps
   */
  private Optional<Steady> finish(
      SteadyProblem candidate, SteadyProblem search, boolean zerosStay) {
    double[] guess = candidate.unknowns(current);
    double[] typical = regime.typical(current.now());
    Newton newton = new Newton(candidate, typical);
    Optional<Linearisation> solution =
        search.equals(candidate)
            ? newton.solve(guess, Newton.Rule.NEARBY)
            : new Newton(search, typical)
                .solve(guess, Newton.Rule.NEARBY.roughly())
                .flatMap(close -> newton.solve(close.point(), close.slopes(), Newton.Rule.NEARBY));
    solution = solution.flatMap(new Newton(search, typical)::renewed);
    if (solution.isEmpty() || !Double.isFinite(Matrices.norm(solution.get().jacobian()))) {
      return Optional.empty();
    }
    double[] root = solution.get().point();
    boolean attracting = candidate.spectrum(solution.get()).isStable();
    int[] present =
        IntStream.range(0, root.length)
            .filter(i -> attracting || guess[i] != 0 || root[i] != 0)
            .toArray();
    boolean stable =
        attracting
            || zerosStay
                && present.length < root.length
                && candidate.spectrum(solution.get(), present).isStable();
    return stable
            && LinearCourse.leadsTo(
                search, new RelativeNorm(search, typical), solution.get(), guess, present)
        ? Optional.of(new Steady(candidate.past(root), candidate.period(), attracting))
        : Optional.empty();
  }

  /** Tries each number of periods after which the state comes much closer than it has before. */
  private Optional<Steady> longerOrbit() {
    List<Integer> candidates = new ArrayList<>();
    Past later = propagator.advance(current, 0, problem.period());
    double closest = distance(current, later);
    for (int cycles = 2; cycles <= MOST_CYCLES && closest > 1e-6; cycles++) {
      later = propagator.advance(later, 0, problem.period());
      double distance = distance(current, later);
      if (distance < 0.1 * closest) {
        candidates.add(cycles);
      }
      closest = Math.min(closest, distance);
    }
    return candidates.stream()
        .map(cycles -> regime.orbitProblem(cycles, 0))
        .flatMap(orbit -> finish(orbit, orbit, true).filter(this::needsItsWholePeriod).stream())
        .findFirst();
  }

  private boolean needsItsWholePeriod(Steady orbit) {
    Propagator exact = regime.propagator(Propagator.TIGHT);
    Past later = orbit.past();
    for (long cycle = 1; cycle < Math.round(orbit.period() / problem.period()); cycle++) {
      later = exact.advance(later, 0, problem.period());
      if (distance(orbit.past(), later) < 1e-7) {
        return false;
      }
    }
    return true;
  }

  private static double distance(Past a, Past b) {
    double most = 0;
    for (int i = 0; i < a.now().length; i++) {
      double size = Math.max(a.largest(i), b.largest(i));
      most = Math.max(most, size == 0 ? 0 : Math.abs(a.now()[i] - b.now()[i]) / size);
    }
    return most;
  }
}
