package org.limen.dynamics.search;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.apache.commons.math3.complex.Complex;
import org.limen.dynamics.Attractor;
import org.limen.dynamics.LongRun;
import org.limen.dynamics.cycle.CycleSearch;
import org.limen.dynamics.steady.Past;
import org.limen.dynamics.steady.SteadyState;

/**
 * Finds the unstable cycle that fences in a stable spiral, as past a subcritical Hopf point. A
 * start on the edge between two basins stays near it for some rounds, and bisection finds such a
 * start.
 */
public final class UnstableCycles {
  private static final int HALVINGS = 24;
  private static final int MOST_PAIRS = 4;
  private static final int MOST_UNDECIDED = 8;
  private static final long STEPS = 4000;

  /** How many of the spiral's own turns a run on the edge is watched for. */
  private static final int TURNS = 30;

  private UnstableCycles() {}

  /** Between each stable spiral that a search found, and its other attractors. */
  public static List<SteadyState> of(SteadyStates search) {
    List<SteadyState> stable =
        Stream.concat(search.all().stream(), search.cycles().stream())
            .filter(SteadyState::isStable)
            .toList();
    List<SteadyState> found = new ArrayList<>();
    int pairs = 0;
    for (SteadyState spiral : stable) {
      for (SteadyState other : stable) {
        if (other != spiral && turn(spiral).isPresent() && pairs++ < MOST_PAIRS) {
          CycleSearch.passedBy(spiral, edge(spiral, other), TURNS * turn(spiral).get())
              .filter(
                  cycle ->
                      cycle.unstableDirections() > 0 && found.stream().noneMatch(cycle::isSameAs))
              .ifPresent(found::add);
        }
      }
    }
    return found;
  }

  /** The time in which its slowest swing goes round, if it is an equilibrium that has one. */
  private static Optional<Double> turn(SteadyState steady) {
    return steady.spectrum().values().stream()
        .map(Complex::getImaginary)
        .filter(frequency -> frequency > 0 && steady.period() == 0)
        .findFirst()
        .map(frequency -> 2 * Math.PI / frequency);
  }

  private static Past edge(SteadyState inside, SteadyState outside) {
    LongRun run = LongRun.of(inside.slice());
    Past near = inside.past();
    Past far = Past.constant(outside.state());
    int undecided = 0;
    for (int halving = 0; halving < HALVINGS && undecided < MOST_UNDECIDED; halving++) {
      Past middle = near.towards(far, 0.5);
      Attractor end = run.settle(middle, STEPS, LongRun.NO_SHORTCUT);
      // Near a Hopf point the spiral is so slow that a run inside the edge may not finish.
      undecided += end.steadyState().isEmpty() ? 1 : 0;
      boolean returns = end.steadyState().map(inside::isSameAs).orElse(true);
      near = returns ? middle : near;
      far = returns ? far : middle;
    }
    // From inside a weak cycle Newton's method would find the equilibrium.
    return undecided > 0 ? far : near;
  }
}
