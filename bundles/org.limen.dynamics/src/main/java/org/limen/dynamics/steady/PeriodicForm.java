package org.limen.dynamics.steady;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import org.limen.model.Model;
import org.limen.model.ModelBuilder;
import org.limen.model.Parameter;
import org.limen.model.Pulse;
import org.limen.model.Schedule;
import org.limen.model.expr.Expr;

/**
 * A model in which each pulse is an endless train whose period, phase and count are parameters of
 * their own, after the model's. {@link Rhythm} fills them in, so that one compiled form serves for
 * trains that start late, that end, or that are switched off.
 */
public final class PeriodicForm {
  /** Period, first time and count. */
  static final int PARAMETERS_PER_PULSE = 3;

  private PeriodicForm() {}

  public static Model of(Model model) {
    return of(model, pulse -> false);
  }

  /** The same, but with the {@code when} pulses left as they are. */
  static Model withTriggers(Model model) {
    return of(model, pulse -> pulse.schedule() instanceof Schedule.When);
  }

  private static Model of(Model model, Predicate<Pulse> unchanged) {
    ModelBuilder form = model.toBuilder();
    List<Pulse> pulses = new ArrayList<>();
    for (Pulse pulse : model.pulses()) {
      Expr period = form.addParameter(Parameter.of("period of " + pulse.describe(), 1));
      Expr first = form.addParameter(Parameter.of("phase of " + pulse.describe(), 1));
      Expr times = form.addParameter(Parameter.of("count of " + pulse.describe(), 0));
      pulses.add(
          unchanged.test(pulse)
              ? pulse
              : pulse.withSchedule(
                  new Schedule.Every(period, first, Optional.of(times), Optional.empty())));
    }
    return form.pulses(pulses).build();
  }
}
