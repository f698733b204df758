package org.limen.dynamics.search;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.limen.dynamics.Attractor;
import org.limen.dynamics.LongRun;
import org.limen.dynamics.steady.Newton;
import org.limen.dynamics.steady.Orthant;
import org.limen.dynamics.steady.Past;
import org.limen.dynamics.steady.Slice;
import org.limen.dynamics.steady.SteadyProblem;
import org.limen.dynamics.steady.SteadyState;
import org.limen.model.AnalysisException;

/** The steady states and cycles that a search has met, each once. */
final class Catalogue implements LongRun.Shortcut {
  private static final int MOST_FOUND = 200;

  /** Below this share of its usual size, a state may be what Newton's method left of a zero. */
  private static final double TRACE = 1e-6;

  /** How well a multiple root can be known. */
  private static final double BLURRED = 1e-4;

  /** A run this near to a stable state, as a share of each value, is not worth following on. */
  private static final double CAPTURED = 0.05;

  /**
   * The starts learn their sizes from no more, or a row of solutions would draw them to infinity.
   */
  private static final int MOST_LEARNT = 8;

  private final Orthant orthant;
  private final Starts starts;
  private final List<SteadyState> states = new ArrayList<>();
  private final List<SteadyState> cycles = new ArrayList<>();
  private final List<Stop> stops = new ArrayList<>();
  private boolean continuum;

  /** A point at which a stable state is at time 0 of some period. */
  private record Stop(double[] point, SteadyState steady) {}

  Catalogue(Orthant orthant, Starts starts) {
    this.orthant = orthant;
    this.starts = starts;
  }

  List<SteadyState> states() {
    return states;
  }

  List<SteadyState> cycles() {
    return cycles;
  }

  boolean hasContinuum() {
    return continuum;
  }

  boolean isFull() {
    return states.size() >= MOST_FOUND;
  }

  boolean hasOneAt(double[] state) {
    return states.stream().anyMatch(known -> known.isNear(state, BLURRED / 10));
  }

  @Override
  public Optional<Attractor> from(Past past) {
    double[] now = past.now();
    double[] sizes = starts.sizes();
    return stops.stream()
        .filter(
            stop ->
                IntStream.range(0, now.length)
                    .allMatch(
                        i ->
                            Math.abs(now[i] - stop.point()[i])
                                <= (stop.point()[i] == 0
                                    ? TRACE * sizes[i]
                                    : CAPTURED * Math.abs(stop.point()[i]))))
        .findFirst()
        .map(stop -> Attractor.of(stop.steady()));
  }

  @Override
  public boolean trusts(Past solution) {
    return from(solution).isPresent();
  }

  /**
   * Lists a solution once, and returns the entry. Singular solutions need care: Newton's method
   * stops anywhere on a line of them, and anywhere near one at a bifurcation.
   *
   * @param wanted whether to list it even as one point of a line
   */
  Optional<SteadyState> add(SteadyState steady, boolean wanted) {
    List<SteadyState> alike = steady.slice().isCycle() ? cycles : states;
    Optional<SteadyState> known =
        alike.stream().filter(each -> each == steady || steady.isSameAs(each)).findFirst();
    if (known.isPresent() || !orthant.contains(steady.state())) {
      return known;
    }
    if (steady.slice().isCycle()) {
      continuum |= steady.isNeutral();
      return Optional.of(steady)
          .filter(cycle -> (wanted || !cycle.isNeutral()) && cycles.add(cycle));
    }
    double[] cleaned = withoutTraces(steady.state());
    boolean hasTraces = !Arrays.equals(cleaned, steady.state());
    if (!isReproducible(steady) || hasTraces && steady.isDegenerate()) {
      if (hasTraces) {
        return steady
            .slice()
            .solve(Past.constant(cleaned))
            .filter(each -> Arrays.equals(withoutTraces(each.state()), each.state()))
            .flatMap(each -> add(each, wanted));
      }
      boolean onALine = steady.isDegenerate() || endsALine(steady);
      continuum |= onALine;
      known = states.stream().filter(other -> other.isNear(steady.state(), BLURRED)).findFirst();
      if (known.isPresent() || onALine && !wanted) {
        return known;
      }
    }
    states.add(steady);
    if (states.size() <= MOST_LEARNT) {
      starts.learn(steady.state());
    }
    if (steady.isStable()) {
      steady.atEachPeriod().forEach(point -> stops.add(new Stop(point, steady)));
    }
    return Optional.of(steady);
  }

  private double[] withoutTraces(double[] state) {
    double[] sizes = starts.sizes();
    double[] cleaned = new double[state.length];
    Arrays.setAll(cleaned, i -> Math.abs(state[i]) < TRACE * sizes[i] ? 0 : state[i]);
    return cleaned;
  }

  private boolean isReproducible(SteadyState steady) {
    if (steady.isFarFromSingular() && !steady.slice().regime().model().hasKinks()) {
      return true;
    }
    SteadyProblem problem = steady.slice().problem();
    Newton newton = new Newton(problem, steady.slice().regime().typical(steady.state()));
    return beside(steady)
        .allMatch(
            guess ->
                newton
                    .solve(guess)
                    .filter(again -> steady.isNear(problem.past(again.point()).now(), TRACE))
                    .isPresent());
  }

  /**
   * Whether it lies on a kink, where it looks regular from one side and a line begins on the other.
   */
  private boolean endsALine(SteadyState steady) {
    Slice slice = steady.slice();
    try {
      return slice.regime().model().hasKinks()
          && beside(steady)
              .map(slice.problem()::linearise)
              .map(slice::steadyState)
              .anyMatch(SteadyState::isDegenerate);
    } catch (AnalysisException undefinedThere) {
      return false;
    }
  }

  /** Traces are moved further, since the solver measures them against a floor. */
  private Stream<double[]> beside(SteadyState steady) {
    SteadyProblem problem = steady.slice().problem();
    double[] cleaned = withoutTraces(steady.state());
    double[] own = problem.unknowns(steady.past());
    int[] owners = problem.owners();
    return Stream.of(-0.1, 0.1)
        .map(
            share ->
                IntStream.range(0, own.length)
                    .mapToDouble(
                        i -> own[i] * (1 + share * (cleaned[owners[i]] == 0 ? 1 : BLURRED)))
                    .toArray());
  }
}
