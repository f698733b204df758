package org.limen.dynamics;

import java.util.Optional;
import org.limen.dynamics.cycle.Lyapunov;
import org.limen.dynamics.steady.Extent;
import org.limen.dynamics.steady.SteadyState;

/**
 * Where a start ends up. Each steady kind has been checked against all the model's equations. Its
 * arrays hold the states that feed back. A state that has died out is exactly zero in it, and one
 * that only passes through tiny values is not.
 */
public sealed interface Attractor {
  /** One period of it, or a stretch that is long enough to stand for it. */
  Window window();

  /** The equilibrium, orbit or cycle, if it is one. */
  default Optional<SteadyState> steadyState() {
    return this instanceof Steady found ? Optional.of(found.steady()) : Optional.empty();
  }

  /** The range and the mean of each state. */
  default Extent extent() {
    return steadyState().map(Extent::of).orElseGet(() -> window().ofStates().extent());
  }

  /** Whether a state is there at all. */
  default boolean holds(int state) {
    return window().start().largest(state) != 0;
  }

  /** Whether any infected or invading compartment is. */
  default boolean isInfected() {
    return window().regime().model().infected().stream().anyMatch(this::holds);
  }

  /** The attractor that a steady state is, if a start leads to it. */
  static Steady of(SteadyState steady) {
    return steady.slice().isCycle()
        ? new LimitCycle(steady)
        : steady.period() > 0 ? new Orbit(steady) : new Equilibrium(steady);
  }

  /**
   * One that repeats exactly. It is unstable only towards states that are absent from the start, or
   * if the start leads to it exactly, as one on the edge of two basins does.
   */
  sealed interface Steady extends Attractor {
    SteadyState steady();

    @Override
    default Window window() {
      return new Window(steady().slice().regime(), steady().past(), 0, steady().period());
    }
  }

  /** Nothing changes. */
  record Equilibrium(SteadyState steady) implements Steady {}

  /** It repeats after one or more periods of the pulses and seasons. */
  record Orbit(SteadyState steady) implements Steady {
    public int periods() {
      return steady.slice().cycles();
    }
  }

  /** It repeats in its own time, by itself or through a {@code when} pulse. */
  record LimitCycle(SteadyState steady) implements Steady {}

  /**
   * Its means and ranges repeat, but no period was found: chaos, two rhythms with no common period,
   * or a cycle too sharp to solve for.
   *
   * @param lyapunov empty where the rhythms are the model's own pulses and seasons
   */
  record Irregular(Window window, Extent extent, Optional<Lyapunov> lyapunov) implements Attractor {
    public boolean isChaotic() {
      return lyapunov.filter(Lyapunov::isChaotic).isPresent();
    }
  }

  /**
   * Nothing can be said.
   *
   * @param window where the simulation was left
   * @param reason a sentence
   * @param failed whether the simulation failed, and did not just run out of steps
   */
  record Undecided(Window window, String reason, boolean failed) implements Attractor {}
}
