package org.limen.solver;

import java.util.Optional;
import org.limen.model.Progress;
import org.limen.model.Values;

/**
 * What to simulate. The arrays are read, but neither copied nor changed.
 *
 * @param start the state at {@code from}, before any pulse there
 * @param pulsesAtStart false where the state is already past the pulses at {@code from}
 * @param history the past, if not the model's own
 */
public record Run(
    double[] parameters,
    double[] start,
    double from,
    double to,
    Tolerance tolerance,
    boolean pulsesAtStart,
    Optional<History> history,
    Progress progress) {
  public Run {
    Times.requireSpan(from, to);
  }

  /** A run at the default tolerance, with the pulses at both ends. */
  public static Run of(double[] parameters, double[] start, double from, double to) {
    return new Run(
        parameters, start, from, to, Tolerance.DEFAULT, true, Optional.empty(), Progress.NONE);
  }

  /** A run from the start state of these values. */
  public static Run of(Values values, double from, double to) {
    return of(values.parameters(), values.start(), from, to);
  }

  public Run withTolerance(Tolerance other) {
    return new Run(parameters, start, from, to, other, pulsesAtStart, history, progress);
  }

  /** The run with a purely relative tolerance. */
  public Run withTolerance(double relative) {
    return withTolerance(Tolerance.of(relative));
  }

  public Run withPulsesAtStart(boolean fire) {
    return new Run(parameters, start, from, to, tolerance, fire, history, progress);
  }

  public Run withHistory(History past) {
    return new Run(
        parameters, start, from, to, tolerance, pulsesAtStart, Optional.of(past), progress);
  }

  public Run withProgress(Progress other) {
    return new Run(parameters, start, from, to, tolerance, pulsesAtStart, history, other);
  }
}
