package org.limen.dynamics.cycle;

import java.util.List;
import java.util.Optional;
import org.apache.commons.math3.complex.Complex;
import org.limen.dynamics.steady.SteadyState;
import org.limen.model.Pulse;

/**
 * A periodic orbit that a {@code when} pulse keeps going.
 *
 * @param state the states that feed back, just after that pulse
 * @param firings how often the pulse fires in one period
 * @param solved empty where only simulation showed the cycle
 * @param reached whether the model's own start leads to it
 */
public record TriggeredCycle(
    Pulse pulse,
    List<String> names,
    double[] state,
    double period,
    int firings,
    Optional<SteadyState> solved,
    boolean reached) {
  /** Largest first, without that of a shift along the cycle. */
  public Optional<List<Complex>> multipliers() {
    return solved.map(cycle -> cycle.spectrum().values());
  }

  /** A cycle that a simulation has settled on attracts. */
  public boolean isStable() {
    return solved.map(SteadyState::isStable).orElse(reached);
  }
}
