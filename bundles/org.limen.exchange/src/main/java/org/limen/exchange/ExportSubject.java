package org.limen.exchange;

import java.util.Optional;
import org.limen.model.InputException;
import org.limen.model.Numbers;
import org.limen.model.Values;

/**
 * What is exported: a model with its values, and the run that a script makes of it.
 *
 * @param step the time between the rows that a script prints
 * @param control an optimal control problem for a document to state
 */
public record ExportSubject(
    String title,
    Values values,
    double from,
    double to,
    double step,
    Optional<ControlSubject> control) {

  private static final double MOST_ROWS = 1e7;

  public ExportSubject(String title, Values values, double from, double to, double step) {
    this(title, values, from, to, step, Optional.empty());
  }

  public ExportSubject {
    if (!(to > from && Double.isFinite(to - from))) {
      throw new InputException(
          "The end time, "
              + Numbers.exact(to)
              + ", must come after the start, "
              + Numbers.exact(from)
              + ".");
    }
    if (!(step > 0 && Double.isFinite(step) && (to - from) / step <= MOST_ROWS)) {
      throw new InputException("The step must be above 0, and give at most 10 million rows.");
    }
  }
}
